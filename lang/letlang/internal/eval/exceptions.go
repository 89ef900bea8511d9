package eval

import (
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// An abrupt is a result that is no value: an exception, or the end of the process.
type abrupt struct {
	at semantics.Span
	// thrown is nil where the process ends, which no catch can prevent. Then reason says why.
	thrown value
	reason string
	// leaving is set while an exception from an intercept clause is still inside that clause's block.
	leaving *handler
}

// throw is the rule
//
//	      ρ ⊢ e ⇓ v
//	───────────────────── Throw
//	ρ ⊢ throw e ⇓ throw v
func throw(at semantics.Span, v value) *abrupt { return &abrupt{at: at, thrown: v} }

func typeError(at semantics.Span, details ...value) *abrupt {
	return throw(at, tuple{atom("@type_error"), tuple(details)})
}

func (w *world) unexpected(at semantics.Span, wanted string, v value) *abrupt {
	return typeError(at, atom("@unexpected"), wanted, w.show(v))
}

func wrongArity(at semantics.Span, wanted, given int) *abrupt {
	return typeError(at, atom("@arity"), strconv.Itoa(wanted), strconv.Itoa(given))
}

func unsupported(at semantics.Span) *abrupt {
	return throw(at, tuple{atom("@type_error"), atom("@operation_not_supported")})
}

func undefined(at semantics.Span, name string) *abrupt {
	return throw(at, tuple{errorAtom, tuple{atom("@undefined"), name}})
}

func (w *world) mismatch(at semantics.Span, v value) *abrupt {
	return throw(at, tuple{atom("@match_error"), w.show(v)})
}

// explain says why a process crashed.
func (w *world) explain(crash *abrupt) string {
	if crash.thrown == nil {
		return crash.reason
	}
	return "uncaught exception: " + w.show(crash.thrown)
}
