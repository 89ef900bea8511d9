package check

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// A Report is the result of checking the programs of one language.
type Report struct {
	Language string `json:"lang,omitempty"`
	Seed     int64  `json:"seed"`
	// Programs counts those really compared, and Inconclusive those that reached a limit.
	Programs     int      `json:"programs"`
	Inconclusive int      `json:"inconclusive"`
	Engines      []string `json:"engines"`
	// LeftOut says why an engine could not run some of the programs.
	LeftOut string `json:"left_out,omitempty"`
	// Rules says how often each rule of the language fired in the programs compared.
	Rules    map[string]int `json:"rules"`
	Failures []Failure      `json:"failures"`
}

// A Failure is a program that breaks a property.
type Failure struct {
	Language string `json:"lang"`
	Property string `json:"property"`
	Source   string `json:"source"`
	StdinHex string `json:"stdin_hex"`
	// NestedReturn says that the program was read with --return=nested.
	NestedReturn bool `json:"nested_return,omitempty"`
	// Expected is the reference's outcome. Actual is the first that differs or, if none does, Detail.
	Expected string          `json:"expected"`
	Actual   string          `json:"actual"`
	Detail   string          `json:"detail"`
	Outcomes []EngineOutcome `json:"outcomes,omitempty"`
	// Rules and Mistake come from the oracle: the rules that give the expected
	// answer, and the known mistake, if any, that explains all the answers seen.
	Rules     []string `json:"rules,omitempty"`
	Mistake   string   `json:"mistake,omitempty"`
	MistakeID string   `json:"mistake_id,omitempty"`
	// Index is the generated program's place in the series of its seed.
	Index  int    `json:"index"`
	Replay string `json:"replay"`
}

// An EngineOutcome is what one engine made of a failing program.
type EngineOutcome struct {
	Engine  string `json:"engine"`
	Outcome string `json:"outcome"`
}

// NewReport returns the report of no programs in a language.
func NewReport(f *family.Dialect, o family.Options) *Report {
	r := &Report{Language: f.Language.Name, Engines: []string{engines.Bigstep}, Rules: map[string]int{}, Failures: []Failure{}}
	for _, rule := range f.Rules(o) {
		r.Rules[rule] = 0
	}
	return r
}

func (c *Checker) newReport(o family.Options) *Report {
	r := NewReport(c.Dialect, o)
	for _, engine := range c.Engines {
		r.Engines = append(r.Engines, engine.Name)
	}
	return r
}

func (r *Report) count(t *trial) {
	r.LeftOut = cmp.Or(r.LeftOut, t.leftOut)
	if t.limited && t.broken == nil {
		r.Inconclusive++
		return
	}
	r.Programs++
	for rule, times := range t.fired {
		r.Rules[rule] += times
	}
}

// Add joins another report to r.
func (r *Report) Add(other *Report) {
	r.LeftOut = cmp.Or(r.LeftOut, other.LeftOut)
	r.Programs += other.Programs
	r.Inconclusive += other.Inconclusive
	r.Failures = append(r.Failures, other.Failures...)
	for rule, times := range other.Rules {
		r.Rules[rule] += times
	}
}

// File checks the programs of a user's file. A failure is not reduced.
func (c *Checker) File(ctx context.Context, src *semantics.Source, programs []*semantics.Program, input []byte) *Report {
	trials := make([]*trial, len(programs))
	for i, p := range programs {
		trials[i] = &trial{Trial: family.Trial{Source: src, Program: p, Input: input}, fromFile: true}
	}
	c.examine(ctx, trials)
	report := c.newReport(family.Options{})
	for _, t := range trials {
		if report.count(t); t.broken != nil {
			report.Failures = append(report.Failures, c.describe(ctx, src.Text, t))
		}
	}
	return report
}

func (t *trial) firstToDiffer() *answer {
	for i := range t.answers {
		if t.answers[i].differs {
			return &t.answers[i]
		}
	}
	return nil
}

func isNative(label string) bool { return strings.HasPrefix(label, engines.Native) }

func (c *Checker) describe(ctx context.Context, text string, t *trial) Failure {
	f := Failure{
		Language: c.Dialect.Language.Name, Property: t.broken.property, Detail: t.broken.detail, Actual: t.broken.detail,
		Source: text, StdinHex: hex.EncodeToString(t.Input), NestedReturn: t.Options.NestedReturn,
	}
	for _, a := range t.answers {
		f.Outcomes = append(f.Outcomes, EngineOutcome{a.engine, c.summarise(ctx, t, a)})
	}
	if len(f.Outcomes) > 0 {
		f.Expected = f.Outcomes[0].Outcome
	}
	if a := t.firstToDiffer(); a != nil {
		f.Actual = c.summarise(ctx, t, *a)
	}
	return f
}

// summarise puts an answer on one line.
func (c *Checker) summarise(ctx context.Context, t *trial, a answer) (line string) {
	if a.err != nil {
		return "fault: " + a.err.Error()
	}
	defer func() { // a wrong engine may give a value that the language cannot print
		if recover() != nil {
			line = fmt.Sprintf("%s: %q", a.outcome.End, a.outcome.Canonical().Values)
		}
	}()
	report := c.report(ctx, t, a.outcome)
	line = fmt.Sprintf("%s: prints %.400q", a.outcome.End, a.outcome.Output+report.Stdout)
	if complaint, _, _ := strings.Cut(report.Stderr, "\n"); complaint != "" {
		line += fmt.Sprintf(", says %.400q", complaint)
	}
	return line
}
