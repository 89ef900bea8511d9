package d

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/words"
	"github.com/unwind-lang/unwind/semantics"
)

// typeOracle tests a type checker or an inferencer.
func (d dialect) typeOracle() family.Oracle {
	syntax := map[string]string{}
	for _, feature := range append(family.FormsAmong(d.Language, records, state, exceptions), functions, lets, recursion) {
		syntax[feature] = signs[feature]
	}
	return family.Oracle{
		Checker: &family.Checker{Understand: understandChecker, FeatureOf: d.featureOfTyping, SameValue: sameAnswer},
		Probes:  d.typeProbes, Mistakes: d.typeMistakes, OpenPoints: d.typeOpenPoints, Same: d.sameType, Silent: true,
		Terminator: ";;", Lexer: words.Infix, Leaves: []string{"0", "1", "True", "False"},
		ErrorFeature: typeErrors, Syntax: syntax, Optional: map[bool][]string{true: {recursion}}[d.has(inference)],
	}
}

func (d dialect) sameType(expected, actual string) bool {
	read := func(text string) *typing.Type {
		return d.Types.Read(strings.TrimLeft(text, "-: \n"), map[string]*typing.Type{})
	}
	right, got := read(expected), read(actual)
	return right != nil && got != nil && typing.Equivalent(right, got)
}

var (
	topLoop        = lazyPattern(`\(typechecker (?:en|dis)abled\)`)
	topLoopType    = lazyPattern(`(?ms)(?:^|# ) : (.*?)\r?\n(?:==>|Exception:|#|\z)`)
	topLoopFailure = lazyPattern(`Exception:.*`)
	complaint      = lazyPattern(`^\s*(?i:exception|(?:type ?)?error|fatal|ill.typed)\b`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// understandChecker finds the verdict in what the kit's top loop prints. That always exits with 0, and goes on to evaluate the program.
func understandChecker(got semantics.Report) semantics.Report {
	if !topLoop().MatchString(got.Stdout) {
		if got.Exit == 0 && complaint().MatchString(got.Stdout) {
			return semantics.Report{Stderr: got.Stdout, Exit: 1}
		}
		return got
	}
	if found := topLoopType().FindStringSubmatch(got.Stdout); found != nil {
		return semantics.Report{Stdout: strings.Join(strings.Fields(found[1]), " ") + "\n"}
	}
	if failure := topLoopFailure().FindString(got.Stdout); failure != "" {
		return semantics.Report{Stderr: failure + "\n", Exit: 1}
	}
	return semantics.Report{Stderr: got.Stderr + "The top loop printed no type.\n", Exit: got.Exit}
}

// featureOfTyping finds a cycle even behind a clash, since an inferencer may meet either first.
func (d dialect) featureOfTyping(body semantics.Term) string {
	if d.has(inference) {
		lenient := overlooking(func(_, _ *typing.Type) bool { return true })
		if err := d.Types.Check(body, typing.Setting{Variations: []variation{lenient}}).Error; err != nil && err.Cycle {
			return cycles
		}
	}
	return ""
}

func (d dialect) typeOpenPoints() []family.OpenPoint {
	points := slices.DeleteFunc(d.openPoints(), func(p family.OpenPoint) bool { return p.Avoids == nil })
	if !d.has(annotations) {
		return points
	}
	points[slices.IndexFunc(points, func(p family.OpenPoint) bool { return p.ID == "let-rec-same-name" })].Examples = examples("Let Rec f f : Int = f : Int In 0")
	return append(points,
		family.OpenPoint{
			ID: "bottom-merge", Ours: "If, Try and := merge their two types, part by part.", Theirs: "The kit takes one of the two, even if that has BOTTOM where the other has a type.",
			Examples: examples("Try True With #E@Int n -> Raise #E@Int n", "If True Then {a = Raise #E@Int 1} Else {a = 1}", "Ref 1 := Raise #E@Int 1"),
			Avoids:   d.kitDiffers,
		},
		family.OpenPoint{
			ID: "repeated-label", Ours: "A record cannot have a label twice.", Theirs: "The kit allows it, and the first field wins.",
			Examples: examples("{a = 1; a = True}.a"), Avoids: func(p family.Posed) bool { return p.Body == nil && strings.Contains(p.Answer.Stderr, "is repeated") },
		},
	)
}

// kitDiffers reports whether any choice among the kit's rules changes a program's verdict. A student may follow the kit in only some.
func (d dialect) kitDiffers(p family.Posed) bool {
	kit := d.Types.Variants["kit"]
	for choice := 1; p.Fired["Raise"] > 0 && choice < 1<<len(kit); choice++ {
		var chosen []variation
		for i, rule := range kit {
			if choice>>i&1 == 1 {
				chosen = append(chosen, rule)
			}
		}
		theirs := d.Types.Check(p.Body, typing.Setting{Variations: chosen}).Report()
		if theirs.Exit != p.Answer.Exit || theirs.Exit == 0 && !d.sameType(p.Answer.Stdout, theirs.Stdout) {
			return true
		}
	}
	return false
}
