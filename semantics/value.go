package semantics

import "slices"

// A Kind is a sort of value. Each is one bit, so a Kind is also a set of kinds:
// TupleKind|NilKind.
type Kind uint16

// The kinds of value, one for each type that implements [Value].
const (
	IntKind Kind = 1 << iota
	BoolKind
	CharKind
	FloatKind
	StringKind
	SymbolKind
	VoidKind
	EOFKind
	NilKind
	DataKind
	RecordKind
	CellKind
	TupleKind
	FunctionKind

	AnyKind = FunctionKind<<1 - 1
)

// A Value is what a term evaluates to. Values are closed and immutable: what
// can change is in a [Heap].
type Value interface{ Kind() Kind }

// The range of an [Int].
const (
	MinInt Int = -1 << 62
	MaxInt Int = 1<<62 - 1
)

type (
	// An Int is an integer of 63 bits.
	Int int64
	// A Bool is a truth value.
	Bool bool
	// A Char is a Unicode scalar value.
	Char rune
	// A Float is an IEEE 754 double.
	Float float64
	// A String is a sequence of bytes.
	String string
	// A Symbol is a name as a value. Symbols with the same text are the same.
	Symbol string
	// Void is the value of what is done for its effect.
	Void struct{}
	// EOF marks the end of the input.
	EOF struct{}
	// Nil is the absent tuple, and the empty list.
	Nil struct{}
	// A Cell is the address in a [Heap] of one mutable value.
	Cell int
	// A Tuple is the address in a [Heap] of a mutable row of values.
	Tuple int
)

// Data is a tag with fields: an exception, a pair, an instance of a language's
// own type. It has no identity.
type Data struct {
	Tag    string
	Fields []Value
}

// NewData returns the value with that tag and those fields.
func NewData(tag string, fields ...Value) *Data { return &Data{tag, fields} }

// A Record has a field for each of its labels, in the order written. It has no identity.
type Record struct {
	Labels []string
	Fields []Value
}

// Field returns the field with the given label, if r has one.
func (r *Record) Field(label string) (Value, bool) {
	if i := slices.Index(r.Labels, label); i >= 0 {
		return r.Fields[i], true
	}
	return nil, false
}

// A Function is a function value, in the form that its engine keeps it. Its
// identity is Go's ==: each evaluation of a [Fun] makes a new one.
type Function interface {
	Value
	// Name is that of the [Fun] that made the function.
	Name() string
	Arity() int
	// Closure gives the function's text. It is nil if the engine keeps none.
	Closure() *Closure
}

// A Closure is a function value made by substitution.
type Closure struct {
	// Fun has no free variables but the names of Group.
	Fun *Fun
	// Group is nil unless a [LetRec] made the closure.
	Group *Group
}

// A Group is the functions that one evaluation of a [LetRec] made.
type Group struct {
	Names []string
	// Members holds a *[Closure] for each name.
	Members []Value

	substitution *Substitution
}

// NewGroup makes the closures of e, which must be closed.
func NewGroup(e *LetRec) *Group {
	g := &Group{Names: e.Names, Members: make([]Value, len(e.Funs))}
	for i, f := range e.Funs {
		g.Members[i] = &Closure{f, g}
	}
	g.substitution = g.Substitution()
	return g
}

// Substitution binds the names of g, which may be nil, to its members.
func (g *Group) Substitution() *Substitution {
	switch {
	case g == nil:
		return nil
	case g.substitution != nil:
		return g.substitution
	}
	return g.substitution.With(g.Names, g.Members)
}

// Instantiate returns c's body with args for its parameters and the functions
// of its group for their names. A parameter hides a function of the same name.
func (c *Closure) Instantiate(args []Value) Term {
	return c.Group.Substitution().With(c.Fun.Params, args).Apply(c.Fun.Body)
}

// Name implements [Function].
func (c *Closure) Name() string { return c.Fun.Name }

// Arity implements [Function].
func (c *Closure) Arity() int { return len(c.Fun.Params) }

// Closure implements [Function].
func (c *Closure) Closure() *Closure { return c }

// A Heap gives the contents of cells and tuples. Addresses count from 1.
type Heap interface {
	// Contents returns what is at an address: one value for a cell. The caller must not change it.
	Contents(address int) []Value
}

// Address returns the address of v, if v is a cell or a tuple.
func Address(v Value) (int, bool) {
	switch v := v.(type) {
	case Cell:
		return int(v), true
	case Tuple:
		return int(v), true
	}
	return 0, false
}

// Kind implements [Value].
func (Int) Kind() Kind { return IntKind }

// Kind implements [Value].
func (Bool) Kind() Kind { return BoolKind }

// Kind implements [Value].
func (Char) Kind() Kind { return CharKind }

// Kind implements [Value].
func (Float) Kind() Kind { return FloatKind }

// Kind implements [Value].
func (String) Kind() Kind { return StringKind }

// Kind implements [Value].
func (Symbol) Kind() Kind { return SymbolKind }

// Kind implements [Value].
func (Void) Kind() Kind { return VoidKind }

// Kind implements [Value].
func (EOF) Kind() Kind { return EOFKind }

// Kind implements [Value].
func (Nil) Kind() Kind { return NilKind }

// Kind implements [Value].
func (Cell) Kind() Kind { return CellKind }

// Kind implements [Value].
func (Tuple) Kind() Kind { return TupleKind }

// Kind implements [Value].
func (*Data) Kind() Kind { return DataKind }

// Kind implements [Value].
func (*Record) Kind() Kind { return RecordKind }

// Kind implements [Value].
func (*Closure) Kind() Kind { return FunctionKind }
