package notation

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"strings"
	"sync"
	"weak"

	"github.com/unwind-lang/unwind/semantics"
)

// Names knows what the values of one run are called. Whoever follows the run tells
// it of each binding and call, with the time: any number that grows as the run goes on.
// To tell it of the same run again changes no name, so a run may be replayed.
type Names struct {
	notation Notation
	// variables holds those that the program binds, which no made-up name may be.
	variables map[string]bool
	// builders has a primitive of the program for records, under "", and one for each tag.
	builders map[string]*semantics.Prim
	// byText lets values of one name and one text share their name, and counts numbers the others.
	byText map[[sha256.Size]byte]int
	counts map[string]int
	// labels are under weak pointers, so that to name a value does not keep it.
	labels  map[any]label
	sweepAt int
}

// A label is a name that a value has had since some time, or the call that made it, or both.
type label struct {
	name  string
	since int
	call  []semantics.Value
	// gone reports whether the value has been collected.
	gone func() bool
}

// A value that takes more room than this, in characters, is worth a name.
const large = 48

// NewNames returns the names at the start of a program's run.
func NewNames(n Notation, program semantics.Term) *Names {
	names := &Names{
		notation: n, variables: map[string]bool{}, builders: map[string]*semantics.Prim{},
		byText: map[[sha256.Size]byte]int{}, counts: map[string]int{}, labels: map[any]label{},
	}
	semantics.Walk(program, func(e semantics.Term) bool {
		if p, ok := e.(*semantics.Primitive); ok && (p.Prim.Op == semantics.MakeRecord || p.Prim.Op == semantics.MakeData) {
			names.builders[p.Prim.Tag] = p.Prim
		}
		semantics.MapParts(e, func(part semantics.Term, bound []string) semantics.Term {
			for _, name := range bound {
				names.variables[name] = true
			}
			return part
		})
		return true
	})
	return names
}

// IsEmpty reports whether no value has been named yet.
func (n *Names) IsEmpty() bool { return len(n.counts) == 0 }

// Let notes that a variable is bound to v. A function, or a large record, takes the first name that it is given.
func (n *Names) Let(variable string, v semantics.Value, time int) {
	if v.Kind() == semantics.FunctionKind || v.Kind() == semantics.RecordKind && n.isLarge(v, time) {
		n.name([]string{variable}, []semantics.Value{v}, time)
	}
}

// LetRec notes that some recursive functions have been made.
func (n *Names) LetRec(g *semantics.Group, time int) { n.name(g.Names, g.Members, time) }

// Call notes that the first operand is called with the others. A large function takes the name of its parameter.
func (n *Names) Call(operands []semantics.Value, time int) {
	callee, ok := operands[0].(*semantics.Closure)
	if !ok || callee.Arity() != len(operands)-1 {
		return
	}
	for i, argument := range operands[1:] {
		if argument.Kind() == semantics.FunctionKind && n.isLarge(argument, time) {
			n.Let(callee.Fun.Params[i], argument, time)
		}
	}
}

// IsCurried reports whether to call v does nothing but make another function.
func IsCurried(v semantics.Value) bool {
	c, ok := v.(*semantics.Closure)
	if ok {
		_, ok = c.Fun.Body.(*semantics.Fun)
	}
	return ok
}

// Gave notes the value of a call. If that is a partial application of a named function, it is written as the call.
func (n *Names) Gave(operands []semantics.Value, v semantics.Value, time int) {
	if callee := n.labelAt(operands[0], time); IsCurried(operands[0]) && (callee.name != "" || callee.call != nil) {
		n.set(v, label{call: operands})
	}
}

func (n *Names) isLarge(v semantics.Value, time int) bool {
	return n.At(time).size(&semantics.Lit{Value: v}, large) > large
}

// name gives names to values that were made together, unless they have them or no program could write those.
func (n *Names) name(variables []string, values []semantics.Value, time int) {
	const mostCompared = 2000 // terms; a larger value is taken to be like no other
	if c, ok := values[0].(*semantics.Closure); ok && c.Fun.Glue && n.notation.Language.PrintTerm != nil {
		return
	}
	if n.labelAt(values[0], time).name != "" || variables[0] == "_" || strings.HasPrefix(variables[0], "%") {
		return
	}
	page, text := n.At(time), ""
	page.left = mostCompared
	for _, v := range values {
		text += "\n" + n.notation.Marked(page.whole(page.contents(v)), nil).Text
	}
	if page.left < 0 {
		text = fmt.Sprint(time)
	}
	for i, variable := range variables {
		key := sha256.Sum256([]byte(variable + " " + text))
		if n.byText[key] == 0 {
			n.counts[variable]++
			n.byText[key] = n.counts[variable]
		}
		l := n.labelAt(values[i], time)
		if l.name, l.since = variable, time; n.byText[key] > 1 || likeACell().MatchString(variable) {
			l.name = n.numbered(variable, n.byText[key])
		}
		n.set(values[i], l)
	}
}

var likeACell = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^c\d+$`) })

// numbered returns a name such as f_2, which is no variable of the program.
func (n *Names) numbered(variable string, number int) string {
	name := fmt.Sprint(variable, "_", number)
	for n.variables[name] {
		name += "_"
	}
	return name
}

func (n *Names) labelAt(v semantics.Value, time int) label {
	var l label
	switch v := v.(type) {
	case *semantics.Closure:
		l = n.labels[weak.Make(v)]
	case *semantics.Record:
		l = n.labels[weak.Make(v)]
	}
	if l.since > time {
		l.name = ""
	}
	return l
}

func (n *Names) set(v semantics.Value, l label) {
	const fewestSwept = 1024
	if len(n.labels) > n.sweepAt {
		maps.DeleteFunc(n.labels, func(_ any, l label) bool { return l.gone() })
		n.sweepAt = 2*len(n.labels) + fewestSwept
	}
	switch v := v.(type) {
	case *semantics.Closure:
		setWeakly(n.labels, v, l)
	case *semantics.Record:
		setWeakly(n.labels, v, l)
	}
}

func setWeakly[T any](labels map[any]label, v *T, l label) {
	pointer := weak.Make(v)
	l.gone = func() bool { return pointer.Value() == nil }
	labels[pointer] = l
}
