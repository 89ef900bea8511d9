package eval

import (
	"reflect"
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
)

var operatorRules = map[string]*trace.Rule{
	"Not": fbRules.Add("Not", "ρ ⊢ e ⇓ v1", "v is the negation of the boolean v1").Gives("ρ ⊢ Not e ⇓ v"),
	"And": infixRule("And", "And", "v says whether both booleans are True"),
	"Or":  infixRule("Or", "Or", "v says whether either boolean is True"),
	"+":   infixRule("+", "+", "v is the sum of the two integers"),
	"-":   infixRule("-", "-", "v is the difference of the two integers"),
	"=":   infixRule("=", "=", "the two values are of one kind, and no functions", "v says whether they are equal, part by part"),
}

func infixRule(name, symbol string, conditions ...string) *trace.Rule {
	return fbRules.Add(name, append([]string{"ρ ⊢ e1 ⇓ v1", "ρ ⊢ e2 ⇓ v2"}, conditions...)...).Gives("ρ ⊢ e1 " + symbol + " e2 ⇓ v")
}

// byOperator names the rule of an operator that all dialects have.
func (m *evaluator) byOperator(e *tree.Expr) {
	if m.Tracer != nil && operatorRules[e.Text] != nil {
		m.By(operatorRules[e.Text])
	}
}

func (m *evaluator) prefix(e *tree.Expr, a value) (value, *escape) {
	switch m.byOperator(e); e.Text {
	case "Fst", "Snd":
		return m.component(e, a)
	case "Head":
		return m.head(e, a)
	case "Tail":
		return m.tail(e, a)
	case "Print":
		return m.print(a), nil
	case "Not":
		if truth, ok := a.(bool); ok {
			return !truth, nil
		}
		return nil, m.mismatch(e, "`Not` needs a boolean")
	case "Ref":
		m.Allocate(1)
		return &cell{a}, nil
	default:
		if c, ok := a.(*cell); ok {
			return c.contents, nil
		}
		return nil, m.mismatch(e, "`!` needs a cell")
	}
}

func (m *evaluator) infix(e *tree.Expr, a, b value) (value, *escape) {
	switch m.byOperator(e); e.Text {
	case ",":
		return m.pair(a, b), nil
	case "::":
		return m.cons(e, a, b)
	case "<-":
		return m.send(e, a, b)
	case "+", "-":
		x, y, ok := both[int64](a, b)
		if !ok {
			return nil, m.mismatch(e, "`"+e.Text+"` needs two integers")
		}
		if e.Text == "+" {
			return wrap(x + y), nil
		}
		return wrap(x - y), nil
	case "And", "Or":
		x, y, ok := both[bool](a, b)
		if !ok {
			return nil, m.mismatch(e, "`"+e.Text+"` needs two booleans")
		}
		if e.Text == "And" {
			return x && y, nil
		}
		return x || y, nil
	case ":=":
		c, ok := a.(*cell)
		if !ok {
			return nil, m.mismatch(e, "`:=` needs a cell on its left")
		}
		c.contents = b
		return b, nil
	case "@":
		x, y, ok := both[*record](a, b)
		if !ok {
			return nil, m.mismatch(e, "`@` needs two records")
		}
		return m.join(x, y), nil
	default:
		return m.compare(e, a, b)
	}
}

func is[T any](v value) bool {
	_, ok := v.(T)
	return ok
}

func both[T any](a, b value) (x, y T, ok bool) {
	x, left := a.(T)
	y, right := b.(T)
	return x, y, left && right
}

// wrap brings a sum or a difference back into 63 bits.
func wrap(n int64) int64 {
	const half = 1 << 62
	switch {
	case n >= half:
		return n - half - half
	case n < -half:
		return n + half + half
	}
	return n
}

func (m *evaluator) compare(e *tree.Expr, a, b value) (value, *escape) {
	allowed, needs := is[int64](a) && is[int64](b), "two integers"
	switch {
	case m.StructuralEquality:
		allowed = allowed || is[string](a) && is[string](b) || is[*record](a) && is[*record](b)
		needs = "two integers, two strings or two records"
	case m.Actors:
		allowed, needs = reflect.TypeOf(a) == reflect.TypeOf(b) && !is[*closure](a), "two values of one kind, which are not functions"
	case m.MixedEquality:
		allowed, needs = is[int64](a) || is[int64](b), "an integer on at least one side"
	}
	if !allowed {
		return nil, m.mismatch(e, "`=` needs "+needs)
	}
	return m.equal(a, b), nil
}

// equal ignores the order of fields. A function equals nothing, and a cell only itself.
func (m *evaluator) equal(a, b value) bool {
	m.Enter()
	defer m.Leave()
	if x, y, ok := both[*record](a, b); ok {
		for i, label := range x.labels {
			if j := m.find(y, label); j < 0 || !m.equal(x.fields[i], y.fields[j]) {
				return false
			}
		}
		return len(x.labels) == len(y.labels)
	}
	if x, y, ok := both[*exception](a, b); ok {
		return x.name == y.name && m.equal(x.payload, y.payload)
	}
	if x, y, ok := both[*variant](a, b); ok {
		return x.name == y.name && m.equal(x.payload, y.payload)
	}
	if x, y, ok := both[*pair](a, b); ok {
		return m.equal(x.first, y.first) && m.equal(x.second, y.second)
	}
	if x, y, ok := both[*list](a, b); ok {
		for x != nil && y != nil && m.equal(x.head, y.head) {
			x, y = x.tail, y.tail
		}
		return x == nil && y == nil
	}
	return a == b && !is[*closure](a)
}

func (m *evaluator) selection(e *tree.Expr, a value) (value, *escape) {
	r, ok := a.(*record)
	if !ok {
		return nil, m.mismatch(e, "`."+e.Text+"` needs a record")
	}
	if i := m.find(r, e.Text); i >= 0 {
		return r.fields[i], nil
	}
	return nil, m.noRule(e, "#LabelNotFound", "the record has no field `"+e.Text+"`")
}

// join has the labels of a and then the new ones of b, and b's value wherever it has one.
func (m *evaluator) join(a, b *record) *record {
	m.Allocate(1 + len(a.labels) + len(b.labels))
	joined := &record{slices.Clone(a.labels), slices.Clone(a.fields)}
	for j, label := range b.labels {
		if i := m.find(a, label); i >= 0 {
			joined.fields[i] = b.fields[j]
		} else {
			joined.labels, joined.fields = append(joined.labels, label), append(joined.fields, b.fields[j])
		}
	}
	return joined
}

// find returns the index of a label, or -1.
func (m *evaluator) find(r *record, label string) int {
	const labelsPerStep = 64
	m.Spend(len(r.labels) / labelsPerStep)
	return slices.Index(r.labels, label)
}
