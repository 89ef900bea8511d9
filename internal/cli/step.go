package cli

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/explain/terminal"
	"github.com/unwind-lang/unwind/internal/explain/web"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/semantics"
)

// The fuel of step, where no flag gives it.
const (
	printedFuel     = 50_000
	foldedFuel      = 300_000 // where most steps are not printed
	interactiveFuel = 1_000_000
)

// printedEffort stops the printing of steps that grow, where no flag gives the fuel.
const printedEffort = 24 << 20

const stepWidth = 80

type stepRun struct {
	source                          SourceFlags
	program                         programFlag
	limits                          LimitFlags
	printing                        printFlags
	core, asJSON, asHTML, callsOnly bool
}

func stepCommand(known languages.Set) *cobra.Command {
	r := stepRun{source: SourceFlags{Known: known}}
	cmd := &cobra.Command{
		Use:   "step FILE [-- ARGUMENT...]",
		Short: "Step through a run, rule by rule",
		Long: "Step through a run, rule by rule. On a terminal this is interactive (press ? for help), and the program's\n" +
			"input is the .in file beside it. Off a terminal every step is printed.",
		Example: "  unwind step --lang d -e 'Try 1 + Raise (#Oops 2) With #Oops n -> n'",
		RunE:    r.run,
	}
	r.source.AddTo(cmd)
	r.program.addTo(cmd)
	r.limits.AddTo(cmd)
	r.limits.lowerMemory(cmd)
	flags := cmd.Flags()
	flags.Lookup("fuel").Usage = "the most steps (default 50000 printed, 300000 where they are folded, or a million on a terminal); 0 is no limit"
	flags.BoolVar(&r.core, "core", false, "show the core's terms and rules, and the steps that exist only because of lowering")
	flags.BoolVar(&r.asJSON, "json", false, "print the steps as one JSON object")
	flags.BoolVar(&r.asHTML, "html", false, "print the steps as a stand-alone web page")
	flags.BoolVar(&r.callsOnly, "calls", false, "show only the steps that enter a call or find its value")
	r.printing.addTo(cmd)
	cmd.MarkFlagsMutuallyExclusive("json", "html")
	return cmd
}

func (r *stepRun) run(cmd *cobra.Command, args []string) error {
	if err := r.printing.settle(r.asJSON, stepWidth); err != nil {
		return err
	}
	f, program, err := r.program.load(&r.source, r.source.takeArguments(cmd, args))
	if err != nil {
		return err
	}
	shown := notation.Notation{Language: f.Language, Core: r.core, Named: r.printing.names}
	interactive := !r.asJSON && !r.asHTML && IsTerminal(os.Stdout) && IsTerminal(os.Stdin)
	switch {
	case cmd.Flags().Changed("fuel"):
	case interactive:
		r.limits.Fuel = interactiveFuel
	case shown.FromSource():
		r.limits.Fuel = foldedFuel
	default:
		r.limits.Fuel = printedFuel
	}
	limits, err := r.limits.Limits()
	if err != nil {
		return err
	}
	ctx, stop := r.limits.Start(cmd.Context())
	defer stop()
	var input io.Reader = cancellableReader{ctx, os.Stdin}
	if interactive {
		data, err := r.source.ReadFile(InputPath(f.Name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		input = bytes.NewReader(data)
	}
	var timeline *stepper.Timeline
	if shown.OwnRules() {
		run, err := shown.Record(ctx, f.Name, f.Data, f.Options, semantics.Config{Input: input, Limits: limits})
		if err != nil {
			return err
		}
		timeline = stepper.OfRun(run, shown)
	} else {
		timeline = stepper.New(ctx, program, shown, input, limits)
	}
	if interactive {
		return terminal.Run(timeline, r.callsOnly)
	}
	return r.print(ctx, f, timeline, cmd.Flags().Changed("fuel"))
}

// lowerMemory lowers the default limit, so that a program whose values double stops within seconds.
func (l *LimitFlags) lowerMemory(cmd *cobra.Command) {
	l.maxMemory = 256 << 20
	cmd.Flags().Lookup("max-memory").DefValue = l.maxMemory.String()
}

func (r *stepRun) view(timeline *stepper.Timeline, step int) stepper.View {
	switch {
	case r.asHTML:
		return timeline.InContext(timeline.Explain(step, web.Columns))
	case r.printing.names:
		return timeline.Explain(step, max(r.printing.width-stepper.Margin, 0))
	}
	return timeline.View(step)
}

func (r *stepRun) print(ctx context.Context, f *File, timeline *stepper.Timeline, anySize bool) (err error) {
	views, definitions, defined := []stepper.View{}, []notation.Definition{}, notation.Glossary{}
	var limit *semantics.Failure
	// A run that is recorded first may have been stopped already. Its start and its end are still worth seeing.
	const mostOnceStopped = 200
	stopped, printed := ctx.Err() != nil, 0
	for step := 0; err == nil && limit == nil && timeline.Has(step); step++ {
		if r.callsOnly {
			step, _ = timeline.Find(step-1, stepper.Event.AtCall)
		}
		if printed++; stopped && printed > mostOnceStopped {
			step = timeline.Last()
		}
		view := r.view(timeline, step)
		fresh := timeline.Define(view, defined, math.MaxInt)
		if limit = semantics.Cancellation(ctx); limit == nil && !anySize && timeline.Effort() > printedEffort {
			limit = semantics.Limit("the limit on the size of the steps was reached; to go on, give a step limit with --fuel")
		}
		if view.End != "" || stopped {
			limit = nil
		} else if limit != nil {
			view.Rule, view.End, view.Result = "", semantics.Limited.String(), limit.Reason
			view.Next, view.Inference, view.Returns = nil, nil, ""
		}
		if r.asJSON || r.asHTML {
			views, definitions = append(views, view), append(definitions, fresh...)
		} else {
			view.Definitions = fresh
			err = Say(view.Text())
		}
	}
	switch {
	case r.asJSON:
		err = SayJSON(r.printing.defining(definitions, map[string]any{"version": JSONVersion, "lang": f.Language.Name, "steps": views}))
	case r.asHTML:
		err = Say(web.TracePage(f.Language, f.Name, textfile.Decode(f.Data), views, timeline.Broken(definitions, web.Columns)))
	}
	if err != nil {
		return err
	}
	if limit != nil {
		return Limit(errors.New(limit.Reason))
	}
	report := timeline.Report()
	Warn(report.Stderr)
	return Status(report.Exit)
}
