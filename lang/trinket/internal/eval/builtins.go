package eval

import (
	"bytes"
	"fmt"
	"math/big"

	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
)

type builtin struct {
	name  string
	arity int
}

var builtins = []*builtin{{"print", 1}, {"input", 0}, {"equal", 2}}

func (m *evaluator) callBuiltin(call *tree.Expr, f *builtin, arguments []value) (value, *raised) {
	switch f.name {
	case "print":
		m.Write(m.show(arguments[0]), "\n")
		return arguments[0], nil
	case "equal":
		return m.equal(arguments[0], arguments[1], map[[2]*tuple]bool{}), nil
	}
	v, problem := interpret(m.nextWord())
	switch {
	case problem == "":
		return v, nil
	case call.Parts[0].Builtin:
		return nil, badInput.raise(call.Span, problem)
	}
	return nil, badInput.raise(m.program.AsValue[f.name], problem)
}

// equal takes a pair of tuples that it has met before to be equal, and so ends on cycles.
func (m *evaluator) equal(a, b value, met map[[2]*tuple]bool) bool {
	m.Enter()
	defer m.Leave()
	s, left := a.(*tuple)
	t, right := b.(*tuple)
	switch pair := [2]*tuple{s, t}; {
	case a == b || met[pair]:
		return true
	case !left || !right || len(s.elements) != len(t.elements):
		return false
	default:
		m.Allocate(1)
		met[pair] = true
	}
	for i := range s.elements {
		if !m.equal(s.elements[i], t.elements[i], met) {
			return false
		}
	}
	return true
}

func (m *evaluator) nextWord() string {
	const blanks = " \t\n\v\f\r"
	rest := bytes.TrimLeft(m.input, blanks)
	end := bytes.IndexAny(rest, blanks)
	if end < 0 {
		end = len(rest)
	}
	m.input = rest[end:]
	return string(rest[:end])
}

func interpret(word string) (v value, problem string) {
	switch {
	case word == "":
		return nil, "Ran out of input: EOF"
	case len(word) > 30:
		return nil, "Input does not fit into buffer"
	case word == "true" || word == "false":
		return word == "true", ""
	}
	switch n, ok := new(big.Int).SetString(word, 10); {
	case !ok:
		return nil, "Unknown input: " + word
	case !n.IsInt64():
		return nil, "Input failed: Numerical result out of range"
	case n.Int64() < least || n.Int64() > greatest:
		return nil, "Integer input is out of range: " + n.String()
	default:
		return n.Int64(), ""
	}
}

func (m *evaluator) show(v value) string { return string(m.appendValue(nil, v, map[*tuple]bool{})) }

// appendValue is told which tuples it is in the middle of.
func (m *evaluator) appendValue(text []byte, v value, open map[*tuple]bool) []byte {
	m.Enter()
	defer m.Leave()
	if arity, ok := arityOf(v); ok {
		return m.Append(text, fmt.Sprintf("<closure, arity = %d>", arity))
	}
	t, ok := v.(*tuple)
	switch {
	case v == null{}:
		return m.Append(text, "nil")
	case !ok:
		return m.Append(text, fmt.Sprint(v))
	case open[t]:
		return m.Append(text, "<cyclic tuple>")
	}
	open[t] = true
	defer delete(open, t)
	text = m.Append(text, "(")
	for i, element := range t.elements {
		if i > 0 {
			text = m.Append(text, ", ")
		}
		text = m.appendValue(text, element, open)
	}
	if len(t.elements) == 1 {
		text = m.Append(text, ",")
	}
	return m.Append(text, ")")
}
