package eval

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// This file shows values in a few words, for steps and derivations.

// A call is a function with its argument. Its name is the variable by which it is called, if there is one.
type call struct {
	name     string
	function *closure
	argument value
}

func (m *evaluator) describeCall(e *tree.Expr, f *closure, argument value) any {
	if !m.Recording() {
		return nil
	}
	c := call{function: f, argument: argument}
	if e.Form == tree.Apply && e.Parts[0].Form == tree.Variable {
		c.name = e.Parts[0].Name
	}
	return c
}

// brief shows so many parts of a value, a call or a message. A function is shown as the start of its source.
// If it is the whole value, the data that it keeps follow, since they may be an actor's state.
func brief(b *definitional.Budget, v any, parts int) string {
	a := &abridger{parts}
	text := a.text(v)
	if f, ok := v.(*closure); ok {
		var kept []string
		for _, name := range firstFree(f.function) {
			if data := f.env.Lookup(b, name); !is[*closure](data) && a.room > 0 {
				kept = append(kept, a.operand(data)+"/"+name)
			}
		}
		if kept != nil {
			text += " [" + strings.Join(kept, ", ") + "]"
		}
	}
	return text
}

// firstFree returns the variables that the start of an expression needs from outside it.
func firstFree(e *tree.Expr) (names []string) {
	visits := 500
	var visit func(e *tree.Expr, bound []string)
	visit = func(e *tree.Expr, bound []string) {
		if e.Form == tree.Variable && !slices.Contains(bound, e.Name) && !slices.Contains(names, e.Name) {
			names = append(names, e.Name)
		}
		for i, part := range e.Parts {
			if visits--; visits < 0 {
				return
			} else if e.Binds(i) {
				visit(part, append(bound, e.Name))
			} else {
				visit(part, bound)
			}
		}
	}
	visit(e, nil)
	return names
}

type abridger struct{ room int }

func (a *abridger) text(v any) string {
	if a.room--; a.room < 0 {
		return "…"
	}
	switch v := v.(type) {
	case bool:
		return map[bool]string{true: "True", false: "False"}[v]
	case string:
		return fmt.Sprintf("%q", start(v, a.room))
	case *closure:
		return firstWords(v.function.Span, a.room)
	case *pair:
		return a.operand(v.first) + ", " + a.operand(v.second)
	case *variant:
		return v.name + " " + a.operand(v.payload)
	case *list:
		var elements []string
		for ; v != nil && a.room >= 0; v = v.tail {
			elements = append(elements, a.text(v.head))
		}
		return "[" + strings.Join(elements, "; ") + "]"
	case message:
		if is[*variant](v.payload) {
			return v.to.String() + " <- " + a.text(v.payload)
		}
		return v.to.String() + " <- " + a.operand(v.payload)
	case call:
		if v.name == "" {
			return a.operand(v.function) + " " + a.operand(v.argument)
		}
		return v.name + " " + a.operand(v.argument)
	}
	return fmt.Sprint(v)
}

func (a *abridger) operand(v value) string {
	if n, _ := v.(int64); n >= 0 && (isBare(v) || is[actor](v)) {
		return a.text(v)
	}
	return "(" + a.text(v) + ")"
}

// firstWords is the start of the source at a place, on one line.
func firstWords(at semantics.Span, room int) string {
	const mostCharacters, reach = 28, 200
	return start(strings.Join(strings.Fields(start(at.Source.Text[at.Start:at.End], reach)), " "), min(room, mostCharacters))
}

func start(text string, length int) string {
	const least = 8
	return (&definitional.Abridger[value]{LongestString: max(length, least)}).Text(text)
}
