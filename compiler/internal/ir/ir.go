// Package ir is the compiler's one intermediate form: A-normal form, as nested
// blocks of steps with labels.
//
// Every operand is a [Var]. Every variable is set once, and is used only later
// in the same block or in blocks inside it. A block ends with a step that
// [Step.Leaves] it, so control comes back out of a block only by a [Jump] to the
// label of a step around it. Checks are [If] steps, so that an optimiser can drop
// them, and a primitive's step does only its operation.
package ir

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

// A Program is one core program on its way to machine code.
type Program struct {
	Main *Func
	// Funcs lists every function, Main first, once closures are converted.
	Funcs []*Func
	// Statics counts the variables of Main that are kept at fixed addresses.
	Statics int
	// Tests is one more than the highest number of a test that the program remembers or recalls.
	Tests int
	// Counts has how often the passes have reached each of Points.
	coverage.Counts

	vars, labels int
}

// Points lists the rewrites, guards and decisions of all the passes.
var Points coverage.List

// Point adds to [Points].
func Point(name string) coverage.Point { return Points.Point(name) }

// A Func is a function.
type Func struct {
	Name string
	Span semantics.Span
	// Bound holds the closure. Body sees it too, until closures are converted.
	Bound  *Var
	Params []*Var
	Body   []*Step
	// Wrapper says that the function only gathers arguments for another.
	Wrapper bool
	// Result has the type of what it returns, once types are inferred, and says whether that is raw. No step sets it.
	Result *Var

	// Self holds the closure in Body, if it needs it, once closures are converted.
	Self *Var
	// Captures counts the values in its closure.
	Captures int
	// Frame is set once registers are allocated.
	Frame Frame
}

// NewFunc returns a function with no parameters or body yet.
func (p *Program) NewFunc(name string, span semantics.Span) *Func {
	f := &Func{Name: name, Span: span, Bound: p.NewVar(semantics.FunctionKind)}
	f.Bound.Func = f
	return f
}

// GivesRaw reports whether f, which may be nil, returns a raw float.
func (f *Func) GivesRaw() bool { return f != nil && f.Result != nil && f.Result.Raw }

// A Label is where a [Jump] goes. Its arguments become the Params.
type Label struct {
	ID     int
	Params []*Var
	// Expects says where the live variables are at the label, once registers are allocated. It leaves out
	// those that are pinned, unless they are Params.
	Expects []Holding
}

// NewLabel returns a fresh label.
func (p *Program) NewLabel(params ...*Var) *Label {
	p.labels++
	return &Label{ID: p.labels - 1, Params: params}
}

// An Op is what a step does. Below, a and b are its first operands, and capitalised names are its fields.
type Op uint8

// The operations.
const (
	Opaque   Op = iota // a, whose value the optimiser must not know
	Prim               // the operation of Prim; on overflow it goes on with Body, which sees Dest
	Part               // part Index of the record or closure a
	Length             // of the tuple a
	Truth              // whether Test holds
	Call               // the function a on the rest; it is Callee, if that is known
	Closures           // makes the closures of Funcs, which may capture one another
	Load               // Global
	Store              // sets Global to a
	Locate             // sets RaisedAt to this step's place
	Spawn              // a new process that calls a
	Box                // the object for the raw float a
	Unbox              // the raw float in the object a
	If                 // goes on with Body if Test holds
	Block              // goes on with Body; a Jump to Label comes to the next step
	Try                // as Block, and a raise in Body is a Jump with the exception

	Loop     // goes on with Body, with the operands for Label; a Jump to Label starts it again
	Jump     // to Label
	Return   // gives a to the caller
	TailCall // as Call, for the caller
	Raise    // raises a, at the place in RaisedAt
	Fail     // does what Fault says; the operands are the fields that it carries
)

// A Global is a word of the runtime's state.
type Global uint8

// The globals.
const (
	Handler   Global = iota // the innermost Try in force
	Effects                 // the row of clauses in force
	RaisedAt                // the place of the latest raise
	Calls                   // how many calls the function being entered stands for
	Returning               // if positive, how many more calls a Return has to leave
	Static                  // the variable of Main numbered Index
)

// A Step is one operation. Dest, if it is not nil, gets its result.
type Step struct {
	Op     Op
	Global Global
	// Inlined counts the inlinings that this step came out of.
	Inlined uint8
	// Plain says that the value which a step stores is no address.
	Plain bool
	Test  Test
	Index int
	Dest  *Var
	Args  []*Var
	Span  semantics.Span

	Prim   *semantics.Prim
	Fault  *semantics.Fault
	Callee *Func
	Funcs  []*Func
	Label  *Label
	Body   []*Step

	// Layout is set once registers are allocated.
	Layout *Layout
}

// Leaves reports whether s ends its block.
func (s *Step) Leaves() bool { return s.Op >= Loop }

// Does reports whether s is the primitive operation op.
func (s *Step) Does(op semantics.Op) bool { return s != nil && s.Op == Prim && s.Prim.Op == op }

// MayRaise reports whether s itself, apart from its Body, may need the Try around it.
func (s *Step) MayRaise() bool {
	switch s.Op {
	case Call, Raise:
		return true
	case Fail:
		return s.Fault.End == semantics.Raised
	case Load:
		return s.Global == Handler
	}
	return s.Does(semantics.CallRoutine)
}

// ReadsFloats reports whether every operand of s is a float that it only looks at, and so may be raw.
func (s *Step) ReadsFloats() bool {
	switch s.Op {
	case Prim:
		return s.Prim.Op.Takes(0) == semantics.FloatKind && s.Prim.Op != semantics.SetDeadline
	case If, Truth:
		return FloatLess <= s.Test.Question && s.Test.Question <= FloatIsWhole
	}
	return false
}

// WantsRaw reports whether an operand of s, a step of the function in, must be a raw float.
func (s *Step) WantsRaw(operand int, in *Func) bool {
	switch s.Op {
	case Jump, Loop:
		return operand < len(s.Label.Params) && s.Label.Params[operand].Raw
	case Call, TailCall:
		return s.Callee != nil && 0 < operand && operand <= len(s.Callee.Params) && s.Callee.Params[operand-1].Raw
	case Return:
		return in.GivesRaw()
	}
	return s.Op == Box
}

// Last returns the step that leaves a block.
func Last(block []*Step) *Step { return block[len(block)-1] }

// Fails reports whether a block ends in an error, and so should seldom run.
func Fails(block []*Step) bool { return Last(block).Op >= Raise }

// FallsBack reports whether a block does little but call a routine, or take an exception to a
// Try in its function. That is how a language leaves its fast path, so it should seldom run.
func FallsBack(block []*Step) bool {
	const short = 5
	if len(block) > short || block[0].Op != Locate && !block[0].Does(semantics.CallRoutine) {
		return false
	}
	return !slices.ContainsFunc(block, func(s *Step) bool {
		return s.Op == Call || s.Op == Closures || s.Op == Loop || len(s.Body) > 1
	})
}

// Walk visits the steps of a block and of the blocks in it, in order, but not those of other functions.
func Walk(block []*Step, visit func(*Step)) {
	for _, s := range block {
		if visit(s); s.Body != nil {
			Walk(s.Body, visit)
		}
	}
}

// WalkAll is [Walk], but also visits the functions that the steps make.
func WalkAll(block []*Step, visit func(*Step)) {
	for _, s := range block {
		visit(s)
		for _, f := range s.Funcs {
			WalkAll(f.Body, visit)
		}
		if s.Body != nil {
			WalkAll(s.Body, visit)
		}
	}
}
