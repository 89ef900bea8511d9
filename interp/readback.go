package interp

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// An exportedFunction is a closure as a [semantics.Function].
type exportedFunction struct {
	bridge *bridge
	value  value
	text   *semantics.Closure
}

// Kind implements [semantics.Value].
func (*exportedFunction) Kind() semantics.Kind { return semantics.FunctionKind }

// Name implements [semantics.Function].
func (e *exportedFunction) Name() string { return functionOf(e.value).source.Name }

// Arity implements [semantics.Function].
func (e *exportedFunction) Arity() int { return e.value.length() }

// Closure implements [semantics.Function]. It is the one place where the interpreter substitutes.
func (e *exportedFunction) Closure() *semantics.Closure {
	if e.text != nil {
		return e.text
	}
	if functionOf(e.value).group == nil {
		e.text = &semantics.Closure{Fun: e.substitute(environment(e.value))}
		return e.text
	}
	// The group holds those functions of the LetRec that this one can reach.
	group := &semantics.Group{}
	reached := []variable{{functionOf(e.value).self.name, e.value, true}}
	for i := 0; i < len(reached); i++ {
		var outer []variable
		for _, v := range environment(reached[i].value) {
			if !v.sibling {
				outer = append(outer, v)
			} else if !slices.Contains(reached, v) {
				reached = append(reached, v)
			}
		}
		member := e.bridge.export(reached[i].value).(*exportedFunction)
		group.Names = append(group.Names, reached[i].name)
		group.Members = append(group.Members, &semantics.Closure{Fun: member.substitute(outer), Group: group})
	}
	e.text = group.Members[0].(*semantics.Closure)
	return e.text
}

func (e *exportedFunction) substitute(variables []variable) *semantics.Fun {
	names, values := make([]string, len(variables)), make([]semantics.Value, len(variables))
	for i, v := range variables {
		names[i], values[i] = v.name, e.bridge.export(v.value)
	}
	return semantics.Substitute(functionOf(e.value).source, names, values).(*semantics.Fun)
}

// A variable is a free name of a closure, and its value.
type variable struct {
	name    string
	value   value
	sibling bool // bound by the closure's own LetRec
}

// environment returns the variables of a closure, innermost first.
func environment(closure value) []variable {
	fn := functionOf(closure)
	var variables []variable
	if len(fn.held) > 0 {
		for i, name := range slices.Backward(fn.held) {
			variables = append(variables, variable{name, *closure.part(2 + i), false})
		}
		return append(variables, environment(*closure.part(1))...)
	}
	add := func(b *binding, v value) {
		variables = append(variables, variable{b.name, v, slices.Contains(fn.group, b)})
	}
	for i, b := range fn.free {
		add(b, *closure.part(1 + i))
	}
	for _, b := range fn.freeBoxes() {
		add(b, *b.box)
	}
	if fn.self != nil {
		add(fn.self, closure)
	}
	return variables
}

// freeBoxes returns the free variables of fn that are in boxes.
func (fn *function) freeBoxes() (free []*binding) {
	seen := map[*binding]bool{}
	for within := []*function{fn}; len(within) > 0; within = append(within[1:], within[0].inner...) {
		for _, b := range within[0].boxed {
			if b.owner.depth < fn.depth && !seen[b] {
				seen[b], free = true, append(free, b)
			}
		}
	}
	return free
}
