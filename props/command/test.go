package command

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/props/internal/suite"
)

type testRun struct {
	known   family.Registry
	source  cli.SourceFlags
	limits  cli.LimitFlags
	subject subjectFlags
	engines []string
	format  cli.FormatFlags
	out     string
	update  bool
	strict  []string
}

func testCommand(known family.Registry) *cobra.Command {
	r := testRun{known: known, source: cli.SourceFlags{Known: known.Languages()}, limits: cli.LimitFlags{Timeout: commandTimeout}}
	cmd := &cobra.Command{
		Use:   "test PATH... [-- COMMAND...]",
		Short: "Run a stored suite on the engines, or on a command",
		Long: "Run a stored suite on the engines, or on a command as the oracle does.\n" +
			"A PATH is a .jsonl file of cases, or a folder of programs with .in, .out and .err files beside them.",
		Example: "  unwind test examples\n  unwind test suite.jsonl --format gradescope -o results.json -- ./fb.exe {}",
		RunE:    r.run,
	}
	r.source.AddReadingFlags(cmd)
	r.limits.AddTo(cmd)
	r.subject.addTo(cmd)
	addEnginesFlag(cmd, &r.engines, "the engines to run the cases on")
	addStrictFlag(cmd, &r.strict)
	flags := cmd.Flags()
	flags.BoolVar(&r.update, "update", false, "first record the reference's answer in each case")
	r.format.AddTo(cmd, "text", "json", "junit", "gradescope")
	flags.StringVarP(&r.out, "output", "o", "", "write the report to this file, and the text report to standard output")
	return cmd
}

func (r *testRun) run(cmd *cobra.Command, paths []string) (err error) {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		if paths, r.subject.words = paths[:dash], paths[dash:]; len(r.subject.words) == 0 {
			return errors.New("give the command after --")
		}
	}
	if err := r.subject.readSettings(cmd, r.known, false); err != nil {
		return err
	}
	runner := suite.Runner{Timeout: r.limits.Timeout, Strict: r.strict}
	if err := oracle.CheckPoints(r.strict, r.known...); err != nil {
		return err
	}
	if len(r.subject.words) == 0 {
		if r.subject.batch {
			return errors.New("--batch needs a command after --")
		}
		if runner.Engines, err = usableEngines(cmd, r.engines); err != nil {
			return err
		}
	}
	if err := r.format.Settle(); err != nil {
		return err
	}
	if runner.Limits, err = r.limits.Limits(); err != nil {
		return err
	}
	if runner.Options, err = r.source.Options(); err != nil {
		return err
	}
	runner.Options.ReadFile = nil // only a program with a file of its own can import
	cases, err := r.load(paths)
	if err != nil {
		return err
	}
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	if r.update {
		changed, err := runner.Update(ctx, cases)
		if err != nil {
			return err
		}
		cli.Warn(fmt.Sprintf("recorded %d answers\n", changed))
		if cases, err = r.load(paths); err != nil {
			return err
		}
	}
	if len(r.subject.words) > 0 {
		var end func()
		if runner.Subject, end, err = r.subject.start(ctx, r.limits.Timeout); err != nil {
			return err
		}
		defer end()
	}
	results, err := runner.Run(ctx, cases)
	if err != nil {
		return err
	}
	return r.report(results)
}

func (r *testRun) load(paths []string) (cases []suite.Case, err error) {
	if len(paths) == 0 {
		return nil, errors.New("give a suite: a .jsonl file, a program or a folder")
	}
	if r.source.Language != "" {
		if _, err = r.known.Named(r.source.Language); err != nil {
			return nil, err
		}
	}
	for _, path := range paths {
		found, err := suite.Loader{Known: r.known, Language: r.source.Language}.Load(path)
		if err != nil {
			return nil, err
		}
		cases = append(cases, found...)
	}
	return cases, nil
}

func (r *testRun) report(results []suite.Result) error {
	passed, failed := suite.Count(results, suite.Passed), suite.Count(results, suite.Failed)
	text := suite.Text(results)
	report := text
	switch r.format.Format {
	case "json":
		report = cli.JSONText(map[string]any{"version": cli.JSONVersion, "passed": passed, "failed": failed, "tests": append([]suite.Result{}, results...)})
	case "junit":
		report = suite.JUnit(results)
	case "gradescope":
		report = suite.Gradescope(results)
	}
	if r.out != "" {
		if err := atomicfile.Write(r.out, []byte(report)); err != nil {
			return err
		}
		report = text
	}
	switch err := cli.Say(report); {
	case err != nil:
		return err
	case failed > 0:
		return cli.Status(cli.ExitFailed)
	case passed == 0 || suite.Count(results, suite.NotRun) > 0:
		return cli.Status(cli.ExitLimit)
	}
	return nil
}
