package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

type term = semantics.Term

// A builder adds Letlang's own terms to the shared ones, and moves from place to place in the source.
type builder struct {
	build.Site
	*sets
	facts map[term]*set // see known
}

func newBuilder() builder {
	b := &builder{sets: newSets(), facts: map[term]*set{}}
	b.Learn = b.learn
	return *b
}

// moveTo changes the place, and returns the function that changes it back.
func (b *builder) moveTo(span semantics.Span) (back func()) {
	old := b.Span
	b.Span = span
	return func() { b.Span = old }
}

func (b *builder) variablesNamed(names []string) []term {
	return each(names, b.Var)
}

// data makes Data: a constant, if all of its fields are.
func (b *builder) data(tag string, fields ...term) term {
	constants := make([]semantics.Value, len(fields))
	for i, field := range fields {
		lit, ok := field.(*semantics.Lit)
		if !ok {
			return b.Data(tag, fields...)
		}
		constants[i] = lit.Value
	}
	return b.Lit(semantics.NewData(tag, constants...))
}

// hasTag and isKind take a term that has no effect, and may not evaluate it.
func (b *builder) hasTag(v term, tag string) term {
	if b.known(v).kinds&semantics.DataKind == 0 {
		return b.Bool(false)
	}
	return b.HasTag(tag, v)
}

func (b *builder) isKind(v term, kinds semantics.Kind) term {
	if b.surely(v, kinds) || b.surely(v, ^kinds) {
		return b.Bool(b.surely(v, kinds))
	}
	return b.IsKind(kinds, v)
}

func (b *builder) same(v term, scalar semantics.Value) term {
	if lit, ok := v.(*semantics.Lit); ok {
		return b.Bool(semantics.ByName.Same(scalar, lit.Value))
	}
	return b.Op(semantics.Same, v, b.Lit(scalar))
}

func (b *builder) equal(x, y term) term {
	if _, isConstant := x.(*semantics.Lit); isConstant { // an engine looks for one on the right
		x, y = y, x
	}
	if b.surely(x, scalarKinds) || b.surely(y, scalarKinds) {
		return b.Op(semantics.Same, x, y)
	}
	return b.Prim(semantics.Prim{Op: semantics.Equal, Functions: semantics.ByName}, x, y)
}

func (b *builder) isTrue(e term) term {
	if b.surely(e, semantics.BoolKind) {
		return e
	}
	return b.same(e, semantics.Bool(true))
}

func (b *builder) choose(condition, yes, no term) term {
	if _, decided := condition.(*semantics.Lit); !decided && isConstant(yes, true) && isConstant(no, false) {
		return condition
	}
	return b.If(condition, yes, no)
}

// decide is choose, for a branch that the author wrote at a place.
func (b *builder) decide(at semantics.Span, condition, yes, no term) term {
	chosen := b.choose(condition, yes, no)
	if chosen == yes || chosen == no {
		return chosen
	}
	return b.giving(b.known(chosen), &semantics.If{Node: semantics.At(at), Cond: condition, Then: yes, Else: no})
}

func (b *builder) both(first, second term) term { return b.choose(first, second, b.Bool(false)) }

func (b *builder) eitherHolds(first, second term) term { return b.choose(first, b.Bool(true), second) }

func (b *builder) seq(first term, rest ...term) term {
	if len(rest) == 0 {
		return first
	}
	return b.Then(first, b.seq(rest[0], rest[1:]...))
}

// loop declares a recursive function, and calls it.
func (b *builder) loop(name string, params []string, body term, start ...term) term {
	return &semantics.LetRec{
		Node: b.Node(), Names: []string{name}, Funs: []*semantics.Fun{b.Fun(name, params, body)},
		Body: b.Call(name, start...),
	}
}

// raiseFault raises what a check of the core would.
func (b *builder) raiseFault(sort semantics.Symbol, details ...term) term {
	return b.Raise(b.fault(sort, details...))
}

func (b *builder) fault(sort semantics.Symbol, details ...term) term {
	return b.data(values.FaultTag, append([]term{b.Lit(semantics.Int(0)), b.Lit(sort)}, details...)...)
}

// faultOf returns the fault of a sort, for a check.
func faultOf(sort semantics.Symbol, details ...semantics.Carried) semantics.Fault {
	carry := append([]semantics.Carried{{Constant: semantics.Int(0)}, {Constant: sort}}, details...)
	return semantics.Fault{End: semantics.Raised, Tag: values.FaultTag, Carry: carry}
}

// throwing returns the fault that raises a constant tuple.
func throwing(tuple semantics.Value) semantics.Fault {
	d := tuple.(*semantics.Data)
	carry := each(d.Fields, func(v semantics.Value) semantics.Carried { return semantics.Carried{Constant: v} })
	return semantics.Fault{End: semantics.Raised, Tag: d.Tag, Carry: carry}
}

func isConstant(e term, truth bool) bool {
	lit, ok := e.(*semantics.Lit)
	return ok && lit.Value == semantics.Bool(truth)
}

// each maps f over items, in order.
func each[A, B any](items []A, f func(A) B) []B {
	results := slices.Grow([]B(nil), len(items))
	for _, item := range items {
		results = append(results, f(item))
	}
	return results
}
