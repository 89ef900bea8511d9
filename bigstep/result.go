package bigstep

import "github.com/unwind-lang/unwind/semantics"

// A result is the r of ⟨e, S⟩ ⇒ ⟨r, S′⟩: a value, unless abrupt is set.
type result struct {
	value  semantics.Value
	abrupt *abrupt
}

// abrupt makes a result Raise v or Return v, or says why there is no result.
type abrupt struct {
	end   semantics.End
	where semantics.Span
	// returns is the number of calls that a Return has still to leave.
	returns int
	// abandons is set while an exception from a clause travels to that clause's Handle.
	abandons *handler
	reason   string
}

func value(v semantics.Value) result { return result{value: v} }

func raised(v semantics.Value, where semantics.Span) result {
	return result{v, &abrupt{end: semantics.Raised, where: where}}
}

func returned(v semantics.Value, returns int, where semantics.Span) result {
	return result{v, &abrupt{end: semantics.Returned, where: where, returns: returns}}
}

// failed returns the result of e when it fails with f.
func failed(e semantics.Term, f *semantics.Failure) result {
	return result{f.Value, &abrupt{end: f.End, where: e.Info().Span, reason: f.Reason}}
}

func (r result) isValue() bool { return r.abrupt == nil }

// isRaise reports whether r is an exception that a Try may catch.
func (r result) isRaise() bool {
	return r.abrupt != nil && r.abrupt.end == semantics.Raised && r.abrupt.abandons == nil
}

func (r result) isReturn() bool { return r.abrupt != nil && r.abrupt.end == semantics.Returned }

func (r result) isAbandon() bool { return r.abrupt != nil && r.abrupt.abandons != nil }

// halts reports whether there is no derivation: the term is stuck, or reached a limit.
func (r result) halts() bool {
	return r.abrupt != nil && (r.abrupt.end == semantics.Stuck || r.abrupt.end == semantics.Limited)
}

func (r result) outcome(s *store) semantics.Outcome {
	o := semantics.Outcome{Value: r.value, Heap: s}
	if a := r.abrupt; a != nil {
		o.End, o.Where, o.Returns, o.Reason = a.end, a.where, a.returns, a.reason
	}
	return o
}
