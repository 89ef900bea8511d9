// Package oracle tests someone else's implementation against the reference: it
// finds a program that it gets wrong, reduces it, and names the mistake.
//
// Its series of programs starts with the language's probes, and goes on with
// generated programs that grow. It uses none on which the reference reaches a limit.
package oracle

import (
	"context"
	"encoding/hex"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/internal/props/check"
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/ordered"
	"github.com/unwind-lang/unwind/semantics"
)

// An Oracle holds the series of programs for one language, seed and set of options.
type Oracle struct {
	family   *family.Family
	campaign check.Campaign
	limits   semantics.Limits
	probes   []family.Program
	// NoInput gives every program an empty input, for a command that takes the source on standard input.
	NoInput bool
}

// Property is what the oracle tests.
const Property = "the implementation agrees with the reference"

// DefaultFuel bounds the reference's steps on each program, where the caller has no other wish.
const DefaultFuel = 20_000

// New returns the oracle of a campaign. The limits are those of the reference.
func New(f *family.Family, campaign check.Campaign, limits semantics.Limits) *Oracle {
	campaign.Options.Portable = true
	o := &Oracle{family: f, campaign: campaign, limits: limits}
	if f.Oracle.Probes != nil {
		o.probes = f.Oracle.Probes(campaign.Options)
		slices.SortStableFunc(o.probes, func(a, b family.Program) int { return len(a.Tree.String()) - len(b.Tree.String()) })
	}
	return o
}

// A Question is a program with its input, and the reference's answer.
type Question struct {
	Source   string
	Input    []byte
	Expected Expectation

	index   int
	origin  family.Program
	program *semantics.Program // nil if it must be refused
}

// Generated programs start at smallestSize, and grow by a node for every growEvery of them.
const (
	smallestSize = 3
	growEvery    = 15
)

// question returns the program at an index, or nil if it is of no use.
func (o *Oracle) question(ctx context.Context, index int) *Question {
	if index < len(o.probes) {
		return o.pose(ctx, index, o.probes[index].Tree.String(), o.probes[index])
	}
	options := o.campaign.Options
	options.Size = min(options.Size, smallestSize+(index-len(o.probes))/growEvery)
	// Little of a function can be compared, so draw again for a result without one.
	const draws = 4
	var q *Question
	for draw := 0; draw < draws && (q == nil || q.Expected.HasFunction); draw++ {
		p := o.family.Program(options, o.campaign.Seed, index*draws+draw)
		if next := o.pose(ctx, index, p.Tree.String(), p); next != nil && next.program != nil {
			q = next
		}
	}
	return q
}

func (o *Oracle) pose(ctx context.Context, index int, text string, p family.Program) *Question {
	text = strings.TrimSuffix(strings.TrimSuffix(text, "\n"), o.family.Oracle.Terminator) + o.family.Oracle.Terminator + "\n"
	if o.NoInput {
		p.Input = nil
	}
	q := &Question{Source: text, Input: p.Input, index: index, origin: p}
	if q.program, q.Expected = lower(o.family.Language, text); q.program != nil {
		q.Expected = expect(ctx, q.program, p.Input, o.limits)
	}
	if q.Expected.Exit == exitLimit {
		return nil
	}
	return q
}

// An exchange is a question and the implementation's answer.
type exchange struct {
	*Question
	got Answer
}

// An examination is the questioning of one implementation.
type examination struct {
	*Oracle
	implementation Implementation

	mutex sync.Mutex
	cache map[[2]string]Answer // by program text and input
	seen  []exchange
}

// mostRemembered bounds the right answers that are kept as evidence against a mistake.
const mostRemembered = 3000

func (x *examination) ask(ctx context.Context, q *Question) (e exchange, right bool, err error) {
	key := [2]string{q.Source, string(q.Input)}
	x.mutex.Lock()
	got, known := x.cache[key]
	x.mutex.Unlock()
	if !known {
		if got, err = x.implementation(ctx, q.Source, q.Input); err != nil || ctx.Err() != nil {
			return exchange{}, true, err
		}
	}
	e, right = exchange{q, got}, q.Expected.Accepts(got, x.family.Oracle)
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if !known && (!right || len(x.seen) < mostRemembered) {
		x.cache[key], x.seen = got, append(x.seen, e)
	}
	return e, right, nil
}

// A Finding is a reduced program that the implementation gets wrong.
type Finding struct {
	Question
	Got Answer
	// Mistake is nil unless it explains every answer seen.
	Mistake *family.Mistake
}

// Test questions an implementation on every core, until it has so many different
// findings or the campaign ends. If ctx ends, it reports what it has found so far.
func (o *Oracle) Test(ctx context.Context, implementation Implementation, most int) (*check.Report, []Finding, error) {
	x := &examination{Oracle: o, implementation: implementation, cache: map[[2]string]Answer{}}
	report := check.NewReport(o.family, o.campaign.Options)
	report.Seed = o.campaign.Seed
	type result struct {
		exchange
		right bool
		err   error
	}
	var findings []Finding
	for r := range ordered.Map(ctx, o.campaign.Batches(1), func(ctx context.Context, index []int) (r result) {
		if q := o.question(ctx, index[0]); q != nil {
			r.exchange, r.right, r.err = x.ask(ctx, q)
		}
		return r
	}) {
		if r.err != nil {
			return report, findings, r.err
		}
		if r.Question == nil {
			report.Inconclusive++
			continue
		}
		report.Add(&check.Report{Programs: 1, Rules: r.Expected.fired})
		if o.campaign.Progress != nil {
			o.campaign.Progress(report)
		}
		if r.right {
			continue
		}
		reduced := x.reduce(ctx, r.exchange)
		if !slices.ContainsFunc(findings, func(f Finding) bool { return f.Source == reduced.Source }) {
			findings = append(findings, Finding{Question: *reduced.Question, Got: reduced.got})
		}
		if len(findings) >= most {
			break
		}
	}
	var mistake *family.Mistake
	if len(findings) > 0 {
		mistake = x.diagnose(ctx)
	}
	for i := range findings {
		findings[i].Mistake = mistake
		report.Failures = append(report.Failures, o.describe(findings[i]))
	}
	return report, findings, nil
}

func (o *Oracle) describe(f Finding) check.Failure {
	failure := check.Failure{
		Language: o.family.Language.Name, Property: Property,
		Source: f.Source, StdinHex: hex.EncodeToString(f.Input), Index: f.index,
		Expected: f.Expected.String(), Actual: f.Got.String(),
		Rules: slices.DeleteFunc(slices.Clone(f.Expected.rules), func(rule string) bool { return rule == semantics.RuleValue }),
	}
	if f.Expected.Exit != 0 {
		failure.Detail = "The program must fail: any exit status but 0 will do."
	}
	if f.Mistake != nil {
		failure.Mistake, failure.MistakeID = f.Mistake.Sentence, f.Mistake.ID
	}
	return failure
}
