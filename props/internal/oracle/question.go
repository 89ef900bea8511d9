package oracle

import (
	"context"
	"slices"
	"sync"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// A Question is a program with its input, and the reference's answer.
type Question struct {
	Source   string
	Input    []byte
	Expected Expectation
	// AsksType says that the answer is the program's type.
	AsksType bool

	program   *semantics.Program // nil if it must be refused
	reference reference          // for rewrites of the program
	tree      *tree.Node         // nil unless it is a generated program
	strain    *family.Strain
	// origin finds the question again in a later run, if it is one of the series.
	origin string
	// traits is nil unless an oracle posed the question.
	traits func() traits
	// answers holds what each rewrite or set of open points makes of it, once that is known.
	answers sync.Map
}

// remembered returns what work gives for a key, and calls it only the first time.
func remembered[T any](ctx context.Context, in *sync.Map, key any, work func() T) T {
	if known, ok := in.Load(key); ok {
		return known.(T)
	}
	result := work()
	if ctx.Err() == nil { // otherwise the work was cut short
		in.Store(key, result)
	}
	return result
}

func newQuestion(ctx context.Context, d *family.Dialect, r reference, source string, input []byte) *Question {
	q := &Question{Source: source, Input: input}
	if d.Oracle.Checker != nil {
		q.askType(ctx, d.Language, r)
	} else if q.program, q.Expected = lower(d.Language, source); q.program != nil {
		q.Expected = r.expect(ctx, q.program, input)
	}
	q.reference = r.forRewritesOf(q.Expected)
	return q
}

func (q *Question) run(ctx context.Context, body semantics.Term) Expectation {
	return q.reference.expect(ctx, q.program.WithBody(body), q.Input)
}

// touches reports whether the oracle stays clear of a point by not asking q.
func (q *Question) touches(ctx context.Context, point *family.OpenPoint) bool {
	if point.Avoids == nil {
		return false
	}
	posed := family.Posed{Source: q.Source, Input: q.Input, Answer: q.Expected.report(), Fired: q.Expected.fired}
	if q.program != nil {
		posed.Body = q.program.Body
		posed.Run = func(body semantics.Term) semantics.Report { return q.run(ctx, body).report() }
	}
	return point.Avoids(posed)
}

// decidingRules returns the rules that fire and, if the program is stuck, those that it cannot satisfy.
func (q *Question) decidingRules(language *lang.Language) []string {
	if language.Trace != nil {
		return q.ownRules(language)
	}
	if q.Expected.refusedBy != "" {
		return []string{q.Expected.refusedBy}
	}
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

// countOwnRules runs q by the language's own rules, if it has some, and if the core's have been counted too.
func (q *Question) countOwnRules(language *lang.Language) *trace.Tracer {
	tracer := trace.Count()
	if language.Trace == nil || len(q.Expected.fired) == 0 {
		return tracer
	}
	if src, err := language.Read(fileName(language), []byte(q.Source), lang.Options{}); err == nil {
		_, _ = language.Trace(src, lang.Options{}, q.Input, 0, tracer) // the program has been accepted, and its answer is known
	}
	return tracer
}

// ownRules returns those of a language's own rules that fire, without the minor ones unless there are no others.
func (q *Question) ownRules(language *lang.Language) []string {
	var minor, others []string
	for _, rule := range q.countOwnRules(language).Fired() {
		if rule.Is(trace.Minor) {
			minor = append(minor, rule.Name)
		} else {
			others = append(others, rule.Name)
		}
	}
	if others == nil {
		return minor
	}
	return others
}
