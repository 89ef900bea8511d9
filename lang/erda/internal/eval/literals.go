package eval

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/semantics"
)

func (m *evaluator) literal(e *ast.Literal) value {
	if e.Bare {
		return m.constant(e.Value)
	}
	return m.wrap(m.constant(e.Value))
}

func (m *evaluator) constant(v semantics.Value) value {
	switch v := v.(type) {
	case semantics.Int:
		return int64(v)
	case semantics.Float:
		x, _ := number.Of(v)
		return &x
	case semantics.Bool:
		return bool(v)
	case semantics.String:
		return string(v)
	case semantics.Symbol:
		return symbol(v)
	case semantics.Nil:
		return null{}
	case *semantics.Data:
		if x, ok := number.Of(v); ok {
			return &x
		}
		m.Enter()
		defer m.Leave()
		return m.cons(m.constant(v.Fields[0]), m.constant(v.Fields[1]))
	}
	return void{}
}
