package main

import (
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

func TestBuiltProgramCollectsGarbage(t *testing.T) {
	t.Parallel()
	testenv.NeedNative(t)
	// Each turn stores a new record of 50 words in a cell that is read later, so no optimiser can drop it.
	const fields, garbage = 50, 10_000_000_000
	const turns = garbage / (8 * fields)
	var record []string
	for i := range fields {
		record = append(record, fmt.Sprintf("f%d = n", i))
	}
	cmd := process(t, build(t, "--lang", "d", "-e", fmt.Sprintf(`
		Let last = Ref {f0 = 0} In
		Let Rec turn n = If n = %d Then 0 Else (last := {%s}; turn (n + 1)) In
		turn 0; {cell = last; n = (!last).f0}`, turns, strings.Join(record, "; "))))
	require.Equal(t, result{Stdout: fmt.Sprintf("{cell = c1; n = %d}\n", turns-1)}, finish(t, cmd))
	peakKiB := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	require.Less(t, int64(peakKiB)*1024, int64(100_000_000))
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) {
		full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
		require.NoError(t, err)
		reader, closed, err := os.Pipe()
		require.NoError(t, err)
		require.NoError(t, reader.Close())
		for _, output := range []*os.File{full, closed} {
			cmd := process(t, "unwind", "run", "--engine", engine, "--lang", "extort", "-e", "(begin (write-byte 65) 1)")
			cmd.Stdout = output
			got := finish(t, cmd)
			require.Equal(t, 3, got.Exit, got.Stderr)
			require.Contains(t, got.Stderr, "cannot write the output")
			require.NoError(t, output.Close())
		}
	})
}

func TestBuildingOntoAFullDisk(t *testing.T) {
	t.Parallel()
	testenv.NeedNative(t)
	for _, flag := range []string{"--no-optimise", "-S"} {
		got := finish(t, process(t, "unwind", "build", flag, "--lang", "d", "-e", "1", "-o", "/dev/full"))
		require.Equal(t, 3, got.Exit, got.Stderr)
		require.Contains(t, got.Stderr, "cannot write the output")
	}
}

func TestInterruptWhileWaitingForInput(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) {
		temporary := t.TempDir()
		cmd := process(t, "unwind", "run", "--engine", engine, "--lang", "extort", "-e", "(begin (write-byte 63) (read-byte))")
		cmd.Env = append(os.Environ(), "TMPDIR="+temporary)
		var stderr strings.Builder
		cmd.Stderr = &stderr
		_, err := cmd.StdinPipe() // it stays open, and empty
		require.NoError(t, err)
		stdout, err := cmd.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())

		_, err = stdout.Read(make([]byte, 1))
		require.NoError(t, err, "a prompt is seen before the program waits")
		require.NoError(t, cmd.Process.Signal(os.Interrupt))
		code, err := exitStatus(cmd.Wait())
		require.NoError(t, err)
		require.Equal(t, 3, code, stderr.String())
		require.Contains(t, stderr.String(), "interrupted")
		left, err := os.ReadDir(temporary)
		require.NoError(t, err)
		require.Empty(t, left)
	})
}

func TestThePromptEndsWhenItCannotWrite(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) {
		reader, closed, err := os.Pipe()
		require.NoError(t, err)
		require.NoError(t, reader.Close())
		cmd := process(t, "unwind", "repl", "--engine", engine)
		cmd.Stdin, cmd.Stdout = strings.NewReader("1\n2\n3\n"), closed
		got := finish(t, cmd)
		require.NoError(t, closed.Close())
		require.Equal(t, 3, got.Exit, got.Stderr)
		require.Equal(t, 1, strings.Count(got.Stderr, "cannot write the output"), got.Stderr)
	})
}

func TestThePromptEndsWhenARunIsTerminated(t *testing.T) {
	t.Parallel()
	cmd := process(t, "unwind", "repl", "--lang", "trinket")
	cmd.Stdin = strings.NewReader("def f(): f() print(1); f()\n2\n")
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = stdout.Read(make([]byte, 1))
	require.NoError(t, err)
	require.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
	code, err := exitStatus(cmd.Wait())
	require.NoError(t, err)
	require.Equal(t, 3, code)
}
