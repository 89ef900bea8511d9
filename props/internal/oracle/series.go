package oracle

import (
	"context"
	"regexp"
	"slices"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// An Oracle holds the series of programs for one language, seed and set of options.
type Oracle struct {
	// NoInput gives every program an empty input, for a command that takes the
	// source on standard input. It must be set before the oracle is used.
	NoInput bool

	dialect  *family.Dialect
	campaign check.Campaign
	limits   semantics.Limits
	// barred matches the programs that use a feature which is off.
	barred   []*regexp.Regexp
	probes   func() []*Question
	mistakes func() []family.Mistake
}

// DefaultFuel bounds the reference's steps on each program, where the caller has no other wish.
const DefaultFuel = 20_000

// New returns the oracle of a campaign. The limits are those of the reference.
func New(f *family.Dialect, campaign check.Campaign, limits semantics.Limits) *Oracle {
	campaign.Options.Portable = true
	o := &Oracle{dialect: f, campaign: campaign, limits: limits, mistakes: sync.OnceValue(f.Oracle.Mistakes)}
	for feature, pattern := range f.Oracle.Syntax {
		if !campaign.Options.Features[feature] {
			o.barred = append(o.barred, regexp.MustCompile(pattern))
		}
	}
	o.probes = sync.OnceValue(func() (usable []*Question) {
		for _, p := range f.Oracle.Probes(campaign.Options) {
			if q := o.pose(context.Background(), p.Source, []byte(p.Input)); q != nil {
				usable = append(usable, q)
			}
		}
		return usable
	})
	return o
}

// A Question is a program with its input, and the reference's answer.
type Question struct {
	Source   string
	Input    []byte
	Expected Expectation

	tree    *tree.Node         // nil unless it is a generated program
	program *semantics.Program // nil if it must be refused
}

// While the probes last, one program in generateEvery is a generated one. Those
// start at smallestSize, and grow by a node for every growEvery of them.
const (
	generateEvery = 4
	smallestSize  = 3
	growEvery     = 8
)

// question returns the program at an index of the series, or nil if it is of no use.
func (o *Oracle) question(ctx context.Context, index int) *Question {
	probes := o.probes()
	probesBefore := min(len(probes), index-index/generateEvery)
	if probesBefore < len(probes) && (index+1)%generateEvery != 0 {
		return probes[probesBefore]
	}
	return o.generated(ctx, index-probesBefore)
}

// generated returns the generated program that has so many before it, or nil if it is of no use.
func (o *Oracle) generated(ctx context.Context, before int) *Question {
	options := o.campaign.Options
	options.Size = min(options.Size, smallestSize+before/growEvery)
	// Little of a function can be compared, so draw again for a result without one.
	const draws = 6
	var q *Question
	for draw := 0; draw < draws && (q == nil || q.Expected.HasFunction); draw++ {
		p := o.dialect.Program(options, o.campaign.Seed, before*draws+draw)
		if next := o.pose(ctx, p.Tree.String(), p.Input); next != nil && next.program != nil {
			q, next.tree = next, p.Tree
		}
	}
	return q
}

// pose returns a program as a question, or nil if it reaches a limit or needs a feature that is off.
func (o *Oracle) pose(ctx context.Context, text string, input []byte) *Question {
	q := &Question{Source: o.dialect.Oracle.Complete(text), Input: input}
	if slices.ContainsFunc(o.barred, func(syntax *regexp.Regexp) bool { return syntax.MatchString(q.Source) }) {
		return nil
	}
	if o.NoInput {
		q.Input = nil
	}
	if q.program, q.Expected = lower(o.dialect.Language, q.Source); q.program != nil {
		q.Expected = expect(ctx, q.program, q.Input, o.limits)
	}
	if q.Expected.Exit == exitLimit || o.barsErrorIn(q) {
		return nil
	}
	return q
}

func (o *Oracle) barsErrorIn(q *Question) bool {
	manner := o.dialect.Oracle
	if manner.ErrorFeature == "" || o.campaign.Options.Features[manner.ErrorFeature] {
		return false
	}
	return q.program == nil || q.Expected.stuck != nil || slices.ContainsFunc(manner.ErrorRules, func(rule string) bool { return q.Expected.fired[rule] > 0 })
}
