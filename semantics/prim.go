package semantics

import "slices"

// A Prim is a primitive as a language defines it: an operation, and the checks
// that guard it. The checks, or the lowering, must ensure that the operands are
// what the operation takes.
type Prim struct {
	// Name is how the primitive appears in the names of rules: the "-" of
	// "- Raise Left". All primitives with no name share the rules of "Primitive".
	Name string
	// Rule names the rule that gives its value, where that is not Name.
	Rule string
	// Extra holds constant operands that follow the written ones: add1 is [Add] with the extra 1.
	Extra []Value
	// Checks are made in order, after all operands are evaluated.
	Checks []Check
	Op     Op

	// Overflow is the fault of an integer result that does not fit. Where it is nil, the result wraps.
	Overflow *Fault
	// The rest are parameters of those operations that mention them.
	Labels    []string
	Tag       string
	Index     int
	Kinds     Kind
	Functions FunctionEquality
	Routine   *Routine
}

// A Check is a test of a primitive's operands, and what happens if it fails.
type Check struct {
	Test Test
	// Operand is the operand tested, counted from 0.
	Operand   int
	Kinds     Kind
	Low, High Int
	Name      string
	Fault     Fault
}

// A Test is what a [Check] demands. Earlier checks ensure that the operand is
// of the kind that a test speaks of.
type Test uint8

// The tests.
const (
	OfKind       Test = iota // the operand is of one of Kinds
	EitherOfKind             // operand 0 or operand 1 is of one of Kinds
	OfSameKind               // operands 0 and 1 are of one kind
	InRange                  // the integer is from Low to High, inclusive
	OutOfRange               // the integer is below Low or above High
	BelowLength              // the integer is less than the length of the tuple that is operand 0
	OfLength                 // the tuple's length is Low
	WithLabel                // the record has the label Name
	WithTag                  // the operand, of any kind, is Data with the tag Name
	WithoutTag               // the opposite of WithTag
)

// Holds reports whether operands pass the check.
func (c *Check) Holds(operands []Value, heap Heap) bool {
	v := operands[c.Operand]
	switch c.Test {
	case OfKind:
		return v.Kind()&c.Kinds != 0
	case EitherOfKind:
		return (operands[0].Kind()|operands[1].Kind())&c.Kinds != 0
	case OfSameKind:
		return operands[0].Kind() == operands[1].Kind()
	case InRange:
		return c.Low <= v.(Int) && v.(Int) <= c.High
	case OutOfRange:
		return v.(Int) < c.Low || c.High < v.(Int)
	case BelowLength:
		return v.(Int) < Int(len(heap.Contents(int(operands[0].(Tuple)))))
	case OfLength:
		return c.Low == Int(len(heap.Contents(int(v.(Tuple)))))
	case WithLabel:
		return slices.Contains(v.(*Record).Labels, c.Name)
	case WithTag:
		return hasTag(v, c.Name)
	default:
		return !hasTag(v, c.Name)
	}
}

func hasTag(v Value, tag string) bool {
	d, ok := v.(*Data)
	return ok && d.Tag == tag
}

// A Fault is what a failed check does: it raises, is stuck, or reaches a limit.
type Fault struct {
	// End is [Raised], [Stuck] or [Limited].
	End End
	// Rule names the rule by which a fault raises.
	Rule string
	// Tag and Carry give the [Data] that it raises.
	Tag   string
	Carry []Carried
	// Reason tells the user why the program is stuck, or which limit it reached.
	Reason string
}

// Carried is one field of the value that a [Fault] raises: Constant or, if that
// is nil, an operand. For [Prim.Overflow] the wrapped result follows the last operand.
type Carried struct {
	Operand  int
	Constant Value
}

// Trigger returns the failure that f is, given the operands that failed the check.
func (f *Fault) Trigger(operands ...Value) *Failure {
	if f.End != Raised {
		return &Failure{End: f.End, Reason: f.Reason}
	}
	fields := make([]Value, len(f.Carry))
	for i, c := range f.Carry {
		if fields[i] = c.Constant; c.Constant == nil {
			fields[i] = operands[c.Operand]
		}
	}
	return &Failure{End: Raised, Rule: f.Rule, Value: &Data{f.Tag, fields}}
}

// A Failure is why a primitive or a form gave no value.
type Failure struct {
	// End is [Raised], [Stuck] or [Limited].
	End End
	// Rule and Value are set when it raised; Reason when it did not.
	Rule   string
	Value  Value
	Reason string
}

// A Machine is what a primitive acts on: an engine's store, and the world outside.
type Machine interface {
	Heap
	// Allocate takes over contents and returns their new address.
	Allocate(contents []Value) int
	Update(address, index int, v Value)
	World() *World
}

// A Routine is an operation that a language brings with it, such as printing a
// value in its notation. It is written twice: in Go, and in C for native code.
// It reads the store but never changes it, and calls no function of the program.
type Routine struct {
	// Name is that of the C function, and is unique among all libraries.
	Name string
	// Library is nil if there is no C. The native engine then cannot run a program that calls the routine.
	Library *Library
	// Run may return its operands, their parts, and new immutable values.
	Run func(operands []Value, heap Heap, world *World) (Value, *Failure)
}

// A Library is the C text of some routines, written against the header of the native runtime.
type Library struct {
	Name string
	C    string
}

// Apply makes p's checks on the written operands and then does its operation.
// An [Await] that has to wait gives neither a value nor a failure. Apply panics
// on operands that pass the checks but are not what the operation takes.
func (p *Prim) Apply(operands []Value, m Machine) (Value, *Failure) {
	if len(p.Extra) > 0 {
		operands = slices.Concat(operands, p.Extra)
	}
	for i := range p.Checks {
		if c := &p.Checks[i]; !c.Holds(operands, m) {
			return nil, c.Fault.Trigger(operands...)
		}
	}
	return operations[p.Op].run(p, operands, m)
}
