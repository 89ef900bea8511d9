package eval

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
)

// An operator is a form that evaluates all its operands, and then works on their values.
type operator struct {
	rule *trace.Rule
	// takes has the kind of each operand that is checked first, or nil for any.
	takes []*demand
	run   func(m *evaluator, e *tree.Expr, v []value) (value, *failure)
}

type demand struct {
	name  string
	holds func(value) bool
}

func is[T any](v value) bool {
	_, ok := v.(T)
	return ok
}

func objectOf(k kind) *demand {
	return &demand{"a " + k.String(), func(v value) bool {
		_, ok := as(k, v)
		return ok
	}}
}

var (
	anInteger, aCharacter         = &demand{"an integer", is[int64]}, &demand{"a character", is[character]}
	aPair, aBox, aVector, aString = objectOf(pairKind), objectOf(boxKind), objectOf(vectorKind), objectOf(stringKind)
)

// operators are by name and number of operands. One that takes any number is under its name alone.
var operators = map[string]operator{}

// define declares an operator and its rule. A form such as "+ e1 e2" names the operands, and the meaning says what v is.
func define(in, form, meaning string, run func(*evaluator, *tree.Expr, []value) (value, *failure), takes ...*demand) {
	words := strings.Fields(form)
	name, key := words[0], fmt.Sprint(words[0], " ", len(words)-1)
	var premises []string
	for _, e := range words[1:] {
		premises = append(premises, "ρ ⊢ "+e+" ⇓ v"+e[1:])
	}
	if strings.Contains(form, "…") {
		key, premises = name, []string{"ρ ⊢ ei ⇓ vi"}
	}
	if in == group.Negation || in == group.NaryPlus { // their names are taken
		name = in
	}
	operators[key] = operator{rule(in, name, append(premises, meaning)...).Gives("ρ ⊢ (" + form + ") ⇓ v"), takes, run}
}

func (m *evaluator) operation(e *tree.Expr, ρ *env) (value, *failure) {
	if e.Name == "if" || e.Name == "begin" {
		return m.sequence(e, ρ)
	}
	operands, failed := m.evalAll(e.Operands, ρ)
	if failed != nil {
		return nil, failed
	}
	if e.Name == "raise" {
		return nil, raised(e, raise, operands[0])
	}
	op, ok := operators[e.Name+" "+strconv.Itoa(len(operands))]
	if !ok {
		op = operators[e.Name]
	}
	for i, d := range op.takes {
		if d != nil && !d.holds(operands[i]) {
			return nil, unmet(e, typeError, d.name, operands[i])
		}
	}
	v, failed := op.run(m, e, operands)
	if failed == nil {
		m.By(op.rule)
	}
	return v, failed
}

type run = func(m *evaluator, e *tree.Expr, v []value) (value, *failure)

// total makes an operation that cannot fail.
func total(f func(m *evaluator, v []value) value) run {
	return func(m *evaluator, _ *tree.Expr, v []value) (value, *failure) { return f(m, v), nil }
}

func test(holds func(value) bool) run {
	return total(func(_ *evaluator, v []value) value { return holds(v[0]) })
}

// arithmetic makes an operation on one integer or two.
func arithmetic(f func(x, y int64) int64) run {
	return func(m *evaluator, e *tree.Expr, v []value) (value, *failure) {
		return m.fitted(e, f(v[0].(int64), v[len(v)-1].(int64)))
	}
}

func (m *evaluator) fitted(e *tree.Expr, n int64) (value, *failure) {
	least := int64(-1) << (m.program.Bits - 1)
	if n < least || n > -least-1 {
		return nil, limit(e, fmt.Sprintf("the result is outside the %d-bit range, %d to %d", m.program.Bits, least, -least-1))
	}
	return n, nil
}

