// Package types holds the typing rules of the book's chapter on type systems: those that check
// the types written in a program, and those that infer types from equations.
//
// Each form lowers to one core term, so the rules are about core terms, and a written type is a
// term's Note. That lets them type the states of a run too: see states.go.
package types

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/typing"
	s "github.com/unwind-lang/unwind/semantics"
)

type (
	checker = typing.Checker
	env     = typing.Env
	typ     = typing.Type
)

// Checking returns the system in which each parameter has its type written beside it.
func Checking() *typing.System {
	system := systemOf(
		hypothesis(""), integer(""), boolean(""),
		checkInfix("+", typing.Int, typing.Int), checkInfix("-", typing.Int, typing.Int), checkInfix("=", typing.Int, typing.Bool),
		checkInfix("And", typing.Bool, typing.Bool), checkInfix("Or", typing.Bool, typing.Bool), checkNot,
		checkIf, checkFunction, checkApplication, checkLetRec,
		checkRecord, checkProjection, checkRef, checkSet, checkGet, checkRaise, checkTry,
	)
	system.Match, system.Variants = merge, kitVariants
	return system
}

// Inferring returns the system in which no types are written.
func Inferring() *typing.System {
	const noEquations = ` \ ∅`
	system := systemOf(
		hypothesis(noEquations), integer(noEquations), boolean(noEquations),
		inferInfix("+", typing.Int, typing.Int), inferInfix("-", typing.Int, typing.Int), inferInfix("=", typing.Int, typing.Bool),
		inferInfix("And", typing.Bool, typing.Bool), inferInfix("Or", typing.Bool, typing.Bool), inferNot,
		inferIf, inferFunction, inferApplication, inferLet, inferLetRec,
	)
	system.Match, system.Infers = typing.Unify, true
	return system
}

func systemOf(rules ...*typing.Rule) *typing.System {
	byName := map[string]*typing.Rule{value.Name: value, call.Name: call, exception.Name: exception}
	for _, rule := range rules {
		byName[rule.Name] = rule
	}
	return &typing.System{Rules: rules, RuleOf: func(e s.Term) *typing.Rule { return byName[ruleName(e)] }, Print: Print}
}

// ruleName says which rule applies to e. Only its outermost form decides.
func ruleName(e s.Term) string {
	switch e := e.(type) {
	case *s.Var:
		return "Hypothesis"
	case *s.Fun:
		return "Function"
	case *s.Apply:
		return "Application"
	case *s.If:
		return "If"
	case *s.Let:
		return "Let"
	case *s.LetRec:
		return "Let Rec"
	case *s.Raise:
		return "Raise"
	case *s.Try:
		return "Try"
	case *s.Primitive:
		switch e.Prim.Op {
		case s.Select:
			return "Projection"
		case s.Set:
			return "Set"
		case s.Get:
			return "Get"
		}
		return e.Prim.Name
	case *s.Lit:
		switch e.Value.(type) {
		case s.Int:
			return "Int"
		case s.Bool:
			return "Bool"
		}
		return value.Name
	}
	return call.Name
}

// The two systems have the same axioms, except that one writes a set of equations after each.

func hypothesis(equations string) *typing.Rule {
	return typing.NewRule("Hypothesis",
		"Γ(x) = τ",
		"Γ ⊢ x : τ"+equations,
		func(c *checker, Γ *env, x *s.Var) *typ {
			τ := c.Lookup(Γ, x.Name)
			if τ == nil {
				c.Fail(x, "finds no type for the unbound variable `"+x.Name+"`")
			}
			return τ
		})
}

func integer(equations string) *typing.Rule {
	return typing.NewRule("Int",
		"n is an integer",
		"Γ ⊢ n : Int"+equations,
		func(*checker, *env, *s.Lit) *typ { return typing.Int })
}

func boolean(equations string) *typing.Rule {
	return typing.NewRule("Bool",
		"b is True or False",
		"Γ ⊢ b : Bool"+equations,
		func(*checker, *env, *s.Lit) *typ { return typing.Bool })
}

// HiddenMark starts a name that no program can write. In Let Rec f f the function hides its
// parameter, and in the core it is the other way round. So that parameter has this mark.
const HiddenMark = "%"

// withParameter returns Γ, x : τ for the parameter x of a function.
func withParameter(Γ *env, f *s.Fun, τ *typ) *env {
	if strings.HasPrefix(f.Params[0], HiddenMark) {
		return Γ
	}
	return Γ.With(f.Params[0], τ)
}
