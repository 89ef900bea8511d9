package eval

import (
	"cmp"
	"math"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

func (p *process) unary(e *parse.Node, a value) (value, *abrupt) {
	switch e.Text {
	case "throw":
		return nil, throw(e.Span, a)
	case "not":
		return p.not(e, a)
	}
	return p.negate(e, a)
}

// Not: not gives the other boolean. Not-Error: it throws on anything else.
func (p *process) not(e *parse.Node, a value) (value, *abrupt) {
	if b, ok := a.(bool); ok {
		return !b, nil
	}
	return nil, p.unexpected(e.Span, "bool", a)
}

// Negate: - turns the sign of a number, and ~ its 32 bits. Negate-Error: they throw on anything else.
func (p *process) negate(e *parse.Node, a value) (value, *abrupt) {
	x, ok := a.(float64)
	switch {
	case !ok:
		return nil, p.unexpected(e.Span, "number", a)
	case e.Text == "-":
		return -x, nil
	}
	return float64(^bits(x)), nil
}

func (p *process) binary(e *parse.Node, a, b value) (value, *abrupt) {
	switch e.Text {
	case "=", "!=":
		return p.equality(e, a, b), nil
	case "<", "<=", ">=", ">":
		return p.order(e, a, b)
	case "and", "or":
		return p.logic(e, a, b)
	case "in", "not in":
		return p.member(e, a, b)
	case "<>":
		return p.join(a, b), nil
	}
	return p.arithmetic(e, a, b)
}

// Equal: = and != compare any two values, part by part.
func (p *process) equality(e *parse.Node, a, b value) bool { return p.equal(a, b) == (e.Text == "=") }

// Order: <, <=, >= and > compare two numbers, two booleans, two strings or two atoms.
//
// Order-Error: they throw on any other operands.
func (p *process) order(e *parse.Node, a, b value) (value, *abrupt) {
	switch a := a.(type) {
	case float64:
		return ordered(e, a, b)
	case string:
		p.Scan(len(a))
		return ordered(e, a, b)
	case atom:
		return ordered(e, a, b)
	case bool:
		if b, ok := b.(bool); ok {
			rank := map[bool]int{false: 0, true: 1}
			return ordered(e, rank[a], rank[b])
		}
	}
	return nil, unsupported(e.Span)
}

func ordered[T cmp.Ordered](e *parse.Node, a T, other value) (value, *abrupt) {
	switch b, ok := other.(T); {
	case !ok:
		return nil, unsupported(e.Span)
	case e.Text == "<":
		return a < b, nil
	case e.Text == "<=":
		return a <= b, nil
	case e.Text == ">=":
		return a >= b, nil
	default:
		return a > b, nil
	}
}

// Logic: and and or combine two booleans, which have both been evaluated. Logic-Error: they throw on anything else.
func (p *process) logic(e *parse.Node, a, b value) (value, *abrupt) {
	x, isBool := a.(bool)
	y, bothBools := b.(bool)
	switch {
	case !isBool || !bothBools:
		return nil, p.unexpected(e.Span, "(boolean, boolean)", tuple{a, b})
	case e.Text == "and":
		return x && y, nil
	}
	return x || y, nil
}

// In: a in b says whether an element of the list b equals a. In-Error: it throws if b is no list.
func (p *process) member(e *parse.Node, a, b value) (value, *abrupt) {
	l, ok := b.(*list)
	if !ok {
		return nil, unsupported(e.Span)
	}
	for l != nil && !p.equal(a, l.first) {
		l = l.rest
	}
	return (l != nil) == (e.Text == "in"), nil
}

// Join: <> joins two strings. An operand that is no string is shown first.
func (p *process) join(a, b value) string {
	var text []byte
	for _, v := range []value{a, b} {
		if s, ok := v.(string); ok {
			text = p.Append(text, s)
		} else {
			text = p.appendValue(text, v)
		}
	}
	return string(text)
}

// Arithmetic: the other operators give a number for two numbers.
//
// Arithmetic-Error: they throw on anything else. Divide-By-Zero: so does / if its divisor is 0.
func (p *process) arithmetic(e *parse.Node, a, b value) (value, *abrupt) {
	x, isNumber := a.(float64)
	y, bothNumbers := b.(float64)
	switch {
	case !isNumber || !bothNumbers:
		return nil, p.unexpected(e.Span, "(number, number)", tuple{a, b})
	case e.Text == "/" && y == 0:
		return nil, throw(e.Span, tuple{errorAtom, atom("@division_by_zero")})
	case e.Text == "**":
		const stepsOfAPower = 100
		p.Spend(stepsOfAPower)
		return p.Power(x, y), nil
	}
	return onNumbers[e.Text](x, y), nil
}

var onNumbers = map[string]func(x, y float64) float64{
	"+":  func(x, y float64) float64 { return x + y },
	"-":  func(x, y float64) float64 { return x - y },
	"*":  func(x, y float64) float64 { return x * y },
	"/":  func(x, y float64) float64 { return x / y },
	"&":  func(x, y float64) float64 { return float64(bits(x) & bits(y)) },
	"|":  func(x, y float64) float64 { return float64(bits(x) | bits(y)) },
	"^":  func(x, y float64) float64 { return float64(bits(x) ^ bits(y)) },
	"<<": func(x, y float64) float64 { return float64(bits(x) << (uint32(bits(y)) % 32)) },
	">>": func(x, y float64) float64 { return float64(bits(x) >> (uint32(bits(y)) % 32)) },
	"%": func(x, y float64) float64 {
		r := math.Mod(x, y)
		if r < 0 {
			r += math.Abs(y)
		}
		return r
	},
}

// bits is the 32-bit integer nearest to the whole part of x.
func bits(x float64) int32 {
	switch {
	case math.IsNaN(x):
		return 0
	case x >= math.MaxInt32:
		return math.MaxInt32
	case x <= math.MinInt32:
		return math.MinInt32
	}
	return int32(x)
}
