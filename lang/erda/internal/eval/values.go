package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
)

// A value is an int64, a bool, a string, one of the first four types below, or a pointer to one of the others.
// A number that is not an integer of 63 bits is a *number.Real.
type (
	value any

	symbol string
	null   struct{}
	void   struct{}
	eof    struct{}

	pair struct {
		car, cdr value
		// quotable is false if pairs alone lead from here to a Good or an instance.
		quotable bool
		// proper says that the pairs from here end in the empty list.
		proper bool
	}
	instance struct {
		of     *ast.DataType
		fields []value
	}
	good struct{ bare value }
	bad  struct {
		name value
		op   string
		args []value
		// These may be nil: the result that was at fault, the Bad argument that stopped op, and what explains the failure.
		value      value
		arg, cause *bad
	}
)

func is[T any](v value) bool {
	_, ok := v.(T)
	return ok
}

func (m *evaluator) wrap(v value) value {
	m.Allocate(1)
	return &good{v}
}

var unwrapError = rule("Unwrap-Error", "a rule needs the v of (Good v), and has some other value").Gives("ρ ⊢ e ⇓ throw exn:fail:contract", trace.Raises)

func unwrap(who string, r value) (value, *exception) {
	if g, ok := r.(*good); ok {
		return g.bare, nil
	}
	return nil, expected(who, "a Good value", r).by(unwrapError)
}

func (m *evaluator) fail(b bad) *bad {
	m.Allocate(2)
	if m.cxx {
		return &bad{name: b.name, value: b.value}
	}
	return &b
}

// badArg is the Bad value of an operation that the Bad value arg has stopped.
func (m *evaluator) badArg(op string, arg *bad) *bad {
	return m.fail(bad{name: symbol("bad-arg"), op: op, arg: arg})
}

func (m *evaluator) cons(car, cdr value) value {
	m.Allocate(1)
	return &pair{car, cdr, isQuotable(car) && isQuotable(cdr), isList(cdr)}
}

func isList(v value) bool {
	p, ok := v.(*pair)
	return ok && p.proper || v == null{}
}

func isQuotable(v value) bool {
	switch v := v.(type) {
	case *pair:
		return v.quotable
	case *instance:
		return v.of.Opaque
	}
	return !is[*good](v)
}

func (m *evaluator) equal(a, b value) bool {
	m.Enter()
	defer m.Leave()
	switch a := a.(type) {
	case *pair:
		as, aEnd := m.elements(a)
		bs, bEnd := m.elements(b)
		return slices.EqualFunc(as, bs, m.equal) && m.equal(aEnd, bEnd)
	case *good:
		b, ok := b.(*good)
		return ok && m.equal(a.bare, b.bare)
	case *instance:
		b, ok := b.(*instance)
		return a == b || ok && a.of == b.of && !a.of.Opaque && slices.EqualFunc(a.fields, b.fields, m.equal)
	case *bad:
		b, ok := b.(*bad)
		if !ok || a == nil || b == nil {
			return ok && a == b
		}
		return a.op == b.op && slices.EqualFunc(a.args, b.args, m.equal) &&
			slices.EqualFunc([]value{a.name, a.value, a.arg, a.cause}, []value{b.name, b.value, b.arg, b.cause}, m.equal)
	case *number.Real:
		m.Scan(a.Bytes())
		b, ok := b.(*number.Real)
		return ok && number.Same(*a, *b)
	case string:
		m.Scan(len(a))
	}
	return a == b
}
