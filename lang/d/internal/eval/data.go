package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
)

type (
	pair    struct{ first, second value }
	variant struct {
		name    string
		payload value
	}
	// The empty list is a nil pointer.
	list struct {
		head value
		tail *list
	}
)

var pairRule = dataRules.Add("Pair", "ρ ⊢ e1 ⇓ v1", "ρ ⊢ e2 ⇓ v2").Gives("ρ ⊢ e1, e2 ⇓ v1, v2", trace.Minor)

func (m *evaluator) pair(a, b value) value {
	m.By(pairRule)
	m.Allocate(1)
	return &pair{a, b}
}

var (
	fstRule = dataRules.Add("Fst", "ρ ⊢ e ⇓ v1, v2").Gives("ρ ⊢ Fst e ⇓ v1")
	sndRule = dataRules.Add("Snd", "ρ ⊢ e ⇓ v1, v2").Gives("ρ ⊢ Snd e ⇓ v2")
)

func (m *evaluator) component(e *tree.Expr, a value) (value, *escape) {
	switch p, ok := a.(*pair); {
	case !ok:
		return nil, m.mismatch(e, "`"+e.Text+"` needs a pair")
	case e.Text == "Fst":
		m.By(fstRule)
		return p.first, nil
	default:
		m.By(sndRule)
		return p.second, nil
	}
}

var listRule = dataRules.Add("List", "ρ ⊢ ei ⇓ vi").Gives("ρ ⊢ [e1; …; en] ⇓ [v1; …; vn]", trace.Minor)

func (m *evaluator) list(e *tree.Expr, ρ env) (value, *escape) {
	m.Allocate(len(e.Parts))
	var whole *list
	end := &whole
	for _, element := range e.Parts {
		v, out := m.eval(element, ρ)
		if out != nil {
			return nil, out
		}
		*end = &list{head: v}
		end = &(*end).tail
	}
	m.By(listRule)
	return whole, nil
}

var consRule = dataRules.Add("Cons", "ρ ⊢ e1 ⇓ v", "ρ ⊢ e2 ⇓ [v1; …; vn]").Gives("ρ ⊢ e1 :: e2 ⇓ [v; v1; …; vn]")

func (m *evaluator) cons(e *tree.Expr, head, b value) (value, *escape) {
	tail, ok := b.(*list)
	if !ok {
		return nil, m.mismatch(e, "`::` needs a list on its right")
	}
	m.By(consRule)
	m.Allocate(1)
	return &list{head, tail}, nil
}

var headRule = dataRules.Add("Head", "ρ ⊢ e ⇓ [v; …]").Gives("ρ ⊢ Head e ⇓ v")

func (m *evaluator) head(e *tree.Expr, a value) (value, *escape) {
	l, _ := a.(*list)
	if l == nil {
		return nil, m.mismatch(e, "`Head` needs a list that is not empty")
	}
	m.By(headRule)
	return l.head, nil
}

var (
	tailRule      = dataRules.Add("Tail", "ρ ⊢ e ⇓ [v; v1; …; vn]").Gives("ρ ⊢ Tail e ⇓ [v1; …; vn]")
	emptyTailRule = dataRules.Add("Tail Empty", "ρ ⊢ e ⇓ []").Gives("ρ ⊢ Tail e ⇓ []")
)

func (m *evaluator) tail(e *tree.Expr, a value) (value, *escape) {
	switch l, ok := a.(*list); {
	case !ok:
		return nil, m.mismatch(e, "`Tail` needs a list")
	case l == nil:
		m.By(emptyTailRule)
		return l, nil
	default:
		m.By(tailRule)
		return l.tail, nil
	}
}

var variantRule = dataRules.Add("Variant", "ρ ⊢ e ⇓ v").Gives("ρ ⊢ `n e ⇓ `n v", trace.Minor)

func (m *evaluator) variant(e *tree.Expr, payload value) value {
	m.By(variantRule)
	m.Allocate(1)
	return &variant{e.Text, payload}
}

var matchRule = dataRules.Add("Match", "ρ ⊢ e ⇓ `n v1", "ρ[x ↦ v1] ⊢ ei ⇓ v", "this is the first arm for ‹`n›").
	Gives("ρ ⊢ Match e With … | `n x -> ei | … ⇓ v", trace.Chooses)

func (m *evaluator) match(e *tree.Expr, a value, ρ env) (value, *escape) {
	v, ok := a.(*variant)
	if m.Scan(len(e.Labels)); !ok || !slices.Contains(e.Labels, v.name) {
		return nil, m.mismatch(e, "`Match` has no arm for this value")
	}
	arm := e.Parts[1+slices.Index(e.Labels, v.name)]
	m.ByAt(arm.Span, matchRule, trace.Word(v.name))
	return m.eval(arm.Parts[0], ρ.Bind(m.Budget, arm.Name, v.payload))
}

// data writes a pair, a variant, a list or an actor.
func (p printer) data(v value, place tree.Level) {
	switch v := v.(type) {
	case actor:
		p.Write(v.String())
	case *pair:
		p.within(place, tree.PairLevel, func(tree.Level) {
			p.part(v.first)
			p.Write(", ")
			p.part(v.second)
		})
	case *variant:
		p.within(place, tree.PrefixLevel, func(tree.Level) {
			p.Write(v.name, " ")
			p.part(v.payload)
		})
	case *list:
		p.Write("[")
		for ; v != nil; v = v.tail {
			if p.value(v.head, tree.SequenceLevel); v.tail != nil {
				p.Write("; ")
			}
		}
		p.Write("]")
	}
}

// part writes a part of a pair or a variant.
func (p printer) part(v value) {
	if isBare(v) {
		p.value(v, tree.SequenceLevel)
		return
	}
	p.Write("(")
	p.value(v, tree.SequenceLevel)
	p.Write(")")
}

// isBare reports whether the kit prints a part of a pair or a variant without parentheses.
func isBare(v value) bool { return is[int64](v) || is[bool](v) || is[string](v) || is[*list](v) }
