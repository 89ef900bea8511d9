package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/props/check"
	"github.com/unwind-lang/unwind/internal/props/families"
	"github.com/unwind-lang/unwind/internal/props/family"
)

// What check does where no flag says otherwise.
const (
	programsOfOne  = 2000 // with --lang
	programsOfEach = 250  // without it
	generatedFuel  = 100_000
	fileFuel       = 100_000_000
)

type checkRun struct {
	source    sourceFlags
	generator generatorFlags
	limits    limitFlags
	engines   []string
	duration  time.Duration
	shard     string
	asJSON    bool
	mistakes  bool

	checker check.Checker
	// sameFlags holds the flags that a replay must repeat.
	sameFlags string
}

func checkCommand() *cobra.Command {
	var r checkRun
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
			onFiles := len(args) > 0 || r.source.text.given
			if err := r.settle(cmd, onFiles); err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			if onFiles {
				return r.checkFiles(ctx, args)
			}
			return r.checkGenerated(ctx, cmd.Flags().Changed("programs"))
		},
	}
	r.source.addTo(cmd)
	r.generator.addTo(cmd)
	r.limits.addTo(cmd)
	flags := cmd.Flags()
	flags.Lookup("fuel").Usage = fmt.Sprintf("the most steps for the reference (default %d, or %d for a file)", generatedFuel, fileFuel)
	flags.Lookup("timeout").Usage = "the longest time for a file, or for a language's programs; 0 is no limit"
	addEnginesFlag(cmd, &r.engines, "the engines to compare; bigstep, the reference, always runs")
	flags.DurationVar(&r.duration, "time", 0, "generate programs for this long, such as 30s")
	addShardFlag(cmd, &r.shard)
	flags.BoolVar(&r.asJSON, "json", false, "print the report as one JSON object")
	flags.BoolVar(&r.mistakes, "mistakes", false, "measure how many programs it takes to catch each known mistake")
	return cmd
}

func (r *checkRun) settle(cmd *cobra.Command, onFiles bool) (err error) {
	if err := r.generator.settle(cmd); err != nil {
		return err
	}
	if !cmd.Flags().Changed("fuel") {
		if r.limits.fuel = generatedFuel; onFiles {
			r.limits.fuel = fileFuel
		}
	}
	if r.checker.Limits, err = r.limits.limits(); err != nil {
		return err
	}
	if r.duration < 0 {
		return errors.New("--time cannot be negative")
	}
	usable, err := usableEngines(cmd, r.engines)
	if err != nil {
		return err
	}
	for _, name := range usable {
		if name == engines.Bigstep {
			continue
		}
		engine, err := check.Named(name)
		if err != nil {
			return err
		}
		r.checker.Engines = append(r.checker.Engines, engine)
	}
	if len(r.checker.Engines) == 0 {
		return errors.New("--engines must name an engine to compare with bigstep")
	}
	r.sameFlags = changedFlags(cmd, "fuel", "max-depth", "max-memory", "return", "engines")
	return nil
}

func (r *checkRun) checkGenerated(ctx context.Context, counted bool) (err error) {
	chosen, programs := families.All(), programsOfEach
	if r.source.language != "" {
		f, err := families.Named(r.source.language)
		if err != nil {
			return err
		}
		chosen, programs = []*family.Family{f}, programsOfOne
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
	// Little stays live between programs, so the default pace would spend most of the time collecting.
	debug.SetGCPercent(400)
	out := checkOutput{asJSON: r.asJSON, seed: campaign.Seed, generated: true, shard: shardName(campaign)}
	for _, f := range chosen {
		if campaign.Options, err = f.Options(r.generator.size, r.generator.features); err != nil {
			return err
		}
		if r.duration > 0 {
			campaign.Until = time.Now().Add(r.duration / time.Duration(len(chosen)))
		}
		r.checker.Family, campaign.Progress = f, progress(campaign)
		limited, stop := r.limits.start(ctx)
		report := r.checker.Run(limited, campaign)
		stop()
		for i, failure := range report.Failures {
			report.Failures[i].Replay = "unwind check " + r.generator.replay(f.Language.Name, failure.Index) + r.sameFlags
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
	if r.source.text.given {
		f, err := r.source.loadOne(paths)
		if err != nil {
			return err
		}
		if err := r.checkFile(ctx, f, "-e "+shellQuote(r.source.text.text), &out); err != nil {
			return err
		}
	}
	for _, path := range paths {
		f, err := r.source.load(path)
		if err != nil {
			return err
		}
		if err := r.checkFile(ctx, f, shellQuote(path), &out); err != nil {
			return err
		}
	}
	return out.finish()
}

func (r *checkRun) checkFile(ctx context.Context, f *file, argument string, out *checkOutput) error {
	input, err := r.source.readFile(inputPath(f.name))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	src, err := f.language.Read(f.name, f.data, f.options)
	if err != nil {
		return err
	}
	ctx, stop := r.limits.start(ctx)
	defer stop()
	r.checker.Family = &family.Family{Language: f.language}
	report := r.checker.File(ctx, src, f.programs, input)
	for i := range report.Failures {
		report.Failures[i].Replay = "unwind check --lang " + f.language.Name + r.sameFlags + " " + argument
	}
	return out.add(f.name, report)
}
