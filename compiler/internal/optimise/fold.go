package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	truthFolded     = ir.Point("simplify: comparison folded")
	lengthFolded    = ir.Point("simplify: length of a tuple folded")
	wordsCompared   = ir.Point("simplify: equality made a comparison of words")
	floatsCompared  = ir.Point("simplify: equality made a comparison of floats")
	integersFolded  = ir.Point("simplify: arithmetic folded")
	floatFolded     = ir.Point("simplify: constant made a float")
	foldOverflows   = ir.Point("simplify: folding held back by an overflow")
	neutralDropped  = ir.Point("simplify: neutral operand of And or Or dropped")
	logicFolded     = ir.Point("simplify: And or Or decided by one operand")
	positionUnknown = ir.Point("simplify: selection held back by an unknown position")
	positionKnown   = ir.Point("simplify: selection made a load from a known position")
	constantPart    = ir.Point("simplify: field of a constant folded")
	knownPart       = ir.Point("simplify: field taken from the step that made it")
)

// fold returns the result of a step, if that is known and it has no other effect.
// Otherwise it may turn the step into a cheaper one.
func (s *simplifier) fold(step *ir.Step) *ir.Var {
	if step.Does(semantics.Same) || step.Does(semantics.Equal) {
		s.compareDirectly(step)
	}
	switch step.Op {
	case ir.Truth:
		if holds, known := s.decide(step); known {
			s.Count(truthFolded)
			return s.program.Const(semantics.Bool(holds))
		}
		return nil
	case ir.Length:
		if size, ok := agreeOn(step.Args[0], semantics.TupleKind, func(shape *ir.Shape) int { return shape.Size }); ok {
			s.Count(lengthFolded)
			return s.program.Const(semantics.Int(size))
		}
		return nil
	}
	switch p := step.Prim; p.Op {
	case semantics.Add, semantics.Subtract, semantics.Multiply, semantics.Quotient, semantics.Remainder:
		return s.foldIntegers(p, step.Args)
	case semantics.IntToFloat:
		if n, known := step.Args[0].Const.(semantics.Int); s.CountIf(known, floatFolded) {
			return s.program.Const(semantics.Float(n))
		}
	case semantics.And, semantics.Or:
		return s.foldLogic(semantics.Bool(p.Op == semantics.And), step.Args)
	case semantics.Field:
		return s.part(step.Args[0], semantics.DataKind, p.Index)
	case semantics.Select:
		return s.foldSelection(step)
	case semantics.Remember:
		step.Test.Excluded = ^step.Args[0].Kinds
	case semantics.Set, semantics.SetIndex:
		step.Plain = step.Args[len(step.Args)-1].Kinds&^ir.PlainKinds == 0
	}
	return nil
}

// compareDirectly makes a test of a comparison whose operands need no looking into.
func (s *simplifier) compareDirectly(step *ir.Step) {
	words := ir.PlainKinds | semantics.SymbolKind | semantics.CellKind
	if step.Prim.Op == semantics.Same {
		words |= semantics.TupleKind
	}
	strict := step.Prim.Functions == semantics.Identical
	if step.Prim.Functions == semantics.ByIdentity || strict {
		words |= semantics.FunctionKind
	}
	switch a, b := step.Args[0].Kinds, step.Args[1].Kinds; {
	case a&b&^words == 0:
		s.Count(wordsCompared)
		step.Op, step.Test = ir.Truth, ir.Test{Question: ir.Identical}
	case a == semantics.FloatKind && b == a && !strict:
		s.Count(floatsCompared)
		step.Op, step.Test = ir.Truth, ir.Test{Question: ir.FloatEqual}
	}
}

func (s *simplifier) foldIntegers(p *semantics.Prim, args []*ir.Var) *ir.Var {
	a, firstKnown := args[0].Const.(semantics.Int)
	b, secondKnown := args[1].Const.(semantics.Int)
	divides := p.Op == semantics.Quotient || p.Op == semantics.Remainder
	if !firstKnown || !secondKnown || b == 0 && divides {
		return nil
	}
	bare := semantics.Prim{Op: p.Op, Overflow: p.Overflow}
	if result, failure := bare.Apply([]semantics.Value{a, b}, nil); failure == nil {
		s.Count(integersFolded)
		return s.program.Const(result)
	}
	s.Count(foldOverflows)
	return nil
}

// foldLogic folds the operation that leaves an operand as it is when the other is neutral.
func (s *simplifier) foldLogic(neutral semantics.Bool, args []*ir.Var) *ir.Var {
	for i, a := range args {
		switch a.Const {
		case neutral:
			s.Count(neutralDropped)
			return args[1-i]
		case !neutral:
			s.Count(logicFolded)
			return a
		}
	}
	return nil
}

func (s *simplifier) foldSelection(step *ir.Step) *ir.Var {
	record := step.Args[0]
	index, ok := agreeOn(record, semantics.RecordKind, func(shape *ir.Shape) int { return slices.Index(shape.Labels, step.Prim.Labels[0]) })
	if s.CountIf(!ok, positionUnknown) {
		return nil
	}
	s.Count(positionKnown)
	step.Op, step.Index = ir.Part, index
	return s.part(record, semantics.RecordKind, index)
}

// agreeOn returns the number that measure gives for every shape of a kind that v can have, where it is not negative.
func agreeOn(v *ir.Var, kind semantics.Kind, measure func(*ir.Shape) int) (agreed int, ok bool) {
	for _, shape := range shapesOf(v) {
		if shape.Kind != kind {
			continue
		}
		if n := measure(shape); n >= 0 {
			if ok && n != agreed {
				return 0, false
			}
			agreed, ok = n, true
		}
	}
	return agreed, ok
}

// part returns a field of some data or a record, if the step that made it is known.
func (s *simplifier) part(v *ir.Var, kind semantics.Kind, index int) *ir.Var {
	var fields []semantics.Value
	switch c := v.Const.(type) {
	case *semantics.Data:
		fields = c.Fields
	case *semantics.Record:
		fields = c.Fields
	}
	if v.Kinds == kind && index < len(fields) {
		s.Count(constantPart)
		return s.program.Const(fields[index])
	}
	if made := v.Origin; made != nil && made.Op == ir.Prim && ir.KindMadeBy(made.Prim.Op) == kind && index < len(made.Args) {
		s.Count(knownPart)
		return made.Args[index]
	}
	return nil
}
