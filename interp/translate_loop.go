package interp

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

var loopInPlace = points.Point("translate: local function made a loop in its caller's frame")

// A localLoop stands for a function that is called once, and otherwise only by its own tail calls.
// It needs no closure and no frame: its parameters are slots, from first on, of the function around it.
type localLoop struct {
	first slot
	start *label
}

// isLoop reports whether e does nothing but define such a function and call it.
func (t *translator) isLoop(e *semantics.LetRec) bool {
	if len(e.Funs) != 1 || t.hasReturns { // a Return would have stopped at the call
		return false
	}
	name, fun := e.Names[0], e.Funs[0]
	calls := func(e semantics.Term) bool {
		call, isCall := e.(*semantics.Apply)
		if !isCall || len(call.Args) != len(fun.Params) {
			return false
		}
		callee, isVariable := call.Fun.(*semantics.Var)
		return isVariable && callee.Name == name
	}
	if !calls(e.Body) {
		return false
	}
	// Every mention of the name in the whole program must be one of these calls. One that a binder hides is no tail call of ours.
	found := 1
	if !slices.Contains(fun.Params, name) {
		eachTail(fun.Body, name, func(last semantics.Term) {
			if calls(last) {
				found++
			}
		})
	}
	return found == t.mentions[name]
}

// eachTail visits the terms in tail position in e, but for those where name is bound again.
func eachTail(e semantics.Term, name string, visit func(semantics.Term)) {
	switch e := e.(type) {
	case *semantics.If:
		eachTail(e.Then, name, visit)
		eachTail(e.Else, name, visit)
	case *semantics.Seq:
		eachTail(e.Second, name, visit)
	case *semantics.Let:
		if e.Name != name {
			eachTail(e.Body, name, visit)
		}
	case *semantics.Try:
		if e.Name != name {
			eachTail(e.Handler, name, visit)
		}
	default:
		visit(e)
	}
}

func (t *translator) loop(e *semantics.LetRec, d destination) {
	t.m.Count(loopInPlace)
	t.keepClear(d)
	fun, loop := e.Funs[0], &localLoop{first: t.top, start: &label{}}
	for _, argument := range e.Body.(*semantics.Apply).Args {
		t.temporary(argument)
	}
	t.bind(e.Names[0], 0).loop = loop
	for i, name := range fun.Params {
		t.bind(name, loop.first+slotAt(i))
	}
	t.loops++
	t.place(loop.start)
	t.term(fun.Body, d)
	t.loops--
	t.unbind(fun.Params...)
	t.unbind(e.Names...)
}

// turn starts a loop again.
func (t *translator) turn(loop *localLoop, args []semantics.Term) {
	t.goRound(t.replacements(loop.first, len(args), args), loop.start)
}
