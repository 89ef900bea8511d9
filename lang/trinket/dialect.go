package trinket

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// The groups of forms. [Dialects] describes them.
const (
	infix     = "infix"
	booleans  = "booleans"
	functions = "functions"
	tuples    = "tuples"
	closures  = "closures"
	collector = "collector"
	handlers  = "try"
)

// table has the rungs from the lowest up.
var table = family.Table{
	{Name: "adder", Title: "Adder"},
	{Name: "boa", Title: "Boa", Forms: []string{infix}},
	{Name: "cobra", Title: "Cobra", Forms: []string{infix, booleans}},
	{Name: "diamondback", Title: "Diamondback", Forms: []string{infix, booleans, functions}},
	{Name: "egg-eater", Title: "Egg-eater", Forms: []string{infix, booleans, functions, tuples}},
	{Name: "fer-de-lance", Title: "Fer-de-lance", Forms: []string{infix, booleans, functions, tuples, closures}},
	{Name: "trinket", Title: "Trinket", Aliases: []string{"garter", "racer"}, Forms: []string{infix, booleans, functions, tuples, closures, collector, handlers}},
}

// shortExtensions are those that the course uses in place of a rung's name.
var shortExtensions = map[string]string{"diamondback": ".diamond", "egg-eater": ".egg", "fer-de-lance": ".fdl"}

// groupOfWord gives the group that brings each keyword, symbol and built-in, unless every dialect has it.
var groupOfWord = func() map[string]string {
	groups := map[string]string{}
	for group, words := range map[string]string{
		infix:     "in if else: + - *",
		booleans:  "true false isnum isbool print ! < <= > >= == && ||",
		functions: "def printStack",
		tuples:    "nil istuple begin end shadow _ input equal ; [ :=",
		closures:  "lambda rec and",
		handlers:  "try catch finally",
	} {
		for word := range strings.FieldsSeq(words) {
			groups[word] = group
		}
	}
	return groups
}()

type dialect struct {
	family.Row
	keywords []string
}

func newDialect(row family.Row) *dialect {
	d := &dialect{Row: row}
	d.keywords = slices.DeleteFunc(slices.Clone(keywords), d.lacks)
	if d.Has(booleans) && !d.Has(closures) {
		d.keywords = append(d.keywords, "print")
	}
	return d
}

func (d *dialect) lacks(word string) bool { return !d.Has(groupOfWord[word]) }

// higherWords returns the words that are names here, but mean something on a higher rung. A name _ is no sign of that.
func (d *dialect) higherWords() []string {
	return slices.DeleteFunc(slices.Collect(maps.Keys(groupOfWord)), func(word string) bool { return !d.lacks(word) || word == tree.Wildcard })
}

func (d *dialect) builtinArity(name string) (arity int, ok bool) {
	arity, ok = builtinArities[name]
	return arity, ok && !d.lacks(name)
}

// refusal names a form that the dialect lacks, and the lowest rung that has its group.
func (d *dialect) refusal(group string, at semantics.Span, form string) lang.Diagnostic {
	lowest := table[slices.IndexFunc(table, func(row family.Row) bool { return row.Has(group) })]
	return lang.Diagnostic{Span: at, Message: fmt.Sprintf("%s has no %s; use --lang %s", d.Title, form, lowest.Name)}
}
