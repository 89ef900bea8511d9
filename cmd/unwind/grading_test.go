//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props"
)

func TestOnlyWorkScoresOnAGeneratedSuite(t *testing.T) {
	t.Parallel()
	for _, language := range props.Languages() {
		name := language.Syntax().Name
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			suite := filepath.Join(t.TempDir(), "suite.jsonl")
			require.Zero(t, unwind(t, nil, "gen", "--lang", name, "--seed", "1", "--programs", "60", "--suite", "--out", suite).Exit)
			share := func(command ...string) float64 {
				got := unwind(t, nil, append(append([]string{"test", suite, "--json", "--"}, command...), "{}")...)
				var report struct {
					Score float64
					Most  float64 `json:"max_score"`
				}
				require.NoError(t, json.Unmarshal([]byte(got.Stdout), &report))
				require.Empty(t, got.Stderr)
				return report.Score / report.Most
			}
			require.Zero(t, share("false"))
			require.Zero(t, share("true"))
			require.Zero(t, share("sh", "-c", `cat "${0%/*}"/*.out`))
			work := "run"
			if language.Syntax().Types != nil {
				work = "type"
			}
			require.Equal(t, 1.0, share("bash", "-c", `set -o pipefail; unwind `+work+` "$0" | LC_ALL=C sed $'s/$/\r/'`))
		})
	}
}

func TestMemoryDoesNotGrowWithWhatASubmissionPrints(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("other systems count memory in other units")
	}
	const chatter = `yes 'debug: x = 1' | head -c 10000000`
	for _, args := range [][]string{
		{"test", released + "fb.jsonl", "--", "sh", "-c", chatter},
		{"test", released + "fb.jsonl", "--batch", "--", "sh", "-c", `while read -r _; do printf '{"exit": 0, "stdout": "'; ` + chatter + ` | tr '\n' ' '; echo '"}'; done`},
		{"oracle", "--lang", "fb", "--seed", "1", "--programs", "30", "--", "sh", "-c", chatter + ` >&2; exec unwind run "$0"`, "{}"},
	} {
		cmd := process(t, "unwind", args...)
		cmd.Env = append(os.Environ(), "GOMAXPROCS=8")
		require.Less(t, finish(t, cmd).Exit, 2)
		require.Less(t, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss), int64(200<<10), args[0])
	}
}

func TestAHangupCleansUpAndReports(t *testing.T) {
	t.Parallel()
	folder, temporary := t.TempDir(), t.TempDir()
	started, report := filepath.Join(folder, "started"), filepath.Join(folder, "report.txt")
	require.NoError(t, syscall.Mkfifo(started, 0o600))
	cmd := process(t, "unwind", "test", released+"folder/unbound.fb", "-o", report, "--timeout", "0", "--", "sh", "-c", `echo >"$0"; sleep 100`, started, "{}")
	cmd.Env = append(os.Environ(), "TMPDIR="+temporary)
	stop := keepHangups()
	require.NoError(t, cmd.Start())
	stop()
	pipe, err := os.Open(started)
	require.NoError(t, err)
	_, err = bufio.NewReader(pipe).ReadString('\n')
	require.NoError(t, err)
	require.NoError(t, pipe.Close())
	require.NoError(t, cmd.Process.Signal(syscall.SIGHUP))
	code, err := exitStatus(cmd.Wait())
	require.NoError(t, err)
	require.Equal(t, 3, code)
	text, err := os.ReadFile(report)
	require.NoError(t, err)
	require.Equal(t, "0 passed, 0 failed, 1 not run", strings.TrimSpace(string(text)))
	left, err := os.ReadDir(temporary)
	require.NoError(t, err)
	require.Empty(t, left)
}

// keepHangups keeps a child from inheriting the indifference of nohup.
func keepHangups() (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGHUP)
	return func() { signal.Stop(signals) }
}
