// Package probe builds small programs by enumeration, from the templates that a family gives it.
//
// Probes go where random programs seldom do: to each operator with each kind of
// operand, to each boundary, to each position of each form, and to programs that
// must be refused. They test meaning and grouping. They have no comments and no
// unusual spellings, which many a course leaves out.
package probe

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// Fill returns each template with its holes filled in every way from operands.
func Fill(operands []string, templates ...string) (texts []string) {
	for _, template := range templates {
		if !strings.Contains(template, tree.Hole) {
			texts = append(texts, template)
			continue
		}
		for _, operand := range operands {
			texts = append(texts, Fill(operands, strings.Replace(template, tree.Hole, operand, 1))...)
		}
	}
	return texts
}

// Around returns the template with each text in its one hole.
func Around(template string, texts ...string) []string { return Fill(texts, template) }

// A Form is a template and, for each of its holes, an operand that lets it run.
type Form struct {
	template string
	operands []string
}

// FormOf returns a template with its operands.
func FormOf(template string, operands ...string) Form { return Form{template, operands} }

// with returns the form's text, with what change gives for each operand.
func (f Form) with(change func(position int, operand string) string) string {
	text := f.template
	for i, operand := range f.operands {
		text = strings.Replace(text, tree.Hole, change(i, operand), 1)
	}
	return text
}

// operandMark stands, in the templates given to AtEach, for the operand that is displaced.
const operandMark = "◇"

// AtEach returns, for each position of each form, the form inside outer and with inner in that position.
// Faults of scope, of the store and of unwinding are often in just one case of an interpreter.
func AtEach(forms []Form, outer, inner string) (texts []string) {
	for _, f := range forms {
		for position, displaced := range f.operands {
			text := f.with(func(i int, operand string) string {
				if i == position {
					return inner
				}
				return operand
			})
			texts = append(texts, strings.ReplaceAll(Around(outer, text)[0], operandMark, displaced))
		}
	}
	return texts
}

// AtAll returns each form of several operands inside outer, with inner in every position.
// In inner, a hole stands for the number of the position.
func AtAll(forms []Form, outer, inner string) (texts []string) {
	for _, f := range forms {
		if len(f.operands) > 1 {
			texts = append(texts, Around(outer, f.with(func(i int, operand string) string {
				return strings.NewReplacer(tree.Hole, string(rune('1'+i)), operandMark, operand).Replace(inner)
			}))...)
		}
	}
	return texts
}

// IllTyped returns each form with each kind of value in each position, and then in all of them.
func IllTyped(forms []Form, kinds []string) (texts []string) {
	for _, kind := range kinds {
		texts = slices.Concat(texts, AtEach(forms, tree.Hole, kind), AtAll(forms, tree.Hole, kind))
	}
	return texts
}

// Reading returns the texts as probes that have an input.
func Reading(input string, texts ...string) (all []family.Probe) {
	for _, text := range texts {
		all = append(all, family.Probe{Source: text, Input: input})
	}
	return all
}

// Topic returns, as one topic, probes that have no input.
func Topic(texts ...[]string) []family.Probe { return Reading("", slices.Concat(texts...)...) }

// InOrder merges topics, and drops repeats. Short probes come first, but each
// also waits for the shorter ones of its topic, so that even a brief run touches every topic.
func InOrder(topics ...[]family.Probe) (all []family.Probe) {
	turns := map[family.Probe]int{}
	for _, probes := range topics {
		slices.SortStableFunc(probes, func(a, b family.Probe) int { return len(a.Source) - len(b.Source) })
		for rank, p := range probes {
			if _, repeated := turns[p]; !repeated {
				turns[p], all = len(p.Source)+rank, append(all, p)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b family.Probe) int { return turns[a] - turns[b] })
	return all
}
