package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/race"
)

func racesCommand(known languages.Set) *cobra.Command {
	source := SourceFlags{Known: known}
	var bounds race.Bounds
	var limits LimitFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "races FILE",
		Short: "Find two orders of delivery that give different output",
		Long: "Try every order in which a program's messages can be delivered, up to the bounds below.\n" +
			"The exit status is 0 if all give the same output, 1 if two do not, and 3 if a bound left that open.",
		Example: "  unwind races bank.afbv",
		RunE: func(cmd *cobra.Command, args []string) error {
			if bounds.Deliveries < 1 || bounds.States < 1 || bounds.Fuel < 1 || limits.Timeout < 0 {
				return errors.New("--max-deliveries, --max-states and --fuel are at least 1, and --timeout cannot be negative")
			}
			f, err := source.LoadOne(args)
			if err != nil {
				return err
			}
			if f.Language.Races == nil {
				return fmt.Errorf("a program in %s can run in only one order, so it has no races", f.Language.Title)
			}
			src, err := f.Language.Read(f.Name, f.Data, f.Options)
			if err != nil {
				return err
			}
			ctx, stop := limits.Start(cmd.Context())
			defer stop()
			report, err := f.Language.Races(ctx, src, f.Options, bounds)
			if err != nil {
				return err
			}
			return sayRaces(report, bounds, asJSON)
		},
	}
	source.addTextFlags(cmd)
	cmd.Flags().IntVar(&bounds.Deliveries, "max-deliveries", 1000, "the most messages to deliver in one run")
	cmd.Flags().IntVar(&bounds.States, "max-states", 200_000, "the most different states to visit")
	cmd.Flags().Int64Var(&bounds.Fuel, "fuel", 100_000_000, "the most steps in all the runs together")
	cmd.Flags().DurationVar(&limits.Timeout, "timeout", time.Duration(0), "the longest time for the search, such as 10s; 0 is no limit")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as one JSON object")
	return cmd
}

func sayRaces(r race.Report, bounds race.Bounds, asJSON bool) error {
	status, text := 0, fmt.Sprintf("No race: every order of delivery gives the same output (%s).\n", statesText(r.States))
	switch {
	case r.HasRace() && r.Bound == "":
		status, text = ExitFailed, "The order of delivery changes the output. These are the shortest two runs that differ.\n"
	case r.HasRace():
		status, text = ExitFailed, "The order of delivery changes the output. These two runs differ, though they may not be the shortest.\n"
	case r.Bound != "":
		status, text = ExitLimit, fmt.Sprintf("No race was found in %s, but some orders were not tried to their end:\n%s.\n", statesText(r.States), boundText(r.Bound, bounds))
	}
	if r.HasRace() {
		text += "\n" + runText(r.Runs[0]) + "\n" + runText(r.Runs[1])
	}
	if asJSON {
		text = JSONText(struct {
			Version int  `json:"version"`
			Race    bool `json:"race"`
			race.Report
		}{JSONVersion, r.HasRace(), r})
	}
	if err := Say(text); err != nil {
		return err
	}
	return Status(status)
}

func statesText(n int) string {
	if n == 1 {
		return "1 state"
	}
	return fmt.Sprint(n, " states")
}

func boundText(bound race.Bound, bounds race.Bounds) string {
	return map[race.Bound]string{
		race.Deliveries: fmt.Sprintf("a run has more than %d deliveries; raise the bound with --max-deliveries", bounds.Deliveries),
		race.States:     "there are more states; raise the bound with --max-states",
		race.Fuel:       "the fuel ran out; raise it with --fuel",
		race.Time:       "the search was interrupted, or its time ran out",
		race.LongTurn:   "the main expression or one delivery took too many steps, or nested too deeply",
	}[bound]
}

func runText(r race.Run) string {
	order := r.Order
	for len(order) > 1 && order[len(order)-1] == 1 { // which is what a run does anyway
		order = order[:len(order)-1]
	}
	var positions []string
	for _, position := range order {
		positions = append(positions, strconv.Itoa(position))
	}
	text := "With --order " + strings.Join(positions, ",") + " the deliveries are\n" + indented(strings.Join(r.Delivered, "\n"))
	switch {
	case r.Stdout == "":
		text += "and nothing is printed\n"
	case r.Unfinished:
		text += "and the output starts with\n" + indented(r.Stdout)
	default:
		text += "and the output is\n" + indented(r.Stdout)
	}
	if r.Stderr != "" {
		text += "before the run stops with\n" + indented(r.Stderr)
	}
	return text
}

func indented(lines string) string {
	return "    " + strings.ReplaceAll(strings.TrimSuffix(lines, "\n"), "\n", "\n    ") + "\n"
}
