package prooftext

import "slices"

// An entry is a claim in a tree without bars.
type entry struct {
	*Claim
	indent     int
	afterBlank bool
	// leads says that the words after it promise its premises.
	leads bool
}

var leadsOn = lazyPattern(`\b(?:because|since)\b`)

// listedTrees reads trees without bars.
func (r reader) listedTrees(rows []row) []*Tree {
	entries := r.entries(rows)
	if entries == nil {
		return nil
	}
	first, last := entries[0], entries[len(entries)-1]
	leads := slices.ContainsFunc(entries, func(e entry) bool { return e.leads })
	isFlat := !slices.ContainsFunc(entries, func(e entry) bool { return e.indent != first.indent })
	// What is written first is a conclusion or a leaf, and a leaf is the shorter.
	isLeafFirst := !first.isJudgement() || first.IsReflexive() || len(first.Left) < len(last.Left)
	isOutermost := last.indent <= first.indent || !first.isJudgement() || first.IsReflexive() && len(first.Left) < len(last.Left)
	switch {
	case len(entries) == 1:
	case !leads && isLeafFirst && isOutermost && last.isJudgement() && (isFlat || !last.afterBlank):
		return []*Tree{{Root: last.Claim, Layout: Upward, Loose: claimsOf(entries[:len(entries)-1])}}
	case isFlat && !slices.ContainsFunc(entries[1:], startsAfresh(leads)):
		return []*Tree{{Root: conclusion(first.Claim), Layout: Downward, Loose: claimsOf(entries[1:])}}
	}
	return indentedTrees(entries)
}

// startsAfresh returns the test of whether an entry that is not indented is a derivation of its own.
func startsAfresh(leads bool) func(entry) bool {
	return func(e entry) bool { return e.afterBlank && !leads }
}

func (r reader) entries(rows []row) (entries []entry) {
	afterBlank := false
	for _, pieces := range rows {
		onLine := len(entries)
		for _, p := range pieces {
			if p.isBar {
				continue
			}
			e := entry{Claim: r.claim(p), indent: p.left, afterBlank: afterBlank && len(entries) == onLine}
			if e.Claim == nil {
				continue
			}
			e.leads = leadsOn().MatchString(p.bare[max(0, len(p.bare)-longestExplanation):])
			if len(entries) > onLine {
				before := entries[len(entries)-1]
				if e.Source != "" && before.isJudgement() && !before.IsReflexive() {
					before.support(e.Claim)
					continue
				}
				if !before.leads {
					e.indent = before.indent
				}
			}
			entries = append(entries, e)
		}
		afterBlank = len(entries) == onLine
	}
	return entries
}

// longestExplanation bounds the search for words at the end of a judgement.
const longestExplanation = 80

func claimsOf(entries []entry) []*Claim {
	claims := make([]*Claim, len(entries))
	for i, e := range entries {
		claims[i] = e.Claim
	}
	return claims
}

func indentedTrees(entries []entry) (trees []*Tree) {
	var open []entry
	for _, e := range entries {
		for len(open) > 0 && open[len(open)-1].indent >= e.indent {
			open = open[:len(open)-1]
		}
		switch {
		case len(open) > 0:
			conclusion(open[len(open)-1].Claim).support(e.Claim)
		case trees == nil || e.afterBlank:
			trees = append(trees, &Tree{Root: conclusion(e.Claim)})
		default:
			refuse(e.Span, "a derivation has one conclusion; indent a premise under its conclusion")
		}
		open = append(open, e)
	}
	return trees
}

// conclusion returns c, which must be able to have premises.
func conclusion(c *Claim) *Claim {
	if !c.isJudgement() {
		refuse(c.Span, "this stands where a conclusion should, but it is no judgement")
	}
	return c
}
