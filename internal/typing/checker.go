package typing

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// A Checker is a check in progress. A method that finds an error does not return: [System.Check] does.
type Checker struct {
	*System
	Setting
	// Equations are those that the rules have added so far.
	Equations []Equation

	root, current *Judgement
	values        map[semantics.Value]*Type
	solver
	// work is what is left to spend, and depth is that of the recursion.
	work, depth int
}

// A Setting is what a check starts from. The zero Setting suits a program.
type Setting struct {
	Env *Env
	// Store is the store typing: the type of what the cell a holds is at index a-1.
	Store      []*Type
	Variations []Variation
}

// Each judgement earns some work, so that only the size of types can use it all up.
const (
	initialWork, workPerJudgement = 20_000_000, 20
	deepest                       = 250_000
)

// Check gives e a type, or says why it has none.
func (s *System) Check(e semantics.Term, setting Setting) (r *Result) {
	c := &Checker{System: s, Setting: setting, work: initialWork}
	r = &Result{system: s}
	defer func() {
		r.Root, r.Equations = c.root, c.Equations
		switch stopped := recover().(type) {
		case nil:
		case *Error:
			r.Error = stopped
		default:
			panic(stopped)
		}
	}()
	t := c.Type(setting.Env, e)
	if s.Infers {
		t = c.solve(t, len(c.Variations))
		r.Solution = c.solution()
	}
	r.Type = t
	return r
}

// Type derives Γ ⊢ e : τ, as a premise of the judgement in hand, and returns τ.
func (c *Checker) Type(Γ *Env, e semantics.Term) *Type {
	j := &Judgement{Env: Γ, Term: e, Rule: c.RuleOf(e), Parent: c.current, First: len(c.Equations)}
	if c.current == nil {
		c.root = j
	} else {
		c.current.Premises = append(c.current.Premises, j)
	}
	c.current, c.work = j, c.work+workPerJudgement
	c.enter()
	j.Type = c.apply(j, len(c.Variations))
	c.depth--
	c.current, j.End = j.Parent, len(c.Equations)
	return j.Type
}

// apply applies j's rule, under the first so many variations.
func (c *Checker) apply(j *Judgement, variations int) *Type {
	if variations == 0 {
		return j.Rule.apply(c, j.Env, j.Term)
	}
	usual := func() *Type { return c.apply(j, variations-1) }
	if varied := c.Variations[variations-1].Rule; varied != nil {
		return varied(c, j, usual)
	}
	return usual()
}

// Match returns the type that two types have in common, or nil.
func (c *Checker) Match(a, b *Type) *Type {
	c.enter()
	t := c.match(c.head(a), c.head(b), len(c.Variations))
	c.depth--
	return t
}

func (c *Checker) match(a, b *Type, variations int) *Type {
	if variations == 0 {
		return c.System.Match(c, a, b)
	}
	usual := func() *Type { return c.match(a, b, variations-1) }
	if varied := c.Variations[variations-1].Match; varied != nil {
		return varied(c, a, b, usual)
	}
	return usual()
}

// namesPerUnit is how many names can be compared for a unit of work.
const namesPerUnit = 64

// Lookup returns Γ(name), or nil.
func (c *Checker) Lookup(Γ *Env, name string) *Type {
	for passed := 0; Γ != nil; Γ, passed = Γ.Outer, passed+1 {
		if Γ.Name == name {
			c.spend(passed / namesPerUnit)
			return Γ.Type
		}
	}
	return nil
}

// Field returns the type of a record's field, or nil.
func (c *Checker) Field(record *Type, label string) *Type {
	c.spend(len(record.Labels) / namesPerUnit)
	return record.Field(label)
}

// Value returns the type of a closed term that makes v. A value that a state holds many times is typed once.
func (c *Checker) Value(v semantics.Value, e semantics.Term) *Type {
	if c.values == nil {
		c.values = map[semantics.Value]*Type{}
	}
	if c.values[v] == nil {
		c.values[v] = c.Type(nil, e)
	}
	return c.values[v]
}

// Show returns a type for a message.
func (c *Checker) Show(t *Type) string {
	const longest = 200
	text, _ := c.Print(t, longest)
	return text
}

// Fail ends the check: the rule in hand does not apply, because of a term. The format has a %s for each type.
func (c *Checker) Fail(at semantics.Term, format string, types ...string) {
	panic(newError(c.current.Rule, at, format, types...))
}

func newError(rule *Rule, at semantics.Term, format string, types ...string) *Error {
	quoted := make([]any, len(types))
	for i, t := range types {
		quoted[i] = "`" + t + "`"
	}
	return &Error{Span: at.Info().Span, Rule: rule.Name, Types: types, Message: "type error: the rule " + rule.Name + " " + fmt.Sprintf(format, quoted...)}
}

func (c *Checker) enter() {
	if c.depth++; c.depth > deepest {
		c.giveUp("the program's types are nested too deeply to check")
	}
	c.spend(1)
}

func (c *Checker) spend(units int) {
	if c.work -= units; c.work < 0 {
		c.giveUp("the program's types are too large to check")
	}
}

func (c *Checker) giveUp(message string) {
	panic(&Error{Span: c.root.Term.Info().Span, Message: message, Limit: true})
}
