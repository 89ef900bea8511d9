package semantics_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestValidateGivesThePlace(t *testing.T) {
	for text, want := range map[string]string{
		`(let x x 1)`:                                   "1:8: the variable x is unbound",
		`(do (fun (x) x) x)`:                            "1:17: the variable x is unbound",
		`(try x x x)`:                                   "1:6: the variable x is unbound",
		`(handle x e (x) x)`:                            "1:9: the variable x is unbound",
		`(do 0 (fun (x y x) 0))`:                        `1:7: a Fun has two parameters named "x"`,
		`(rec f () 0 f () 1 (f))`:                       `1:1: a LetRec has two functions named "f"`,
		`(handle 0 e (x x) 0)`:                          `1:1: a clause has two parameters named "x"`,
		`(handle 0 e () 0 e () 1)`:                      `1:1: a Handle has two clauses for the effect named "e"`,
		`(handle (perform e 1) e () 0)`:                 `1:9: this Perform has 1 argument, and no clause for the effect "e" takes that many`,
		`(finally (return 1) 2)`:                        "1:10: a program cannot have both this Return and a Finally (at test:1:1)",
		`(do (return 1) (handle 0))`:                    "1:16: a program cannot have both this Handle and a Return (at test:1:5)",
		`(spawn (return 1))`:                            "1:8: a program cannot have both this Return and a Spawn (at test:1:1)",
		`(handle (finally 1 2))`:                        "1:9: a program cannot have both this Finally and a Handle (at test:1:1)",
		`(finally 1 (spawn 2))`:                         "1:12: a program cannot have both this Spawn and a Finally (at test:1:1)",
		`(return (return+ 1))`:                          "1:9: this Return and another (at test:1:1) disagree on Nested",
		`(A 4611686018427387904)`:                       "1:4: the integer 4611686018427387904 does not fit in 63 bits",
		`(+ 1)`:                                         `1:1: the operation "+" takes 2 operands, and has 1`,
		`(ref 1 2)`:                                     `1:1: the operation "cell" takes 1 operand, and has 2`,
		`(record 1 2)`:                                  "1:1: a record has 1 label for 2 fields",
		`(fun (a b c d e f g h i j k l m n o p q q) 0)`: `1:1: a Fun has two parameters named "q"`,
		`(fun (a b c d e f g h i j k l m n o p q a) 0)`: `1:1: a Fun has two parameters named "a"`,
	} {
		require.EqualError(t, semantics.Validate(coretest.Program(text)), "test:"+strings.Replace(want, ": ", ": invalid core program: ", 1), text)
	}
}

type (
	foreignTerm  struct{ semantics.Node }
	foreignValue []int
)

func (foreignValue) Kind() semantics.Kind { return semantics.IntKind }

