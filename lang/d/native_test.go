package d_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

// runBuilt builds programs into an executable, whose results the C routines print, and runs it.
func runBuilt(t *testing.T, programs []*semantics.Program) semantics.Report {
	t.Helper()
	if err := compiler.Available(); err != nil {
		require.NotEqual(t, "true", os.Getenv("CI"), err)
		t.Skip(err)
	}
	path := filepath.Join(t.TempDir(), "program")
	require.NoError(t, compiler.Build(t.Context(), programs, semantics.Limits{}, compiler.Options{}, path))
	var stdout, stderr strings.Builder
	command := exec.CommandContext(t.Context(), path)
	command.Stdout, command.Stderr = &stdout, &stderr
	err := command.Run()
	require.NotNil(t, command.ProcessState, err)
	return semantics.Report{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}
}

func TestNativeCodePrintsTheSameResults(t *testing.T) {
	var succeeding []*semantics.Program
	var want string
	for _, c := range results {
		programs := compile(t, c.language, c.text, lang.Options{})
		if strings.Contains(c.stdout, "Function") { // native code keeps no text of a function
			continue
		}
		if c.exit == 0 {
			succeeding, want = append(succeeding, programs...), want+c.stdout+"\n"
		} else {
			assert.Equal(t, run(t, c.language, c.text, lang.Options{}), runBuilt(t, programs), c.text)
		}
	}
	assert.Equal(t, semantics.Report{Stdout: want}, runBuilt(t, succeeding))
}

func TestNativeCodePrintsNestedReturnsAndFunctions(t *testing.T) {
	got := runBuilt(t, compile(t, d.D, "{f = Fun x -> x};; Return Return Return Fun x -> x", lang.Options{NestedReturn: true}))
	assert.Equal(t, semantics.Report{Stdout: "{f = <function>}\nReturn (Return (Return (<function>)))\n", Exit: 1}, got)
}

func TestNativeCodePrintsADeepValue(t *testing.T) {
	const depth = 1_000_000
	got := runBuilt(t, compile(t, d.D, "Let Rec f n = If n = 0 Then 0 Else {a = f (n - 1)} In f 1000000", lang.Options{}))
	assert.True(t, got.Stdout == strings.Repeat("{a = ", depth)+"0"+strings.Repeat("}", depth)+"\n", got.Stderr)
}
