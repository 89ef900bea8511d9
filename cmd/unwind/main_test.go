package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
)

// TestMain puts this test binary on the PATH as "unwind", so that every test runs real processes.
func TestMain(m *testing.M) {
	testscript.Main(withOwnCache{m}, map[string]func(){"unwind": main})
}

const cacheVariable = "XDG_CACHE_HOME"

// withOwnCache has the tests share one compiled runtime, and keeps them out of the user's cache.
type withOwnCache struct{ *testing.M }

func (m withOwnCache) Run() int {
	cache, err := os.MkdirTemp("", "unwind-test-cache")
	if err == nil {
		defer func() { _ = os.RemoveAll(cache) }()
		err = os.Setenv(cacheVariable, cache)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return m.M.Run()
}

// onEveryEngine runs a parallel subtest for each engine.
func onEveryEngine(t *testing.T, test func(t *testing.T, engine string)) {
	for _, engine := range engines.Names {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			if engine == engines.Native {
				testenv.NeedNative(t)
			}
			test(t, engine)
		})
	}
}

// A result is all that a user sees of a process. Exit is -1 if a signal ended it.
type result struct {
	Stdout, Stderr string
	Exit           int
}

// process prepares a process that is ended if it hangs.
func process(t *testing.T, name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = 5 * time.Second
	return cmd
}

// finish runs a process to its end. It keeps standard output unless that goes elsewhere.
func finish(t *testing.T, cmd *exec.Cmd) result {
	t.Helper()
	var stdout, stderr strings.Builder
	if cmd.Stderr = &stderr; cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	code, err := exitStatus(cmd.Run())
	require.NoError(t, err)
	return result{stdout.String(), stderr.String(), code}
}

func exitStatus(err error) (int, error) {
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) {
		return exit.ExitCode(), nil
	}
	return 0, err
}

func unwind(t *testing.T, input []byte, args ...string) result {
	t.Helper()
	cmd := process(t, "unwind", args...)
	cmd.Stdin = bytes.NewReader(input)
	return finish(t, cmd)
}
