package semantics

import "reflect"

// controlUses is what a [validator] has met of the forms whose rules concern the whole program.
type controlUses struct {
	// These are the first of each form, or nil.
	firstReturn, firstFinally, firstHandle, firstSpawn Term

	performs []*Perform
	handled  map[string]bool
	clauses  map[signature]bool
}

type signature struct {
	effect string
	arity  int
}

func (v *validator) control(e Term) *LoweringError {
	switch e := e.(type) {
	case *Return:
		// In a state, a Return in flight is written with just the nesting that it has.
		if first, ok := v.firstReturn.(*Return); ok && first.Nested != e.Nested && !v.running {
			return invalid("this Return and another%s disagree on Nested", placeOf(first))
		}
		return v.use(&v.firstReturn, e, v.firstFinally, v.firstHandle, v.firstSpawn)
	case *Finally:
		return v.use(&v.firstFinally, e, v.firstReturn, v.firstHandle, v.firstSpawn)
	case *Handle:
		if err := v.handle(e); err != nil {
			return err
		}
		return v.use(&v.firstHandle, e, v.firstReturn, v.firstFinally)
	case *Spawn:
		return v.use(&v.firstSpawn, e, v.firstReturn, v.firstFinally)
	case *Perform:
		v.performs = append(v.performs, e)
		return nil
	case *Called:
		return v.midRun(e, "Calls", e.Calls)
	case *Outside:
		return v.midRun(e, "Skip", e.Skip)
	}
	return invalid("%T is not a form of the core", e)
}

// use notes e as the first of its form, if it is, and refuses it if one of its rivals has been met.
func (v *validator) use(first *Term, e Term, rivals ...Term) *LoweringError {
	for _, rival := range rivals {
		if rival != nil {
			return invalid("a program cannot have both this %s and a %s%s", formName(e), formName(rival), placeOf(rival))
		}
	}
	if *first == nil {
		*first = e
	}
	return nil
}

func (v *validator) midRun(e Term, field string, n int) *LoweringError {
	switch {
	case !v.running:
		return invalid("%s arises only in a state of a run; a language cannot lower to it", formName(e))
	case n < 1:
		return invalid("%s.%s is %d, and must be at least 1", formName(e), field, n)
	}
	return nil
}

func (v *validator) handle(e *Handle) *LoweringError {
	if v.handled == nil {
		v.handled, v.clauses = map[string]bool{}, map[signature]bool{}
	}
	effects := make([]string, len(e.Clauses))
	for i, c := range e.Clauses {
		if err := distinct("a clause has two parameters", c.Params); err != nil {
			return err
		}
		effects[i], v.handled[c.Effect], v.clauses[signature{c.Effect, len(c.Params)}] = c.Effect, true, true
	}
	return distinct("a Handle has two clauses for the effect", effects)
}

// unansweredPerform finds a Perform that fits none of the clauses for its effect.
// Which clause it reaches is known only in a run, and a state may have lost the one that fitted.
func (v *validator) unansweredPerform() *LoweringError {
	for _, e := range v.performs {
		if v.handled[e.Effect] && !v.clauses[signature{e.Effect, len(e.Args)}] && !v.running {
			return invalid("this Perform has %s, and no clause for the effect %q takes that many",
				count(len(e.Args), "argument"), e.Effect).at(e.Span)
		}
	}
	return nil
}

func formName(e Term) string { return reflect.TypeOf(e).Elem().Name() }

func placeOf(e Term) string {
	if span := e.Info().Span; span.Source != nil {
		return " (at " + span.String() + ")"
	}
	return ""
}
