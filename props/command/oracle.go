package command

import (
	"cmp"
	"errors"
	"fmt"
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
	limits                cli.LimitFlags
	language, shard, save string
	failures              int
	asJSON                bool
}

func oracleCommand(known family.Registry) *cobra.Command {
	r := oracleRun{generator: generatorFlags{known: known, programs: programsOfOne}, limits: cli.LimitFlags{Fuel: oracle.DefaultFuel, Timeout: commandTimeout}}
	cmd := &cobra.Command{
		Use:   "oracle --lang L -- COMMAND...",
		Short: "Find the smallest program that your implementation gets wrong",
		Long: "Find the smallest program that your implementation gets wrong.\n" +
			"In COMMAND, {} stands for the program's file, and its input is on standard input. With no {}, the source is.\n" +
			"The command runs with your rights: this is not a sandbox.",
		Example: "  unwind oracle --lang fb -- ./fb.exe {}",
		RunE:    r.run,
	}
	cli.AddLanguageFlag(cmd, &r.language, known.Languages())
	r.generator.addTo(cmd)
	r.limits.AddTo(cmd)
	addShardFlag(cmd, &r.shard)
	flags := cmd.Flags()
	flags.IntVar(&r.failures, "failures", 1, "stop after this many different failures")
	flags.StringVar(&r.save, "save", "", "add the failures to this JSON Lines suite")
	flags.BoolVar(&r.asJSON, "json", false, "print the report as one JSON object")
	return cmd
}

func (r *oracleRun) run(cmd *cobra.Command, words []string) error {
	if len(words) == 0 || cmd.ArgsLenAtDash() > 0 {
		return fmt.Errorf("give the command after --, as in: %s --lang %s -- ./yours {}", cmd.CommandPath(), cmp.Or(r.language, r.generator.known[0].Language.Name))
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
	campaign.Progress = progress(campaign)
	command := oracle.Command{Words: words, Extension: f.Language.Extensions[0], Timeout: r.limits.Timeout}
	o := oracle.New(f, campaign, limits)
	o.NoInput = !command.TakesFile()
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	report, findings, err := o.Test(ctx, command.Run, r.failures)
	if err != nil {
		return err
	}
	report.Engines = append(report.Engines, "command")
	var cases []suite.Case
	for i, failure := range report.Failures {
		report.Failures[i].Replay = cmd.CommandPath() + " " + r.generator.replay(f.Language.Name, failure.Index) +
			changedFlags(cmd, "fuel", "timeout", "max-depth", "max-memory") + " -- " + shellQuote(words...)
		cases = append(cases, suite.FromQuestion(f.Language.Name+"-"+cmp.Or(failure.MistakeID, "found"), f.Language.Name, &findings[i].Question))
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

// findingText describes a failure of someone else's implementation.
func findingText(f check.Failure) string {
	text := fmt.Sprintf("  Expected: %s\n  Actual:   %s\n", f.Expected, f.Actual)
	if f.Detail != "" {
		text += "  " + f.Detail + "\n"
	}
	if len(f.Rules) > 0 {
		text += "  Rules:    " + strings.Join(f.Rules, ", ") + "\n"
	}
	if f.Mistake != "" {
		text += "  Likely:   " + f.Mistake + "\n"
	}
	return text
}
