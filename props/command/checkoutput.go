package command

import (
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// checkOutput prints the reports of check: as text when each is ready, or as JSON at the end.
type checkOutput struct {
	asJSON, generated bool
	seed              int64
	shard             string
	reports           []*check.Report
}

// A storedReport is the JSON of check, oracle and merge: the totals, and a part for each language or file.
type storedReport struct {
	Version int `json:"version"`
	check.Report
	Shard string          `json:"shard,omitempty"`
	Parts []*check.Report `json:"parts"`
}

const clearLine = "\r\x1b[K"

// progress returns what shows a campaign's progress, if standard error is a terminal.
func progress(campaign check.Campaign) func(*check.Report) {
	if !cli.IsTerminal(os.Stderr) {
		return nil
	}
	total := campaign.Programs / max(campaign.Shards, 1)
	return func(r *check.Report) {
		const width = 30
		done := r.Programs + r.Inconclusive
		line := fmt.Sprintf("%-9s %d programs", r.Language, done)
		if 0 < total && total < math.MaxInt32 {
			filled := min(width, width*done/total)
			line = fmt.Sprintf("%-9s [%s%s] %d/%d", r.Language, strings.Repeat("=", filled), strings.Repeat(" ", width-filled), done, total)
		}
		cli.Warn(clearLine + line)
	}
}

func (o *checkOutput) add(subject string, r *check.Report) error {
	o.reports = append(o.reports, r)
	if o.generated && cli.IsTerminal(os.Stderr) {
		cli.Warn(clearLine)
	}
	if r.LeftOut != "" {
		cli.Remark("on some programs, " + r.LeftOut)
	}
	if o.asJSON {
		return nil
	}
	verdict := "ok  "
	if len(r.Failures) > 0 {
		verdict = "FAIL"
	} else if r.Programs == 0 {
		verdict = "?   "
	}
	text := fmt.Sprintf("%s %-9s %d compared, %d inconclusive", verdict, subject, r.Programs, r.Inconclusive)
	if o.generated {
		fired := 0
		for _, times := range r.Rules {
			fired += min(times, 1)
		}
		text += fmt.Sprintf(", %d of %d rules fired", fired, len(r.Rules)) + ownRulesText(r)
	}
	text += "\n"
	for _, failure := range r.Failures {
		text += failureText(failure)
	}
	return cli.Say(text)
}

// ownRulesText says how many of a language's own rules, or of its typing rules, fired, if it has some.
// It names the others, unless a failure has cut the run short.
func ownRulesText(r *check.Report) string {
	rules, format := r.OwnRules, " in the core, and %d of %d of its own"
	if len(rules) == 0 {
		rules, format = r.TypingRules, ", and %d of %d typing rules"
	}
	if len(rules) == 0 {
		return ""
	}
	never := slices.DeleteFunc(slices.Sorted(maps.Keys(rules)), func(name string) bool { return rules[name] > 0 })
	text := fmt.Sprintf(format, len(rules)-len(never), len(rules))
	if len(never) > 0 && len(r.Failures) == 0 {
		const label, width = "     never fired: ", 80
		text += "\n" + layout.Hang(label, layout.Style{}.Break(strings.Join(never, ", "), width))
	}
	return text
}

func failureText(f check.Failure) string {
	indent := func(text string) string {
		return "    " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n    ") + "\n"
	}
	text := "\n  This does not hold: " + f.Property + ".\n\n" + indent(f.Source) + "\n"
	if f.Stdin != "" {
		text += fmt.Sprintf("  Input:    %q\n", f.Stdin)
	} else if f.StdinHex != "" {
		text += "  Input, in hexadecimal: " + f.StdinHex + "\n"
	}
	if f.NestedReturn {
		text += "  Read with --return=nested.\n"
	}
	if f.Property == oracle.Property {
		return text + findingText(f) + "  Replay:   " + f.Replay + "\n\n"
	}
	for _, o := range f.Outcomes {
		text += fmt.Sprintf("  %-10s %s\n", o.Engine, o.Outcome)
	}
	return text + "\n" + indent(f.Detail) + "\n  Replay: " + f.Replay + "\n\n"
}

// coverageText lists the points that were reached, by group, and then the others.
func coverageText(coverage check.Coverage) string {
	if len(coverage) == 0 {
		return ""
	}
	var text, lastGroup string
	var never []string
	for _, point := range slices.Sorted(maps.Keys(coverage)) {
		if coverage[point] == 0 {
			never = append(never, point)
			continue
		}
		group, what, _ := strings.Cut(point, ": ")
		if group != lastGroup {
			text, lastGroup = text+"\n"+group+"\n", group
		}
		text += fmt.Sprintf("%12d  %s\n", coverage[point], what)
	}
	text += fmt.Sprintf("\n%d of %d points reached", len(coverage)-len(never), len(coverage))
	if len(never) > 0 {
		text += "; never reached:\n  " + strings.Join(never, "\n  ")
	}
	return text + "\n"
}

// finish prints the totals, and gives the exit status.
func (o *checkOutput) finish() error {
	total := check.Report{Seed: o.seed, Engines: o.reports[0].Engines, Rules: map[string]int{}, Failures: []check.Failure{}}
	for _, r := range o.reports {
		total.Add(r)
	}
	if len(o.reports) == 1 {
		total.Language = o.reports[0].Language
	}
	code, summary := cli.ExitOK, fmt.Sprintf("%s agree on %d programs", strings.Join(total.Engines, ", "), total.Programs)
	switch {
	case total.Failed > 0:
		code, summary = cli.ExitFailed, fmt.Sprintf("%d of %d programs failed, from %s", total.Failed, total.Programs, counted(total.Causes, "cause"))
	case len(total.Failures) > 0:
		code, summary = cli.ExitFailed, fmt.Sprintf("%d of %d programs failed", len(total.Failures), total.Programs)
	case total.Programs == 0:
		code, summary = cli.ExitLimit, "nothing could be compared; see --fuel and the other limits"
	}
	if total.Ignored > 0 {
		summary += ", apart from " + counted(total.Ignored, "ignored failure")
	}
	if o.generated {
		summary += fmt.Sprintf(" (seed %d)", o.seed)
	}
	var err error
	if o.asJSON {
		err = cli.SayJSON(storedReport{cli.JSONVersion, total, o.shard, o.reports})
	} else {
		err = cli.Say(summary + "\n" + coverageText(total.Coverage))
	}
	if err != nil {
		return err
	}
	return cli.Status(code)
}
