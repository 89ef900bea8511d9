package derive

import (
	"context"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// A Flaw is a judgement that is no instance of its rule.
type Flaw struct {
	Node    *Node
	Message string
}

// Error implements error.
func (f *Flaw) Error() string { return f.Message + ", in " + f.Node.Judgement() }

// Diagnose returns the flaw as a diagnostic in the text that the derivation was read from.
func (f *Flaw) Diagnose(src *semantics.Source) string {
	return atLine(src, f.Node.line, f.Message).Error() + "\n"
}

// Line returns the line of the flaw in the text that the derivation was read from.
func (f *Flaw) Line() int { return f.Node.line }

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

// Check is the function [Check], with the freedom of notation that a person needs.
func (w Written) Check(ctx context.Context, e semantics.Term, n notation.Notation, config semantics.Config) *Flaw {
	c := checker{Notation: n, reading: &byHand{n, map[semantics.Cell]string{}}, world: semantics.NewWorld(ctx, config)}
	return c.check(w.root, e)
}

// A checker is the [semantics.Machine] that the judgements checked so far have left.
type checker struct {
	notation.Notation
	reading
	heap
	world *semantics.World
}

type heap [][]semantics.Value

func (h heap) Contents(address int) []semantics.Value { return h[address-1] }

func (h heap) Update(address, index int, v semantics.Value) { h[address-1][index] = v }

func (c *checker) World() *semantics.World { return c.world }

func (c *checker) Allocate(row []semantics.Value) int {
	c.heap = append(c.heap, row)
	return len(c.heap)
}

func (c *checker) check(root *Node, e semantics.Term) (flaw *Flaw) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case *Flaw:
			flaw = stopped
		default:
			panic(stopped)
		}
	}()
	c.judgement(root, e, nil)
	return nil
}

func flawed(n *Node, format string, args ...any) { panic(&Flaw{n, fmt.Sprintf(format, args...)}) }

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

// judgement checks that n derives the result of e, and returns that result.
func (c *checker) judgement(n *Node, e semantics.Term, handlers *handler) result {
	if !c.isTerm(n.Term, e) {
		flawed(n, "the rule evaluates %s here, not %s", c.quote(e), c.quoteWritten(n.Term))
	}
	if !c.isStore(n.Before, c.heap) {
		flawed(n, "this judgement starts in the store %s, not %s", c.quoteStore(), n.Before)
	}
	in := instance{checker: c, node: n, form: e, left: n.Premises}
	rule, r := in.conclude(handlers)
	if len(in.left) > 0 {
		flawed(in.left[0], "the rule %s has no such premise", rule)
	}
	if n.Rule != "" && !isRule(n.Rule, rule) {
		flawed(n, "the rule that applies here is %s, not %s", rule, n.Rule)
	}
	if want := notation.ResultTerm(r.end, r.value, r.returns); n.Result == "..." || !c.isTerm(n.Result, want) {
		flawed(n, "by the rule %s the result is %s, not %s", rule, c.quote(want), c.quoteWritten(n.Result))
	}
	if !c.isStore(n.After, c.heap) {
		flawed(n, "by the rule %s the store afterwards is %s, not %s", rule, c.quoteStore(), n.After)
	}
	return r
}
