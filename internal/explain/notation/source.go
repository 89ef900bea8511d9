package notation

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// Written returns the source expression whose result is that of e, if there is one.
func Written(e semantics.Term) (lang.Written, bool) {
	w, ok := e.Info().Note.(lang.Written)
	return w, ok
}

// IsOperation reports whether e is a source expression that a reader takes for one primitive.
func IsOperation(e semantics.Term) bool {
	w, ok := Written(e)
	switch e := e.(type) {
	case *semantics.Lit, *semantics.Var:
		return false
	case *semantics.Primitive:
		if e.Prim.Op != semantics.Identity { // which only checks what another term has given
			return ok
		}
	}
	return ok && w.Role != lang.Control
}

// HasOwnRules reports whether e is a primitive that its language has named, and whose rules a reader can look up.
func HasOwnRules(e semantics.Term) bool {
	p, ok := e.(*semantics.Primitive)
	return ok && p.Prim.Name != "" && !p.Glue
}

// A Binding is a variable of the source, and the value that has been put in its place.
type Binding struct{ Name, Value string }

// Bindings returns the variables that e uses itself, and not in the expressions within it.
func (n Notation) Bindings(e semantics.Term) (all []Binding) {
	const most = 8
	semantics.Walk(e, func(part semantics.Term) bool {
		w, written := Written(part)
		lit, isValue := part.(*semantics.Lit)
		if written && isValue && len(all) < most && !slices.ContainsFunc(all, func(b Binding) bool { return b.Name == w.Text() }) {
			all = append(all, Binding{w.Text(), n.Value(lit.Value)})
		}
		return part == e || !written
	})
	return all
}

// expression shows the source of e on one line, and then its variables as [7/n].
func (n Notation) expression(e semantics.Term) string {
	w, ok := Written(e)
	if !ok {
		return "the program"
	}
	return substituted(Abridge(strings.Join(strings.Fields(w.Text()), " "), LongestExpression), n.Bindings(e))
}

// LongestExpression is the most characters of the source that a judgement has.
const LongestExpression = 72

func substituted(text string, bindings []Binding) string {
	var substitutions []string
	for _, b := range bindings {
		substitutions = append(substitutions, Abridge(b.Value, LongestExpression)+"/"+b.Name)
	}
	if substitutions == nil {
		return text
	}
	if !strings.HasPrefix(text, "(") || !strings.HasSuffix(text, ")") {
		text = "(" + text + ")"
	}
	return text + "[" + strings.Join(substitutions, ", ") + "]"
}

// Abridge puts " ... " for the middle of a text that has more than so many characters.
func Abridge(text string, most int) string {
	if len(text) <= most {
		return text
	}
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	return string(runes[:most*2/3]) + " ... " + string(runes[len(runes)-most/4:])
}
