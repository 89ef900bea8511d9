package compiler

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestAPanicNamesItsPass(t *testing.T) {
	emitWithLastPass := func(run func(*ir.Program)) error {
		last := &pipeline[len(pipeline)-1]
		defer func(before pass) { *last = before }(*last)
		last.run = run
		_, err := Emit([]*semantics.Program{coretest.Program(`(+ (self) 1)`)}, semantics.Limits{}, Options{}, assemblyPass)
		return err
	}
	require.EqualError(t, emitWithLastPass(func(*ir.Program) { panic("oops") }), "internal error in the compiler: the pass registers failed: oops")
	require.ErrorContains(t, emitWithLastPass(func(*ir.Program) {}), "the pass asm failed: ")
	require.PanicsWithValue(t, "the pass anf failed: *semantics.Called is no part of a program", func() {
		convert(Job{Program: &semantics.Program{Body: &semantics.Called{Body: coretest.Read(`1`)}}})
	})
}
