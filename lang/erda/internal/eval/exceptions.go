package eval

import (
	"fmt"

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

func throw(class, message string, given ...value) *exception {
	return &exception{class: class, message: message, given: given}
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

// Call-Arity: a call with too few or too many arguments throws.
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
	return throw(arity, fmt.Sprintf("%s: wrong number of arguments: expected %s, given %d", name, wanted, given))
}
