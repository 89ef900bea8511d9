package lower

import (
	"cmp"
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A verdict says what a test gives for every value of some set. Yes and no also
// say that the test ends, and does nothing that a program could notice.
type verdict int8

const (
	no    verdict = -1
	maybe verdict = 0
	yes   verdict = 1
)

func verdictOf(holds bool) verdict {
	if holds {
		return yes
	}
	return no
}

// A reasoner compares sets. It never assumes what it is trying to show, and gives up when its patience runs out.
type reasoner struct {
	*lowerer
	patience int
}

func (l *lowerer) reason() *reasoner { return &reasoner{l, 400} }

// decide says what the test of the type t gives for the values of known.
func (r *reasoner) decide(known, t *set) verdict {
	switch r.patience--; {
	case t == r.anything:
		return yes
	case r.patience < 0 || t.runsCode && !r.quietClasses:
		return maybe
	case known == t || known == r.nothing:
		return yes
	case known.form == union || known.form == oneOf:
		if first := r.decide(known.parts[0], t); first != maybe && first == r.decide(known.parts[1], t) {
			return first
		}
		return maybe
	}
	if answer := r.decideByType(known, t); answer != maybe {
		return answer
	}
	for _, wider := range r.within(known) {
		if answer := r.decide(wider, t); answer != maybe {
			return answer
		}
	}
	return maybe
}

// within returns the sets that a class or an intersection is made from, each of which holds all of it.
func (l *lowerer) within(known *set) []*set {
	switch known.form {
	case class:
		return []*set{l.baseOf(known)}
	case intersection:
		return known.parts
	}
	return nil
}

func (r *reasoner) decideByType(known, t *set) verdict {
	switch t.form {
	case union:
		return r.inTurn(yes, []*set{known, known}, t.parts)
	case intersection:
		return r.inTurn(no, []*set{known, known}, t.parts)
	case complement:
		return -r.decide(known, t.parts[0])
	case class:
		if inBase := r.decide(known, r.baseOf(t)); inBase == no || t.declared.Body == nil {
			return inBase
		}
		return maybe
	case parameter:
		return maybe
	}
	switch {
	case known.kinds&t.kinds == 0:
		return no
	case t.form == ofKinds && known.kinds&^t.kinds == 0:
		return yes
	case t.form == whole && known.form == literal:
		return verdictOf(known.isWhole())
	case t.form == known.form:
		return r.decideAlike(known, t)
	case (t.form == tuple || t.form == list) && (known.form == tuple || known.form == list || known.form == otherData):
		return no
	}
	return maybe
}

func (r *reasoner) decideAlike(known, t *set) verdict {
	switch t.form {
	case literal:
		return verdictOf(semantics.ByName.Same(known.value, t.value))
	case function:
		return verdictOf(known.arity == t.arity)
	case list:
		return max(r.decide(known.parts[0], t.parts[0]), maybe) // the empty list passes any
	case tuple, structure:
		parts := known.parts
		if t.form == structure {
			parts = each(t.labels, known.field)
		}
		if len(known.parts) != len(t.parts) || slices.Contains(parts, nil) {
			return no
		}
		return r.inTurn(no, parts, t.parts)
	}
	return maybe
}

// field returns the part of a structure that has a label, or nil.
func (t *set) field(label string) *set {
	if i := slices.Index(t.labels, label); i >= 0 {
		return t.parts[i]
	}
	return nil
}

// inTurn decides tests that are run in order until one gives the answer last.
func (r *reasoner) inTurn(last verdict, known, types []*set) verdict {
	answer := -last
	for i, t := range types {
		switch next := r.decide(known[i], t); {
		case next == last:
			return last
		case next == maybe && t.runsCode: // it may throw before a later one has its turn
			return maybe
		case next == maybe:
			answer = maybe
		}
	}
	return answer
}

// part returns a set that holds some part of each value of known that passes the test shape, which
// runs no code. pick gives that part of a set with the form of shape.
func (r *reasoner) part(known, shape *set, pick func(*set) *set) *set {
	switch r.patience--; {
	case r.patience < 0:
		return r.anything
	case known.form == union || known.form == oneOf:
		return r.either(r.part(known.parts[0], shape, pick), r.part(known.parts[1], shape, pick))
	}
	if wider := r.within(known); wider != nil {
		return r.part(wider[0], shape, pick)
	}
	switch {
	case known == r.nothing || r.decide(known, shape) == no:
		return r.nothing
	case known.form == shape.form && len(known.parts) == len(shape.parts):
		return cmp.Or(pick(known), r.anything)
	}
	return r.anything
}

// elementsOf returns a set that holds the elements of a list.
func (l *lowerer) elementsOf(known *set) *set {
	return l.reason().part(known, l.listOf(l.anything), func(t *set) *set { return t.parts[0] })
}

// fieldOf returns a set that holds a field of each structure in known that has it.
func (r *reasoner) fieldOf(known *set, label string) *set {
	switch r.patience--; {
	case r.patience < 0:
	case known.form == union || known.form == oneOf:
		return r.either(r.fieldOf(known.parts[0], label), r.fieldOf(known.parts[1], label))
	case known.form == class || known.form == intersection:
		return r.fieldOf(r.within(known)[0], label)
	case known.form == structure || known.kinds&semantics.RecordKind == 0:
		return cmp.Or(known.field(label), r.nothing)
	}
	return r.anything
}