func TestValidateRefusesWhatNoTextCanSay(t *testing.T) {
	lit := func(v semantics.Value) semantics.Term { return &semantics.Lit{Value: v} }
	zero := lit(semantics.Int(0))
	on := func(p semantics.Prim, operands int) semantics.Term {
		return &semantics.Primitive{Prim: &p, Args: []semantics.Term{zero, zero}[:operands]}
	}
	carrying := func(c semantics.Carried) semantics.Fault {
		return semantics.Fault{End: semantics.Raised, Carry: []semantics.Carried{c}}
	}
	checking := func(c semantics.Check) semantics.Term { return on(semantics.Prim{Checks: []semantics.Check{c}}, 1) }
	stuck, fourth := semantics.Fault{End: semantics.Stuck}, carrying(semantics.Carried{Operand: 3})
	loop, knot := &semantics.Seq{First: zero}, semantics.NewData("knot", nil)
	loop.Second, knot.Fields[0] = &semantics.Raise{Exn: &semantics.Fun{Body: loop}}, semantics.NewData("in", knot)
	for _, c := range []struct {
		term semantics.Term
		want string
	}{
		{nil, "a term is nil"},
		{&semantics.If{Cond: zero, Then: zero}, "a term is nil"},
		{&semantics.LetRec{Names: []string{"f"}, Funs: []*semantics.Fun{nil}, Body: zero}, "a term is nil"},
		{&semantics.LetRec{Names: []string{"f"}, Body: zero}, "a LetRec has 1 name for 0 functions"},
		{&foreignTerm{}, "foreignTerm is not a form of the core"},
		{loop, "a term is a part of itself"},
		{&semantics.Lit{Node: semantics.At((&semantics.Source{}).Span(3, 4))}, "byte 3, which is outside its source"},
		{&semantics.Called{Calls: 1, Body: zero}, "Called arises only in a state of a run"},
		{&semantics.Outside{Skip: 1, Body: zero}, "Outside arises only in a state of a run"},

		{lit(nil), "a value is nil"},
		{lit(semantics.NewData("d", (*semantics.Record)(nil))), "a value is nil"},
		{lit(foreignValue{}), "foreignValue is not a value of the core"},
		{lit(semantics.Char(0xd800)), "0xd800 is not a Unicode scalar value"},
		{lit(semantics.NewData("d", semantics.Nil{}, semantics.Cell(1))), "cannot be or hold a cell"},
		{lit(&semantics.Closure{}), "cannot be or hold a function"},
		{lit(&semantics.Record{Labels: []string{"a"}}), "a record has 1 label for 0 fields"},
		{lit(knot), "a value is a part of itself"},

		{&semantics.Primitive{}, "has no Prim"},
		{on(semantics.Prim{Op: 200}, 0), "there is no operation 200"},
		{on(semantics.Prim{Op: semantics.Add, Extra: []semantics.Value{semantics.Tuple(1)}}, 1), "cannot be or hold a tuple"},
		{on(semantics.Prim{Op: semantics.Select}, 1), "a selection has no label"},
		{on(semantics.Prim{Op: semantics.Field, Index: -1}, 1), "there is no field -1"},
		{on(semantics.Prim{Op: semantics.Same, Functions: 4}, 2), "there is no FunctionEquality 4"},
		{on(semantics.Prim{Op: semantics.CallRoutine}, 0), "has no Routine"},
		{on(semantics.Prim{Op: semantics.CallRoutine, Routine: &semantics.Routine{Name: "r"}}, 0), `the routine "r" has no Run`},
		{on(semantics.Prim{Op: semantics.Add, Overflow: &fourth}, 2), "carries operand 3, counted from 0, of 3 operands"},
		{checking(semantics.Check{Test: 99, Fault: stuck}), "there is no Test 99"},
		{checking(semantics.Check{Operand: 1, Fault: stuck}), "tests operand 1, counted from 0, of 1 operand"},
		{checking(semantics.Check{Test: semantics.OfSameKind, Fault: stuck}), "tests two operands"},
		{checking(semantics.Check{}), "the End of a Fault is 0"},
		{checking(semantics.Check{Fault: carrying(semantics.Carried{Constant: semantics.Cell(1)})}), "cannot be or hold a cell"},
		{&semantics.Apply{Fun: zero, Faults: &semantics.CallFaults{NotFunction: stuck, Arity: fourth}}, "of 2 operands"},
		{&semantics.While{Cond: zero, Body: zero, NotBool: &fourth}, "of 1 operand"},
		{&semantics.Raise{Exn: zero, NotData: &semantics.Fault{End: semantics.Returned}}, "the End of a Fault is 2"},
	} {
		around := &semantics.Seq{Node: semantics.At((&semantics.Source{Name: "around", Text: "text"}).Span(1, 2)), First: zero, Second: c.term}
		err := semantics.Validate(&semantics.Program{Body: around})
		require.ErrorContains(t, err, c.want)
		require.ErrorContains(t, err, "around:1:2: ")
	}
	require.ErrorContains(t, semantics.Validate(nil), "the program is nil")
	silent := semantics.Verdict{Print: &semantics.Routine{Name: "show"}}
	require.ErrorContains(t, semantics.Validate(&semantics.Program{Body: zero, OnRaise: silent}), `"show" has no Run`)
}

func TestValidateAccepts(t *testing.T) {
	for _, text := range []string{
		`(A (handle (perform e) e () 0) (handle (perform e 1) e (x) x))`,
		`(handle (spawn (perform f 1 2)) e () 0)`,
		`(return (perform e))`,
		`(let x 1 (do (let x 2 x) x))`,
	} {
		require.NoError(t, semantics.Validate(coretest.Program(text)), text)
	}
}

// In quadratic time, or visiting a shared value again, none of these would end.
func TestValidateTakesLinearTime(t *testing.T) {
	const size = 200_000
	var shared semantics.Value = semantics.Nil{}
	names := make([]string, size)
	for i := range names {
		names[i], shared = fmt.Sprint("x", i), semantics.NewData("pair", shared, shared)
	}
	var body semantics.Term = &semantics.Fun{Params: names, Body: &semantics.Lit{Value: shared}}
	for _, name := range names[:size/4] {
		body = &semantics.Let{Name: name, Bound: &semantics.Var{Name: "outermost"}, Body: body}
	}
	require.NoError(t, semantics.Validate(&semantics.Program{Body: &semantics.Fun{Params: []string{"outermost"}, Body: body}}))
}

func TestValidateState(t *testing.T) {
	group := semantics.NewGroup(coretest.Read(`(rec f () (g) g () (lost f) (f))`).(*semantics.LetRec))
	holding := func(v semantics.Value) semantics.Term {
		return &semantics.Fun{Params: []string{"lost"}, Body: &semantics.Called{Calls: 1, Body: &semantics.Lit{Value: v}}}
	}
	store := [][]semantics.Value{{semantics.Cell(1)}}
	require.NoError(t, semantics.ValidateState(holding(semantics.Cell(1)), store))
	require.ErrorContains(t, semantics.ValidateState(holding(semantics.Cell(2)), store), "the store has no address 2")
	require.ErrorContains(t, semantics.ValidateState(holding(semantics.Nil{}), [][]semantics.Value{{nil}}), "a value is nil")
	require.ErrorContains(t, semantics.ValidateState(holding(group.Members[0]), nil), "the variable lost is unbound")
	require.ErrorContains(t, semantics.ValidateState(&semantics.Outside{Body: holding(semantics.Nil{})}, nil), "Outside.Skip is 0")
}

func TestEveryOperationHasItsOwnName(t *testing.T) {
	names := map[string]bool{"": true}
	for op := range semantics.CallRoutine + 1 {
		require.NotContains(t, names, op.String())
		names[op.String()] = true
	}
	require.Equal(t, "Op(200)", semantics.Op(200).String())
}
