package eval

import (
	"cmp"
	"math"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

// operator declares a rule for an operator whose operands have the values v1 and v2, or just v.
func operator(name, form, result, condition string, traits ...trace.Traits) *trace.Rule {
	premises := []string{"ρ ⊢ e ⇓ v"}
	if strings.HasPrefix(form, "e1") {
		premises = []string{"ρ ⊢ e1 ⇓ v1", "ρ ⊢ e2 ⇓ v2"}
	}
	return rule(name, append(premises, condition)...).Gives("ρ ⊢ "+form+" ⇓ "+result, traits...)
}

var throwRule = rule("Throw", "ρ ⊢ e ⇓ v").Gives("ρ ⊢ throw e ⇓ throw v", trace.Raises)

func (p *process) unary(e *parse.Node, a value) (value, *abrupt) {
	switch e.Text {
	case "throw":
		return nil, throw(e.Span, a).by(throwRule)
	case "not":
		return p.not(e, a)
	}
	return p.negate(e, a)
}

var (
	not      = operator("Not", "not e", "w", "the result is the other boolean")
	notError = operator("Not-Error", "not e", throwsUnexpected, "the operand is no boolean", trace.Raises)
)

func (p *process) not(e *parse.Node, a value) (value, *abrupt) {
	if b, ok := a.(bool); ok {
		p.By(not)
		return !b, nil
	}
	return nil, p.unexpected(e.Span, "bool", a).by(notError)
}

var (
	negate      = operator("Negate", "op e", "w", "- turns the sign of a number, and ~ its 32 bits")
	negateError = operator("Negate-Error", "op e", throwsUnexpected, "the operand of - or ~ is no number", trace.Raises)
)

func (p *process) negate(e *parse.Node, a value) (value, *abrupt) {
	x, ok := a.(float64)
	switch p.By(negate); {
	case !ok:
		return nil, p.unexpected(e.Span, "number", a).by(negateError)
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

var equality = operator("Equal", "e1 op e2", "b", "= and != compare part by part")

func (p *process) equality(e *parse.Node, a, b value) bool {
	p.By(equality)
	return p.equal(a, b) == (e.Text == "=")
}

var (
	order      = operator("Order", "e1 < e2", "b", "both are numbers, booleans, strings or atoms; so too for <=, >= and >")
	orderError = operator("Order-Error", "e1 op e2", throwsUnsupported, "<, <=, >= and > cannot compare these operands", trace.Raises)
)

func (p *process) order(e *parse.Node, a, b value) (value, *abrupt) {
	p.By(order)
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
	return nil, unsupported(e.Span).by(orderError)
}

func ordered[T cmp.Ordered](e *parse.Node, a T, other value) (value, *abrupt) {
	switch b, ok := other.(T); {
	case !ok:
		return nil, unsupported(e.Span).by(orderError)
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

var (
	logic      = operator("Logic", "e1 op e2", "b", "`and` and `or` combine two booleans, which have both been evaluated")
	logicError = operator("Logic-Error", "e1 op e2", throwsUnexpected, "an operand of `and` or `or` is no boolean", trace.Raises)
)

func (p *process) logic(e *parse.Node, a, b value) (value, *abrupt) {
	x, isBool := a.(bool)
	y, bothBools := b.(bool)
	switch p.By(logic); {
	case !isBool || !bothBools:
		return nil, p.unexpected(e.Span, "(boolean, boolean)", tuple{a, b}).by(logicError)
	case e.Text == "and":
		return x && y, nil
	}
	return x || y, nil
}

var (
	in      = operator("In", "e1 in e2", "b", "`in` and `not in` look for an equal element in a list")
	inError = operator("In-Error", "e1 in e2", throwsUnsupported, "the second operand is no list", trace.Raises)
)

func (p *process) member(e *parse.Node, a, b value) (value, *abrupt) {
	l, ok := b.(*list)
	if !ok {
		return nil, unsupported(e.Span).by(inError)
	}
	p.By(in)
	for l != nil && !p.equal(a, l.first) {
		l = l.rest
	}
	return (l != nil) == (e.Text == "in"), nil
}

var join = operator("Join", "e1 <> e2", "s", "what is no string is shown first")

func (p *process) join(a, b value) string {
	p.By(join)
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

var (
	arithmetic      = operator("Arithmetic", "e1 op e2", "n", "‹v1› and ‹v2› are numbers")
	arithmeticError = operator("Arithmetic-Error", "e1 op e2", throwsUnexpected, "an operand is no number", trace.Raises)
	divideByZero    = operator("Divide-By-Zero", "e1 / e2", "throw (@error, @division_by_zero)", "the divisor is 0", trace.Raises)
)

func (p *process) arithmetic(e *parse.Node, a, b value) (value, *abrupt) {
	x, isNumber := a.(float64)
	y, bothNumbers := b.(float64)
	switch p.By(arithmetic, a, b); {
	case !isNumber || !bothNumbers:
		return nil, p.unexpected(e.Span, "(number, number)", tuple{a, b}).by(arithmeticError)
	case e.Text == "/" && y == 0:
		return nil, throw(e.Span, tuple{errorAtom, atom("@division_by_zero")}).by(divideByZero)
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
