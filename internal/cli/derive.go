package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/semantics"
)

// deriveFuel stops a derivation long before its text could be read.
const deriveFuel = 100_000

const deriveWidth = 100

type deriveRun struct {
	source   SourceFlags
	program  programFlag
	limits   LimitFlags
	format   FormatFlags
	printing printFlags
	options  derive.Options
	columns  int
	check    bool
	strict   bool
}

func deriveCommand(known languages.Set) *cobra.Command {
	r := deriveRun{source: SourceFlags{Known: known}, limits: LimitFlags{Fuel: deriveFuel}}
	cmd := &cobra.Command{
		Use:     "derive FILE [-- ARGUMENT...]",
		Short:   "Print a program's big-step derivation, or check one that you wrote",
		Example: "  unwind derive --lang d -e '!(Ref 1) + 2'\n  unwind derive --check homework.txt",
		RunE: func(cmd *cobra.Command, args []string) error {
			if r.check {
				return r.checkWritten(cmd, args)
			}
			if r.strict {
				return errors.New("--strict goes with --check; to print the premises for values, use --values")
			}
			return r.print(cmd, args)
		},
	}
	r.source.AddTo(cmd)
	r.program.addTo(cmd)
	r.limits.AddTo(cmd)
	r.limits.lowerMemory(cmd)
	r.format.AddTo(cmd, "text", "bars", "latex", "html", "json")
	r.printing.addTo(cmd)
	flags := cmd.Flags()
	flags.IntVar(&r.options.Depth, "depth", 0, "show only so many levels; 0 is all")
	flags.IntVar(&r.columns, "columns", derive.PageColumns, "the width in characters of the LaTeX page, or of a tree with bars; 80 suits a portrait article")
	flags.BoolVar(&r.options.Values, "values", false, "also show that each value evaluates to itself")
	flags.BoolVar(&r.options.Core, "core", false, "show the core's terms and rules, and what exists only because of lowering")
	flags.BoolVar(&r.check, "check", false, "check the derivation in FILE; in "+known[0].Title+" unless --lang says otherwise")
	flags.BoolVar(&r.strict, "strict", false, "with --check, require every premise, those for values too")
	return cmd
}

// A programFlag chooses one of the programs in a file, counted from 1. At 0 there must be only one.
type programFlag int

func (p *programFlag) addTo(cmd *cobra.Command) {
	cmd.Flags().IntVar((*int)(p), "program", 0, "which program to take, from 1, if the file holds several")
}

func (p programFlag) load(source *SourceFlags, args []string) (*File, *semantics.Program, error) {
	f, err := source.LoadOne(args)
	if err != nil {
		return nil, nil, err
	}
	program, err := p.choose(f)
	return f, program, err
}

func (p programFlag) choose(f *File) (*semantics.Program, error) {
	switch {
	case len(f.Programs) == 0:
		return nil, fmt.Errorf("%s holds no program", f.Name)
	case p == 0 && len(f.Programs) == 1:
		p = 1
	case p < 1 || int(p) > len(f.Programs):
		return nil, fmt.Errorf("choose one of the programs in %s with --program, from 1 to %d", f.Name, len(f.Programs))
	}
	return f.Programs[p-1], nil
}

func checkTreeSize(depth, columns int) error {
	if depth < 0 || columns < derive.FewestColumns {
		return fmt.Errorf("--depth cannot be negative, and --columns is at least %d", derive.FewestColumns)
	}
	return nil
}

func (r *deriveRun) print(cmd *cobra.Command, args []string) error {
	limits, err := r.limits.Limits()
	if err = errors.Join(err, r.format.Settle()); err != nil {
		return err
	}
	if err := r.printing.settle(r.format.Format == "json", deriveWidth); err != nil {
		return err
	}
	if err := checkTreeSize(r.options.Depth, r.columns); err != nil {
		return err
	}
	f, program, err := r.program.load(&r.source, r.source.takeArguments(cmd, args))
	if err != nil {
		return err
	}
	ctx, stop := r.limits.Start(cmd.Context())
	defer stop()
	r.options.Language, r.options.Named, r.options.Width = f.Language, r.printing.names, r.printing.width
	d, err := r.derive(ctx, f, program, semantics.Config{Input: cancellableReader{ctx, os.Stdin}, Limits: limits})
	if err != nil {
		return err
	}
	if d.limited && r.options.Depth == 0 {
		Warn(d.report.Stderr)
		return Status(ExitLimit)
	}
	root, err := d.show()
	if err != nil {
		return Limit(err)
	}
	if r.format.Format == "json" {
		err = SayJSON(r.printing.defining(root.Definitions, map[string]any{"version": JSONVersion, "lang": f.Language.Name, "derivation": root, "output": d.output}))
	} else {
		err = Say(r.format.tree(root, r.columns))
	}
	if err != nil {
		return err
	}
	Warn(d.report.Stderr)
	return Status(d.report.Exit)
}

// A derived run has ended, and can show its derivation.
type derived struct {
	report  semantics.Report
	output  string
	limited bool
	show    func() (*derive.Node, error)
}

func (r *deriveRun) derive(ctx context.Context, f *File, program *semantics.Program, c semantics.Config) (derived, error) {
	if r.options.OwnRules() {
		run, err := r.options.Record(ctx, f.Name, f.Data, f.Options, c)
		if err != nil {
			return derived{}, err
		}
		return derived{run.Report, string(run.Output), run.Limit != "", func() (*derive.Node, error) { return derive.ShowOwn(run, r.options) }}, nil
	}
	d, outcome, err := bigstep.Derive(ctx, program, c)
	if err != nil {
		return derived{}, Fault(err)
	}
	show := func() (*derive.Node, error) { return derive.Show(d, r.options) }
	return derived{program.Report(ctx, outcome, c.Limits), outcome.Output, outcome.End == semantics.Limited, show}, nil
}
