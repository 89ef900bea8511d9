package eval

import (
	"strconv"

	"github.com/unwind-lang/unwind/internal/trace"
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
	// rule is that of the next judgement that it ends.
	rule *trace.Rule
}

var propagate = rule("Propagate", "ρ ⊢ e1 ⇓ throw v", "that is a premise of the rule for the whole, which needs a value").Gives("ρ ⊢ e ⇓ throw v", trace.Minor)

// by says by which rule err is thrown.
func (err *abrupt) by(r *trace.Rule) *abrupt {
	err.rule = r
	return err
}

// The results of some rules.
const (
	throwsUnexpected  = "throw (@type_error, (@unexpected, …))"
	throwsUnsupported = "throw (@type_error, @operation_not_supported)"
)

func throw(at semantics.Span, v value) *abrupt { return &abrupt{at: at, thrown: v} }

func typeError(at semantics.Span, details ...value) *abrupt {
	return throw(at, tuple{atom("@type_error"), tuple(details)})
}

func (w *world) unexpected(at semantics.Span, wanted string, v value) *abrupt {
	return typeError(at, atom("@unexpected"), wanted, w.show(v))
}

func wrongArity(at semantics.Span, wanted, given int) *abrupt {
	return typeError(at, atom("@arity"), strconv.Itoa(wanted), strconv.Itoa(given)).by(callArity)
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
