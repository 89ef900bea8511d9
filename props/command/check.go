package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// What check does where no flag says otherwise.
const (
	programsOfOne  = 2000 // with --lang, unless the language has a number of its own
	programsOfEach = 250  // without it
	fileFuel       = 100_000_000
)

type checkRun struct {
	source    cli.SourceFlags
	generator generatorFlags
	limits    cli.LimitFlags
	engines   []string
	duration  time.Duration
	shard     string
	asJSON    bool
	mistakes  bool
	coverage  bool

	reference semantics.Limits
	// command and sameFlags are the words that a replay must repeat.
	command, sameFlags string
}

func checkCommand(known family.Registry) *cobra.Command {
	r := checkRun{source: cli.SourceFlags{Known: known.Languages()}, generator: generatorFlags{known: known}}
	cmd := &cobra.Command{
		Use:   "check [FILE...]",
		Short: "Cross-check the engines on files or on generated programs",
		Long: "Cross-check the engines on files, each with the input in the .in file beside it, or on generated programs.\n" +
			"With no arguments, check every language for a few seconds. The first failure in a language is reduced.",
		Example: "  unwind check\n  unwind check --lang d --programs 5000 --seed 1 --json",
		RunE: func(cmd *cobra.Command, args []string) error {
			if r.mistakes {
				return r.checkMistakes(cmd)
			}
			_, onText := r.source.Text()
			onFiles := len(args) > 0 || onText
			if err := r.settle(cmd, onFiles); err != nil {
				return err
			}
			ctx, stop := cli.Interruptible(cmd.Context())
			defer stop()
			if onFiles {
				return r.checkFiles(ctx, args)
			}
			return r.checkGenerated(ctx, cmd.Flags().Changed("programs"))
		},
	}
	r.source.AddTo(cmd)
	r.generator.addTo(cmd)
	r.limits.AddTo(cmd)
	flags := cmd.Flags()
	flags.Lookup("fuel").Usage = fmt.Sprintf("the most steps for the reference (default %d, or %d for a file)", check.DefaultFuel, fileFuel)
	flags.Lookup("programs").Usage = fmt.Sprintf("how many programs to generate (default %d of each language, or enough of one to take half a minute)", programsOfEach)
	flags.Lookup("max-memory").Usage += fmt.Sprintf("; %dMiB for a generated program", check.DefaultMemory>>20)
	flags.Lookup("timeout").Usage = "the longest time for a file, or for a language's programs; 0 is no limit"
	addEnginesFlag(cmd, &r.engines, "the engines to compare; bigstep, the reference, always runs")
	flags.DurationVar(&r.duration, "time", 0, "generate programs for this long, such as 30s")
	addShardFlag(cmd, &r.shard)
	flags.BoolVar(&r.asJSON, "json", false, "print the report as one JSON object")
	flags.BoolVar(&r.coverage, "coverage", false, "count the rewrites, instructions and paths that are reached inside interp and native")
	flags.BoolVar(&r.mistakes, "mistakes", false, "measure how many programs it takes to catch each known mistake")
	cmd.MarkFlagsMutuallyExclusive("coverage", "mistakes")
	return cmd
}

func (r *checkRun) settle(cmd *cobra.Command, onFiles bool) (err error) {
	if err := r.generator.settle(cmd); err != nil {
		return err
	}
	if cmd.Flags().Changed("typing") && !onFiles {
		return errors.New("--typing is for your own programs; for generated ones, a feature chooses other typing rules")
	}
	if !cmd.Flags().Changed("fuel") {
		if r.limits.Fuel = check.DefaultFuel; onFiles {
			r.limits.Fuel = fileFuel
		}
	}
	if r.reference, err = r.limits.Limits(); err != nil {
		return err
	}
	if !cmd.Flags().Changed("max-memory") && !onFiles {
		r.reference.MaxMemory = check.DefaultMemory
	}
	if r.duration < 0 {
		return errors.New("--time cannot be negative")
	}
	if r.engines, err = usableEngines(cmd, r.engines); err != nil {
		return err
	}
	if !slices.ContainsFunc(r.engines, func(name string) bool { return name != engines.Bigstep }) {
		return errors.New("--engines must name an engine to compare with bigstep")
	}
	if r.coverage && !slices.Contains(r.engines, engines.Interp) && !slices.Contains(r.engines, engines.Native) {
		return errors.New("--coverage needs interp or native among the --engines")
	}
	r.command, r.sameFlags = cmd.CommandPath(), changedFlags(cmd, "fuel", "max-depth", "max-memory", "return", "engines")
	return nil
}

