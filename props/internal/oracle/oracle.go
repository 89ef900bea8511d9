// Package oracle tests someone else's implementation against the reference: it
// finds the programs that it gets wrong, and reports each cause once.
//
// Its series of programs has the language's probes, the most telling first, among generated
// programs that grow. It uses none on which the reference reaches a limit. A [Judge]
// says whether an answer is right, and takes no side on the language's open points.
//
// A wrong answer is put down to a cause found earlier, if one covers it. Otherwise the program
// is reduced, keeping its symptom, and the oracle asks side questions to recognise the cause: as
// a form that is lacking, as a mistake of the catalogue, or as kin to a nameless cause.
package oracle

import (
	"cmp"
	"context"
	"maps"
	"regexp"
	"slices"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/ordered"
	"github.com/unwind-lang/unwind/semantics"
)

// DefaultFuel bounds the reference's steps on each program, where the caller has no other wish.
const DefaultFuel = 20_000

// Settings say what an oracle asks, and what it lets pass.
type Settings struct {
	// Limits are those of the reference.
	Limits semantics.Limits
	// Strict names the open points on which only unwind's side is right. It may hold [EveryPoint].
	Strict []string
	// Ignore holds the ids of findings to pass over. It may hold [IgnoreHandout].
	Ignore []string
	// NoInput gives every program an empty input, for an implementation that takes none.
	NoInput bool
	// ReductionTime bounds the reduction of one program; 0 is 45 seconds.
	ReductionTime time.Duration
}

// An Oracle holds the series of programs for one language, seed and set of options.
type Oracle struct {
	Settings
	dialect  *family.Dialect
	campaign check.Campaign
	judge    *Judge
	// forms matches the programs that use each feature or part, and barred those that use one which is off.
	forms         map[string]*regexp.Regexp
	barred        []*regexp.Regexp
	probes, small func() []*Question
	simplest      func() *Question
	mistakes      func() []*family.Mistake
	// exposing holds the witnesses of each mistake, once they are known.
	exposing sync.Map
}

// New returns the oracle of a campaign. The error is for an id in the settings that names nothing.
func New(d *family.Dialect, campaign check.Campaign, settings Settings) (*Oracle, error) {
	campaign.Options.Portable, campaign.Options.IllTyped = true, d.Oracle.Checker != nil
	settings.ReductionTime = cmp.Or(settings.ReductionTime, 45*time.Second)
	o := &Oracle{Settings: settings, dialect: d, campaign: campaign, judge: NewJudge(d, settings.Strict), forms: map[string]*regexp.Regexp{}}
	o.probes, o.small, o.simplest, o.mistakes = sync.OnceValue(o.usableProbes), sync.OnceValue(o.smallPrograms), sync.OnceValue(o.shortestProgram), sync.OnceValue(o.catalogue)
	signs := map[string]string{}
	maps.Copy(signs, d.Oracle.Parts)
	maps.Copy(signs, d.Oracle.Syntax)
	for form, sign := range signs {
		o.forms[form] = regexp.MustCompile(sign)
		if d.Oracle.Syntax[form] != "" && !campaign.Options.Features[form] || slices.Contains(o.Ignore, lacksPrefix+form) {
			o.barred = append(o.barred, o.forms[form])
		}
	}
	for _, id := range o.Ignore {
		if err := o.checkIgnored(id); err != nil {
			return nil, err
		}
		o.judge = o.judge.yielding(id)
	}
	return o, CheckPoints(o.Strict, d)
}

// catalogue returns the mistakes that the features can show, and that no open point excuses.
func (o *Oracle) catalogue() (mistakes []*family.Mistake) {
	for _, m := range o.dialect.Oracle.Mistakes() {
		excused := slices.ContainsFunc(o.judge.open, func(point *family.OpenPoint) bool { return slices.Contains(point.Excuses, m.ID) })
		if !excused && (m.Feature == "" || o.campaign.Options.Features[m.Feature]) {
			mistakes = append(mistakes, &m)
		}
	}
	return mistakes
}

// Test questions an implementation on every core, until it has found so many
// causes or the campaign ends. If ctx ends, it reports what it has found so far.
func (o *Oracle) Test(ctx context.Context, implementation Implementation, most int) (*check.Report, []Finding, error) {
	x := o.examine(implementation)
	report := check.NewReport(o.dialect, o.campaign.Options)
	report.Seed = o.campaign.Seed
	if o.dialect.Oracle.Checker != nil { // no other rules have a part in the answers
		report.Rules, report.TypingRules = report.TypingRules, nil
	}
	err := x.expectIgnored(ctx)
	if err == nil {
		err = x.askSeries(ctx, report, most)
	}
	var findings []Finding
	for _, c := range x.causes {
		if !c.ignored && c.Programs > 0 {
			findings = append(findings, c.Finding)
			report.Add(&check.Report{Failures: []check.Failure{o.describe(c.Finding)}})
		}
	}
	return report, findings, err
}

func (x *examination) askSeries(ctx context.Context, report *check.Report, most int) error {
	type result struct {
		exchange
		index    int
		ownFired map[string]int
		err      error
	}
	for r := range ordered.Map(ctx, x.campaign.Batches(1), func(ctx context.Context, index []int) (r result) {
		if q := x.question(ctx, index[0]); q != nil {
			r.exchange, r.err = x.ask(ctx, q)
			r.ownFired = q.countOwnRules(x.dialect.Language).Counts()
		}
		r.index = index[0]
		return r
	}) {
		if r.err != nil {
			return r.err
		}
		if r.Question == nil {
			report.Inconclusive++
			continue
		}
		report.Add(&check.Report{Programs: 1, Rules: r.Expected.fired, OwnRules: r.ownFired})
		if x.campaign.Progress != nil {
			x.campaign.Progress(report)
		}
		if !r.wrong {
			x.rightComplaints[gist(r.got.Stderr)] = true
			continue
		}
		switch c := x.blame(ctx, r.exchange); {
		case c == nil:
		case c.ignored:
			report.Ignored++
		default:
			report.Failed++
			if c.Programs++; c.Programs == 1 {
				if c.index = r.index; !c.passing {
					most--
				}
			}
			if most == 0 || c.fatal {
				return nil
			}
		}
	}
	return nil
}
