//go:build unix

package oracle

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func shell(t *testing.T, timeout time.Duration, script string, words ...string) Answer {
	t.Helper()
	command := Command{Words: append([]string{"sh", "-c", script}, words...), Dialect: dialect(t, "fb"), Timeout: timeout}
	answer, err := command.Run(t.Context(), Job{Source: "source ", Input: []byte("input")})
	require.NoError(t, err)
	return answer
}

func TestCommandGetsTheProgram(t *testing.T) {
	require.Equal(t, Answer{Stdout: "source input", Exit: 7}, shell(t, time.Minute, `cat "$0" -; exit 7`, "{}"))
	require.Equal(t, Answer{Stdout: "source "}, shell(t, time.Minute, `cat`))
}

func TestCommandTroubles(t *testing.T) {
	require.Equal(t, Hung, shell(t, 100*time.Millisecond, "sleep 60").Trouble)
	require.Equal(t, Flooded, shell(t, time.Minute, "yes").Trouble)
	require.Contains(t, shell(t, time.Minute, "kill -KILL $$").Trouble, "signal")
	_, err := Command{Words: []string{filepath.Join(t.TempDir(), "absent")}, Dialect: dialect(t, "fb")}.Run(t.Context(), Job{})
	require.ErrorContains(t, err, "cannot start")
}

func TestChildrenLeftBehindAreEnded(t *testing.T) {
	beat := filepath.Join(t.TempDir(), "beat")
	answer := shell(t, time.Minute, `(for i in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20; do : > "$0"; sleep 0.1; done) & echo done`, beat)
	require.Equal(t, Answer{Stdout: "done\n"}, answer)
	time.Sleep(100 * time.Millisecond)
	require.NoError(t, os.RemoveAll(beat))
	time.Sleep(300 * time.Millisecond)
	require.NoFileExists(t, beat)
}

func TestAProgramOnStandardInputCannotReadItsOwnNewline(t *testing.T) {
	answer, err := Command{Words: []string{"cat"}, Dialect: dialect(t, "extort")}.Run(t.Context(), Job{Source: "#lang racket\n(read-byte)\n"})
	require.NoError(t, err)
	require.Equal(t, "#lang racket\n(read-byte)", answer.Stdout)
}
