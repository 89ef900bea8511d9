package cli

import (
	"context"
	"encoding/hex"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/semantics"
)

// A runner runs programs on the engine, and within the limits, that its flags give.
type runner struct {
	engine string
	LimitFlags
	// writeFailed says that the last run could not write its output.
	writeFailed bool
	// typed is nil except at a prompt.
	typed *typedInput
}

func (r *runner) addTo(cmd *cobra.Command) {
	r.AddTo(cmd)
	cmd.Flags().StringVar(&r.engine, "engine", engines.Interp, "the engine: "+strings.Join(engines.Names, ", "))
	Complete(cmd, "engine", engines.Names)
}

func runCommand(known languages.Set) *cobra.Command {
	source := SourceFlags{Known: known}
	var r runner
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "run FILE [-- ARGUMENT...]",
		Short:   "Run a program",
		Example: "  unwind run --engine bigstep --lang d -e 'Let r = Ref 1 In r := !r + 1'",
		RunE: func(cmd *cobra.Command, args []string) error {
			run := func(output, log io.Writer) error {
				f, err := source.LoadOne(source.takeArguments(cmd, args))
				if err != nil {
					return err
				}
				return r.run(cmd.Context(), f.Programs, output, log)
			}
			if r.engine == engines.Interp && os.Getenv("GOGC") == "" {
				// Go's default pace would spend a third of the time collecting. --max-memory still bounds the heap.
				debug.SetGCPercent(400)
			}
			if asJSON {
				return runAsJSON(r.engine, run)
			}
			return run(os.Stdout, os.Stderr)
		},
	}
	source.AddTo(cmd)
	r.addTo(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print what the run wrote, and its exit status, as one JSON object")
	return cmd
}

// run runs programs in turn, and stops at the first whose exit status is not 0.
func (r *runner) run(parent context.Context, programs []*semantics.Program, output, log io.Writer) error {
	engine, err := engines.Find(r.engine)
	if err != nil {
		return err
	}
	return r.within(parent, output, log, func(ctx context.Context, config semantics.Config) error {
		for _, p := range programs {
			outcome, err := engine(ctx, p, config)
			if err != nil {
				return Fault(err)
			}
			if r.typed != nil {
				r.typed.consumed(outcome.Consumed)
			}
			r.writeFailed = strings.HasPrefix(outcome.Reason, semantics.WriteFailed)
			if err := r.say(p.Report(ctx, outcome, config.Limits), config); err != nil {
				return err
			}
		}
		return nil
	})
}

// within gives a run its limits and its streams.
func (r *runner) within(parent context.Context, output, log io.Writer, run func(context.Context, semantics.Config) error) error {
	limits, err := r.Limits()
	if err != nil {
		return err
	}
	ctx, stop := r.Start(parent)
	defer stop()
	config := semantics.Config{Input: cancellableReader{ctx, os.Stdin}, Output: output, Log: log, Limits: limits}
	if r.typed != nil {
		config.Input = r.typed.forRun(ctx)
	}
	return run(ctx, config)
}

// say writes the report of a run, and returns its exit status.
func (r *runner) say(report semantics.Report, to semantics.Config) error {
	if report.Stdout != "" {
		if _, err := io.WriteString(to.Output, report.Stdout); err != nil {
			r.writeFailed = true
			report = semantics.Report{Stderr: semantics.WriteFailed + ": " + err.Error() + "\n", Exit: ExitLimit}
		}
	}
	if _, _ = io.WriteString(to.Log, report.Stderr); report.Exit != ExitOK {
		return Status(report.Exit)
	}
	return nil
}

func runAsJSON(engine string, run func(output, log io.Writer) error) error {
	var output, log strings.Builder
	code, message := describe(run(&output, &log))
	err := SayJSON(map[string]any{
		"version": JSONVersion, "engine": engine, "exit": code, "stderr": log.String() + message,
		"stdout": output.String(), "stdout_hex": hex.EncodeToString([]byte(output.String())),
	})
	if err != nil {
		return err
	}
	return Status(code)
}

// cancellableReader lets Ctrl-C and --timeout end a run that is waiting for input.
type cancellableReader struct {
	ctx context.Context
	r   io.Reader
}

func (c cancellableReader) Read(p []byte) (int, error) {
	buffer := make([]byte, len(p)) // the read may outlive this call
	done := make(chan error, 1)
	go func() {
		n, err := c.r.Read(buffer)
		buffer = buffer[:n]
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, buffer), err
	case <-c.ctx.Done():
		return 0, c.ctx.Err()
	}
}
