package ir

// A Place is where a value is, once registers are allocated.
type Place struct {
	Kind  PlaceKind
	Index int32
	// Value is set for a Constant.
	Value *Var
}

// A PlaceKind is a sort of [Place].
type PlaceKind uint8

// The sorts of place.
const (
	Nowhere  PlaceKind = iota // for a value that is never used
	Constant                  // in the code itself
	Register
	Slot    // of the frame, which holds different variables in turn
	Pinned  // a word of the frame that holds just one variable, and is always a root unless that is raw
	Extra   // for an argument that no register is left for
	Scratch // a register that no variable has
)

// The registers in which a function gets its closure and gives its result or
// exception. Its arguments follow the closure.
const (
	ClosureRegister = 0
	ResultRegister  = 1
)

// FloatRegisters is the number of registers for raw floats, which are numbered after the others.
// Raw arguments go in them in order, and a raw result in the first.
const FloatRegisters = 14

// A Holding says that a place has the variable with some ID.
type Holding struct {
	Place Place
	ID    int
}

// A Move copies a value.
type Move struct{ From, To Place }

// A Layout says where the values of a step are.
type Layout struct {
	// Moves are made first, in order. They put in place the operands of a call, and of a step that leaves.
	Moves []Move
	// In is where the other steps find their operands.
	In []Place
	// Out is where Dest goes, or each closure.
	Out []Place
	// Roots is what is live during the step.
	Roots Roots
}

// Roots says which registers and slots hold live values, for the collector.
type Roots struct {
	Registers uint32
	Slots     uint64
	// Floats has the registers with live raw floats. They are no roots, but must be saved around a call of C.
	Floats uint32
}

// A Frame is the part of the stack that a call of a function has.
type Frame struct {
	Slots, Pinned int
	// RawPinned counts the last of the pinned words, which hold raw floats.
	RawPinned int
	// SavedFloats is the most Floats that any step has to save.
	SavedFloats int
	// Handlers is how deeply its Try steps nest.
	Handlers int
	// Entry moves the parameters that do not stay where they arrive.
	Entry []Move
}
