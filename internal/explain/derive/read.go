package derive

import (
	"errors"
	"sort"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	arrow      = lazyPattern(`=+>|--+>`)
	storeStart = lazyPattern(`>?\s*,\s*\{`) // the chapter has a stray ">" there
)

const lineForm = "a line of a derivation is term ==> result, or <term, {store}> ==> <result, {store}>, and then perhaps `by Rule` and `, because` or `, and`"

// itself is the result that says that a value evaluates to itself.
const itself = "*"

// An origin is what a node has only if a person wrote it.
type origin struct {
	span semantics.Span
	// reflexive says that the judgement has the look of the rule Value.
	reflexive bool
	equation  bool
	// source is what a citation names, and part is the root of that, if it is in the text.
	source string
	part   *Node
	// A root has a layout. Unless that is nested, all the other judgements are in loose.
	layout prooftext.Layout
	loose  []*Node
}

// A written is a derivation as a person wrote it.
type written struct {
	root             *Node
	heading, preface string
	definitions      []*Node
}

// read returns the derivations in a text.
func read(src *semantics.Source, tabWidth int) ([]written, error) {
	rest, definitions := cutDefinitions(src)
	trees, err := prooftext.Read(&semantics.Source{Text: joinContinued(rest)}, prooftext.Form{Relation: arrow(), Usage: lineForm}, tabWidth)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		refusal[0].Span.Source = src
	}
	if err != nil {
		return nil, err
	}
	b := nodeBuilder{src: src, roots: map[*prooftext.Tree]*Node{}}
	all := make([]written, len(trees))
	for i, t := range trees {
		all[i] = written{root: b.root(t), heading: t.Heading, preface: t.Preface}
	}
	for _, d := range definitions { // which are those of the tree above them
		above := sort.Search(len(all), func(i int) bool { return all[i].root.span.Start > d.span.Start })
		if w := max(above-1, 0); w < len(all) {
			all[w].definitions = append(all[w].definitions, d)
		}
	}
	return all, b.err
}

type nodeBuilder struct {
	src   *semantics.Source
	roots map[*prooftext.Tree]*Node
	err   error
}

func (b *nodeBuilder) root(t *prooftext.Tree) *Node {
	if b.roots[t] == nil {
		n := &Node{}
		b.roots[t] = n // first, since parts may cite each other
		*n = *b.node(t.Root)
		n.layout, n.loose = t.Layout, b.nodes(t.Loose)
	}
	return b.roots[t]
}

func (b *nodeBuilder) nodes(claims []*prooftext.Claim) (nodes []*Node) {
	for _, c := range claims {
		nodes = append(nodes, b.node(c))
	}
	return nodes
}

func (b *nodeBuilder) node(c *prooftext.Claim) *Node {
	n := &Node{Rule: c.Rule, origin: origin{span: b.src.Span(c.Span.Start, c.Span.End), reflexive: c.IsReflexive(), equation: c.Equation, source: c.Source}}
	if c.Part != nil {
		n.part, n.reflexive = b.root(c.Part), c.Part.Root.IsReflexive()
		c = &prooftext.Claim{Left: c.Part.Root.Left, Right: c.Part.Root.Right}
	}
	n.Term, n.Before = readSide(c.Left)
	if n.Result, n.After = readSide(c.Right); c.Right == itself {
		n.After = n.Before
	}
	if (n.Term == "" || n.Result == "") && n.source == "" && b.err == nil {
		b.err = lang.Diagnostics{{Span: n.span, Message: lineForm}}
	}
	n.Premises = b.nodes(c.Premises)
	return n
}

// readSide reads <term, {store}>, or a bare term, whose store is empty. The term is "" if it is neither.
func readSide(text string) (term, store string) {
	inside, ok := prooftext.Bracketed(text)
	if !ok && strings.HasPrefix(text, "<") {
		return "", ""
	}
	if !ok {
		return text, "{}"
	}
	at := storeStart().FindStringIndex(prooftext.Masked(inside))
	if at == nil {
		return "", ""
	}
	if term = inside[:at[0]]; strings.Contains(term, "<") && inside[at[0]] == '>' { // that ">" ends a value
		term += ">"
	}
	return strings.TrimSpace(term), inside[at[1]-1:]
}

// splitUnquoted splits text at each separator that is not in quotes.
func splitUnquoted(text, separator string) []string {
	parts := strings.Split(prooftext.Masked(text), separator)
	for i, part := range parts {
		parts[i], text = text[:len(part)], text[min(len(text), len(part)+len(separator)):]
	}
	return parts
}

// entries splits a store at the commas between its entries.
func entries(store string) (all []string) {
	store = store[1:len(store)-1] + ","
	plain, start, depth := prooftext.Masked(store), 0, 0
	for i := range len(plain) {
		if depth += prooftext.Nesting(plain[i]); plain[i] == ',' && depth == 0 || i == len(plain)-1 {
			if entry := strings.TrimSpace(store[start:i]); entry != "" {
				all = append(all, entry)
			}
			start = i + 1
		}
	}
	return all
}
