package derive

import (
	"slices"
	"sort"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file finds, among the judgements that were written, the premise that a rule calls for.

// A supply holds the premises that are still to be checked. Unless the layout
// is nested, all the judgements of a tree share one.
type supply struct {
	left   []*Node
	layout prooftext.Layout
}

// premise checks that the next premise evaluates e.
func (in *instance) premise(e s.Term) result {
	if in.given {
		return in.evaluate(in.node, e, in.handlers)
	}
	if in.skipsException(e) {
		inner := instance{checker: in.checker, node: in.node, form: e, supply: in.supply, strict: in.strict}
		_, r := inner.conclude(in.handlers)
		in.wanted = append(in.wanted, inner.wanted...)
		return r
	}
	in.wanted = append(in.wanted, e)
	v := asValue(e)
	i := in.find(e, v != nil)
	switch {
	case i >= 0:
		return in.judgement(in.take(i), e, in.handlers, in.supply)
	case v == nil:
		flawed(in.node, "a premise is missing: the one that evaluates %s", in.quote(e))
	case in.strict:
		flawed(in.node, "a premise is missing: the one that says that the value %s evaluates to itself", in.quote(e))
	}
	return result{value: v}
}

func (in *instance) take(i int) *Node {
	n := in.left[i]
	if i == 0 {
		in.left = in.left[1:]
	} else {
		in.hand.spend(len(in.left) / 4)
		in.left = slices.Concat(in.left[:i], in.left[i+1:])
	}
	return n
}

// find returns the index of the premise that is meant to evaluate e, or -1.
func (in *instance) find(e s.Term, isValue bool) int {
	switch {
	case in.layout == prooftext.Upward:
		return in.findAbove(e, isValue)
	case len(in.left) == 0 || in.left[0].equation:
		return -1
	case !isValue:
		return 0
	}
	// Premises for values that stand together may do so in any order, as they do in the book.
	for i, n := range in.left {
		isSurely := i == 0 && in.layout == prooftext.Nested
		if in.isAbout(n, e) && (isSurely || in.isStore(n.Before, in.heap)) {
			return i
		}
		if !n.reflexive {
			break
		}
	}
	return -1
}

// findAbove takes the nearest judgement about e above the conclusion, which leaves those higher up to conclusions that are higher up.
func (in *instance) findAbove(e s.Term, isValue bool) int {
	above := sort.Search(len(in.left), func(i int) bool { return in.left[i].span.Start >= in.node.span.Start })
	inOtherStore, cited := -1, -1
	for i, n := range slices.Backward(in.left[:above]) {
		switch {
		case n.isGiven():
			cited = max(cited, i)
		case !in.isAbout(n, e):
		case in.isStore(n.Before, in.heap):
			return i
		default:
			inOtherStore = max(inOtherStore, i)
		}
	}
	switch {
	case isValue:
		return -1
	case inOtherStore >= 0:
		return inOtherStore
	}
	return cited
}

func (c *checker) isAbout(n *Node, e s.Term) bool {
	if _, isValue := e.(*s.Lit); isValue && isRule(n.Rule, s.RuleApply) && c.namer.namesAny() {
		return false // a partial application is written as the call that makes it
	}
	return n.Term != "..." && !n.isGiven() && !n.equation && c.isTerm(n.Term, e)
}

// skipsException reports whether e is the `#Name e` of a Raise in a language that has no such
// term. The book's rule then has the premise for e, where unwind prints one for the whole.
func (in *instance) skipsException(e s.Term) bool {
	_, isRaise := in.form.(*s.Raise)
	built, ok := e.(*s.Primitive)
	if !isRaise || !ok || built.Prim.Op != s.MakeData || in.hand == nil || in.Language.ReadTerm == nil {
		return false
	}
	if in.hand.parse(built.Prim.Tag+" 0") != nil {
		return false
	}
	i := 0
	if in.layout == prooftext.Upward {
		i = in.findAbove(e, false)
	}
	return i < 0 || i >= len(in.left) || !strings.HasPrefix(in.left[i].Term, built.Prim.Tag)
}

// spelledOut has the operations that a side condition may spell out.
var spelledOut = []s.Op{s.Add, s.Subtract, s.And, s.Or, s.Not, s.Same, s.Equal}

// checkOperation checks a premise that does the operation on the values of the operands, such as 3 + 4 = 7, if there is one.
func (in *instance) checkOperation(r result) {
	e, ok := in.form.(*s.Primitive)
	if !ok || !in.showsOperations || r.end != s.Normal || len(in.left) == 0 || !slices.Contains(spelledOut, e.Prim.Op) {
		return
	}
	done := &s.Primitive{Prim: e.Prim}
	for _, v := range in.operands[:len(e.Args)] {
		done.Args = append(done.Args, &s.Lit{Value: v})
	}
	// With an arrow, it must say less than its conclusion.
	isSimpler := slices.ContainsFunc(e.Args, func(arg s.Term) bool { return asValue(arg) == nil })
	i := 0
	if in.layout == prooftext.Upward {
		i = sort.Search(len(in.left), func(i int) bool { return in.left[i].span.Start >= in.node.span.Start }) - 1
	}
	if i < 0 || in.left[i].isGiven() || !in.left[i].equation && !isSimpler || !in.isTerm(in.left[i].Term, done) {
		return
	}
	n, want := in.take(i), &s.Lit{Value: r.value}
	if in.progress++; !n.equation {
		in.judgement(n, done, nil, in.supply)
	} else if !in.isTerm(n.Result, want) {
		flawed(n, "%s is %s, not %s", in.quote(done), in.quote(want), in.quoteWritten(n.Result))
	}
}

// refuseExtra reports a premise that the rule has no use for.
func (in *instance) refuseExtra(rule string) {
	extra := in.left[0]
	if in.layout != prooftext.Nested {
		flawed(extra, "no rule of this derivation has this premise")
	}
	var wanted []string
	for _, e := range in.wanted {
		wanted = append(wanted, in.quote(e))
	}
	if wanted == nil {
		flawed(extra, "the rule %s has no such premise: it has none at all", rule)
	}
	flawed(extra, "the rule %s has no such premise: here it evaluates %s, and no more", rule, strings.Join(wanted, ", then "))
}
