package smallstep

import "github.com/unwind-lang/unwind/semantics"

// A signal is a raise or a return in flight. It never changes.
type signal struct {
	end   semantics.End
	value semantics.Value
	where semantics.Span
	// returns is the number of calls that a return has still to leave.
	returns int
	// abandons is the Handle to which an exception from one of its clauses is travelling.
	abandons *frame
}

// unwind lets the signal meet the top frame, and names the rule.
func (p *process) unwind() (rule string) {
	f, s := p.top, *p.signal
	if s.abandons != nil {
		return p.abandon(f, s)
	}
	switch f.phase {
	case inCall:
		return p.leaveCall(f, s)
	case inLoopBody:
		p.pass()
		return semantics.BubbleRule(f.term, 1, s.end)
	case inCleanup:
		p.pass()
		return semantics.RuleFinallyLose
	case inClause:
		s.abandons = f.owner
		p.throw(s)
		return semantics.RulePerformRaise
	default:
		return p.leaveOperand(f, s)
	}
}

func (p *process) abandon(f *frame, s signal) (rule string) {
	if s.abandons != f {
		p.pass()
		return semantics.RuleAbandon
	}
	s.abandons = nil
	p.throw(s)
	return semantics.RuleHandleAbandon
}

func (p *process) leaveCall(f *frame, s signal) (rule string) {
	switch {
	case s.end == semantics.Raised:
		p.pass()
		return semantics.RuleApply
	case s.returns <= f.calls:
		p.give(s.value)
	default:
		s.returns -= f.calls
		p.throw(s)
	}
	return semantics.RuleApplyReturn
}

func (p *process) leaveOperand(f *frame, s signal) (rule string) {
	switch e := f.term.(type) {
	case *semantics.Try:
		if v, caught := s.caughtBy(e); caught {
			p.become(e.Handler, f.bindings.With([]string{e.Name}, []semantics.Value{v}))
			return semantics.RuleTryCatch
		}
		p.pass()
		return semantics.RuleTry
	case *semantics.Finally:
		f.begin(inCleanup)
		f.pending, p.signal = p.signal, nil
		p.enter(e.Cleanup, f.bindings)
		return semantics.RuleFinally
	case *semantics.Handle:
		p.pass()
		return semantics.RuleHandle
	case *semantics.Return:
		if e.Nested && s.end == semantics.Returned {
			s.returns++
			p.throw(s)
			return semantics.RuleReturn
		}
	}
	p.pass()
	return semantics.BubbleRule(f.term, len(f.values), s.end)
}

func (s signal) caughtBy(e *semantics.Try) (semantics.Value, bool) {
	if s.end != semantics.Raised {
		return nil, false
	}
	return e.Catches(s.value)
}
