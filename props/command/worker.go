package command

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

const workerName = "check-worker"

// workerCommand is how check starts its workers. It is no promise to scripts.
func workerCommand(known family.Registry) *cobra.Command {
	cmd := &cobra.Command{
		Use: workerName, Hidden: true, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			collectSeldom()
			responses := os.Stdout
			os.Stdout = os.Stderr // a language that is being debugged may print
			return check.Serve(cmd.Context(), known, os.Stdin, responses)
		},
	}
	new(cli.LimitFlags).AddTo(cmd) // the guard on memory reads --max-memory
	return cmd
}

// newWorkers returns nil if this program cannot be found, to be started again.
func newWorkers(limits semantics.Limits) *check.Workers {
	self, err := os.Executable()
	if err != nil {
		return nil
	}
	return &check.Workers{Command: []string{self, workerName, fmt.Sprint("--max-memory=", 2*limits.MaxMemory)}}
}

// collectSeldom slows Go's collector. Little stays live between programs, so its usual pace would take most of the time.
func collectSeldom() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
}
