package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// among says whether a is of one of some kinds, if that is known.
func (s *simplifier) among(a ir.Atom, kinds semantics.Kind) (yes, known bool) {
	yes = s.kinds(a)&^kinds == 0
	return yes, yes || s.kinds(a)&kinds == 0
}

// decide says whether a check passes, if that is known.
func (s *simplifier) decide(step *ir.Step) (passes, known bool) {
	if step.Op == ir.CheckArity {
		f := s.fact(step.Args[0]).function
		return f != nil && step.Args[1].Const == semantics.Int(len(f.Params)), f != nil
	}
	check := step.Check
	a := step.Args[check.Operand]
	switch check.Test {
	case semantics.OfKind:
		return s.among(a, check.Kinds)
	case semantics.EitherOfKind:
		first, _ := s.among(step.Args[0], check.Kinds)
		second, _ := s.among(step.Args[1], check.Kinds)
		return true, first || second
	case semantics.InRange, semantics.OutOfRange:
		n, ok := a.Const.(semantics.Int)
		return (check.Low <= n && n <= check.High) == (check.Test == semantics.InRange), ok
	case semantics.WithLabel:
		if record := s.madeBy(a, semantics.MakeRecord); record != nil {
			return slices.Contains(record.Prim.Labels, check.Name), true
		}
	case semantics.WithTag, semantics.WithoutTag:
		has, known := s.hasTag(a, check.Name)
		return has == (check.Test == semantics.WithTag), known
	}
	return false, false
}

func (s *simplifier) madeBy(a ir.Atom, op semantics.Op) *ir.Step {
	if origin := s.fact(a).origin; origin != nil && origin.Prim.Op == op {
		return origin
	}
	return nil
}

func (s *simplifier) hasTag(a ir.Atom, tag string) (has, known bool) {
	if data := s.madeBy(a, semantics.MakeData); data != nil {
		return data.Prim.Tag == tag, true
	}
	return false, s.kinds(a)&semantics.DataKind == 0
}

func truth(b, known bool) (ir.Atom, bool) { return ir.Const(semantics.Bool(b)), known }

// fold returns the result of a primitive, if that is known and it has no other effect.
func (s *simplifier) fold(step *ir.Step) (ir.Atom, bool) {
	switch p := step.Prim; {
	case semantics.Add <= p.Op && p.Op <= semantics.GreaterEqual:
		return foldIntegers(p, step.Args)
	case p.Op == semantics.Not:
		a := step.Args[0]
		return truth(a.Const == semantics.Bool(false), a.Const != nil || s.kinds(a)&semantics.BoolKind == 0)
	case p.Op == semantics.IsKind:
		return truth(s.among(step.Args[0], p.Kinds))
	case p.Op == semantics.HasTag:
		return truth(s.hasTag(step.Args[0], p.Tag))
	case p.Op == semantics.Field:
		if data := s.madeBy(step.Args[0], semantics.MakeData); data != nil && p.Index < len(data.Args) {
			return data.Args[p.Index], true
		}
	case p.Op == semantics.Select:
		if record := s.madeBy(step.Args[0], semantics.MakeRecord); record != nil {
			if i := slices.Index(record.Prim.Labels, p.Labels[0]); i >= 0 {
				return record.Args[i], true
			}
		}
	}
	return ir.Atom{}, false
}

func foldIntegers(p *semantics.Prim, args []ir.Atom) (ir.Atom, bool) {
	a, firstKnown := args[0].Const.(semantics.Int)
	b, secondKnown := args[1].Const.(semantics.Int)
	if !firstKnown || !secondKnown || b == 0 && (p.Op == semantics.Quotient || p.Op == semantics.Remainder) {
		return ir.Atom{}, false
	}
	bare := semantics.Prim{Op: p.Op, Overflow: p.Overflow}
	result, failure := bare.Apply([]semantics.Value{a, b}, nil)
	return ir.Const(result), failure == nil
}

// comparesWords reports whether a step compares something with a value that only its own word equals.
func (s *simplifier) comparesWords(step *ir.Step) bool {
	const words = semantics.IntKind | semantics.BoolKind | semantics.CharKind | semantics.SymbolKind |
		semantics.VoidKind | semantics.EOFKind | semantics.NilKind | semantics.CellKind
	return (step.Prim.Op == semantics.Same || step.Prim.Op == semantics.Equal) &&
		(s.kinds(step.Args[0])&^words == 0 || s.kinds(step.Args[1])&^words == 0)
}

func resultKinds(op semantics.Op) semantics.Kind {
	switch {
	case semantics.Add <= op && op <= semantics.Remainder, op == semantics.CharToInt:
		return semantics.IntKind
	case semantics.Less <= op && op <= semantics.Not, semantics.FloatLess <= op && op <= semantics.FloatIsWhole,
		semantics.Same <= op && op <= semantics.HasLabels:
		return semantics.BoolKind
	case semantics.FloatAdd <= op && op <= semantics.FloatDivide:
		return semantics.FloatKind
	case op == semantics.IntToChar:
		return semantics.CharKind
	case op == semantics.MakeData:
		return semantics.DataKind
	case op == semantics.MakeRecord, op == semantics.Join:
		return semantics.RecordKind
	case op == semantics.MakeCell:
		return semantics.CellKind
	case op == semantics.MakeTuple:
		return semantics.TupleKind
	}
	return semantics.AnyKind
}
