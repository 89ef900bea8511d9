package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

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
	course  string

	update, recordErrors        bool
	strict, weights, visibility []string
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
	flags.BoolVar(&r.recordErrors, "record-errors", false, "let --update turn a passing test into one that must fail, and drop phrases that unwind does not say")
	flags.StringVar(&r.course, "course", "", "read folders of tests as this course's own runner does, as in cs4410")
	flags.StringArrayVar(&r.weights, "weight", nil, "PATTERN=POINTS: the points for each test whose name, folder or suite matches; may be repeated")
	flags.StringArrayVar(&r.visibility, "visibility", nil, "[PATTERN=]WHEN: when Gradescope shows those tests: "+strings.Join(suite.Visibilities, ", "))
	flags.StringVar(&r.subject.user, "user", "", "as root, build and run the command as this user, who need not be able to read the suite")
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
	if r.recordErrors && !r.update {
		return errors.New("--record-errors goes with --update")
	}
	cases, err := r.load(paths, cli.Remark)
	if err != nil {
		return err
	}
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	if r.update {
		changed, err := suite.Updater{Runner: runner, RecordErrors: r.recordErrors, Say: func(line string) { cli.Warn(line + "\n") }}.Update(ctx, cases)
		if err != nil {
			return err
		}
		cli.Warn(fmt.Sprintf("recorded %d answers\n", changed))
		if cases, err = r.load(paths, nil); err != nil {
			return err
		}
	}
	if len(r.subject.words) > 0 {
		var end func()
		if runner.Subject, end, err = r.subject.start(ctx, r.limits.Timeout); err != nil {
			return r.report(suite.FailAll(cases, err), err)
		}
		defer end()
		runner.PassesArgs = r.subject.batch || slices.Contains(r.subject.words, oracle.ArgsWord)
	}
	results, trouble := runner.Run(ctx, cases)
	if free, most := runner.ScoreForFailing(ctx, cases, results); free > 0 && ctx.Err() == nil {
		cli.Remark(fmt.Sprintf("a command that always fails would score %g of %g (%.0f%%) on this suite; "+
			"give each test that must fail a twin, or a phrase of its error", free, most, 100*free/most))
	}
	return r.report(results, trouble)
}

func (r *testRun) load(paths []string, warn func(string)) (cases []suite.Case, err error) {
	if len(paths) == 0 {
		return nil, errors.New("give a suite: a .jsonl file, a program or a folder")
	}
	if r.source.Language != "" {
		if _, err = r.known.Named(r.source.Language); err != nil {
			return nil, err
		}
	}
	loader := suite.Loader{Known: r.known, Language: r.source.Language, Warn: warn}
	if r.course != "" {
		if loader.Course, err = suite.FindCourse(r.known, r.course); err != nil {
			return nil, r.subject.blame("course", err)
		}
	}
	for _, path := range paths {
		found, err := loader.Load(path)
		if err != nil {
			return nil, err
		}
		cases = append(cases, found...)
	}
	if err := suite.SetWeights(cases, r.weights); err != nil {
		return nil, r.subject.blame("weight", err)
	}
	if err := suite.SetVisibility(cases, r.visibility); err != nil {
		return nil, r.subject.blame("visibility", err)
	}
	return cases, nil
}
