package smallstep

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// contract reduces the focus f, and names the rule. Where none applies, it
// leaves f as it is and gives "".
func (m *Machine) contract(p *process, f *frame) (rule string) {
	if f.phase != inOperand {
		return p.endPhase(f)
	}
	switch e := f.term.(type) {
	case *semantics.Apply:
		return m.call(p, f, e)
	case *semantics.Let:
		p.become(e.Body, f.bindings.With([]string{e.Name}, f.values))
		return semantics.RuleLet
	case *semantics.LetRec:
		m.group = semantics.NewGroup(f.bindings.ApplyToFunctions(e))
		p.become(e.Body, f.bindings.With(e.Names, m.group.Members))
		return semantics.RuleLetRec
	case *semantics.If:
		return m.branch(p, f, e)
	case *semantics.Seq:
		p.become(e.Second, f.bindings)
		return semantics.RuleSeq
	case *semantics.While:
		return m.loop(p, f, e)
	case *semantics.Primitive:
		return m.operate(p, f, e)
	case *semantics.Raise:
		if e.NotData != nil && f.values[0].Kind() != semantics.DataKind {
			return m.fail(p, e.NotData.Trigger(f.values...))
		}
		p.throw(signal{end: semantics.Raised, value: f.values[0], where: e.Span})
		return semantics.RuleRaise
	case *semantics.Try:
		p.give(f.values[0])
		return semantics.RuleTry
	case *semantics.Finally:
		p.become(e.Cleanup, f.bindings)
		return semantics.RuleFinally
	case *semantics.Return:
		p.throw(signal{end: semantics.Returned, value: f.values[0], where: e.Span, returns: 1})
		return semantics.RuleReturn
	case *semantics.Perform:
		return m.perform(p, f, e)
	case *semantics.Handle:
		p.give(f.values[0])
		return semantics.RuleHandle
	case *semantics.Spawn:
		number := m.world.Processes.Spawn()
		m.start(number, e.Body, f.bindings)
		m.concurrent = true
		p.give(semantics.Int(number))
		return semantics.RuleSpawn
	}
	panic(fmt.Sprintf("%T is not a form of a program", f.term))
}

// endPhase reduces a frame whose call, loop body, cleanup or clause has given a value.
func (p *process) endPhase(f *frame) (rule string) {
	switch f.phase {
	case inCall:
		p.give(f.values[0])
		return semantics.RuleApply
	case inLoopBody:
		p.become(f.term, f.bindings)
		return semantics.RuleSeq
	case inCleanup:
		p.throw(*f.pending)
		return semantics.RuleFinallyRaise
	default:
		p.give(f.values[0])
		return semantics.RulePerform
	}
}

func (m *Machine) call(p *process, f *frame, e *semantics.Apply) (rule string) {
	callee, args := f.values[0], f.values[1:]
	closure, ok := callee.(*semantics.Closure)
	switch {
	case e.Faults == nil && (!ok || closure.Arity() != len(args)):
		panic(semantics.Unchecked(e, nil))
	case !ok:
		return m.fail(p, e.Faults.NotFunction.Trigger(callee, semantics.Int(len(args))))
	case closure.Arity() != len(args):
		return m.fail(p, e.Faults.Arity.Trigger(callee, semantics.Int(len(args))))
	}
	bindings := closure.Group.Substitution().With(closure.Fun.Params, args)
	if f.below != nil && f.below.phase == inCall {
		// A tail call shares its caller's frame.
		f.below.calls++
		p.become(closure.Fun.Body, bindings)
	} else {
		f.begin(inCall)
		f.calls, f.depth, f.bindings = 1, f.depth+1, nil
		p.enter(closure.Fun.Body, bindings)
	}
	return semantics.RuleApply
}

func (m *Machine) branch(p *process, f *frame, e *semantics.If) (rule string) {
	switch test := f.values[0]; {
	case e.NotBool != nil && test.Kind() != semantics.BoolKind:
		return m.fail(p, e.NotBool.Trigger(test))
	case test == semantics.Bool(false):
		p.become(e.Else, f.bindings)
		return semantics.RuleIfFalse
	default:
		p.become(e.Then, f.bindings)
		return semantics.RuleIfTrue
	}
}

func (m *Machine) loop(p *process, f *frame, e *semantics.While) (rule string) {
	switch test := f.values[0]; {
	case e.NotBool != nil && test.Kind() != semantics.BoolKind:
		return m.fail(p, e.NotBool.Trigger(test))
	case test == semantics.Bool(false):
		p.give(semantics.Int(0))
		return semantics.RuleWhileFalse
	default:
		f.begin(inLoopBody)
		p.enter(e.Body, f.bindings)
		return semantics.RuleWhileTrue
	}
}

func (m *Machine) operate(p *process, f *frame, e *semantics.Primitive) (rule string) {
	prim := e.Prim
	m.concurrent = m.concurrent || prim.Op == semantics.Send || prim.Op == semantics.Link
	m.applying = e
	v, failure := prim.Apply(f.values, &m.store)
	m.applying = nil
	switch {
	case failure != nil:
		if m.fail(p, failure); m.over {
			return ""
		}
		return prim.FailureRule(failure)
	case v == nil:
		// The process is blocked. It tries the same focus again when its turn comes.
		m.switchProcess()
		return ""
	default:
		p.give(v)
		return prim.ValueRule()
	}
}

func (m *Machine) perform(p *process, f *frame, e *semantics.Perform) (rule string) {
	for h := f.handlers; h != nil; h = h.outerHandlers() {
		for _, c := range h.term.(*semantics.Handle).Clauses {
			if c.Effect != e.Effect {
				continue
			}
			if len(c.Params) != len(f.values) {
				panic(semantics.Unchecked(e, nil))
			}
			bindings := h.bindings.With(c.Params, f.values)
			f.begin(inClause)
			f.owner, f.handlers = h, h.outerHandlers()
			p.enter(c.Body, bindings)
			return semantics.RulePerform
		}
	}
	return m.fail(p, &semantics.Failure{End: semantics.Stuck, Reason: semantics.Unhandled})
}

// fail makes the focus raise, or ends the run there.
func (m *Machine) fail(p *process, failure *semantics.Failure) (rule string) {
	if failure.End != semantics.Raised {
		m.halt(p.top, failure)
		return ""
	}
	p.throw(signal{end: semantics.Raised, value: failure.Value, where: p.top.term.Info().Span})
	return failure.Rule
}
