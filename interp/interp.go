// Package interp is the fast interpreter of the core calculus.
//
// It translates a term once into a tree of Go closures, each specialised to the
// shape of its operands, and then calls the root. No name is looked up at run
// time: a variable is a slot in the current frame, a slot in the current flat
// closure or, if it is bound only once in the whole run, a fixed box.
//
// A value is two words, and numbers are never allocated. Frames live in
// segments that are reused. A raise, a Return, a tail call and the end of the
// run are all signals: special values that each node hands to its parent. A
// chain of one-parameter functions is called in one step when all of its
// arguments are there.
//
// The interpreter has its own checks and operations. It makes values of package
// semantics only for a language's routines and for the outcome.
package interp

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// Run evaluates p. It is a [semantics.Engine].
func Run(ctx context.Context, p *semantics.Program, c semantics.Config) (outcome semantics.Outcome, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			outcome, err = semantics.Outcome{}, fmt.Errorf("interp: internal error: %v", fault)
		}
	}()
	m := newMachine(semantics.NewWorld(ctx, c))
	return m.world.Finish(m.runProcesses(translateProgram(m, p.Body))), nil
}
