package lower

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// checked gives the value of e, and throws unless that is in the type written. For an
// atomic e the check is a step, and the result is atomic too.
func (l *lowerer) checked(written *parse.Node, e term) term {
	t := l.typeOf(written)
	if l.reason().decide(l.known(e), t) == yes {
		return e
	}
	if t.form != ofKinds {
		e = l.keep(e)
		l.require(l.contains(t, e), l.Raise(l.unexpected(written, e)))
		return l.narrowed(e, t)
	}
	check := l.Prim(semantics.Prim{Op: semantics.Identity, Checks: operandChecks(t.kinds, l.typeText(written), values.Unexpected, 0)}, e)
	if !build.IsAtomic(e) {
		return l.giving(t, check)
	}
	l.run(check)
	return l.narrowed(e, t)
}

// unexpected is the fault of a value that is not in the type written.
func (l *lowerer) unexpected(written *parse.Node, v term) term {
	return l.fault(values.Unexpected, l.String(l.typeText(written)), v)
}

// contains is whether the atomic term v is in the type t.
func (l *lowerer) contains(t *set, v term) term {
	if answer := l.reason().decide(l.known(v), t); answer != maybe {
		return l.Bool(answer == yes)
	}
	switch t.form {
	case ofKinds:
		return l.isKind(v, t.kinds)
	case whole:
		return l.both(l.isKind(v, t.kinds), l.Op(semantics.FloatIsWhole, v))
	case literal:
		return l.same(v, t.value)
	case union:
		return l.eitherHolds(l.contains(t.parts[0], v), l.contains(t.parts[1], v))
	case intersection:
		return l.both(l.contains(t.parts[0], v), l.contains(t.parts[1], v))
	case complement:
		return l.Op(semantics.Not, l.contains(t.parts[0], v))
	case function:
		return l.givingKinds(semantics.BoolKind, l.Routine(values.HasArity, v, l.Int(t.arity)))
	case tuple, structure:
		rest := l.Bool(true)
		for i, part := range slices.Backward(t.parts) {
			rest = l.both(l.containsPart(part, l.partOf(v, t, i)), rest)
		}
		return l.both(l.hasShape(v, t), rest)
	case list:
		return l.listContains(t, v)
	case class:
		return l.givingKinds(semantics.BoolKind, l.callDeclared(t.declared, t.parts, v))
	}
	return l.givingKinds(semantics.BoolKind, l.Call(t.name, v))
}

// outline returns the set of the tuples or structures that have the size and the labels of those in t.
func (l *lowerer) outline(t *set) *set {
	return l.make(set{form: t.form, kinds: t.kinds, labels: t.labels, parts: slices.Repeat([]*set{l.anything}, len(t.parts))})
}

// hasShape is whether v is in the outline of t.
func (l *lowerer) hasShape(v term, t *set) term {
	if answer := l.reason().decide(l.known(v), l.outline(t)); answer != maybe {
		return l.Bool(answer == yes)
	}
	if t.form == tuple {
		return l.HasTag(values.TupleTag(len(t.parts)), v)
	}
	return l.Prim(semantics.Prim{Op: semantics.HasLabels, Labels: slices.Sorted(slices.Values(t.labels))}, v)
}

// partOf takes a part out of v, which is in the outline of t.
func (l *lowerer) partOf(v term, t *set, i int) term {
	if t.form == structure {
		return l.selectField(v, t.labels[i])
	}
	return l.giving(l.reason().part(l.known(v), l.outline(t), func(known *set) *set { return known.parts[i] }), l.Field(v, i))
}

// containsPart is contains for a term that takes a part out of a value.
func (l *lowerer) containsPart(t *set, part term) term {
	if t.form == literal || t.form == ofKinds {
		return l.contains(t, part) // which reads it once at most
	}
	name := l.fresh(partHint)
	test := l.contains(t, l.giving(l.known(part), l.Var(name)))
	if build.IsAtomic(test) {
		return test
	}
	return l.after([]step{{name, part}}, test)
}

func (l *lowerer) listContains(t *set, v term) term {
	switch {
	case t.parts[0] == l.anything:
		return l.isList(v)
	case t.open || t.runsCode && !l.quietClasses:
		all, name := l.fresh("all"), l.fresh("list")
		rest := l.Var(name)
		elements := l.both(l.containsPart(t.parts[0], l.Field(rest, 0)), l.Call(all, l.Field(rest, 1)))
		walk := l.loop(all, []string{name}, l.choose(l.hasTag(rest, values.ConsTag), elements, l.isKind(rest, semantics.NilKind)), v)
		return l.givingKinds(semantics.BoolKind, walk)
	}
	at := l.Span
	return l.givingKinds(semantics.BoolKind, l.Call(l.share("list."+strconv.Itoa(t.id), func() *semantics.Fun {
		defer l.moveTo(at)()
		return l.listTest(t)
	}), v))
}

// listTest walks a list only as far as a rest that has passed before, and then marks what it has
// walked. So a function can take a list apart, or add to it, and have it tested at every step.
func (l *lowerer) listTest(t *set) *semantics.Fun {
	const notWorthMarking = 4
	whole, walk, mark := l.fresh("list"), l.fresh("walk"), l.fresh("mark")
	walked, marked := []string{l.fresh("rest"), l.fresh("count")}, []string{l.fresh("rest"), l.fresh("count")}
	rest, count := l.Var(marked[0]), l.Var(marked[1])
	markNext := l.Then(l.memory(semantics.Remember, t, rest), l.Call(mark, l.Field(rest, 1), l.Op(semantics.Subtract, count, l.Int(1))))
	marking := l.Branch(l.Op(semantics.Greater, count, l.Int(notWorthMarking)), markNext, l.Bool(true))

	rest, count = l.Var(walked[0]), l.Var(walked[1])
	isNew := l.both(l.hasTag(rest, values.ConsTag), l.Op(semantics.Not, l.memory(semantics.Recall, t, rest)))
	onward := l.both(l.containsPart(t.parts[0], l.Field(rest, 0)), l.Call(walk, l.Field(rest, 1), l.Op(semantics.Add, count, l.Int(1))))
	walking := l.Branch(isNew, onward, l.both(l.isList(rest), l.loop(mark, marked, marking, l.Var(whole), count)))
	return l.Fun("list", []string{whole}, l.loop(walk, walked, walking, l.Var(whole), l.Int(0)))
}

// remembered is test, which says whether v is in the class t, but is not run again on a value that has passed.
func (l *lowerer) remembered(t *set, v, test term) term {
	if t.open || !l.quietClasses || !mayWalk(l.baseOf(t)) {
		return test
	}
	return l.eitherHolds(l.memory(semantics.Recall, t, v), l.both(test, l.Then(l.memory(semantics.Remember, t, v), l.Bool(true))))
}

// mayWalk reports whether the test of t may take longer on a larger value.
func mayWalk(t *set) bool {
	return t.form == list || t.form == class || slices.ContainsFunc(t.parts, mayWalk)
}

// memory is a Recall or a Remember of the test of t. Linking gives the test its number.
func (l *lowerer) memory(op semantics.Op, t *set, v term) term {
	e := l.Op(op, v)
	l.memories[e.(*semantics.Primitive).Prim] = t
	return e
}
