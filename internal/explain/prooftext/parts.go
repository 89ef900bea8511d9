package prooftext

import (
	"slices"
	"strings"
)

const (
	// named matches what a text calls one of its parts, or something outside it.
	named     = `(?:example|part|lemma|exercise|problem|question|theorem|(?:sub-?)?(?:proof|tree|derivation)) ?(?: [a-z]|\(\w+\)|\d+(?:\.\d+)*[a-z]?)`
	shortName = `\(\d+\)|\([A-Z]\d*\)|[DPT]\d+`
)

var (
	citation = lazyPattern(`^[(\[]?(?i:(?:by|see|from|using|(?:as )?(?:shown |proved |proven )?in|as|as shown|shown|proved|proven) +(?:the +)?)?` +
		`((?i:` + named + `|above|below|before|earlier|given|assumption|previous (?:example|proof|part|problem))|` + shortName + `)(?: above| below)?[)\]]?\.?$`)
	onlyShortName = lazyPattern(`^(?:` + shortName + `)$`)
)

func isShortName(text string) bool { return onlyShortName().MatchString(text) }

var unpunctuated = strings.NewReplacer(" ", "", "(", "", ")", "")

func nameKey(name string) string { return strings.ToLower(unpunctuated.Replace(name)) }

// linkParts gives each citation the tree that it names, and returns the trees that are no part of another.
func linkParts(trees []*Tree) (whole []*Tree) {
	l := linker{byName: map[string][]*Tree{}, byConclusion: map[string]*Tree{}, cites: map[*Tree][]*Tree{}, cited: map[*Tree]bool{}}
	for _, t := range trees {
		for _, name := range t.names {
			l.byName[name] = append(l.byName[name], t)
		}
		if len(t.Root.Premises) > 0 && !t.Root.IsReflexive() {
			l.byConclusion[squeezed(t.Root.Left)] = t
		}
	}
	for _, t := range trees {
		l.link(t)
	}
	reached := l.reachedFrom(slices.DeleteFunc(slices.Clone(trees), func(t *Tree) bool { return l.cited[t] }))
	preface := ""
	for _, t := range trees {
		// Parts that only cite each other must be checked too.
		if !l.cited[t] || !reached[t] {
			whole, t.Preface, preface = append(whole, t), preface, ""
		} else if preface == "" {
			preface = t.Heading
		}
	}
	return whole
}

type linker struct {
	byName       map[string][]*Tree
	byConclusion map[string]*Tree
	cites        map[*Tree][]*Tree
	cited        map[*Tree]bool
}

func (l linker) link(t *Tree) {
	for pending := append([]*Claim{t.Root}, t.Loose...); len(pending) > 0; {
		c := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], c.Premises...)
		if c.Source != "" {
			c.Part = l.called(c)
			l.note(t, c.Part)
			continue
		}
		// A leaf needs no citation if another tree proves just that.
		if len(c.Premises) > 0 || c == t.Root || t.Layout != Nested || c.Equation {
			continue
		}
		if proof := l.byConclusion[squeezed(c.Left)]; proof != nil && squeezed(c.Left) != squeezed(t.Root.Left) {
			c.Premises = []*Claim{{Span: c.Span, Source: "another tree", Part: proof}}
			l.note(t, proof)
		}
	}
	if t.Layout != Nested {
		t.attachCitations()
	}
}

// called returns the tree that a citation names: the last one before it, or else the first.
func (l linker) called(c *Claim) *Tree {
	trees := l.byName[nameKey(c.Source)]
	if trees == nil && isShortName(c.Source) {
		refuse(c.Span, "no part of the derivation is called "+c.Source+"; write `"+c.Source+":` on a line above that part")
	}
	if trees == nil {
		return nil
	}
	after, _ := slices.BinarySearchFunc(trees, c.Span.Start, func(t *Tree, start int) int { return t.Root.Span.Start - start })
	return trees[max(0, after-1)]
}

func (l linker) note(t, part *Tree) {
	if part != nil {
		l.cites[t], l.cited[part] = append(l.cites[t], part), true
	}
}

func (l linker) reachedFrom(pending []*Tree) map[*Tree]bool {
	reached := map[*Tree]bool{}
	for len(pending) > 0 {
		t := pending[0]
		if pending = pending[1:]; !reached[t] {
			reached[t], pending = true, append(pending, l.cites[t]...)
		}
	}
	return reached
}

// attachCitations gives a citation to the judgement next to it, where a bar or an indent between them has been lost.
func (t *Tree) attachCitations() {
	var kept []*Claim
	for i, c := range t.Loose {
		neighbour := i - 1
		if t.Layout == Upward {
			neighbour = i + 1
		}
		if c.Source != "" && 0 <= neighbour && neighbour < len(t.Loose) {
			j := t.Loose[neighbour]
			if j.isJudgement() && !j.IsReflexive() && j.Premises == nil && (c.Part == nil || squeezed(c.Part.Root.Left) == squeezed(j.Left)) {
				j.support(c)
				continue
			}
		}
		kept = append(kept, c)
	}
	t.Loose = kept
}
