package compiler_test

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/semantics"
)

func runAndBuild(t *testing.T, p *semantics.Program) (ran, built error) {
	_, ran = compiler.Run(t.Context(), p, semantics.Config{})
	return ran, compiler.Build(t.Context(), []*semantics.Program{p}, semantics.Limits{}, compiler.Options{}, filepath.Join(t.TempDir(), "out"))
}

func TestEveryWayInValidates(t *testing.T) {
	for _, p := range []*semantics.Program{nil, coretest.Program(`(finally (return 1) 2)`)} {
		ran, built := runAndBuild(t, p)
		_, batched := compiler.RunBatch(t.Context(), []compiler.Job{{Program: p}})
		_, emitted := compiler.Emit([]*semantics.Program{p}, semantics.Limits{}, compiler.Options{}, "anf")
		for _, err := range []error{ran, built, batched, emitted, compiler.Supports(p)} {
			require.Equal(t, semantics.Validate(p), err)
		}
	}
}

func routine(name string, library *semantics.Library) *semantics.Routine {
	return &semantics.Routine{Name: name, Library: library, Run: func([]semantics.Value, semantics.Heap, *semantics.World) (semantics.Value, *semantics.Failure) {
		return semantics.String(""), nil
	}}
}

func calling(r *semantics.Routine) *semantics.Program {
	p := coretest.Program(`(A)`)
	p.Body.(*semantics.Primitive).Prim = &semantics.Prim{Op: semantics.CallRoutine, Routine: r}
	return p
}

func TestARoutineWithNoTwinIsUnsupported(t *testing.T) {
	testenv.NeedNative(t)
	requireUnsupported := func(want string, errs ...error) {
		for _, err := range errs {
			require.ErrorIs(t, err, errors.ErrUnsupported)
			require.EqualError(t, err, want)
		}
	}
	p := calling(routine("shout", nil))
	ran, built := runAndBuild(t, p)
	requireUnsupported(`test:1:1: the native engine cannot call the routine "shout": it has no Library of C`, ran, built, compiler.Supports(p))

	// The C library has an abs. The first run finds no host for the library, and the last finds one.
	library := &semantics.Library{Name: "demo", C: "#include \"unwind.h\"\nUW_ROUTINE(present) { return uw_void(); }"}
	ranFirst, built := runAndBuild(t, calling(routine("abs", library)))
	require.NoError(t, errors.Join(runAndBuild(t, calling(routine("present", library)))))
	_, ran = compiler.Run(t.Context(), calling(routine("abs", library)), semantics.Config{})
	requireUnsupported(`test:1:1: the native engine cannot call the routine "abs": the C of the library "demo" does not define it`, ranFirst, built, ran)

	p = coretest.Program(`1`)
	p.OnValue.Print = routine("show", nil)
	ran, built = runAndBuild(t, p)
	require.NoError(t, errors.Join(ran, compiler.Supports(p)))
	requireUnsupported(`the native engine cannot call the routine "show": it has no Library of C`, built)
}
