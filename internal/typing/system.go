package typing

import (
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// A System is the typing rules of a language, and its notation for types.
type System struct {
	// Rules are those that a reader is shown. RuleOf chooses among them, or gives one for a term that only a run makes.
	Rules  []*Rule
	RuleOf func(e semantics.Term) *Rule
	// Infers says that the rules add equations, which are solved at the end.
	Infers bool
	// Match returns the type that two types have in common, or nil if they cannot be the same. It asks [Checker.Match] about their parts.
	Match func(c *Checker, a, b *Type) *Type
	// Variants are other rules that are in use, by name.
	Variants map[string][]Variation

	// Print writes a type. It reports false if it had to stop, after about room bytes.
	Print func(t *Type, room int) (text string, whole bool)
	// Read reads a type as a person or a checker may write it, or gives nil. Variables holds those met so far, by name.
	Read func(text string, variables map[string]*Type) *Type
}

// Unchecked is the name of the variant that takes any program that parses. Such a program need not even be closed.
const Unchecked = "unchecked"

// A Rule is an inference rule, in words and as a function.
type Rule struct {
	Name, Conclusion string
	premises         string
	apply            func(c *Checker, Γ *Env, e semantics.Term) *Type
}

// NewRule declares a rule. Four spaces part its premises, and one with no ⊢ is a side condition.
func NewRule[Form semantics.Term](name, premises, conclusion string, apply func(c *Checker, Γ *Env, e Form) *Type) *Rule {
	return &Rule{name, conclusion, premises, func(c *Checker, Γ *Env, e semantics.Term) *Type { return apply(c, Γ, e.(Form)) }}
}

// Premises returns the judgements and the side conditions.
func (r *Rule) Premises() []string {
	if r.premises == "" {
		return nil
	}
	return strings.Split(r.premises, "    ")
}

// A Variation stands in for some steps of a check. Each function may be nil, and may call usual, once, to take the step as it was.
type Variation struct {
	// Rule gives the type of j's term. It may change j's Env first.
	Rule  func(c *Checker, j *Judgement, usual func() *Type) *Type
	Match func(c *Checker, a, b *Type, usual func() *Type) *Type
	// Solve gives the answer, from the type that the rules gave to the whole term.
	Solve func(c *Checker, t *Type, usual func() *Type) *Type
}

// A Judgement says that a term has a type in an environment.
type Judgement struct {
	Env  *Env
	Term semantics.Term
	Rule *Rule
	// Type is nil until the rule has given one.
	Type *Type
	// Premises are in the order of the rule. Parent is the judgement of which this is one.
	Premises []*Judgement
	Parent   *Judgement
	// Its equations are those of the check from First up to End.
	First, End int
}

// An Equation says that two types are the same. A rule adds it, on account of a term.
type Equation struct {
	Left, Right *Type
	rule        *Rule
	at          semantics.Term
}

// An Error says why a term has no type.
type Error struct {
	Span    semantics.Span
	Rule    string
	Message string
	// Types are the two that do not fit, if that is the reason.
	Types []string
	// Cycle says that a type would have to contain itself, and Limit that the term may be well typed after all.
	Cycle, Limit bool
}

// Error implements error.
func (e *Error) Error() string { return strings.TrimSuffix(e.Span.Diagnose(e.Message), "\n") }

// A Result is all that a check has found.
type Result struct {
	// Type is nil if there is an Error. Its variables are those of the derivation.
	Type  *Type
	Error *Error
	// Root is the derivation, as far as it got.
	Root *Judgement
	// Solution gives a type to each variable that the Equations fix.
	Equations, Solution []Equation

	system *System
}

// Fired counts the uses of each rule, and lists them in the order of their first.
func (r *Result) Fired() (counts map[string]int, names []string) {
	counts = map[string]int{}
	var count func(j *Judgement)
	count = func(j *Judgement) {
		if counts[j.Rule.Name]++; counts[j.Rule.Name] == 1 {
			names = append(names, j.Rule.Name)
		}
		for _, premise := range j.Premises {
			count(premise)
		}
	}
	count(r.Root)
	return counts, names
}

// Report returns the type on a line, or else the error. The exit status is 1 if there is no type, and 3 at a limit.
func (r *Result) Report() semantics.Report {
	const longest = 16 << 20
	switch {
	case r.Error != nil && r.Error.Limit:
		return semantics.Report{Stderr: r.Error.Error() + "\n", Exit: 3}
	case r.Error != nil:
		return semantics.Report{Stderr: r.Error.Error() + "\n", Exit: 1}
	}
	text, whole := r.system.Print(Renaming()(r.Type), longest)
	if !whole {
		return semantics.Report{Stderr: r.Root.Term.Info().Span.Diagnose("the program is well typed, but its type takes more than 16 MiB to print"), Exit: 3}
	}
	return semantics.Report{Stdout: text + "\n"}
}
