package command

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/props/internal/suite"
)

// commandTimeout bounds each run of someone else's implementation, where no flag says otherwise.
const commandTimeout = 10 * time.Second

type oracleRun struct {
	generator             generatorFlags
	subject               subjectFlags
	limits                cli.LimitFlags
	language, shard, save string
	strict, ignore        []string
	failures              int
	asJSON, listPoints    bool
}

func newOracleRun(known family.Registry) oracleRun {
	return oracleRun{generator: generatorFlags{known: known, programs: programsOfOne}, limits: cli.LimitFlags{Fuel: oracle.DefaultFuel, Timeout: commandTimeout}}
}

func oracleCommand(known family.Registry) *cobra.Command {
	r := newOracleRun(known)
	cmd := &cobra.Command{
		Use:   "oracle [--lang L -- COMMAND...]",
		Short: "Find the smallest program that your implementation gets wrong",
		Long: "Find the smallest program that your implementation gets wrong.\n" +
			"In COMMAND, {} stands for the program's file, and its input is on standard input. With no {}, the source is.\n" +
			"If the language or the command is not given, unwind.toml in the current folder supplies it.\n" +
			"The command runs with your rights: this is not a sandbox.",
		Example: "  unwind oracle --lang fb -- ./fb.exe {}",
		RunE:    r.run,
	}
	r.addSharedFlags(cmd, 1)
	addShardFlag(cmd, &r.shard)
	flags := cmd.Flags()
	addStrictFlag(cmd, &r.strict)
	flags.BoolVar(&r.listPoints, "open-points", false, "list what the language's course leaves open, and test nothing")
	flags.StringVar(&r.save, "save", "", "add the failures to this JSON Lines suite")
	flags.BoolVar(&r.asJSON, "json", false, "print the report as one JSON object")
	return cmd
}

// addSharedFlags adds the flags that calibrate has too.
func (r *oracleRun) addSharedFlags(cmd *cobra.Command, failures int) {
	cli.AddLanguageFlag(cmd, &r.language, r.generator.known.Languages())
	r.generator.addTo(cmd)
	r.limits.AddTo(cmd)
	r.subject.addTo(cmd)
	flags := cmd.Flags()
	flags.IntVar(&r.failures, "failures", failures, "stop after this many different causes of failure")
	flags.StringSliceVar(&r.ignore, "ignore", nil, "pass over the findings with these ids; "+oracle.IgnoreHandout+" stands for the known faults in a course's own code")
}

func addStrictFlag(cmd *cobra.Command, points *[]string) {
	cmd.Flags().StringSliceVar(points, "strict", nil, "demand unwind's side of every open point or, as --strict=ID,ID, of some")
	cmd.Flags().Lookup("strict").NoOptDefVal = oracle.EveryPoint
}

func (r *oracleRun) run(cmd *cobra.Command, words []string) error {
	if err := r.settle(cmd, words); err != nil {
		return err
	}
	if r.listPoints {
		return r.sayOpenPoints(cmd)
	}
	if r.save != "" { // a run may be long, so find out first
		if err := suite.CheckAddable(r.generator.known, r.save); err != nil {
			return err
		}
	}
	f, campaign, o, err := r.oracle(cmd)
	if err != nil {
		return err
	}
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	subject, end, err := r.subject.start(ctx, r.limits.Timeout)
	if err != nil {
		return err
	}
	defer end()
	report, findings, err := o.Test(ctx, subject(f), r.failures)
	if err != nil {
		return err
	}
	var cases []suite.Case
	for i, failure := range report.Failures {
		cases = append(cases, suite.FromQuestion(f.Language.Name+"-"+cmp.Or(failure.MistakeID, "found"), f.Language.Name, findings[i].Question))
	}
	verdict := r.sayReport(cmd, f, campaign, report, changedFlags(cmd, "strict"))
	if r.save != "" && len(cases) > 0 {
		if _, err := suite.Add(r.generator.known, r.save, cases); err != nil {
			return err
		}
	}
	return verdict
}

// settle completes the command line from the file of settings, and checks it.
func (r *oracleRun) settle(cmd *cobra.Command, words []string) error {
	r.subject.words = words
	incomplete := r.language == "" && len(r.generator.known) > 1 || len(words) == 0 && !r.listPoints
	switch err := r.subject.readSettings(cmd, r.generator.known, incomplete); {
	case err != nil || r.listPoints:
		return err
	case len(r.subject.words) == 0 || cmd.ArgsLenAtDash() > 0:
		return errNoCommand(cmd, cmp.Or(r.language, r.generator.known[0].Language.Name))
	case r.failures < 1:
		return errors.New("--failures is at least 1")
	}
	return nil
}

func (r *oracleRun) oracle(cmd *cobra.Command) (f *family.Dialect, campaign check.Campaign, o *oracle.Oracle, err error) {
	if f, campaign, err = r.generator.campaign(cmd, r.language); err != nil {
		return nil, campaign, nil, err
	}
	if campaign.Shard, campaign.Shards, err = parseShard(r.shard); err != nil {
		return nil, campaign, nil, err
	}
	limits, err := r.limits.Limits()
	if err != nil {
		return nil, campaign, nil, err
	}
	campaign.Progress = progressWithTimeLeft(campaign)
	o, err = oracle.New(f, campaign, oracle.Settings{Limits: limits, Strict: r.strict, Ignore: r.ignore, NoInput: !r.subject.takesInput()})
	return f, campaign, o, err
}

// sayReport prints a report, and returns its exit status. A replay needs strictFlag.
func (r *oracleRun) sayReport(cmd *cobra.Command, f *family.Dialect, campaign check.Campaign, report *check.Report, strictFlag string) error {
	report.Engines = append(report.Engines, "command")
	for i, failure := range report.Failures {
		report.Failures[i].Replay = cmd.Root().Name() + " oracle " + r.generator.replay(f.Language.Name, failure.Index) +
			changedFlags(cmd, "fuel", "timeout", "max-depth", "max-memory") + strictFlag + changedFlags(cmd, "ignore") + r.subject.replay()
	}
	out := checkOutput{asJSON: r.asJSON, seed: campaign.Seed, generated: true, shard: shardName(campaign)}
	if err := out.add(f.Language.Name, report); err != nil {
		return err
	}
	return out.finish()
}

// shellQuote returns words as a POSIX shell would need them typed.
func shellQuote(words ...string) string {
	plainWord := regexp.MustCompile(`^([\w./=:,+@%-]+|\{\})$`)
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
