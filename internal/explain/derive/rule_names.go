package derive

import (
	"slices"
	"strings"

	s "github.com/unwind-lang/unwind/semantics"
)

// otherNames has, for the rules that a course may call otherwise, those names as isRule compares them.
var otherNames = map[string][]string{
	s.RuleValue:   {"val", "axiom", "record", "exception", "letrec", "function", "fun", "int", "integer", "bool", "boolean"}, // where the term is such a value
	s.RuleApply:   {"application", "appl", "app", "apply", "funapp", "functionappl", "functionapp"},
	s.RuleLetRec:  {"recursiveapplication", "rec"},
	s.RuleIfTrue:  {"if", "ift"},
	s.RuleIfFalse: {"if", "iff"},
	s.RuleSeq:     {";", "seq"},
	"+":           {"plus", "addition", "add"}, "-": {"minus", "subtraction", "sub", "subtract"}, "=": {"equal", "equals", "equality", "eq"},
	"Reference Creation": {"ref", "reference"}, "Dereference": {"!", "deref", "get"}, "Assignment": {":=", "assign", "set"},
	"Selection": {"select", "projection", "recordprojection", "recordselection"},
}

var (
	unpunctuated = strings.NewReplacer(" ", "", ".", "")
	hyphenated   = lazyPattern(`(\pL)[-_](\pL)`)
)

func ruleKey(name string) string {
	return strings.ToLower(unpunctuated.Replace(hyphenated().ReplaceAllString(name, "$1$2")))
}

// isRule reports whether text is a name of a rule.
func isRule(text, rule string) bool {
	return text == rule || ruleKey(text) == ruleKey(rule) || slices.Contains(otherNames[rule], ruleKey(text))
}
