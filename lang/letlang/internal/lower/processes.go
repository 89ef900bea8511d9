package lower

import (
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// spawn starts a call, whose callee and arguments are atomic, in a new process.
func (l *lowerer) spawn(call []term) term {
	start := l.Fun("start", nil, l.scope(func() term { return l.callValue(call...) }))
	process := &semantics.Spawn{Node: semantics.At(l.Span), Body: l.Call(processHelper, start)}
	return l.choose(l.isKind(call[0], semantics.FunctionKind),
		l.tuple(l.Lit(values.OK), l.givingKinds(semantics.IntKind, process)),
		l.Lit(values.Tuple(values.Error, semantics.String("not a function"))))
}

// withRuntime handles the effects that pass every block of body. A clause runs
// outside every Try of the process, so no catch sees a crash.
func (l *lowerer) withRuntime(body term, performed map[string]bool) term {
	if len(performed) == 0 {
		return body
	}
	effects := each(slices.Sorted(maps.Keys(performed)), func(name string) *declaration { return l.effects[name] })
	return l.handle(body, effects, l.runtimeClause)
}

// watched tells the watchers of a process how body ended, and after a crash goes on with crashed.
func (l *lowerer) watched(body term, crashed func(raised, message term) term) term {
	notify := func(reason term) {
		l.run(l.Op(semantics.Notify, l.data("exited", l.Op(semantics.Self), reason)))
	}
	raised := l.fresh("raised")
	return l.Try(l.scope(func() term {
		result := l.keep(body)
		notify(l.Lit(values.OK))
		return result
	}), raised, l.scope(func() term {
		message := l.keep(l.Routine(values.Crash, l.Var(raised)))
		notify(l.tuple(l.Lit(values.Error), message))
		return crashed(l.Var(raised), message)
	}))
}

// process defines processHelper, whose argument makes the call.
func (l *lowerer) process(performed map[string]bool) *semantics.Fun {
	start := l.fresh("start")
	life := l.watched(l.withRuntime(l.Call(start), performed), func(raised, message term) term {
		place, self := l.Call(placeHelper, raised), l.Routine(values.Text, l.Op(semantics.Self))
		return l.Op(semantics.Warn, l.Op(semantics.Concatenate, place, l.String(": "), self, l.String(" crashed: "), message, l.String("\n")))
	})
	return l.Fun(processHelper, []string{start}, life)
}

// receive is a loop over the positions in the mailbox.
func (l *lowerer) receive(n *parse.Node, end ending) term {
	branches, last := n.SplitLast()
	timed := last.Kind == parse.After
	if timed {
		timeout := l.scoped(last.Parts[0])
		l.run(l.guarded(semantics.Prim{Op: semantics.SetDeadline, Checks: oneNumber}, timeout))
	} else {
		branches = n.Parts
	}
	scan, position := l.fresh("scan"), l.fresh("position")
	index := l.Var(position)
	came := l.Op(semantics.Await, index, l.Bool(timed))
	examine := l.scope(func() term {
		signal := l.keep(l.Op(semantics.PeekSignal, index))
		take := func() { l.run(l.Op(semantics.TakeSignal, index)) }
		next := l.giving(l.nothing, l.Call(scan, l.Op(semantics.Add, index, l.Int(1)))) // it gives what another turn does
		return l.firstMatch(branches, []term{signal}, take, end, next)
	})
	body := l.seq(came, examine)
	if timed {
		body = l.choose(came, examine, end(last.Parts[1]))
	}
	return l.giving(l.known(body), l.loop(scan, []string{position}, body, l.Int(0)))
}
