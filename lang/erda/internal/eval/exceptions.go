package eval

import (
	"cmp"
	"fmt"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/semantics"
)

// An exception is one of the host's, or a limit on numbers.
type exception struct {
	class   string
	message string
	// given holds the values that the message ends with.
	given []value
	at    semantics.Span
	// rule is that of the next judgement that it ends.
	rule *trace.Rule
}

// The classes of exception. No predicate accepts a limit.
const (
	failure      = "exn:fail"
	userError    = "exn:fail:user"
	contract     = "exn:fail:contract"
	divideByZero = "exn:fail:contract:divide-by-zero"
	arity        = "exn:fail:contract:arity"
	undefined    = "exn:fail:contract:variable"
	limit        = "limit"
)

var parentClass = map[string]string{
	failure: "exn", userError: failure, contract: failure, divideByZero: contract, arity: contract, undefined: contract,
}

func (x *exception) isA(class string) bool {
	own := x.class
	for own != "" && own != class {
		own = parentClass[own]
	}
	return own == class
}

var (
	hostError = rule("Host-Error", "the host's function refuses its arguments, or is one that throws").Gives("‹(f v1 … vn)› ⇓ throw x", trace.Raises)
	// Only On-Throw stops an exception.
	propagate = rule("Propagate", "ρ ⊢ e1 ⇓ throw x", "that is a premise of the rule for the whole").Gives("ρ ⊢ e ⇓ throw x", trace.Minor)
)

func throw(class, message string, given ...value) *exception {
	return &exception{class: class, message: message, given: given, rule: hostError}
}

// by says that x is thrown by a rule of its own.
func (x *exception) by(r *trace.Rule) *exception {
	x.rule = r
	return x
}

// end gives a result or an exception to the judgements from a mark on.
func (m *evaluator) end(mark trace.Mark, r value, err *exception) {
	if err != nil {
		err.rule = m.Throw(mark, err, cmp.Or(err.rule, hostError), propagate)
	} else {
		m.End(mark, r)
	}
}

func expected(who, what string, given value) *exception {
	return throw(contract, who+": expected "+what+", given", given)
}

// within gives x, which may be nil, the place of e, unless it has one from further in.
func (x *exception) within(e ast.Expr) *exception {
	if x != nil && x.at.Source == nil {
		x.at = e.Place()
	}
	return x
}

// many is the most arguments of a function that takes any number.
const many = -1

var callArity = rule("Call-Arity", "the function does not take so many arguments").Gives("(f r1 … rn) ⇓ throw exn:fail:contract:arity", trace.Raises)

func checkCount(name string, given, least, most int) *exception {
	if given >= least && (given <= most || most == many) {
		return nil
	}
	wanted := fmt.Sprintf("%d to %d", least, most)
	switch most {
	case least:
		wanted = fmt.Sprint(least)
	case many:
		wanted = fmt.Sprint("at least ", least)
	}
	return throw(arity, fmt.Sprintf("%s: wrong number of arguments: expected %s, given %d", name, wanted, given)).by(callArity)
}
