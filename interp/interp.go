// Package interp is the fast interpreter of the core calculus.
//
// It translates a term once, in one pass, into instructions for a register
// machine, and runs them in one loop. Files named translate* make the code;
// instruction.go lists the instructions, and execute.go is the loop.
//
// # Values and variables
//
// A value is a pointer and a word. Numbers are never allocated, and a test of kind,
// tag, shape or arity reads only the word. Structures and flat closures are on the
// Go heap. No name is looked up at run time: a variable is a constant, a slot in the
// frame, a part of the running closure or, if it is bound only once in the whole
// run, a fixed box. A cell that its function only reads and writes is just a slot,
// and one that is made only once is a box. Data that a function makes and takes
// apart keeps its fields in the frame, and is copied out if it turns out to escape.
//
// # Instructions
//
// A term is translated for its destination: a slot, a return, a jump, or
// nothing. So a Let moves nothing, and a comparison jumps without making a
// boolean. A primitive becomes an instruction for its usual operands, if its
// checks are sure to pass on those; a selection remembers the shapes that it
// has seen. Other operands go to one general path, which makes the checks in
// order. A fast path therefore never decides what a fault does. Finally,
// polish.go shortens jumps and fuses instructions that are often adjacent.
//
// # Calls
//
// Frames are rows of slots in segments that are reused, and nothing recurses in Go,
// so depth costs only memory and a process is only a stack. A call of a known
// function tests nothing, and a function's tail call of itself is a loop. A chain of
// one-parameter functions is called in one step when all of its arguments are there.
// A small function of the top level is inlined, and a local one that is only a loop
// runs in its caller's frame. Calls, turns of loops and allocations count as steps,
// and are paid for in batches.
//
// # Unwinding
//
// Entering a Try costs nothing. A raise walks the frames, and finds the guards
// around each call in a table. The handlers in force are a row indexed by
// effect, so a Perform is a look-up and a call.
//
// # Strings and lists
//
// A long string has room at its ends, so adding to it again and again takes
// linear time. The links of a list of numbers share allocations. In a program
// that remembers tests, a structure has a hidden part for those it has passed.
//
// The interpreter has its own checks and operations. It makes values of package
// semantics only for a language's routines and for the outcome, and substitutes
// only to print a function.
//
// Measured and left out: storing integers without Go's write barrier gained
// little, and would rely on how the collector is implemented; running a
// function's first test without a dispatch won on some programs and lost on others.
package interp

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// Run evaluates p. It is a [semantics.Engine].
func Run(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
	return RunCounting(ctx, p, c, nil)
}

// RunCounting is [Run], and adds to reached, unless that is nil, how often it runs each instruction and takes
// each notable path. Every one gets a key, such as "interp: call crosses a segment". The keys describe this
// version of the interpreter, and may change.
func RunCounting(ctx context.Context, p *semantics.Program, c semantics.Config, reached map[string]int) (outcome semantics.Outcome, err error) {
	if err := semantics.Validate(p); err != nil {
		return semantics.Outcome{}, err
	}
	m := newMachine(semantics.NewWorld(ctx, c))
	m.Counts = points.Start(reached)
	defer points.Finish(reached, m.Counts)
	defer func() {
		if fault := recover(); fault != nil {
			outcome, err = semantics.Outcome{}, m.explain(fault)
		}
	}()
	return m.world.Finish(m.run(translate(m, p.Body))), nil
}

// explain says whose fault a panic is.
func (m *machine) explain(fault any) error {
	if invalid, ok := fault.(*semantics.LoweringError); ok {
		return invalid
	}
	if m.applying != nil {
		return semantics.Unchecked(m.applying.term, fault)
	}
	return fmt.Errorf("interp: internal error: %v", fault)
}
