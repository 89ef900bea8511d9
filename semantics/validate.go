package semantics

import (
	"fmt"
	"reflect"
	"slices"
)

// Validate returns a *[LoweringError] for the first rule of the core that p
// breaks, or nil. Every engine calls it before it runs a program. It takes linear time.
//
// It cannot tell whether a primitive's checks cover all the operands that will
// reach it. The engines written in Go give the same sort of error when one slips through.
func Validate(p *Program) error {
	if p == nil {
		return invalid("the program is nil")
	}
	for _, verdict := range [...]Verdict{p.OnValue, p.OnRaise, p.OnReturn} {
		for _, routine := range [...]*Routine{verdict.Print, verdict.Explain} {
			if routine != nil && routine.Run == nil {
				return invalid("the verdict's routine %q has no Run", routine.Name)
			}
		}
	}
	v := validator{scope: map[string]int{}}
	return v.whole(p.Body)
}

// ValidateState is [Validate] for a state of a run, plugged back into a term.
// That may have [Called] and [Outside], and its values may be closures, and cells
// and tuples. What is at address a is store[a-1].
func ValidateState(e Term, store [][]Value) error {
	v := validator{scope: map[string]int{}, running: true, addresses: len(store)}
	for _, row := range store {
		if err := v.values(row...); err != nil {
			return err
		}
	}
	return v.whole(e)
}

type validator struct {
	// scope counts the binders of each name around the term in hand.
	scope map[string]int
	controlUses
	valueWalk

	// running says that the term is a state of a run, whose store has so many addresses.
	running   bool
	addresses int
}

func (v *validator) whole(e Term) error {
	err := v.term(e, path{})
	for i := 0; err == nil && i < len(v.closures); i++ { // the list grows
		err = v.closure(v.closures[i])
	}
	if err == nil {
		err = v.unansweredPerform()
	}
	if err != nil {
		return err
	}
	return nil
}

// A path leads from the root to a term. It remembers one term on the way, at
// each doubling of its length, which is enough to notice a cycle (Brent's method).
type path struct {
	length   int
	landmark Term
}

func (v *validator) term(e Term, above path) *LoweringError {
	if pointer := reflect.ValueOf(e); e == nil || pointer.Kind() == reflect.Pointer && pointer.IsNil() {
		return invalid("a term is nil")
	}
	node := e.Info()
	if span := &node.Span; span.Source != nil && (span.Start < 0 || span.Start > len(span.Source.Text)) {
		return invalid("a term starts at byte %d, which is outside its source", span.Start)
	}
	if e == above.landmark {
		return invalid("a term is a part of itself")
	}
	if above.length++; above.length&(above.length-1) == 0 {
		above.landmark = e
	}
	if err := v.form(e); err != nil {
		return err.at(node.Span)
	}
	if err := v.parts(e, above); err != nil {
		return err.at(node.Span)
	}
	return nil
}

// form checks e itself, without its parts.
func (v *validator) form(e Term) *LoweringError {
	switch e := e.(type) {
	case *Lit:
		return v.values(e.Value)
	case *Var:
		if v.scope[e.Name] == 0 {
			return invalid("the variable %s is unbound", e.Name)
		}
	case *Fun:
		return distinct("a Fun has two parameters", e.Params)
	case *Apply:
		return v.callFaults(e.Faults)
	case *Let, *Seq, *Try:
	case *LetRec:
		if len(e.Names) != len(e.Funs) {
			return invalid("a LetRec has %s for %s", count(len(e.Names), "name"), count(len(e.Funs), "function"))
		}
		return distinct("a LetRec has two functions", e.Names)
	case *If:
		return v.fault(e.NotBool, 1)
	case *While:
		return v.fault(e.NotBool, 1)
	case *Raise:
		return v.fault(e.NotData, 1)
	case *Primitive:
		return v.primitive(e)
	default:
		return v.control(e)
	}
	return nil
}

// parts has its own list of each form's parts, since [MapParts] allocates and trusts them.
func (v *validator) parts(e Term, here path) *LoweringError {
	switch e := e.(type) {
	case *Fun:
		return v.under(e.Params, here, e.Body)
	case *Apply:
		if err := v.term(e.Fun, here); err != nil {
			return err
		}
		return v.terms(here, e.Args...)
	case *Let:
		return v.binding(e.Bound, e.Name, e.Body, here)
	case *LetRec:
		return v.under(e.Names, here, append(asTerms(e.Funs), e.Body)...)
	case *If:
		return v.terms(here, e.Cond, e.Then, e.Else)
	case *Seq:
		return v.terms(here, e.First, e.Second)
	case *While:
		return v.terms(here, e.Cond, e.Body)
	case *Primitive:
		return v.terms(here, e.Args...)
	case *Raise:
		return v.term(e.Exn, here)
	case *Try:
		return v.binding(e.Body, e.Name, e.Handler, here)
	case *Finally:
		return v.terms(here, e.Body, e.Cleanup)
	case *Return:
		return v.term(e.Result, here)
	case *Perform:
		return v.terms(here, e.Args...)
	case *Handle:
		err := v.term(e.Body, here)
		for i := 0; err == nil && i < len(e.Clauses); i++ {
			err = v.under(e.Clauses[i].Params, here, e.Clauses[i].Body)
		}
		return err
	case *Spawn:
		return v.term(e.Body, here)
	case *Called:
		return v.term(e.Body, here)
	case *Outside:
		return v.term(e.Body, here)
	}
	return nil
}

func (v *validator) terms(here path, es ...Term) *LoweringError {
	for _, e := range es {
		if err := v.term(e, here); err != nil {
			return err
		}
	}
	return nil
}

// binding checks first, and then second with a name in scope.
func (v *validator) binding(first Term, name string, second Term, here path) *LoweringError {
	if err := v.term(first, here); err != nil {
		return err
	}
	return v.under([]string{name}, here, second)
}

// under checks some terms with names in scope.
func (v *validator) under(names []string, here path, es ...Term) *LoweringError {
	for _, name := range names {
		v.scope[name]++
	}
	err := v.terms(here, es...)
	for _, name := range names {
		v.scope[name]--
	}
	return err
}

func asTerms(funs []*Fun) []Term {
	terms := make([]Term, len(funs), len(funs)+1)
	for i, f := range funs {
		terms[i] = f
	}
	return terms
}

// distinct complains of the first name that is repeated.
func distinct(complaint string, names []string) *LoweringError {
	const few = 16 // so many are searched, which is faster than making a set
	var later map[string]bool
	if len(names) > few {
		later = make(map[string]bool, len(names))
	}
	for i, name := range names {
		if slices.Contains(names[:min(i, few)], name) || later[name] {
			return invalid("%s named %q", complaint, name)
		}
		if i >= few {
			later[name] = true
		}
	}
	return nil
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
