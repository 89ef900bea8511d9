// Package probes holds what the oracle knows of each language besides its
// generator: small programs built by enumeration, and how to read an answer.
//
// Probes go where random programs seldom do: to each operator with each kind of
// operand, to each boundary, and to programs that must be refused.
package probes

import (
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/tree"
)

// Of returns the oracle's knowledge of a language, without its mistakes.
func Of(language string) family.Oracle {
	switch language {
	case "d":
		return family.Oracle{Probes: dialect(language), Normalise: normaliseD, Silent: true}
	case "fb", "fbsr", "fbrx":
		return family.Oracle{Probes: dialect(language), Normalise: normaliseD, Silent: true, Terminator: ";;"}
	case "extort":
		return family.Oracle{Probes: extort, ErrorAnswer: "'err"}
	case "erda":
		return family.Oracle{Probes: erda}
	case "letlang":
		return family.Oracle{Probes: letlang}
	case "trinket":
		return family.Oracle{Probes: trinket}
	}
	return family.Oracle{}
}

// fill returns each template with its holes filled in every way from operands.
func fill(operands []string, templates ...string) (texts []string) {
	for _, template := range templates {
		if !strings.Contains(template, tree.Hole) {
			texts = append(texts, template)
			continue
		}
		for _, operand := range operands {
			texts = append(texts, fill(operands, strings.Replace(template, tree.Hole, operand, 1))...)
		}
	}
	return texts
}

// around returns the template with each text in its one hole.
func around(template string, texts ...string) []string { return fill(texts, template) }

// programs drops the texts that use a feature which is off, and gives the rest an input.
// syntax matches the use of each feature.
func programs(o family.Options, syntax map[string]string, input string, texts ...[]string) (all []family.Program) {
	kept := slices.Concat(texts...)
	for feature, pattern := range syntax {
		if !o.Features[feature] {
			kept = slices.DeleteFunc(kept, regexp.MustCompile(pattern).MatchString)
		}
	}
	for _, text := range kept {
		all = append(all, family.Program{Tree: tree.Form("probe", text), Input: []byte(input)})
	}
	return all
}
