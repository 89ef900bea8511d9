package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

type term = semantics.Term

// A builder makes core terms, all at its current place in the source.
type builder struct {
	at    semantics.Span
	kinds map[term]semantics.Kind // see kindsOf
}

func newBuilder() builder { return builder{kinds: map[term]semantics.Kind{}} }

// moveTo changes the place, and returns the function that changes it back.
func (b *builder) moveTo(span semantics.Span) (back func()) {
	old := b.at
	b.at = span
	return func() { b.at = old }
}

// show marks e as a step that the program's author would recognise. All others are glue.
func (b *builder) show(e term) term {
	e.Info().Glue = false
	return e
}

func (b *builder) node() semantics.Node { return semantics.Node{Span: b.at, Glue: true} }

func (b *builder) lit(v semantics.Value) term { return &semantics.Lit{Node: b.node(), Value: v} }

func (b *builder) text(s string) term { return b.lit(semantics.String(s)) }

func (b *builder) truth(is bool) term { return b.lit(semantics.Bool(is)) }

func (b *builder) variable(name string) term { return &semantics.Var{Node: b.node(), Name: name} }

func (b *builder) variablesNamed(names []string) []term {
	return each(names, b.variable)
}

func (b *builder) prim(p semantics.Prim, args ...term) term {
	return b.giving(resultKinds(p.Op), &semantics.Primitive{Node: b.node(), Prim: &p, Args: args})
}

func (b *builder) op(op semantics.Op, args ...term) term {
	return b.prim(semantics.Prim{Op: op}, args...)
}

func (b *builder) routine(r *semantics.Routine, args ...term) term {
	return b.prim(semantics.Prim{Op: semantics.CallRoutine, Routine: r}, args...)
}

// data makes Data: a constant, if all of its fields are.
func (b *builder) data(tag string, fields ...term) term {
	constants := make([]semantics.Value, len(fields))
	for i, field := range fields {
		lit, ok := field.(*semantics.Lit)
		if !ok {
			return b.prim(semantics.Prim{Op: semantics.MakeData, Tag: tag}, fields...)
		}
		constants[i] = lit.Value
	}
	return b.lit(semantics.NewData(tag, constants...))
}

func (b *builder) field(v term, index int) term {
	return b.prim(semantics.Prim{Op: semantics.Field, Index: index}, v)
}

// hasTag and isKind take a term that has no effect, and may not evaluate it.
func (b *builder) hasTag(v term, tag string) term {
	if b.kindsOf(v)&semantics.DataKind == 0 {
		return b.truth(false)
	}
	return b.prim(semantics.Prim{Op: semantics.HasTag, Tag: tag}, v)
}

func (b *builder) isKind(v term, kinds semantics.Kind) term {
	if b.surely(v, kinds) || b.surely(v, ^kinds) {
		return b.truth(b.surely(v, kinds))
	}
	return b.prim(semantics.Prim{Op: semantics.IsKind, Kinds: kinds}, v)
}

func (b *builder) same(v term, scalar semantics.Value) term {
	if lit, ok := v.(*semantics.Lit); ok {
		return b.truth(semantics.ByName.Same(scalar, lit.Value))
	}
	return b.op(semantics.Same, v, b.lit(scalar))
}

func (b *builder) equal(x, y term) term {
	if b.surely(x, scalarKinds) || b.surely(y, scalarKinds) {
		return b.op(semantics.Same, x, y)
	}
	return b.prim(semantics.Prim{Op: semantics.Equal, Functions: semantics.ByName}, x, y)
}

func (b *builder) isTrue(e term) term {
	if b.surely(e, semantics.BoolKind) {
		return e
	}
	return b.same(e, semantics.Bool(true))
}

func (b *builder) choose(condition, yes, no term) term {
	switch {
	case isConstant(condition, true):
		return yes
	case isConstant(condition, false):
		return no
	case isConstant(yes, true) && isConstant(no, false):
		return condition
	}
	return b.giving(b.kindsOf(yes)|b.kindsOf(no), &semantics.If{Node: b.node(), Cond: condition, Then: yes, Else: no})
}

// decide is choose, for a branch that the author wrote at a place.
func (b *builder) decide(at semantics.Span, condition, yes, no term) term {
	chosen := b.choose(condition, yes, no)
	if chosen == yes || chosen == no {
		return chosen
	}
	return b.giving(b.kindsOf(chosen), &semantics.If{Node: semantics.At(at), Cond: condition, Then: yes, Else: no})
}

func (b *builder) both(first, second term) term { return b.choose(first, second, b.truth(false)) }

func (b *builder) either(first, second term) term { return b.choose(first, b.truth(true), second) }

func (b *builder) seq(first term, rest ...term) term {
	if len(rest) == 0 {
		return first
	}
	second := b.seq(rest[0], rest[1:]...)
	return b.giving(b.kindsOf(second), &semantics.Seq{Node: b.node(), First: first, Second: second})
}

func (b *builder) fun(name string, params []string, body term) *semantics.Fun {
	return &semantics.Fun{Node: b.node(), Name: name, Params: params, Body: body}
}

// apply is a call that is known to be right.
func (b *builder) apply(f term, args ...term) term {
	return &semantics.Apply{Node: b.node(), Fun: f, Args: args}
}

// loop declares a recursive function of one parameter, and calls it.
func (b *builder) loop(name, param string, body, start term) term {
	return &semantics.LetRec{
		Node: b.node(), Names: []string{name}, Funs: []*semantics.Fun{b.fun(name, []string{param}, body)},
		Body: b.apply(b.variable(name), start),
	}
}

func (b *builder) try(body term, name string, handler term) term {
	return b.giving(b.kindsOf(body)|b.kindsOf(handler), &semantics.Try{Node: b.node(), Body: body, Name: name, Handler: handler})
}

func (b *builder) raise(v term) term { return b.giving(0, &semantics.Raise{Node: b.node(), Exn: v}) }

// raiseFault raises what a check of the core would.
func (b *builder) raiseFault(sort semantics.Symbol, details ...term) term {
	return b.raise(b.data(values.FaultTag, append([]term{b.lit(semantics.Int(0)), b.lit(sort)}, details...)...))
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

// isAtomic reports whether e may be moved, repeated or dropped.
func isAtomic(e term) bool {
	switch e.(type) {
	case *semantics.Lit, *semantics.Var:
		return true
	}
	return false
}

// each maps f over items, in order.
func each[A, B any](items []A, f func(A) B) []B {
	results := slices.Grow([]B(nil), len(items))
	for _, item := range items {
		results = append(results, f(item))
	}
	return results
}
