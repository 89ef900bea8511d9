// Package eval is the definitional evaluator of Extort, on its syntax tree. It
// has its own values, arithmetic and printing, so that it can show a mistake in the lowering.
package eval

import (
	"fmt"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// A value is an int64, a bool, or of one of the types below.
type (
	value     any
	character rune
	eof       struct{}
	void      struct{}
)

// A failure ends the program: with the answer err, or at the limit on integers.
type failure struct {
	at      semantics.Span
	message string
	isLimit bool
}

type evaluator struct {
	*definitional.Budget
	input []byte
}

// Run evaluates a program.
func Run(program *tree.Expr, input []byte, fuel int64) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := &evaluator{b, input}
		switch v, failed := m.eval(program); {
		case failed != nil && failed.isLimit:
			return semantics.Report{Stderr: failed.at.Diagnose(failed.message), Exit: 3}
		case failed != nil:
			m.Write("err\n")
			return semantics.Report{Stderr: failed.at.Diagnose(failed.message), Exit: 1}
		case v != void{}:
			m.Write(show(v), "\n")
		}
		return semantics.Report{}
	})
}

func (m *evaluator) eval(e *tree.Expr) (value, *failure) {
	m.Enter()
	defer m.Leave()
	switch e.Form {
	case tree.Integer:
		return e.Number, nil
	case tree.Boolean:
		return e.Truth, nil
	case tree.Character:
		return character(e.Number), nil
	case tree.EOF:
		return eof{}, nil
	}
	if e.Name == "if" {
		return m.choose(e.Operands[0], e.Operands[1], e.Operands[2])
	}
	var operands [2]value
	for i, operand := range e.Operands {
		var failed *failure
		if operands[i], failed = m.eval(operand); failed != nil {
			return nil, failed
		}
	}
	return m.operate(e, operands[0], operands[1])
}

func (m *evaluator) choose(test, then, otherwise *tree.Expr) (value, *failure) {
	switch v, failed := m.eval(test); {
	case failed != nil:
		return nil, failed
	case v == false:
		return m.eval(otherwise)
	}
	return m.eval(then)
}

// operate is given the values of the operands, and nil for those that the form does not have.
func (m *evaluator) operate(e *tree.Expr, a, b value) (value, *failure) {
	switch e.Name {
	case "begin":
		return b, nil
	case "void":
		return void{}, nil
	case "eof-object?":
		return a == eof{}, nil
	case "char?":
		_, ok := a.(character)
		return ok, nil
	case "char->integer":
		if c, ok := a.(character); ok {
			return int64(c), nil
		}
		return nil, unmet(e, "a character", a)
	case "peek-byte", "read-byte":
		if len(m.input) == 0 {
			return eof{}, nil
		}
		next := m.input[0]
		if e.Name == "read-byte" {
			m.input = m.input[1:]
		}
		return int64(next), nil
	}
	x, ok := a.(int64)
	if !ok {
		return nil, unmet(e, "an integer", a)
	}
	y, ok := b.(int64)
	if !ok && b != nil {
		return nil, unmet(e, "an integer", b)
	}
	return m.onIntegers(e, x, y)
}

func (m *evaluator) onIntegers(e *tree.Expr, x, y int64) (value, *failure) {
	switch e.Name {
	case "add1":
		return fitted(e, x+1)
	case "sub1":
		return fitted(e, x-1)
	case "+":
		return fitted(e, x+y)
	case "-":
		return fitted(e, x-y)
	case "zero?":
		return x == 0, nil
	case "integer->char":
		if 0 <= x && x <= 55295 || 57344 <= x && x <= 1114111 {
			return character(x), nil
		}
		return nil, unmet(e, "an integer from 0 to 55295 or from 57344 to 1114111", x)
	case "write-byte":
		if 0 <= x && x <= 255 {
			m.Write(string([]byte{byte(x)}))
			return void{}, nil
		}
		return nil, unmet(e, "an integer from 0 to 255", x)
	}
	panic("extort: no rule for " + e.Name)
}

func fitted(e *tree.Expr, n int64) (value, *failure) {
	const least, greatest int64 = -1 << 62, 1<<62 - 1
	if n < least || n > greatest {
		return nil, &failure{e.Span, fmt.Sprintf("the result is outside the 63-bit range, %d to %d", least, greatest), true}
	}
	return n, nil
}

func unmet(e *tree.Expr, demand string, v value) *failure {
	return &failure{at: e.Span, message: e.Name + " expects " + demand + ", but got " + show(v)}
}
