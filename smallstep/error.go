package smallstep

import (
	"errors"
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// Err returns the error that [Run] would give, once Step has reported false. If there
// is one, the program has no outcome, and [Machine.Outcome] is only stuck with the error as its reason.
func (m *Machine) Err() error { return m.err }

func (m *Machine) abort(err error) {
	o := semantics.Outcome{End: semantics.Stuck, Reason: err.Error(), Heap: &m.store}
	if invalid, ok := errors.AsType[*semantics.LoweringError](err); ok {
		o.Where, o.Reason = invalid.Where, (&semantics.LoweringError{Reason: invalid.Reason}).Error()
	}
	m.outcome, m.over, m.err = o, true, err
}

// recoverFault must be deferred.
func (m *Machine) recoverFault() {
	switch fault := recover().(type) {
	case nil:
	case *semantics.LoweringError:
		m.abort(fault)
	default:
		if m.applying != nil {
			m.abort(semantics.Unchecked(m.applying, fault))
		} else {
			m.abort(fmt.Errorf("smallstep: internal error: %v", fault))
		}
	}
}
