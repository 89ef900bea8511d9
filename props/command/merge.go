package command

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/props/internal/check"
)

func mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "merge REPORT...",
		Short:   "Join the JSON reports of the shards of a check or an oracle run",
		Long:    "Join the JSON reports of the shards of a check or an oracle run, and print the joined report as JSON.",
		Example: "  parallel 'unwind check --lang d --seed 1 --shard {}/4 --json > {}.json' ::: 1 2 3 4\n  unwind merge 1.json 2.json 3.json 4.json",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			out := checkOutput{asJSON: true}
			shards := shardSet{}
			for i, path := range paths {
				report, err := readReport(path)
				if err != nil {
					return err
				}
				if i > 0 && report.Seed != out.seed {
					return fmt.Errorf("%s has seed %d, not %d: give every shard the same --seed", path, report.Seed, out.seed)
				}
				if err := shards.add(report); err != nil {
					return fmt.Errorf("%s %w", path, err)
				}
				out.seed = report.Seed
				for _, part := range report.Parts {
					out.join(part)
				}
			}
			shards.warnOfGaps()
			return out.finish()
		},
	}
	cmd.Flags().Bool("json", true, "print JSON, as merge always does")
	return cmd
}

// A shardSet holds, for each language, the shards that have been read.
type shardSet map[string]*shardsRead

type shardsRead struct {
	of   int
	read []int
}

func (set shardSet) add(report storedReport) error {
	shard, of, err := parseShard(report.Shard)
	if err != nil {
		return fmt.Errorf("has the shard %q, which is not I/N", report.Shard)
	}
	if of == 0 {
		return nil
	}
	if set[report.Language] == nil {
		set[report.Language] = &shardsRead{of: of}
	}
	shards := set[report.Language]
	switch {
	case shards.of != of:
		return fmt.Errorf("is one of %d shards, not of %d: give every shard the same N", of, shards.of)
	case slices.Contains(shards.read, shard):
		return fmt.Errorf("repeats shard %s", report.Shard)
	}
	shards.read = append(shards.read, shard)
	return nil
}

func (set shardSet) warnOfGaps() {
	for _, language := range slices.Sorted(maps.Keys(set)) {
		if shards := set[language]; len(shards.read) < shards.of {
			cli.Remark(fmt.Sprintf("the totals are of only %d of the %d shards", len(shards.read), shards.of))
		}
	}
}

func readReport(path string) (report storedReport, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return report, err
	}
	err = json.Unmarshal([]byte(textfile.Decode(data)), &report)
	if report.Version > cli.JSONVersion {
		return report, fmt.Errorf("%s has version %d, from a later unwind", path, report.Version)
	}
	if err != nil {
		return report, fmt.Errorf("%s is not a JSON report: %w", path, err)
	}
	if len(report.Parts) == 0 {
		report.Parts = []*check.Report{&report.Report}
	}
	if report.Version < 1 || slices.ContainsFunc(report.Parts, func(r *check.Report) bool { return r == nil || r.Rules == nil }) {
		return report, fmt.Errorf("%s is not a report of check or oracle", path)
	}
	return report, nil
}

// join adds a report to the one for its language.
func (o *checkOutput) join(part *check.Report) {
	i := slices.IndexFunc(o.reports, func(r *check.Report) bool { return r.Language == part.Language })
	if i < 0 {
		o.reports = append(o.reports, part)
		return
	}
	o.reports[i].Add(part)
	slices.SortStableFunc(o.reports[i].Failures, func(a, b check.Failure) int { return a.Index - b.Index })
}
