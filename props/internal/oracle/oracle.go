// Package oracle tests someone else's implementation against the reference: it
// finds a program that it gets wrong, reduces it, and names the mistake.
//
// Its series of programs has the language's probes, short ones first, among
// generated programs that grow. It uses none on which the reference reaches a limit.
package oracle

import (
	"context"
	"encoding/hex"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/ordered"
	"github.com/unwind-lang/unwind/semantics"
)

// Property is what the oracle tests.
const Property = "the implementation agrees with the reference"

// A Finding is a reduced program that the implementation gets wrong.
type Finding struct {
	Question
	Got Answer
	// Mistake is nil unless it explains every answer seen.
	Mistake *family.Mistake

	index int // of the program that it was reduced from
}

// Test questions an implementation on every core, until it has so many different
// findings or the campaign ends. If ctx ends, it reports what it has found so far.
func (o *Oracle) Test(ctx context.Context, implementation Implementation, most int) (*check.Report, []Finding, error) {
	x := o.examine(implementation)
	report := check.NewReport(o.dialect, o.campaign.Options)
	report.Seed = o.campaign.Seed
	type result struct {
		exchange
		index int
		right bool
		err   error
	}
	var findings []Finding
	for r := range ordered.Map(ctx, o.campaign.Batches(1), func(ctx context.Context, index []int) (r result) {
		if q := o.question(ctx, index[0]); q != nil {
			r.exchange, r.right, r.err = x.ask(ctx, q)
		}
		r.index = index[0]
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
		reduced := x.reduce(ctx, r.exchange, len(findings) == 0)
		if !slices.ContainsFunc(findings, func(f Finding) bool { return f.Source == reduced.Source }) {
			findings = append(findings, Finding{Question: *reduced.Question, Got: reduced.got, index: r.index})
		}
		if len(findings) >= most {
			break
		}
	}
	var mistake *family.Mistake
	if len(findings) > 0 {
		mistake = x.diagnose(ctx, findings)
	}
	for i := range findings {
		findings[i].Mistake = mistake
		report.Failures = append(report.Failures, o.describe(findings[i]))
	}
	return report, findings, nil
}

func (o *Oracle) describe(f Finding) check.Failure {
	failure := check.Failure{
		Language: o.dialect.Language.Name, Property: Property,
		Source: f.Source, StdinHex: hex.EncodeToString(f.Input), Index: f.index,
		Expected: f.Expected.String(), Actual: f.Got.String(),
		Rules: f.decidingRules(),
	}
	if f.program == nil {
		failure.Detail = "The program must be refused before it runs: any exit status but 0 will do."
	} else if f.Expected.Exit != 0 {
		failure.Detail = "The program must fail: any exit status but 0 will do."
	}
	if f.Mistake != nil {
		failure.Mistake, failure.MistakeID = f.Mistake.Sentence, f.Mistake.ID
	}
	return failure
}

// decidingRules returns the rules that fire and, if the program is stuck, those that it cannot satisfy.
func (q *Question) decidingRules() []string {
	rules := slices.Clone(q.Expected.rules)
	if stuck := q.Expected.stuck; stuck != nil {
		semantics.Walk(q.program.Body, func(e semantics.Term) bool {
			if e.Info().Span == *stuck {
				for _, rule := range semantics.Catalogue([]semantics.Term{e}) {
					rules = append(slices.DeleteFunc(rules, func(name string) bool { return name == rule.Name }), rule.Name)
				}
			}
			return true
		})
	}
	if len(rules) > 1 { // nearly every program has a value in it
		rules = slices.DeleteFunc(rules, func(name string) bool { return name == semantics.RuleValue })
	}
	return rules
}
