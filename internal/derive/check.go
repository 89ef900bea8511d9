package derive

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/notation"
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

// Check verifies that root is a derivation for the closed term e, which spawns
// no process. It shares no code with the engine that makes derivations.
//
// It takes the judgements in the order of evaluation, so the flaw that it finds
// is one whose premises are all right. A premise that only says that a value
// evaluates to itself may be left out, and so may the names of the rules.
func Check(ctx context.Context, root *Node, e semantics.Term, n notation.Notation, config semantics.Config) (flaw *Flaw) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case *Flaw:
			flaw = stopped
		default:
			panic(stopped)
		}
	}()
	c := checker{Notation: n, world: semantics.NewWorld(ctx, config)}
	c.judgement(root, e, nil)
	return nil
}

// A checker is the [semantics.Machine] that the judgements checked so far have left.
type checker struct {
	notation.Notation
	world *semantics.World
	rows  [][]semantics.Value
}

func (c *checker) Contents(address int) []semantics.Value { return c.rows[address-1] }
func (c *checker) World() *semantics.World                { return c.world }

func (c *checker) Update(address, index int, v semantics.Value) { c.rows[address-1][index] = v }

func (c *checker) Allocate(row []semantics.Value) int {
	c.rows = append(c.rows, row)
	return len(c.rows)
}

func flawed(n *Node, format string, args ...any) { panic(&Flaw{n, fmt.Sprintf(format, args...)}) }

// judgement checks that n derives the result of e, and returns that result.
func (c *checker) judgement(n *Node, e semantics.Term, handlers *handler) result {
	if want := c.Term(e); !reads(n.Term, want) {
		flawed(n, "the rule evaluates `%s` here, not `%s`", want, n.Term)
	}
	if want := c.Store(c, len(c.rows)); !sameStore(n.Before, want) {
		flawed(n, "this judgement starts in the store %s, not %s", want, n.Before)
	}
	in := instance{checker: c, node: n, left: n.Premises, handlers: handlers}
	rule, r := in.conclude(e)
	if len(in.left) > 0 {
		flawed(in.left[0], "the rule %s has no such premise", rule)
	}
	if n.Rule != "" && !strings.EqualFold(strings.Join(strings.Fields(n.Rule), ""), strings.ReplaceAll(rule, " ", "")) {
		flawed(n, "the rule that applies here is %s, not %s", rule, n.Rule)
	}
	if want := c.Result(r.end, r.value, r.returns); !reads(n.Result, want) {
		flawed(n, "by the rule %s the result is `%s`, not `%s`", rule, want, n.Result)
	}
	if want := c.Store(c, len(c.rows)); !sameStore(n.After, want) {
		flawed(n, "by the rule %s the store afterwards is %s, not %s", rule, want, n.After)
	}
	return r
}

var (
	token        = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[\w']+|\.\.\.|[^\s()]`)
	substitution = regexp.MustCompile(`^(.*)\[([^\[\]]+)/([\w']+)\]$`)
)

// reads reports whether what a person wrote is the wanted text, but for white
// space and parentheses, Fun for Function, "..." for any part, and e[v/x].
func reads(written, want string) bool {
	if written == want {
		return true
	}
	tokens := func(text string) []string {
		return replace(replace(token.FindAllString(text, -1), "Fun", "Function"), "in", "In")
	}
	have := tokens(written)
	if m := substitution.FindStringSubmatch(written); m != nil {
		have = replace(tokens(m[1]), m[3], strings.Join(tokens(m[2]), " "))
	}
	pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.Join(have, " ")), `\.\.\.`, ".+")
	matches, _ := regexp.MatchString("^"+pattern+"$", strings.Join(tokens(want), " ")) // too long a pattern is no match
	return matches
}

func replace(tokens []string, from, to string) []string {
	for i, t := range tokens {
		if t == from {
			tokens[i] = to
		}
	}
	return tokens
}

// sameStore is reads, with the entries in any order.
func sameStore(written, want string) bool {
	entries := func(store string) []string {
		all := strings.Split(strings.TrimSuffix(strings.TrimPrefix(store, "{"), "}"), ",")
		for i := range all {
			all[i] = strings.TrimSpace(all[i])
		}
		slices.Sort(all)
		return all
	}
	return written == want || slices.EqualFunc(entries(written), entries(want), reads)
}
