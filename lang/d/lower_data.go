package d

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

// In the core, a list is nil or a record of its head and its tail. Pairs, variants and actors are data.
// A form that needs several terms is a Let of a hidden name. What that binds reads as the form, and the rest is glue.
const (
	listKinds = semantics.NilKind | semantics.RecordKind
	pairTag   = "pair"
	// An actor has its number, and a cell that holds its behaviour.
	actorTag = "actor"

	operandName = hiddenMark + "operand"
	matchedName = hiddenMark + "matched"

	notComparable = "`=` needs two values of one kind, which are not functions"
)

var listLabels = []string{"head", "tail"}

// dataPrimitives are the operators on pairs, lists and actors.
func (d *dialect) dataPrimitives() []*semantics.Prim {
	only := func(check semantics.Check) []semantics.Check { return []semantics.Check{check} }
	return []*semantics.Prim{
		{Name: ",", Rule: "Pair", Op: semantics.MakeData, Tag: pairTag},
		{Name: "Fst", Op: semantics.Field, Index: 0, Checks: only(d.needsTag(pairTag, "`Fst` needs a pair"))},
		{Name: "Snd", Op: semantics.Field, Index: 1, Checks: only(d.needsTag(pairTag, "`Snd` needs a pair"))},
		{Name: "::", Rule: "Cons", Op: semantics.MakeRecord, Labels: listLabels, Checks: only(d.needs(1, listKinds, "`::` needs a list on its right"))},
		{Name: "List", Op: semantics.MakeRecord, Labels: listLabels},
		{Name: "Head", Op: semantics.Select, Labels: listLabels[:1], Checks: only(d.needs(0, semantics.RecordKind, "`Head` needs a list that is not empty"))},
		{Name: "Tail", Op: semantics.Identity, Checks: only(d.needs(0, listKinds, "`Tail` needs a list"))},
		{Name: "Print", Op: semantics.CallRoutine, Routine: &semantics.Routine{Name: "d_print", Library: library, Run: d.printLine}},
		{Name: "Create", Op: semantics.MakeData, Tag: pairTag},
		{Name: "<-", Rule: "Send", Op: semantics.MakeData, Tag: pairTag, Checks: only(d.needsTag(actorTag, "`<-` needs an actor on its left"))},
	}
}

func (d *dialect) needsTag(tag, reason string) semantics.Check {
	return semantics.Check{Test: semantics.WithTag, Name: tag, Fault: d.mismatch(reason)}
}

func glueAt(span semantics.Span) build.Site {
	return build.Site{Span: span, Learn: func(semantics.Term) {}}
}

func (d *dialect) list(span semantics.Span, elements []semantics.Term) semantics.Term {
	list := semantics.Term(&semantics.Lit{Node: semantics.At(span), Value: semantics.Nil{}})
	for _, e := range slices.Backward(elements) {
		list = &semantics.Primitive{Node: semantics.At(span), Prim: d.operators["List"], Args: []semantics.Term{e, list}}
	}
	return list
}

// tail follows the check that there is a list. The tail of [] is [].
func tail(checked *semantics.Primitive) semantics.Term {
	s := glueAt(checked.Span)
	rest := s.Prim(semantics.Prim{Op: semantics.Select, Labels: listLabels[1:]}, s.Var(operandName))
	return s.Let(operandName, checked, s.Branch(s.IsKind(semantics.NilKind, s.Var(operandName)), s.Lit(semantics.Nil{}), rest))
}

// match tests each arm but the last, which is stuck if it does not fit.
func (d *dialect) match(e *tree.Expr, parts []semantics.Term) (chain semantics.Term) {
	s := glueAt(e.Span)
	for i, name := range slices.Backward(e.Labels) {
		arm := parts[1+i].(*semantics.Fun)
		payload := s.Field(s.Var(matchedName), 0, d.needsTag(name, "`Match` has no arm for this value"))
		if taken := build.Shown(s.Let(arm.Params[0], payload, arm.Body)); chain == nil {
			chain = taken
		} else {
			chain = s.Branch(s.HasTag(name, s.Var(matchedName)), taken, chain)
		}
	}
	return s.Let(matchedName, parts[0], chain)
}

// compare leaves a comparison with a literal integer as one of integers, which needs no routine.
func (d *dialect) compare(ofIntegers *semantics.Primitive) semantics.Term {
	for _, operand := range ofIntegers.Args {
		if lit, ok := operand.(*semantics.Lit); ok && lit.Value.Kind() == semantics.IntKind {
			return ofIntegers
		}
	}
	return &semantics.Primitive{Node: ofIntegers.Node, Prim: equalData, Args: ofIntegers.Args}
}

var equalData = &semantics.Prim{Name: "=", Op: semantics.CallRoutine, Routine: &semantics.Routine{
	Name: "d_equal", Library: library,
	Run: func(v []semantics.Value, heap semantics.Heap, _ *semantics.World) (semantics.Value, *semantics.Failure) {
		if v[0].Kind() == semantics.FunctionKind || !areAlike(v[0], v[1]) {
			return nil, &semantics.Failure{End: semantics.Stuck, Reason: "stuck: " + notComparable}
		}
		return semantics.Bool(semantics.NeverEqual.Equal(v[0], v[1], heap)), nil
	},
}}

// areAlike reports whether two values are of one of the language's kinds.
func areAlike(a, b semantics.Value) bool {
	x, isData := a.(*semantics.Data)
	if y, both := b.(*semantics.Data); isData && both {
		return x.Tag == y.Tag || strings.HasPrefix(x.Tag, "`") && strings.HasPrefix(y.Tag, "`")
	}
	return a.Kind() == b.Kind() || (a.Kind()|b.Kind()) == listKinds
}

func (d *dialect) printLine(v []semantics.Value, _ semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
	shown := piece{value: v[0]}
	if bare, ok := v[0].(semantics.String); ok {
		shown = text(string(bare))
	}
	line, failure := d.line(world, shown)
	if failure != nil {
		return nil, failure
	}
	world.Write(string(line.(semantics.String)))
	return semantics.Bool(false), world.Failure()
}
