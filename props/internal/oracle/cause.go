package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// A cause is one fault of the implementation, with the smallest program that has shown it.
type cause struct {
	Finding
	// covers reports whether the fault can account for a wrong answer. Where it is nil, the patterns say.
	covers   func(ctx context.Context, e exchange) bool
	patterns []traits
	members  []exchange
	symptoms []symptom
	ignored  bool
	// passing says that the run goes on past it, and fatal that nothing more can be learnt.
	passing, fatal bool
}

// accountsFor reports whether the program is one that a cause can spoil.
func (x *examination) accountsFor(ctx context.Context, c *cause, e exchange) bool {
	if c.covers != nil && c.covers(ctx, e) || slices.ContainsFunc(c.patterns, func(p traits) bool { return p.within(e.traits()) }) {
		return true
	}
	return len(c.members) > 0 && e.wrong && x.isTelling(e.symptom().complaint) && c.members[0].symptom().complaint == e.symptom().complaint
}

// knownCause returns the first cause found so far that can account for an answer, or nil.
func (x *examination) knownCause(ctx context.Context, e exchange) *cause {
	if at := slices.IndexFunc(x.causes, func(c *cause) bool { return x.accountsFor(ctx, c, e) }); at >= 0 {
		return x.causes[at]
	}
	return x.jointCause(ctx, e)
}

// evidentCause is knownCause for a program that has not been reduced, and so may meet several faults.
// A striking symptom, such as a crash, is put down only to a cause that has been seen to give it.
func (x *examination) evidentCause(ctx context.Context, e exchange) *cause {
	seen := e.symptom()
	if e.got.Trouble == "" && !x.isTelling(seen.complaint) {
		return x.knownCause(ctx, e)
	}
	for _, c := range x.causes {
		if (c.Lacks != "" || slices.ContainsFunc(c.symptoms, seen.isLike)) && x.accountsFor(ctx, c, e) {
			return c
		}
	}
	return nil
}

// isTelling reports whether a complaint points to one place in the implementation, as an assembler's or a failed assertion's does.
func (x *examination) isTelling(complaint string) bool {
	return complaint != "" && !x.rightComplaints[complaint]
}

// blame returns the cause of a wrong answer, which may be a new one. It is nil if the answer was only late.
func (x *examination) blame(ctx context.Context, e exchange) *cause {
	c := x.evidentCause(ctx, e)
	if c == nil {
		c = x.investigate(ctx, e)
	} else if c.Mistake != nil && e.tree == nil && x.explainingCause(ctx, e) == nil { // one mistake may hide behind another
		if m := x.diagnose(ctx, e); m != nil {
			c = x.admit(x.ofDiagnosis(ctx, m, e))
		}
	}
	if c != nil && !slices.Contains(c.symptoms, e.symptom()) {
		c.symptoms = append(c.symptoms, e.symptom())
	}
	return c
}

func (x *examination) investigate(ctx context.Context, e exchange) *cause {
	if e.got.Trouble == Hung {
		// An implementation that can no longer be started is reported by the series.
		if e, _ = x.askAlone(ctx, e.Question); !e.wrong {
			return nil
		}
	}
	if c := x.ofEveryProgram(ctx, e); c != nil {
		return x.admit(c)
	}
	id := e.symptom().kind + "-" + e.origin
	if e.strain != nil {
		eased := x.askAll(ctx, slices.DeleteFunc([]*Question{x.pose(ctx, e.strain.Ease(e.Source), e.Input)}, func(q *Question) bool { return q == nil }))
		if count(eased, isWrong) == 0 {
			return x.admit(ofStrain(e))
		}
		e = eased[0]
	}
	if kin := x.kinOf(ctx, e, false); kin != nil {
		return kin
	}
	reduced, finished := x.reduce(ctx, e)
	if part, found := x.beforeItsError(ctx, reduced); found && x.recognise(ctx, reduced) == nil {
		reduced, finished = x.reduce(ctx, part)
	}
	if c := x.knownCause(ctx, reduced); c != nil {
		return c
	}
	c := x.recognise(ctx, reduced)
	if c == nil {
		if alone, found := x.withoutInterplay(ctx, reduced); found {
			c = x.recognise(ctx, alone)
		}
	}
	if c == nil {
		if kin := x.kinOf(ctx, reduced, true); kin != nil {
			x.learnFromOriginal(ctx, kin, e)
			return kin
		}
		c = newCause(id, reduced, nil)
		c.patterns, c.members = []traits{reduced.traits()}, []exchange{reduced}
		x.learnFromOriginal(ctx, c, e)
	}
	if slices.Contains(x.causes, c) {
		return c
	}
	c.OutOfTime = !finished
	for _, earlier := range x.causes { // an earlier finding may have had too little evidence for a name
		if c.Mistake != nil && len(earlier.members) > 0 && x.explains(ctx, c.Mistake, earlier.members[0]) {
			c.Programs, c.index, c.ignored = earlier.Programs, earlier.index, earlier.ignored
			*earlier = *c
			return earlier
		}
	}
	return x.admit(c)
}

func newCause(id string, e exchange, covers func(context.Context, exchange) bool) *cause {
	c := &cause{Finding: Finding{Question: e.Question, Got: e.got}, covers: covers}
	c.ID = id
	return c
}

// admit adds a cause, unless it is one that has been found by another symptom.
func (x *examination) admit(c *cause) *cause {
	if at := slices.IndexFunc(x.causes, func(known *cause) bool { return known.ID == c.ID }); at >= 0 {
		return x.causes[at]
	}
	c.ignored = slices.Contains(x.Ignore, c.ID) || c.Handout && slices.Contains(x.Ignore, IgnoreHandout)
	x.causes = append(x.causes, c)
	return c
}

// recognise returns a cause that has a name, or nil.
func (x *examination) recognise(ctx context.Context, e exchange) *cause {
	if c := x.ofStrictness(ctx, e); c != nil {
		return c
	}
	if form := x.lacking(ctx, e.Question); form != "" {
		c := newCause(lacksPrefix+form, e, func(_ context.Context, e exchange) bool { return slices.Contains(x.formsIn(e.Question), form) })
		c.Lacks, c.Hint, c.passing = form, x.lacksHint(form), slices.Contains(x.dialect.Oracle.Optional, form)
		return c
	}
	if m := x.diagnose(ctx, e); m != nil {
		return x.ofDiagnosis(ctx, m, e)
	}
	return nil
}

func (x *examination) ofDiagnosis(ctx context.Context, m *family.Mistake, e exchange) *cause {
	if wider := x.widerCause(ctx, m); wider != nil {
		return wider
	}
	return x.ofMistake(m, e)
}

func (o *Oracle) ofMistake(m *family.Mistake, e exchange) *cause {
	c := newCause(m.ID, e, func(ctx context.Context, e exchange) bool {
		return o.inSomeWay(ctx, m, e.Question, func(p prediction) bool {
			// Anything may become of a program that should have been refused.
			return p.wrong || p.Exit == exitLimit && e.got.failed() || m.Static && p.body != nil && e.wrong
		})
	})
	if c.Mistake, c.Handout, c.passing = m, m.Handout, m.Handout; m.Handout {
		c.Hint = "This is a known fault in the code that the course hands out, so it may not be yours. --ignore " + IgnoreHandout + " skips all such faults."
	}
	return c
}

func ofStrain(e exchange) *cause {
	c := newCause(e.strain.ID, e, func(_ context.Context, other exchange) bool { return other.strain == e.strain })
	c.Mistake = &family.Mistake{ID: e.strain.ID, Sentence: e.strain.Sentence}
	return c
}
