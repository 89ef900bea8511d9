package check

import (
	"cmp"
	"slices"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/family"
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
	// Rules says how often each of the core's rules for the language fired in the programs compared.
	// OwnRules says the same of those of its own evaluator, if they have names, and TypingRules of its typing rules.
	Rules       map[string]int `json:"rules"`
	OwnRules    map[string]int `json:"own_rules,omitempty"`
	TypingRules map[string]int `json:"typing_rules,omitempty"`
	Failures    []Failure      `json:"failures"`
	// Failed and Ignored count the programs that an implementation got wrong, by whether --ignore
	// named their cause. Causes counts the different causes among the failures. All come from the oracle.
	Failed  int `json:"failed,omitempty"`
	Ignored int `json:"ignored,omitempty"`
	Causes  int `json:"causes,omitempty"`
	// Coverage is there only if it was asked for.
	Coverage Coverage `json:"coverage,omitempty"`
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
	// answer, and the known mistake, if any, that the evidence singles out.
	Rules     []string `json:"rules,omitempty"`
	Mistake   string   `json:"mistake,omitempty"`
	MistakeID string   `json:"mistake_id,omitempty"`
	Cause
	// Index is the generated program's place in the series of its seed.
	Index  int    `json:"index"`
	Replay string `json:"replay"`
}

// A Cause is what the oracle says of a failure, and of the others like it.
type Cause struct {
	// ID is what --ignore takes, and Programs counts the failures that have this cause.
	ID       string `json:"id,omitempty"`
	Programs int    `json:"programs,omitempty"`
	// Stdin is the input, if that is text, and Stderr is the start of what the command said.
	Stdin  string `json:"stdin,omitempty"`
	Stderr string `json:"stderr,omitempty"`
	Hint   string `json:"hint,omitempty"`
	// Handout says that the fault is in code that the course hands out.
	Handout bool `json:"handout,omitempty"`
	// Lacks names a form that the implementation does not have at all.
	Lacks string `json:"lacks,omitempty"`
	// OpenPoint names the point on which the implementation takes the other side, under --strict.
	OpenPoint string `json:"open_point,omitempty"`
	// OutOfTime says that reduction was cut short.
	OutOfTime bool `json:"reduction_timed_out,omitempty"`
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
	for _, rule := range f.Language.OwnRules.Book() {
		if f.Reaches(rule.Name, o) {
			addCounts(&r.OwnRules, map[string]int{rule.Name: 0})
		}
	}
	if system := f.Language.Types; system != nil {
		for _, rule := range system.Rules {
			addCounts(&r.TypingRules, map[string]int{rule.Name: 0})
		}
	}
	return r
}

func (c *Checker) newReport(o family.Options) *Report {
	r := NewReport(c.Dialect, o)
	r.Engines = c.engineNames()
	return r
}

func (r *Report) count(v verdict) {
	r.LeftOut = cmp.Or(r.LeftOut, v.LeftOut)
	r.Coverage.add(v.Reached)
	if v.Limited && v.Failure == nil {
		r.Inconclusive++
		return
	}
	r.Programs++
	addCounts(&r.OwnRules, v.OwnFired)
	addCounts(&r.TypingRules, v.TypingFired)
	for rule, times := range v.Fired {
		r.Rules[rule] += times
	}
}

func addCounts(totals *map[string]int, fired map[string]int) {
	for rule, times := range fired {
		if *totals == nil {
			*totals = map[string]int{}
		}
		(*totals)[rule] += times
	}
}

// Add joins another report to r.
func (r *Report) Add(other *Report) {
	r.LeftOut = cmp.Or(r.LeftOut, other.LeftOut)
	r.Coverage.add(other.Coverage)
	r.Programs += other.Programs
	r.Inconclusive += other.Inconclusive
	r.Failed += other.Failed
	r.Ignored += other.Ignored
	for _, f := range other.Failures {
		if f.ID != "" && !slices.ContainsFunc(r.Failures, func(known Failure) bool { return known.ID == f.ID }) {
			r.Causes++
		}
		r.Failures = append(r.Failures, f)
	}
	addCounts(&r.OwnRules, other.OwnRules)
	addCounts(&r.TypingRules, other.TypingRules)
	for rule, times := range other.Rules {
		r.Rules[rule] += times
	}
}
