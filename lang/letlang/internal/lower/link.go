package lower

import (
	"strings"

	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// The names of the functions that lowering adds to a program that needs them.
const (
	processHelper   = "process."   // the whole life of a spawned process
	memberHelper    = "member."    // the operator "in"
	exceptionHelper = "exception." // what a catch clause sees of a raised value
	placeHelper     = "place."     // the text of the place where a value was raised
)

// needs is what the code that a program can reach asks of the runtime.
type needs struct {
	functions          []string // in the order met
	mentioned          map[string]bool
	performed          map[string]bool
	links, raisesAgain bool
	// remembered numbers the types whose tests are remembered.
	remembered map[*set]int
}

// link puts around entry just the functions and the parts of the runtime that it can reach.
func (l *lowerer) link(entry term) term {
	l.functions[memberHelper] = l.member()
	for next := 0; next < len(l.pending); next++ {
		l.pending[next]()
	}
	n := needs{mentioned: map[string]bool{}, performed: map[string]bool{}, remembered: map[*set]int{}}
	reach := func(e term) term {
		e = dropUnusedParts(e)
		semantics.Walk(e, func(e term) bool { l.note(&n, e); return true })
		return e
	}
	group := &semantics.LetRec{Node: l.Node(), Body: reach(entry)}
	add := func(name string, f *semantics.Fun) {
		group.Names, group.Funs = append(group.Names, name), append(group.Funs, f)
	}
	for next := 0; next < len(n.functions); next++ {
		add(n.functions[next], reach(l.functions[n.functions[next]]).(*semantics.Fun))
	}
	group.Body = l.withRuntime(group.Body, n.performed)
	if n.mentioned[processHelper] {
		add(processHelper, l.process(n.performed))
		if n.links || n.performed[builtInEffect("__link").unique] { // main can have watchers
			group.Body = l.watched(group.Body, func(raised, _ term) term { return l.raiseAgain(raised) })
		}
	}
	placed := n.raisesAgain || n.mentioned[processHelper]
	if n.mentioned[exceptionHelper] {
		add(exceptionHelper, l.exception(placed))
	}
	program := term(group)
	if len(group.Funs) == 0 {
		program = group.Body
	}
	if placed {
		return l.keepPlaces(program, n.mentioned[processHelper])
	}
	return program
}

func (l *lowerer) note(n *needs, e term) {
	switch e := e.(type) {
	case *semantics.Var:
		if l.functions[e.Name] != nil && !n.mentioned[e.Name] {
			n.functions = append(n.functions, e.Name)
		}
		n.mentioned[e.Name] = true
	case *semantics.Perform:
		n.performed[e.Effect] = true
	case *semantics.Primitive:
		n.links = n.links || e.Prim.Op == semantics.Link
		if t := l.memories[e.Prim]; t != nil {
			if _, numbered := n.remembered[t]; !numbered {
				n.remembered[t] = len(n.remembered)
			}
			e.Prim.Index = n.remembered[t]
		}
	case *semantics.Raise:
		n.raisesAgain = n.raisesAgain || raisesAgain(e)
	}
}

// partHint starts the name of each variable whose term cannot raise or have an effect.
const partHint = "part"

// dropUnusedParts removes the bindings of such variables where nothing reads them.
func dropUnusedParts(e term) term {
	used := map[string]bool{}
	var visit func(term, []string) term
	visit = func(e term, _ []string) term {
		if v, ok := e.(*semantics.Var); ok {
			used[v.Name] = true
		}
		let, ok := e.(*semantics.Let)
		if !ok || !strings.HasPrefix(let.Name, partHint) {
			return semantics.MapParts(e, visit)
		}
		delete(used, let.Name) // a branch's test and its body bind the same names
		body := visit(let.Body, nil)
		if !used[let.Name] {
			return body
		}
		return &semantics.Let{Node: let.Node, Name: let.Name, Bound: visit(let.Bound, nil), Body: body}
	}
	return visit(e, nil)
}

// member defines memberHelper, whose second argument is a list.
func (l *lowerer) member() *semantics.Fun {
	names := []string{l.fresh("wanted"), l.fresh("list")}
	wanted, list := l.Var(names[0]), l.Var(names[1])
	rest := l.Call(memberHelper, wanted, l.Field(list, 1))
	return l.Fun(memberHelper, names, l.both(l.hasTag(list, values.ConsTag), l.eitherHolds(l.equal(wanted, l.Field(list, 0)), rest)))
}

// exception defines exceptionHelper, for a program whose exceptions are placed or are not.
func (l *lowerer) exception(placed bool) *semantics.Fun {
	name := l.fresh("raised")
	return l.Fun(exceptionHelper, []string{name}, l.scope(func() term {
		raised := l.Var(name)
		if placed {
			raised = l.keep(l.choose(l.hasTag(raised, values.PlacedTag), l.Field(raised, 1), raised))
		}
		return l.choose(l.hasTag(raised, values.FaultTag), l.Routine(values.Exception, raised), raised)
	}))
}
