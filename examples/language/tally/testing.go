package main

import (
	"errors"
	"reflect"
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/props"
	s "github.com/unwind-lang/unwind/semantics"
)

const expression = "expression"

var leaves = map[string][]string{expression: {"0", "1"}}

func form(template string, parts ...props.Text) props.Text {
	return props.Form(expression, template, parts...)
}

func draw(t *rapid.T, size int) (props.Text, []byte) { return number(t, size, nil), nil }

// number makes an expression that gives an integer or fails, from the variables in scope.
func number(t *rapid.T, size int, scope []string) props.Text {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
	part := func(parts int, bound ...string) props.Text {
		return number(t, (size-1)/parts, slices.Concat(scope, bound))
	}
	if size <= 1 {
		return form(pick(append(slices.Clip(scope), strconv.Itoa(rapid.IntRange(0, 9).Draw(t, "digit")))...))
	}
	switch x := pick("x", "y"); pick("operator", "let", "try", "if", "def", "fail") {
	case "let":
		return props.Binding(expression, "(let "+x+" = □ in □)", x, part(2), part(2, x))
	case "try": // what is rescued may be no integer, so e is used only where it is sure to be one
		return form(pick("(try □ rescue e -> □)", "(try fail (try □ rescue e -> 7) rescue e -> e - □)"), part(2), part(2))
	case "if":
		return form("(if □ < □ then □ else □)", part(4), part(4), part(4), part(4))
	case "def": // the function counts down from a small number, so that it ends
		return form("(def f(n) = if n < 1 then □ else □ + f(n - 1) in f(□))", part(2, "n"), part(2, "n"), form(pick("0", "3", "20")))
	case "fail":
		return form(pick("(fail □)", "(fail □)(0)", "(def g(n) = 0 in g(fail □))"), part(1))
	}
	return form("(□ "+pick("+", "-", "*", "/")+" □)", part(2), part(2))
}

var laws = []props.Law{{
	Name: "a rescue that only fails again changes nothing",
	Check: func(p *s.Program, want s.Outcome, run func(*s.Program) s.Outcome) error {
		got := run(p.WithBody(&s.Try{Body: p.Body, Name: "e", Handler: &s.Raise{Exn: &s.Var{Name: "e"}}}))
		if got.Where = want.Where; got.End != s.Limited && !reflect.DeepEqual(got.Canonical(), want.Canonical()) {
			return errors.New("the outcome changed")
		}
		return nil
	},
}}

// probes go where generated programs do not: to grouping without brackets, and to what must be refused.
var probes = []string{"7 - 2 - 1", "1 + 2 * 3", "(0 - 7) / 2", "1 < 1", "1 + (1 < 2)", "if 1 < 2 then 1 else y"}

var mistakes = []props.Mistake{
	{ID: "never-rescues", Sentence: "A rescue never runs; it should catch what its body fails with.", Rewrite: func(e s.Term) s.Term {
		if try, ok := e.(*s.Try); ok {
			return try.Body
		}
		return e
	}},
	{ID: "less-includes-equal", Sentence: "< is true of equal numbers.", Rewrite: func(e s.Term) s.Term {
		if p, ok := e.(*s.Primitive); ok && p.Prim.Op == s.Less {
			return &s.Primitive{Node: p.Node, Prim: operator("<", s.LessEqual), Args: p.Args}
		}
		return e
	}},
}