func defineScalars() {
	define(group.Increments, "add1 e1", "v = v1 + 1", arithmetic(func(x, _ int64) int64 { return x + 1 }), anInteger)
	define(group.Increments, "sub1 e1", "v = v1 - 1", arithmetic(func(x, _ int64) int64 { return x - 1 }), anInteger)
	define(group.Add2, "add2 e1", "v = v1 + 2", arithmetic(func(x, _ int64) int64 { return x + 2 }), anInteger)
	define(group.Abs, "abs e1", "v = |v1|", arithmetic(func(x, _ int64) int64 { return max(x, -x) }), anInteger)
	define(group.Negation, "- e1", "v = -v1", arithmetic(func(x, _ int64) int64 { return -x }), anInteger)
	define(group.Arithmetic, "+ e1 e2", "v = v1 + v2", arithmetic(func(x, y int64) int64 { return x + y }), anInteger, anInteger)
	define(group.Arithmetic, "- e1 e2", "v = v1 - v2", arithmetic(func(x, y int64) int64 { return x - y }), anInteger, anInteger)
	define(group.NaryPlus, "+ e1 … en", "v = v1 + … + vn", (*evaluator).sum)
	define(group.Conditionals, "zero? e1", "v says whether v1 = 0", test(func(v value) bool { return v == int64(0) }), anInteger)
	define(group.Comparisons, "< e1 e2", "v says whether v1 < v2",
		total(func(_ *evaluator, v []value) value { return v[0].(int64) < v[1].(int64) }), anInteger, anInteger)
	define(group.Comparisons, "= e1 e2", "v says whether v1 = v2", total(same), anInteger, anInteger)
	define(group.Not, "not e1", "v says whether v1 is #f", test(func(v value) bool { return v == false }))
	define(group.IsInteger, "integer? e1", "v says whether v1 is an integer", test(is[int64]))
	define(group.IsBoolean, "boolean? e1", "v says whether v1 is a boolean", test(is[bool]))
	define(group.Characters, "char? e1", "v says whether v1 is a character", test(is[character]))
	define(group.Characters, "char->integer e1", "v is the code point of v1",
		total(func(_ *evaluator, v []value) value { return int64(v[0].(character)) }), aCharacter)
	define(group.Characters, "integer->char e1", "v is the character with the code point v1", toCharacter, anInteger)
	define(group.InputOutput, "void", "v is #<void>", total(func(*evaluator, []value) value { return void{} }))
	define(group.InputOutput, "eof-object? e1", "v says whether v1 is eof", test(is[eof]))
	define(group.InputOutput, "read-byte", "v is the next byte of input, which is consumed, or eof", (*evaluator).nextByte)
	define(group.InputOutput, "peek-byte", "v is the next byte of input, which stays there, or eof", (*evaluator).nextByte)
	define(group.InputOutput, "write-byte e1", "the byte v1 is written, and v is #<void>", (*evaluator).writeByte, anInteger)
}

func same(_ *evaluator, v []value) value { return v[0] == v[1] }

func (m *evaluator) sum(e *tree.Expr, operands []value) (total value, failed *failure) {
	total = int64(0)
	for _, v := range operands {
		if !is[int64](v) {
			return nil, unmet(e, typeError, anInteger.name, v)
		}
		if total, failed = m.fitted(e, total.(int64)+v.(int64)); failed != nil {
			break
		}
	}
	return total, failed
}

func toCharacter(_ *evaluator, e *tree.Expr, v []value) (value, *failure) {
	if x := v[0].(int64); 0 <= x && x <= 55295 || 57344 <= x && x <= 1114111 {
		return character(x), nil
	}
	return nil, unmet(e, rangeError, "an integer from 0 to 55295 or from 57344 to 1114111", v[0])
}

func (m *evaluator) nextByte(e *tree.Expr, _ []value) (value, *failure) {
	if m.input = m.Refill(m.input); len(m.input) == 0 {
		return eof{}, nil
	}
	next := m.input[0]
	if e.Name == "read-byte" {
		m.input = m.input[1:]
	}
	return int64(next), nil
}

func (m *evaluator) writeByte(e *tree.Expr, v []value) (value, *failure) {
	if x := v[0].(int64); 0 <= x && x <= 255 {
		m.Write(string([]byte{byte(x)}))
		return void{}, nil
	}
	return nil, unmet(e, rangeError, "an integer from 0 to 255", v[0])
}
