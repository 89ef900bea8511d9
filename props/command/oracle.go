package command

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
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

func oracleCommand(known family.Registry) *cobra.Command {
	r := oracleRun{generator: generatorFlags{known: known, programs: programsOfOne}, limits: cli.LimitFlags{Fuel: oracle.DefaultFuel, Timeout: commandTimeout}}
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
	cli.AddLanguageFlag(cmd, &r.language, known.Languages())
	r.generator.addTo(cmd)
	r.limits.AddTo(cmd)
	r.subject.addTo(cmd)
	addShardFlag(cmd, &r.shard)
	flags := cmd.Flags()
	flags.IntVar(&r.failures, "failures", 1, "stop after this many different causes of failure")
	addStrictFlag(cmd, &r.strict)
	flags.StringSliceVar(&r.ignore, "ignore", nil, "pass over the findings with these ids; "+oracle.IgnoreHandout+" stands for the known faults in a course's own code")
	flags.BoolVar(&r.listPoints, "open-points", false, "list what the language's course leaves open, and test nothing")
	flags.StringVar(&r.save, "save", "", "add the failures to this JSON Lines suite")
	flags.BoolVar(&r.asJSON, "json", false, "print the report as one JSON object")
	return cmd
}

func addStrictFlag(cmd *cobra.Command, points *[]string) {
	cmd.Flags().StringSliceVar(points, "strict", nil, "demand unwind's side of every open point or, as --strict=ID,ID, of some")
	cmd.Flags().Lookup("strict").NoOptDefVal = oracle.EveryPoint
}

func (r *oracleRun) run(cmd *cobra.Command, words []string) error {
	r.subject.words = words
	incomplete := r.language == "" && len(r.generator.known) > 1 || len(words) == 0 && !r.listPoints
	if err := r.subject.readSettings(cmd, r.generator.known, incomplete); err != nil {
		return err
	}
	if r.listPoints {
		return r.sayOpenPoints(cmd)
	}
	if len(r.subject.words) == 0 || cmd.ArgsLenAtDash() > 0 {
		return errNoCommand(cmd, cmp.Or(r.language, r.generator.known[0].Language.Name))
	}
	if r.failures < 1 {
		return errors.New("--failures is at least 1")
	}
	if r.save != "" { // a run may be long, so find out first
		if err := suite.CheckAddable(r.generator.known, r.save); err != nil {
			return err
		}
	}
	f, campaign, err := r.generator.campaign(cmd, r.language)
	if err != nil {
		return err
	}
	if campaign.Shard, campaign.Shards, err = parseShard(r.shard); err != nil {
		return err
	}
	limits, err := r.limits.Limits()
	if err != nil {
		return err
	}
	campaign.Progress = progressWithTimeLeft(campaign)
	o, err := oracle.New(f, campaign, oracle.Settings{Limits: limits, Strict: r.strict, Ignore: r.ignore, NoInput: !r.subject.takesInput()})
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
	report.Engines = append(report.Engines, "command")
	var cases []suite.Case
	for i, failure := range report.Failures {
		report.Failures[i].Replay = cmd.CommandPath() + " " + r.generator.replay(f.Language.Name, failure.Index) +
			changedFlags(cmd, "fuel", "timeout", "max-depth", "max-memory", "strict", "ignore") + r.subject.replay()
		cases = append(cases, suite.FromQuestion(f.Language.Name+"-"+cmp.Or(failure.MistakeID, "found"), f.Language.Name, findings[i].Question))
	}
	out := checkOutput{asJSON: r.asJSON, seed: campaign.Seed, generated: true, shard: shardName(campaign)}
	if err := out.add(f.Language.Name, report); err != nil {
		return err
	}
	verdict := out.finish()
	if r.save != "" && len(cases) > 0 {
		if _, err := suite.Add(r.generator.known, r.save, cases); err != nil {
			return err
		}
	}
	return verdict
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
