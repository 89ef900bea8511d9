package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
)

// TestExamples runs the program beside each NAME.out, with NAME.in as its input.
// Each engine, and the built executable, must also end just as the reference does.
func TestExamples(t *testing.T) {
	t.Parallel()
	answers, err := filepath.Glob("../../examples/*/*.out")
	require.NoError(t, err)
	require.NotEmpty(t, answers)
	for _, answer := range answers {
		stem := strings.TrimSuffix(answer, ".out")
		t.Run(strings.TrimPrefix(filepath.ToSlash(stem), "../../examples/"), func(t *testing.T) {
			t.Parallel()
			testExample(t, stem)
		})
	}
}

func testExample(t *testing.T, stem string) {
	files, err := filepath.Glob(stem + ".*")
	require.NoError(t, err)
	files = slices.DeleteFunc(files, func(name string) bool {
		return slices.Contains([]string{".in", ".out", ".err"}, filepath.Ext(name))
	})
	require.Len(t, files, 1, "an answer belongs to one program")
	program := files[0]
	answer, err := os.ReadFile(stem + ".out")
	require.NoError(t, err)
	input, err := os.ReadFile(stem + ".in")
	if err != nil {
		require.ErrorIs(t, err, fs.ErrNotExist)
	}

	want := unwind(t, input, "run", "--engine", engines.Bigstep, program)
	require.Equal(t, string(answer), want.Stdout, want.Stderr)
	require.Contains(t, []int{0, 1}, want.Exit, want.Stderr)
	for _, engine := range []string{engines.Smallstep, engines.Interp} {
		require.Equal(t, want, unwind(t, input, "run", "--engine", engine, program), engine)
	}
	t.Run(engines.Native, func(t *testing.T) {
		testenv.NeedNative(t)
		require.Equal(t, want, unwind(t, input, "run", "--engine", engines.Native, program))
		built := process(t, build(t, program))
		built.Stdin, built.Env = bytes.NewReader(input), []string{}
		require.Equal(t, want, finish(t, built), "the built executable")
	})
}

// build returns the path of the executable that the arguments give.
func build(t *testing.T, args ...string) string {
	t.Helper()
	executable := filepath.Join(t.TempDir(), "program")
	require.Equal(t, result{}, unwind(t, nil, append([]string{"build", "-o", executable}, args...)...))
	return executable
}
