package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/props/suite"
	"github.com/unwind-lang/unwind/lang"
)

type testRun struct {
	source  sourceFlags
	limits  limitFlags
	engines []string
	format  formatFlags
	out     string
	update  bool
}

func testCommand() *cobra.Command {
	r := testRun{limits: limitFlags{timeout: commandTimeout}}
	cmd := &cobra.Command{
		Use:   "test PATH... [-- COMMAND...]",
		Short: "Run a stored suite on the engines, or on a command",
		Long: "Run a stored suite on the engines, or on a command as the oracle does.\n" +
			"A PATH is a .jsonl file of cases, or a folder of programs with .in, .out and .err files beside them.",
		Example: "  unwind test examples\n  unwind test suite.jsonl --format gradescope -o results.json -- ./fb.exe {}",
		RunE:    r.run,
	}
	r.source.addReadingFlags(cmd)
	r.limits.addTo(cmd)
	addEnginesFlag(cmd, &r.engines, "the engines to run the cases on")
	flags := cmd.Flags()
	flags.BoolVar(&r.update, "update", false, "first record the reference's answer in each case")
	r.format.addTo(cmd, "text", "json", "junit", "gradescope")
	flags.StringVarP(&r.out, "output", "o", "", "write the report to this file, and the text report to standard output")
	return cmd
}

func (r *testRun) run(cmd *cobra.Command, paths []string) (err error) {
	runner := suite.Runner{Timeout: r.limits.timeout}
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		if paths, runner.Command = paths[:dash], paths[dash:]; len(runner.Command) == 0 {
			return errors.New("give the command after --")
		}
	} else if runner.Engines, err = usableEngines(cmd, r.engines); err != nil {
		return err
	}
	if err := r.format.settle(); err != nil {
		return err
	}
	if runner.Limits, err = r.limits.limits(); err != nil {
		return err
	}
	if runner.Options, err = r.source.options(); err != nil {
		return err
	}
	runner.Options.ReadFile = nil // only a program with a file of its own can import
	cases, err := r.load(paths)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	if r.update {
		changed, err := runner.Update(ctx, cases)
		if err != nil {
			return err
		}
		warn(fmt.Sprintf("recorded %d answers\n", changed))
		if cases, err = r.load(paths); err != nil {
			return err
		}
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
	var language *lang.Language
	if r.source.language != "" {
		if language, err = languages.Named(r.source.language); err != nil {
			return nil, err
		}
	}
	for _, path := range paths {
		found, err := suite.Load(path, language)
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
	switch r.format.format {
	case "json":
		report = jsonText(map[string]any{"version": jsonVersion, "passed": passed, "failed": failed, "tests": append([]suite.Result{}, results...)})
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
	switch err := say(report); {
	case err != nil:
		return err
	case failed > 0:
		return status(exitFailed)
	case passed == 0 || suite.Count(results, suite.NotRun) > 0:
		return status(exitLimit)
	}
	return nil
}