func (r *checkRun) checker(d *family.Dialect) (*check.Checker, error) {
	checker, err := check.New(d, r.reference, r.engines...)
	if err == nil && r.coverage {
		checker.MeasureCoverage()
	}
	return checker, err
}

func (r *checkRun) checkGenerated(ctx context.Context, counted bool) error {
	chosen, err := r.generator.chosen(r.source.Language)
	if err != nil {
		return err
	}
	programs := programsOfEach
	if len(chosen) == 1 {
		programs = cmp.Or(chosen[0].Programs, programsOfOne)
	}
	if counted {
		programs = r.generator.programs
	} else if r.duration > 0 {
		programs = math.MaxInt / 2
	}
	campaign := check.Campaign{Seed: r.generator.seed, First: r.generator.first, Programs: programs}
	if campaign.Shard, campaign.Shards, err = parseShard(r.shard); err != nil {
		return err
	}
	collectSeldom()
	workers := newWorkers(r.reference)
	if workers != nil {
		defer workers.Close()
	}
	out := checkOutput{asJSON: r.asJSON, seed: campaign.Seed, generated: true, shard: shardName(campaign)}
	for _, f := range chosen {
		if campaign.Options, err = f.Options(r.generator.size, r.generator.features); err != nil {
			return err
		}
		if r.duration > 0 {
			campaign.Until = time.Now().Add(r.duration / time.Duration(len(chosen)))
		}
		checker, err := r.checker(f)
		if err != nil {
			return err
		}
		checker.Workers, campaign.Progress = workers, progress(campaign)
		limited, stop := r.limits.Start(ctx)
		report := checker.Run(limited, campaign)
		stop()
		for i, failure := range report.Failures {
			report.Failures[i].Replay = r.command + " " + r.generator.replay(f.Language.Name, failure.Index) + r.sameFlags
		}
		if err := out.add(f.Language.Name, report); err != nil {
			return err
		}
		if ctx.Err() != nil {
			break
		}
	}
	return out.finish()
}

func (r *checkRun) checkFiles(ctx context.Context, paths []string) error {
	out := checkOutput{asJSON: r.asJSON}
	if text, given := r.source.Text(); given {
		f, err := r.source.LoadOne(paths)
		if err != nil {
			return err
		}
		if err := r.checkFile(ctx, f, "-e "+shellQuote(text), &out); err != nil {
			return err
		}
	}
	for _, path := range paths {
		f, err := r.source.Load(path)
		if err != nil {
			return err
		}
		if err := r.checkFile(ctx, f, shellQuote(path), &out); err != nil {
			return err
		}
	}
	return out.finish()
}

func (r *checkRun) checkFile(ctx context.Context, f *cli.File, argument string, out *checkOutput) error {
	input, err := r.source.ReadFile(cli.InputPath(f.Name))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	src, err := f.Language.Read(f.Name, f.Data, f.Options)
	if err != nil {
		return err
	}
	ctx, stop := r.limits.Start(ctx)
	defer stop()
	checker, err := r.checker(&family.Dialect{Language: f.Language})
	if err != nil {
		return err
	}
	report := checker.File(ctx, src, f.Options, f.Programs, input)
	for i := range report.Failures {
		report.Failures[i].Replay = r.command + " --lang " + f.Language.Name + r.sameFlags + " " + argument
	}
	return out.add(f.Name, report)
}
