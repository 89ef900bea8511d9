package derive

import (
	"fmt"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file checks premises that are cited: from another part of the text, or from outside it.

// isGiven reports whether n cites something that is not in the text.
func (n *Node) isGiven() bool { return n.source != "" && n.part == nil }

// restsOnCitation reports whether all that n has for premises is a citation of the judgement itself.
// The conclusion of the whole is never taken as given.
func (c *checker) restsOnCitation(n *Node, e s.Term) bool {
	if len(n.Premises) != 1 {
		return false
	}
	only := n.Premises[0]
	if only.isGiven() {
		return c.depth > 1
	}
	// Where terms are compared as printed, a premise can look like its conclusion, as what a lowering adds is hidden.
	return only.part != nil && (only.span == n.span || c.Language.ReadTerm != nil) && c.isTerm(only.Term, e)
}

// cited returns the rule and the result of e, for which n cites a source.
func (c *checker) cited(n *Node, e s.Term, handlers *handler) (string, result) {
	if n.part != nil {
		if c.inUse[n.part] {
			flawed(n, "this rests on %s, which rests on this", n.source)
		}
		if !c.isTerm(n.Term, e) {
			flawed(n, "the rule evaluates %s here, but %s is about %s", c.quote(e), n.source, c.quoteWritten(n.Term))
		}
		c.inUse[n.part] = true
		defer delete(c.inUse, n.part)
		return c.ruleAndResult(n.part, e, handlers, nil)
	}
	if c.strict {
		flawed(n, "a premise is missing: %s is taken as given (%s), but every premise must be shown", c.quote(e), n.source)
	}
	in := instance{checker: c, node: n, form: e, given: true}
	rule, r := in.conclude(handlers)
	gives := c.quote(notation.ResultTerm(r.end, r.value, r.returns))
	c.notShown = append(c.notShown, lang.Diagnostic{Span: n.span, Message: fmt.Sprintf("not shown (%s): %s evaluates to %s", n.source, c.quote(e), gives)})
	return rule, r
}

// evaluate applies the rules to e with no judgement to follow, on behalf of the citation n.
func (c *checker) evaluate(n *Node, e s.Term, handlers *handler) result {
	if v := asValue(e); v != nil {
		return result{value: v}
	}
	if c.fuel--; c.fuel < 0 || c.depth >= deepest {
		panic(&Flaw{Node: n, Message: "this is taken as given, but evaluating it reached a limit; it may never end", limit: true})
	}
	c.depth++
	c.hand.enter(c.depth)
	in := instance{checker: c, node: n, form: e, given: true}
	_, r := in.conclude(handlers)
	c.depth--
	return r
}
