package oracle

import (
	"context"
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
)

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
	return o.generated(ctx, o.campaign.Seed, index-probesBefore)
}

// usableProbes returns the probes that the settings allow, the most telling first.
func (o *Oracle) usableProbes() (usable []*Question) {
	probes := o.dialect.Oracle.Probes(o.campaign.Options)
	for _, point := range o.dialect.OpenPoints() {
		probes = slices.Concat(probes, point.Examples)
	}
	origins := map[string]bool{}
	for _, p := range probes {
		hash := fnv.New32a()
		_, _ = fmt.Fprint(hash, p.Source, "\x00", p.Input) // a hash takes all that it is given
		origin := fmt.Sprintf("%08x", hash.Sum32())
		if q := o.poseProbe(context.Background(), p); q != nil && !origins[origin] {
			q.origin, origins[origin] = origin, true
			usable = append(usable, q)
		}
	}
	return tellingFirst(usable)
}

// generated returns the generated program of a seed that has so many before it, or nil if it is of no use.
func (o *Oracle) generated(ctx context.Context, seed int64, before int) *Question {
	options := o.campaign.Options
	options.Size = min(options.Size, smallestSize+before/growEvery)
	// Little of a function can be compared, so draw again for a result without one.
	const draws = 6
	var q *Question
	for draw := 0; draw < draws && (q == nil || q.Expected.HasFunction); draw++ {
		p := o.dialect.Program(options, seed, before*draws+draw)
		if next := o.pose(ctx, p.Tree.String(), p.Input); next != nil && next.program != nil {
			q, next.tree = next, p.Tree
			q.origin = fmt.Sprintf("%s-%d", strconv.FormatUint(uint64(seed), 36), before)
		}
	}
	return q
}

// smallPrograms returns the questions among which a diagnosis looks for evidence. Each asks about little.
func (o *Oracle) smallPrograms() []*Question {
	const enough = 300
	small := slices.DeleteFunc(slices.Clone(o.probes()), func(q *Question) bool { return q.strain != nil })
	for before := range enough - len(small) {
		if q := o.generated(context.Background(), o.campaign.Seed, before); q != nil {
			small = append(small, q)
		}
	}
	return small
}

// spell returns a program as it is to be given to an implementation.
func (o *Oracle) spell(text string) string {
	for _, point := range o.judge.open {
		if point.Respell != nil {
			text = point.Respell(text)
		}
	}
	return o.dialect.Oracle.Complete(text)
}

func (o *Oracle) pose(ctx context.Context, text string, input []byte) *Question {
	return o.poseProbe(ctx, family.Probe{Source: text, Input: string(input)})
}

// poseProbe returns nil if the program reaches a limit, needs a feature that is off, or touches an open point.
func (o *Oracle) poseProbe(ctx context.Context, p family.Probe) *Question {
	source, input, r := o.spell(p.Source), []byte(p.Input), reference{limits: o.Limits}
	if slices.ContainsFunc(o.barred, func(syntax *regexp.Regexp) bool { return syntax.MatchString(source) }) {
		return nil
	}
	if o.NoInput {
		input = nil
	}
	if p.Strain != nil {
		r = forLongRuns
	}
	q := newQuestion(ctx, o.dialect, r, source, input)
	if q.Expected.Exit == exitLimit || o.barsErrorIn(q) || o.barsTypingOf(q) || slices.ContainsFunc(o.judge.open, func(point *family.OpenPoint) bool { return q.touches(ctx, point) }) {
		return nil
	}
	q.strain = p.Strain
	q.traits = sync.OnceValue(func() traits { return traitsOf(q, o.formsIn(q), o.dialect.Oracle.Lexer) })
	return q
}

func (o *Oracle) barsErrorIn(q *Question) bool {
	manner := o.dialect.Oracle
	if manner.ErrorFeature == "" || o.campaign.Options.Features[manner.ErrorFeature] {
		return false
	}
	return q.program == nil || q.Expected.stuck != nil || slices.ContainsFunc(manner.ErrorRules, func(rule string) bool { return q.Expected.fired[rule] > 0 })
}
