package flow

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	kindPassed      = ir.Point("types: value passes a test of kind")
	tagPassed       = ir.Point("types: value passes a test of tag")
	singletonPassed = ir.Point("types: value passes a test for nil, void or eof")
)

// A gate is one side of a test. It has the values that give that answer, and
// the steps on that side are looked at only once there is one.
type gate struct {
	node
	test   *ir.Step
	answer bool
	block  []*ir.Step
	outer  context
}

// A context is the place of a step: the latest gate that leads there, and where its function's results go.
type context struct {
	gate    *gate
	results *node
}

// gated reports whether the types of its operands can decide a step.
func gated(s *ir.Step) bool {
	q := s.Test.Question
	return s.Op == ir.If && (q == ir.IsKind || q == ir.HasTag || q == ir.Identical && s.Args[1].Const != nil && s.Args[1].Kinds&ir.SingletonKinds != 0)
}

func (a *analysis) fork(test *ir.Step, rest []*ir.Step) {
	sides := &[2]gate{{answer: !test.Test.Not, block: test.Body}, {answer: test.Test.Not, block: rest}}
	for i := range sides {
		g := &sides[i]
		g.test, g.outer, g.gate = test, a.context, g
		a.connect(a.of(test.Args[0]), &g.node)
	}
}

func (a *analysis) open(g *gate) {
	a.CountIf(g.test.Test.Question == ir.IsKind, kindPassed)
	a.CountIf(g.test.Test.Question == ir.HasTag, tagPassed)
	a.CountIf(g.test.Test.Question == ir.Identical, singletonPassed)
	block := g.block
	g.block, a.context = nil, context{g, g.outer.results}
	a.block(block)
}

// narrowed returns the values of v that have passed a recent test on the way here, or nil.
func (a *analysis) narrowed(v *ir.Var) *node {
	const farthest = 12
	for g, looked := a.gate, 0; g != nil && looked < farthest; g, looked = g.outer.gate, looked+1 {
		if g.test.Args[0] == v {
			return &g.node
		}
	}
	return nil
}

// admit returns those of some values that give the gate's answer.
func (g *gate) admit(kinds semantics.Kind, o *object) (semantics.Kind, *object) {
	admitted := g.test.Test.Kinds
	switch g.test.Test.Question {
	case ir.HasTag:
		return g.admitByTag(kinds, o)
	case ir.Identical:
		admitted = g.test.Args[1].Kinds
	}
	if !g.answer {
		admitted = ^admitted
	}
	if o != nil && o.Shape != nil && o.Kind&admitted == 0 {
		o = nil
	}
	return kinds & admitted, o
}

// Wherever data can be, so is an object that stands for it.
func (g *gate) admitByTag(kinds semantics.Kind, o *object) (semantics.Kind, *object) {
	if kinds &^= semantics.DataKind; g.answer {
		kinds = 0
	}
	if o == nil {
		return kinds, nil
	}
	known := o.Shape != nil
	if known && g.answer != (o.Kind == semantics.DataKind && g.test.Args[1].Const == semantics.Symbol(o.Tag)) {
		return kinds, nil
	}
	if !known || o.Kind == semantics.DataKind {
		kinds |= semantics.DataKind
	}
	return kinds, o
}
