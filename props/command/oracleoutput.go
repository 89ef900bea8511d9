package command

import (
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/check"
)

// findingText describes a failure of someone else's implementation.
func findingText(f check.Failure) string {
	var text strings.Builder
	line := func(label, value string) {
		if value != "" {
			fmt.Fprintf(&text, "  %-9s %s\n", label, strings.ReplaceAll(value, "\n", "\n            "))
		}
	}
	line("Expected:", f.Expected)
	line("Actual:", f.Actual)
	if !strings.Contains(f.Actual, fmt.Sprintf("%q", f.Stderr)) {
		line("Stderr:", f.Stderr)
	}
	if f.Detail != "" {
		text.WriteString("  " + f.Detail + "\n")
	}
	if f.OutOfTime {
		text.WriteString("  Reduction ran out of time, so a smaller program may fail too.\n")
	}
	line("Rules:", strings.Join(f.Rules, ", "))
	line("Likely:", f.Mistake)
	line("Hint:", f.Hint)
	line("Id:", fmt.Sprintf("%s (%s; to go past it, add --ignore %[1]s)", f.ID, counted(f.Programs, "program")))
	return text.String()
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// progressWithTimeLeft shows a bar on a terminal. Elsewhere it writes a line now and then, so that a quick run writes none.
func progressWithTimeLeft(campaign check.Campaign) func(*check.Report) {
	const logEvery = 15 * time.Second
	bar, total := progress(campaign), campaign.Programs/max(campaign.Shards, 1)
	start := time.Now()
	logged := start
	return func(r *check.Report) {
		done := r.Programs + r.Inconclusive
		left := timeLeft(time.Since(start), done, total)
		if cli.IsTerminal(os.Stderr) {
			bar(r)
			cli.Warn(left)
		} else if time.Since(logged) >= logEvery {
			logged = time.Now()
			cli.Warn(fmt.Sprintf("%d of %d programs%s\n", done, total, left))
		}
	}
}

// timeLeft is empty until there is enough to go by.
func timeLeft(spent time.Duration, done, total int) string {
	if spent < time.Second || done == 0 || done >= total {
		return ""
	}
	seconds := spent.Seconds() / float64(done) * float64(total-done)
	if seconds < 100 {
		return fmt.Sprintf(", about %.0f s left", seconds)
	}
	return fmt.Sprintf(", about %.0f min left", seconds/60)
}

// sayOpenPoints is oracle --open-points.
func (r *oracleRun) sayOpenPoints(cmd *cobra.Command) error {
	f, _, err := r.generator.campaign(cmd, r.language)
	if err != nil {
		return err
	}
	type listed struct {
		ID     string `json:"id"`
		Ours   string `json:"unwind"`
		Theirs string `json:"others"`
		Oracle string `json:"oracle"`
	}
	var all []listed
	var text strings.Builder
	for _, point := range f.OpenPoints() {
		p := listed{point.ID, point.Ours, point.Theirs, "not generated"}
		if point.IsGenerated() {
			p.Oracle = "each form accepted"
		}
		all = append(all, p)
		fmt.Fprintf(&text, "%s (%s)\n  unwind: %s\n  others: %s\n", p.ID, p.Oracle, p.Ours, p.Theirs)
	}
	if r.asJSON {
		return cli.SayJSON(map[string]any{"version": cli.JSONVersion, "lang": f.Language.Name, "open_points": all})
	}
	return cli.Say(text.String())
}
