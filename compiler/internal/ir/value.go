package ir

import "github.com/unwind-lang/unwind/semantics"

// A Var is an operand: a variable, or a constant.
type Var struct {
	ID int
	// Kinds holds every kind that its value can have.
	Kinds semantics.Kind
	// Static says that it is the one closure of Func, made before the program starts.
	Static bool
	// Raw says that it holds the bits of a float, and not the address of an object that does.
	Raw   bool
	Const semantics.Value
	// Origin is the step that it is the Dest of, and Func the function that it is Bound to.
	Origin *Step
	Func   *Func
	// Shapes lists every object that it can hold. It is nil where that is not known.
	Shapes []*Shape
}

// A Shape describes some objects: data, records, cells, tuples or closures.
type Shape struct {
	Kind   semantics.Kind
	Tag    string
	Labels []string
	// Size counts the parts, or the parameters of Func.
	Size int
	Func *Func
	// Holds has the kinds of all the parts, once types are inferred.
	Holds semantics.Kind
}

// OwnShape returns the shape of the object that v is set to, or nil if it is not set to a new or a constant one.
func (v *Var) OwnShape() *Shape {
	switch c := v.Const.(type) {
	case *semantics.Data:
		return &Shape{Kind: semantics.DataKind, Tag: c.Tag, Size: len(c.Fields)}
	case *semantics.Record:
		return &Shape{Kind: semantics.RecordKind, Labels: c.Labels, Size: len(c.Labels)}
	}
	if v.Func != nil {
		return &Shape{Kind: semantics.FunctionKind, Size: len(v.Func.Params), Func: v.Func}
	}
	if s := v.Origin; s != nil && s.Op == Prim {
		if kind := KindMadeBy(s.Prim.Op); kind != 0 {
			return &Shape{Kind: kind, Tag: s.Prim.Tag, Labels: s.Prim.Labels, Size: len(s.Args)}
		}
	}
	return nil
}

// KindMadeBy returns the kind of the object that an operation makes of its operands, or 0.
func KindMadeBy(op semantics.Op) semantics.Kind {
	switch op {
	case semantics.MakeData:
		return semantics.DataKind
	case semantics.MakeRecord:
		return semantics.RecordKind
	case semantics.MakeCell:
		return semantics.CellKind
	case semantics.MakeTuple:
		return semantics.TupleKind
	}
	return 0
}

// Fixed reports whether the word of v is known before the program starts.
func (v *Var) Fixed() bool { return v.Const != nil || v.Static }

// NewVar returns a fresh variable that holds some kinds.
func (p *Program) NewVar(kinds semantics.Kind) *Var {
	p.vars++
	return &Var{ID: p.vars - 1, Kinds: kinds}
}

// Const returns a value as an operand.
func (p *Program) Const(value semantics.Value) *Var {
	v := p.NewVar(value.Kind())
	v.Const = value
	return v
}

// Named gives s a fresh Dest, which holds some kinds, and returns s.
func (p *Program) Named(s *Step, kinds semantics.Kind) *Step {
	s.Dest = p.NewVar(kinds)
	s.Dest.Origin = s
	return s
}

// Vars returns a bound on the IDs of p's variables.
func (p *Program) Vars() int { return p.vars }

// Labels returns a bound on the IDs of p's labels.
func (p *Program) Labels() int { return p.labels }

// A Table holds what a pass knows of each variable or label, by ID. It grows as they are made.
type Table[T any] []T

// At returns the entry for an ID. The pointer is good until the next call.
func (t *Table[T]) At(id int) *T {
	if id >= len(*t) {
		*t = append(*t, make([]T, id+1-len(*t))...)
	}
	return &(*t)[id]
}

// PlainKinds are those whose values are held in the word itself.
const PlainKinds = semantics.IntKind | semantics.BoolKind | semantics.CharKind |
	semantics.VoidKind | semantics.EOFKind | semantics.NilKind

// SingletonKinds are those that have just one value.
const SingletonKinds = semantics.NilKind | semantics.VoidKind | semantics.EOFKind

// A Question is what a [Test] asks of a and b, the operands of its step.
type Question uint8

// The questions.
const (
	Identical      Question = iota // a and b are the same word
	Less                           // of two integers
	FloatLess                      // of two floats
	FloatLessEqual                 // the same
	FloatEqual                     // the same
	FloatIsWhole                   // the float a is finite and has no fraction
	Recalled                       // a bears the mark numbered b, a constant, which Remember makes
	IsKind                         // a is of one of Kinds
	SameKind                       // a and b are of one kind
	HasTag                         // a is data whose tag is the symbol b
	HasLabel                       // the record a has the label that is the symbol b
	HasLabels                      // a is a record with just the labels of the constant record b
	HasArity                       // the function a takes b arguments, a constant
)

// A Test is a question, or with Not its opposite.
type Test struct {
	Question Question
	Not      bool
	Kinds    semantics.Kind
	// Excluded holds the kinds that a is known not to have here.
	Excluded semantics.Kind
}

// Opposite returns the test that holds just when t does not.
func (t Test) Opposite() Test {
	t.Not = !t.Not
	return t
}
