package emit

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A shape is a set of the values that a term may give. A test that it decides is left out.
type shape struct {
	// bare holds the kinds of the values that are not wrapped, and good the kinds of what a Good one holds.
	// What an open term gives for a Good value counts as bare.
	bare, good semantics.Kind
	bad        bool
}

var anyShape = shape{semantics.AnyKind, semantics.AnyKind, true}

func (a shape) or(b shape) shape { return shape{a.bare | b.bare, a.good | b.good, a.bad || b.bad} }

func (a shape) kinds() semantics.Kind {
	if a.good != 0 || a.bad {
		return a.bare | semantics.DataKind
	}
	return a.bare
}

// shapeOfKinds is all the values of some kinds. Wrappers are Data.
func shapeOfKinds(kinds semantics.Kind) shape {
	if kinds&semantics.DataKind == 0 {
		return shape{bare: kinds}
	}
	return shape{kinds, semantics.AnyKind, true}
}

func (s Site) shapeOf(e Term) shape {
	if known, ok := s.shapes[e]; ok {
		return known
	}
	switch e := e.(type) {
	case *semantics.Lit:
		if v, ok := goodConstant(e); ok {
			return shape{good: v.Kind()}
		}
		return shape{bare: e.Value.Kind()}
	case *semantics.Var:
		if known, ok := s.shapes[e.Name]; ok {
			return known
		}
	}
	return anyShape
}

// learn works out the shape of a term that has just been made from those of its parts.
func (s Site) learn(e Term) {
	switch e := e.(type) {
	case *semantics.Let:
		s.giving(s.shapeOf(e.Body), e)
	case *semantics.If:
		s.giving(s.shapeOf(e.Then).or(s.shapeOf(e.Else)), e)
	case *semantics.Seq:
		s.giving(s.shapeOf(e.Second), e)
	case *semantics.Try:
		s.giving(s.shapeOf(e.Body).or(s.shapeOf(e.Handler)), e)
	case *semantics.Raise:
		s.giving(shape{}, e)
	case *semantics.Primitive:
		s.giving(s.resultOf(e.Prim, e.Args), e)
	}
}

// giving notes the shape of a compound term that has just been made.
func (s Site) giving(known shape, e Term) Term {
	if known != anyShape {
		s.shapes[e] = known
	}
	return e
}

// Holds notes that a variable, whose name no other has, stands for the value of e. It must come before the uses.
func (s Site) Holds(name string, e Term) { s.shapes[name] = s.shapeOf(e) }

// Like returns e, which is original or a copy of it, with what is known of that.
func (s Site) Like(original, e Term) Term { return s.refined(s.shapeOf(original), e) }

// Giving notes that e, which has just been made, gives a bare value of one of the kinds.
func (s Site) Giving(kinds semantics.Kind, e Term) Term { return s.giving(shape{bare: kinds}, e) }

// Surely reports whether any value that e gives is of one of the kinds.
func (s Site) Surely(e Term, kinds semantics.Kind) bool { return s.shapeOf(e).kinds()&^kinds == 0 }

// Narrowed gives the value of e, which is bare and of one of the kinds. The check never fails, but tells a compiler so.
func (s Site) Narrowed(e Term, kinds semantics.Kind) Term {
	fault := semantics.Fault{End: semantics.Stuck, Reason: "a routine gave a value of the wrong kind"}
	return s.giving(shape{bare: kinds}, s.Checked(e, semantics.Check{Test: semantics.OfKind, Kinds: kinds, Fault: fault}))
}

// resultOf returns the shape of what a primitive gives.
func (s Site) resultOf(p *semantics.Prim, args []Term) shape {
	switch p.Op {
	case semantics.Add, semantics.Subtract, semantics.Multiply, semantics.Quotient, semantics.Remainder, semantics.FloatToInt, semantics.TextLength:
		return shape{bare: semantics.IntKind}
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide,
		semantics.FloatPower, semantics.FloatRoot, semantics.FloatFloor, semantics.FloatAbs, semantics.IntToFloat:
		return shape{bare: semantics.FloatKind}
	case semantics.Concatenate, semantics.Substring:
		return shape{bare: semantics.StringKind}
	case semantics.Less, semantics.LessEqual, semantics.Greater, semantics.GreaterEqual,
		semantics.FloatLess, semantics.FloatLessEqual, semantics.FloatGreater, semantics.FloatGreaterEqual, semantics.FloatIsWhole,
		semantics.Not, semantics.Or, semantics.Same, semantics.Equal, semantics.IsKind, semantics.HasTag:
		return shape{bare: semantics.BoolKind}
	case semantics.Write:
		return shape{bare: semantics.VoidKind}
	case semantics.MakeData:
		switch p.Tag {
		case values.GoodTag:
			return shape{good: s.shapeOf(args[0]).kinds()}
		case values.BadTag:
			return shape{bad: true}
		}
		return shape{bare: semantics.DataKind}
	}
	return anyShape
}
