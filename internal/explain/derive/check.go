package derive

import (
	"context"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// A Flaw is a judgement that is no instance of its rule.
type Flaw struct {
	Node    *Node
	Message string

	// limit says that the judgement may be right, but is too much to check.
	limit bool
}

// Error implements error.
func (f *Flaw) Error() string { return f.Message + ", in " + f.Node.Judgement() }

// Check verifies that root, as [Show] made it, is a derivation for the closed term e,
// which spawns no process. It shares no code with the engine that makes derivations.
//
// It takes the judgements in the order of evaluation, so the flaw that it finds
// is one whose premises are all right. A premise that only says that a value
// evaluates to itself may be left out, and so may the names of the rules.
func Check(ctx context.Context, root *Node, e semantics.Term, n notation.Notation, config semantics.Config) *Flaw {
	c := checker{Notation: n, reading: &verbatim{Notation: n}, world: semantics.NewWorld(ctx, config)}
	return c.check(root, e)
}

// A checker is the [semantics.Machine] that the judgements checked so far have left.
type checker struct {
	notation.Notation
	reading
	heap
	world *semantics.World
	// depth is the nesting of the judgement at hand, and latest is the last one begun.
	depth  int
	latest *Node
	// progress counts the judgements begun and those finished.
	progress int
	homework
}

// homework is what a checker has only for a derivation that a person wrote.
type homework struct {
	hand  *byHand
	namer *namer
	conventions
	strict bool
	// fuel is how many more rules may be used for the premises taken as given.
	fuel     int64
	notShown lang.Diagnostics
	// inUse has the parts that are being checked.
	inUse map[*Node]bool
}

type heap [][]semantics.Value

func (h heap) Contents(address int) []semantics.Value { return h[address-1] }

func (h heap) Update(address, index int, v semantics.Value) { h[address-1][index] = v }

func (c *checker) World() *semantics.World { return c.world }

func (c *checker) Allocate(row []semantics.Value) int {
	c.heap = append(c.heap, row)
	return len(c.heap)
}

func (c *checker) check(root *Node, e semantics.Term, definitions ...*Node) (flaw *Flaw) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case *Flaw:
			flaw = stopped
		case overBudget:
			flaw = &Flaw{Node: c.latest, Message: string(stopped), limit: true}
		default:
			panic(stopped)
		}
	}()
	c.judgement(root, e, nil, nil)
	c.checkDefinitions(definitions)
	return nil
}

func flawed(n *Node, format string, args ...any) {
	panic(&Flaw{Node: n, Message: fmt.Sprintf(format, args...)})
}

// longestQuote bounds each term and store in a message.
const longestQuote = 300

func (c *checker) quote(e semantics.Term) string {
	return "`" + notation.Abridge(c.reworded(c.Term(e)), longestQuote) + "`"
}

func (c *checker) quoteStore() string {
	return notation.Abridge(c.reworded(c.Store(c.heap, len(c.heap))), longestQuote)
}

// quoteWritten adds, if text does not parse, why not.
func (c *checker) quoteWritten(text string) string {
	quoted := "`" + notation.Abridge(text, longestQuote) + "`"
	if c.Language.ReadTerm == nil || strings.ContainsAny(text, "[") || strings.Contains(text, "...") {
		return quoted
	}
	if _, err := c.Language.ReadTerm(text); err != nil {
		return quoted + ", which is no term of " + c.Language.Title
	}
	return quoted
}

// judgement checks that n derives the result of e, and returns that result. Its premises are in shared, if the layout hides whose they are.
func (c *checker) judgement(n *Node, e semantics.Term, handlers *handler, shared *supply) result {
	if n.source != "" {
		_, r := c.cited(n, e, handlers)
		return r
	}
	_, r := c.ruleAndResult(n, e, handlers, shared)
	return r
}

func (c *checker) ruleAndResult(n *Node, e semantics.Term, handlers *handler, shared *supply) (rule string, r result) {
	c.depth, c.latest = c.depth+1, n
	if c.hand != nil {
		c.hand.enter(c.depth)
	}
	if !c.isTerm(n.Term, e) {
		flawed(n, "the rule evaluates %s here, not %s", c.quote(e), c.quoteWritten(n.Term))
	}
	if !c.isStore(n.Before, c.heap) {
		flawed(n, "this judgement starts in the store %s, not %s", c.quoteStore(), notation.Abridge(n.Before, longestQuote))
	}
	c.progress++
	if c.restsOnCitation(n, e) && n.loose == nil {
		rule, r = c.cited(n.Premises[0], e, handlers)
	} else {
		rule, r = c.followPremises(n, e, handlers, shared)
	}
	c.checkConclusion(n, e, rule, r)
	c.depth, c.progress = c.depth-1, c.progress+1
	return rule, r
}

func (c *checker) followPremises(n *Node, e semantics.Term, handlers *handler, shared *supply) (string, result) {
	in := instance{checker: c, node: n, form: e, supply: shared, strict: c.strict && !c.isAxiom(n, e)}
	_, isFinished := e.(*semantics.Lit)
	switch {
	case n.loose != nil:
		in.supply = &supply{n.loose, n.layout}
	case shared == nil || shared.layout == prooftext.Nested || n.Premises != nil:
		in.supply = &supply{left: n.Premises}
	case isFinished && c.strict && !in.strict: // it must not take what others cannot do without
		in.supply = &supply{}
	}
	rule, r := in.conclude(handlers)
	in.checkOperation(r)
	if in.supply != shared && len(in.left) > 0 {
		in.refuseExtra(rule)
	}
	return rule, r
}

// isAxiom reports whether n needs no premises, being about a value. A recursive function
// is one, but it is not written as one in Let Rec f x = e In f.
func (c *checker) isAxiom(n *Node, e semantics.Term) bool {
	_, isFolded := c.hand.parse(n.Term).(*semantics.LetRec)
	return asValue(e) != nil && !isFolded
}

// checkConclusion compares the right side of n, and the rule that it names, with what the premises give.
func (c *checker) checkConclusion(n *Node, e semantics.Term, rule string, r result) {
	// A record of values is one itself.
	mayBeValue := func() bool { return c.hand != nil && asValue(e) != nil }
	if n.Rule != "" && !isRule(n.Rule, rule) && (!mayBeValue() || !isRule(n.Rule, semantics.RuleValue)) {
		flawed(n, "the rule that applies here is %s, not %s", rule, n.Rule)
	}
	switch want := notation.ResultTerm(r.end, r.value, r.returns); {
	case n.Result == itself && mayBeValue():
	case n.Result == itself && c.hand != nil:
		flawed(n, "`*` says that a value evaluates to itself, but this term is no value: by the rule %s the result is %s", rule, c.quote(want))
	case c.hand != nil && c.hand.saysNothing(n.Result), !c.isTerm(n.Result, want):
		flawed(n, "by the rule %s the result is %s, not %s", rule, c.quote(want), c.quoteWritten(n.Result))
	}
	if !c.isStore(n.After, c.heap) {
		flawed(n, "by the rule %s the store afterwards is %s, not %s", rule, c.quoteStore(), notation.Abridge(n.After, longestQuote))
	}
}
