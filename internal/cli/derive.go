package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/derive"
	"github.com/unwind-lang/unwind/internal/notation"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/semantics"
)

// deriveFuel stops a derivation long before its text could be read.
const deriveFuel = 100_000

type deriveRun struct {
	source  sourceFlags
	limits  limitFlags
	format  formatFlags
	options derive.Options
	check   bool
}

func deriveCommand() *cobra.Command {
	r := deriveRun{limits: limitFlags{fuel: deriveFuel}}
	cmd := &cobra.Command{
		Use:     "derive FILE",
		Short:   "Print a program's big-step derivation, or check one that you wrote",
		Example: "  unwind derive --lang d -e '!(Ref 1) + 2'\n  unwind derive --check homework.txt",
		RunE: func(cmd *cobra.Command, args []string) error {
			if r.check {
				return r.checkWritten(cmd, args)
			}
			return r.print(cmd, args)
		},
	}
	r.source.addTo(cmd)
	r.limits.addTo(cmd)
	r.format.addTo(cmd, "text", "latex", "html", "json")
	flags := cmd.Flags()
	flags.IntVar(&r.options.Depth, "depth", 0, "show only so many levels; 0 is all")
	flags.BoolVar(&r.options.Values, "values", false, "also show that each value evaluates to itself")
	flags.BoolVar(&r.options.Core, "core", false, "show core terms, and what exists only because of lowering")
	flags.BoolVar(&r.check, "check", false, "check the derivation in FILE, in the text format; in D unless --lang says otherwise")
	return cmd
}

// only returns the one program of a file.
func (f *file) only() (*semantics.Program, error) {
	if len(f.programs) != 1 {
		return nil, fmt.Errorf("%s holds %d programs, and this command takes one", f.name, len(f.programs))
	}
	return f.programs[0], nil
}

func (r *deriveRun) print(cmd *cobra.Command, args []string) error {
	limits, err := r.limits.limits()
	if err = errors.Join(err, r.format.settle()); err != nil {
		return err
	}
	f, err := r.source.loadOne(args)
	if err != nil {
		return err
	}
	program, err := f.only()
	if err != nil {
		return err
	}
	ctx, stop := r.limits.start(cmd.Context())
	defer stop()
	derivation, outcome, err := bigstep.Derive(ctx, program, semantics.Config{Input: cancellableReader{ctx, os.Stdin}, Limits: limits})
	if err != nil {
		return fault(err)
	}
	report := program.Report(ctx, outcome, limits)
	if outcome.End == semantics.Limited && r.options.Depth == 0 {
		warn(report.Stderr)
		return status(exitLimit)
	}
	r.options.Language = f.language
	root, err := derive.Show(derivation, r.options)
	if err != nil {
		return exit{exitLimit, err}
	}
	switch r.format.format {
	case "latex":
		err = say(r.format.latex(derive.LaTeX(root)))
	case "html":
		err = say(derive.HTML(root))
	case "json":
		err = sayJSON(map[string]any{"version": jsonVersion, "lang": f.language.Name, "derivation": root, "output": outcome.Output})
	default:
		err = say(derive.Text(root))
	}
	if err != nil {
		return err
	}
	warn(report.Stderr)
	return status(report.Exit)
}

func (r *deriveRun) checkWritten(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New("give one FILE with a derivation")
	}
	name, data, err := r.source.read(args[0])
	if err != nil {
		return err
	}
	src := &semantics.Source{Name: name, Text: textfile.Decode(data)}
	root, err := derive.Parse(src)
	if err != nil {
		return err
	}
	r.source.language = cmp.Or(r.source.language, "d")
	f, err := r.source.lower(name+", the first term", []byte(root.Term))
	if err != nil {
		return err
	}
	program, err := f.only()
	if err != nil {
		return err
	}
	if f.language.PrintTerm == nil {
		return fmt.Errorf("derivations in %s leave out steps, so they cannot be checked", f.language.Title)
	}
	if flaw := derive.Check(cmd.Context(), root, program.Body, notation.Notation{Language: f.language}, semantics.Config{}); flaw != nil {
		warn(flaw.Diagnose(src))
		return status(exitFailed)
	}
	return say("The derivation is right.\n")
}
