// Package ir is the compiler's one intermediate form: A-normal form, as nested
// blocks of steps.
//
// Every operand is an [Atom]. Every variable is set by one step, and is used
// only later in the same block or in blocks inside it. A block ends with a step
// that [Step.Leaves] it. Checks are steps of their own, so that an optimiser can
// drop them, and a primitive's step does only its operation.
package ir

import "github.com/unwind-lang/unwind/semantics"

// A Program is one core program on its way to machine code.
type Program struct {
	Main *Func
	// Funcs lists every function, Main first, once closures are converted.
	Funcs []*Func
	vars  int
}

// NewVar returns a fresh variable.
func (p *Program) NewVar() *Var {
	p.vars++
	return &Var{ID: p.vars - 1}
}

// Vars returns a bound on the IDs of p's variables.
func (p *Program) Vars() int { return p.vars }

// A Var is a variable.
type Var struct {
	ID int
	// Home is where it is kept, once registers are allocated.
	Home Home
}

// A Home is a register or a slot of the frame. The zero Home is that of a variable never used.
type Home struct {
	Kind  HomeKind
	Index int
}

// A HomeKind is a sort of [Home].
type HomeKind uint8

// The sorts of home.
const (
	Nowhere HomeKind = iota
	Register
	Slot
)

// An Atom is an operand: just one of its fields is set.
type Atom struct {
	Var   *Var
	Const semantics.Value
	// Static is a function whose one closure is made before the program starts.
	Static *Func
}

// Use returns v as an operand.
func Use(v *Var) Atom { return Atom{Var: v} }

// Const returns v as an operand.
func Const(v semantics.Value) Atom { return Atom{Const: v} }

// A Func is a function.
type Func struct {
	Name string
	Span semantics.Span
	// Bound holds the closure where it is made, and Self holds it in Body.
	Bound, Self *Var
	Params      []*Var
	Body        []*Step
	// Once says that at most one closure of it is ever made.
	Once bool
	// Captures is what its closure holds, once closures are converted.
	Captures []Atom
	// Slots and Handlers size the frame, and Roots is what is live on entry, once registers are allocated.
	Slots, Handlers int
	Roots           Roots
}

// Roots says where the live values are, for the collector.
type Roots struct {
	Registers uint32
	// Slots holds runs, each as its start and its end.
	Slots [][2]int
}

// An Op is what a step does. Below, a and b are its first operands, and capitalised names are its fields.
type Op uint8

// The operations.
const (
	Opaque     Op = iota // a, of which the optimiser knows nothing
	Prim                 // the operation of Prim
	Identical            // whether a and b are the same word
	Check                // Fault, unless the operands pass Check
	CheckArity           // Fault, unless the function a takes b arguments
	Call                 // the function a on the rest; it is Callee, if that is known
	Closures             // makes the closures of Funcs, which may capture one another
	Captured             // value Index of the closure a
	Load                 // Global
	Store                // sets Global to a
	Spawn                // a new process that calls a
	FindClause           // the innermost clause in force for the effect a, or nil
	If                   // Blocks[1] if a is false, and otherwise Blocks[0]
	Try                  // Blocks[0] and, if that raises, Blocks[1] with the exception in Caught
	Loop                 // Blocks[0], again and again

	Yield    // gives a to the If or Try around it, or ends a turn of its Loop
	Break    // leaves the innermost Loop
	Return   // gives a to the caller
	TailCall // as Call, for the caller
	Raise    // raises a
	Reraise  // raises a again, at the place in RaisedAt
	Fail     // Fault
)

// A Global is a word of the runtime's state.
type Global string

// The globals.
const (
	Handler   Global = "handler"   // the innermost Try in force
	Effects   Global = "effects"   // the list of clauses in force
	RaisedAt  Global = "raised_at" // the place of the latest raise
	Calls     Global = "calls"     // how many calls the function being entered stands for
	Returning Global = "returning" // if positive, how many more calls a Return has to leave
)

// The fields of a clause in the list [Effects]. It is data, tagged with its effect.
const (
	ClauseNext     = iota // the rest of the list
	ClauseFunction        // its body
	ClauseEffects         // Effects outside its Handle
	ClauseHandler         // Handler outside its Handle
)

// A Step is one operation. Dest, if it is not nil, gets its result.
type Step struct {
	Op   Op
	Dest *Var
	Args []Atom
	Span semantics.Span

	Prim   *semantics.Prim
	Check  *semantics.Check
	Fault  *semantics.Fault
	Callee *Func
	Funcs  []*Func
	Index  int
	Global Global
	Blocks [][]*Step
	Caught *Var

	// Roots is what is live during the step, once registers are allocated.
	Roots Roots
	// OnlyTested says that nothing uses Dest but an If that comes next.
	OnlyTested bool
}

// Leaves reports whether s ends its block. An If or a Try with no Dest does.
func (s *Step) Leaves() bool {
	return s.Op >= Yield || (s.Op == If || s.Op == Try) && s.Dest == nil
}

// Walk visits the steps of a block and of the blocks in it, in order, but not those of other functions.
func Walk(block []*Step, visit func(*Step)) {
	for _, s := range block {
		visit(s)
		for _, inner := range s.Blocks {
			Walk(inner, visit)
		}
	}
}
