package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	identitySettled = ir.Point("simplify: test of identity settled")
	orderSettled    = ir.Point("simplify: test of order settled")
	kindSettled     = ir.Point("simplify: test of kind settled")
	sameKindSettled = ir.Point("simplify: test that two kinds match settled")
	shapeSettled    = ir.Point("simplify: test of tag, labels or arity settled")
	testFused       = ir.Point("simplify: test joined to its branch")
	testRecalled    = ir.Point("simplify: test answered by an earlier one")
	shapesNarrowed  = ir.Point("simplify: shapes narrowed by a test")
)

// A lesson is the answer to a test of a variable, and what was known of that before.
type lesson struct {
	test     *ir.Step
	answer   bool // to the question, apart from Not
	about    *ir.Var
	previous int32
	kinds    semantics.Kind
	shapes   []*ir.Shape
}

// learn records, until it is forgotten, whether the test of a step held.
func (s *simplifier) learn(step *ir.Step, held bool) {
	v, answer := step.Args[0], held != step.Test.Not
	if v.Const != nil {
		return
	}
	latest := &s.vars.At(v.ID).latest
	s.lessons = append(s.lessons, lesson{step, answer, v, *latest, v.Kinds, v.Shapes})
	*latest = int32(len(s.lessons))

	switch q := step.Test.Question; {
	case q == ir.IsKind && answer:
		v.Kinds &= step.Test.Kinds
	case q == ir.IsKind:
		v.Kinds &^= step.Test.Kinds
	case q == ir.Identical && answer:
		v.Kinds &= step.Args[1].Kinds
	case q == ir.Identical && step.Args[1].Const != nil:
		v.Kinds &^= step.Args[1].Kinds & ir.SingletonKinds
	case q >= ir.HasTag:
		if answer {
			v.Kinds &= kindAskedOf(q)
		}
		if s.CountIf(v.Shapes != nil, shapesNarrowed) {
			v.Shapes = slices.DeleteFunc(slices.Clone(v.Shapes), func(shape *ir.Shape) bool { return fits(shape, step) != answer })
		}
	}
}

// forget undoes all but the first so many lessons.
func (s *simplifier) forget(keep int) {
	for _, l := range slices.Backward(s.lessons[keep:]) {
		l.about.Kinds, l.about.Shapes, s.vars.At(l.about.ID).latest = l.kinds, l.shapes, l.previous
	}
	s.lessons = s.lessons[:keep]
}

// decide says whether the test of a step holds, if that is known. It may rewrite the test.
func (s *simplifier) decide(step *ir.Step) (holds, known bool) {
	s.fuse(step)
	step.Test.Excluded = ^step.Args[0].Kinds
	answer, known := s.settle(step)
	if !known {
		answer, known = s.recall(step)
	}
	return answer != step.Test.Not, known
}

// fuse turns a test of a boolean into the test that gave the boolean.
func (s *simplifier) fuse(step *ir.Step) {
	if step.Test.Question != ir.Identical {
		return
	}
	if step.Args[0].Const != nil {
		step.Args = []*ir.Var{step.Args[1], step.Args[0]}
	}
	if wanted, ok := step.Args[1].Const.(semantics.Bool); ok {
		if origin := step.Args[0].Origin; origin != nil && origin.Op == ir.Truth {
			s.Count(testFused)
			opposite := step.Test.Not == bool(wanted)
			if step.Test, step.Args = origin.Test, slices.Clone(origin.Args); opposite {
				step.Test = step.Test.Opposite()
			}
		}
	}
}

// recall looks for the answer among the latest lessons.
func (s *simplifier) recall(step *ir.Step) (answer, known bool) {
	const farthest = 12
	at := s.vars.At(step.Args[0].ID).latest
	for looked := 0; at > 0 && looked < farthest && len(step.Args) == 2; looked++ {
		l := &s.lessons[at-1]
		if l.test.Test.Question == step.Test.Question && sameOperand(l.test.Args[1], step.Args[1]) {
			s.Count(testRecalled)
			return l.answer, true
		}
		at = l.previous
	}
	return false, false
}

// sameOperand leaves out floats, as 0 and -0 are equal in Go.
func sameOperand(a, b *ir.Var) bool {
	return a == b || a.Const != nil && a.Kinds != semantics.FloatKind && a.Const == b.Const
}

// settle answers the question of a step from what is known of its operands.
func (s *simplifier) settle(step *ir.Step) (answer, known bool) {
	a, b := step.Args[0], step.Args[len(step.Args)-1]
	switch q := step.Test.Question; q {
	case ir.Identical:
		same := sameOperand(a, b)
		return same, s.CountIf(same || a.Kinds&b.Kinds == 0 || a.Const != nil && b.Const != nil, identitySettled)
	case ir.Less:
		x, first := a.Const.(semantics.Int)
		y, second := b.Const.(semantics.Int)
		return x < y, s.CountIf(first && second, orderSettled)
	case ir.IsKind:
		answer = a.Kinds&^step.Test.Kinds == 0
		return answer, s.CountIf(answer || a.Kinds&step.Test.Kinds == 0, kindSettled)
	case ir.SameKind:
		answer = a.Kinds == b.Kinds && a.Kinds&(a.Kinds-1) == 0
		return answer, s.CountIf(answer || a.Kinds&b.Kinds == 0, sameKindSettled)
	case ir.HasTag, ir.HasLabel, ir.HasLabels, ir.HasArity:
		answer, known = settleByShapes(step, kindAskedOf(q))
		return answer, s.CountIf(known, shapeSettled)
	}
	return false, false
}

func settleByShapes(step *ir.Step, kind semantics.Kind) (answer, known bool) {
	a := step.Args[0]
	shapes := shapesOf(a)
	if shapes == nil {
		return false, a.Kinds&kind == 0
	}
	may, mayNot := false, a.Kinds&^kind != 0
	for _, shape := range shapes {
		if shape.Kind&a.Kinds != 0 {
			may, mayNot = may || fits(shape, step), mayNot || !fits(shape, step)
		}
	}
	return may, !may || !mayNot
}

func kindAskedOf(q ir.Question) semantics.Kind {
	switch q {
	case ir.HasTag:
		return semantics.DataKind
	case ir.HasArity:
		return semantics.FunctionKind
	}
	return semantics.RecordKind
}

// fits answers a question about the shape of an object.
func fits(shape *ir.Shape, step *ir.Step) bool {
	if shape.Kind != kindAskedOf(step.Test.Question) {
		return false
	}
	switch b := step.Args[1].Const; step.Test.Question {
	case ir.HasTag:
		return shape.Tag == string(b.(semantics.Symbol))
	case ir.HasLabel:
		return slices.Contains(shape.Labels, string(b.(semantics.Symbol)))
	case ir.HasLabels:
		return slices.Equal(shape.Labels, b.(*semantics.Record).Labels)
	default:
		return shape.Size == int(b.(semantics.Int))
	}
}

// shapesOf returns every shape that v can have, or nil if that is not known.
func shapesOf(v *ir.Var) []*ir.Shape {
	if shape := v.OwnShape(); shape != nil {
		return []*ir.Shape{shape}
	}
	return v.Shapes
}
