package extort

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/family"
)

// The rungs. Each has all that the one before it has.
var (
	abscond   = []string{}
	blackmail = with(abscond, group.Increments)
	con       = with(blackmail, group.Conditionals)
	dupe      = with(con, group.Booleans)
	dodger    = with(dupe, group.Characters, group.CharacterCodes)
	evildoer  = with(dodger, group.InputOutput)
	extort    = with(evildoer, group.Errors, group.Arithmetic)
	fraud     = with(extort, group.Variables, group.Comparisons)
	hustle    = with(fraud, group.Pairs)
	hoax      = with(hustle, group.Vectors, group.Strings)
	iniquity  = with(hoax, group.Functions)
	jig       = with(iniquity, group.TailCalls)
	knock     = with(jig, group.Match)
	loot      = with(knock, group.Lambda)
)

// table has the rungs from the lowest up, each followed by its assignments.
var table = family.Table{
	{Name: "abscond", Title: "Abscond", Forms: abscond},
	{Name: "blackmail", Title: "Blackmail", Forms: blackmail},
	{Name: "blackmail+", Title: "Blackmail+", Forms: with(blackmail, group.Add2)},
	{Name: "con", Title: "Con", Forms: con},
	{Name: "dupe", Title: "Dupe", Forms: dupe},
	{Name: "dupe+", Title: "Dupe+", Forms: with(dupe, group.Abs, group.Negation, group.Not, group.Cond)},
	{Name: "dupe++", Title: "Dupe++", Forms: with(dupe, group.Abs, group.Negation, group.Not, group.Cond, group.Case)},
	{Name: "dodger", Title: "Dodger", Forms: dodger},
	{Name: "evildoer", Title: "Evildoer", Forms: evildoer},
	{Name: "extort", Title: "Extort", Forms: without(extort, group.CharacterCodes)},
	{Name: "extort+", Title: "Extort+", Forms: with(extort, group.Abs, group.Negation, group.Not, group.Cond, group.Case, group.OptionalElse)},
	{Name: "fraud", Title: "Fraud", Forms: fraud},
	{Name: "fraud+", Title: "Fraud+", Forms: with(fraud,
		group.Abs, group.Negation, group.Not, group.Cond, group.Case, group.IsInteger, group.IsBoolean, group.NaryLet, group.LetStar)},
	{Name: "hustle", Title: "Hustle", Forms: hustle},
	{Name: "hoax", Title: "Hoax", Forms: hoax},
	{Name: "hoax+", Title: "Hoax+", Forms: with(hoax, group.Length, group.Reverse, group.ListToVector, group.VectorToList)},
	{Name: "iniquity", Title: "Iniquity", Forms: iniquity},
	{Name: "iniquity+", Title: "Iniquity+", Forms: with(iniquity, group.Rest, group.CaseLambda)},
	{Name: "jig", Title: "Jig", Forms: jig},
	{Name: "jig+", Title: "Jig+", Forms: with(jig, group.Rest, group.CaseLambda)},
	{Name: "knock", Title: "Knock", Forms: knock},
	{Name: "knock+", Title: "Knock+", Forms: with(knock, group.List, group.Vector, group.ListPatterns, group.VectorPatterns, group.PredicatePatterns)},
	{Name: "loot", Title: "Loot", Forms: loot},
	{Name: "loot-exceptions", Title: "Loot with exceptions", Forms: with(loot, group.Exceptions)},
	{Name: "loot+", Title: "Loot+", Forms: with(loot, extensionNames()...)},
}

// An extension is a group that can be added to any rung that has the group that it needs.
type extension struct{ name, needs string }

var extensions = []extension{
	{group.Add2, group.Always},
	{group.Abs, group.Always},
	{group.Negation, group.Always},
	{group.Not, group.Booleans},
	{group.Cond, group.Booleans},
	{group.Case, group.Booleans},
	{group.OptionalElse, group.InputOutput},
	{group.IsInteger, group.Booleans},
	{group.IsBoolean, group.Booleans},
	{group.NaryLet, group.Variables},
	{group.LetStar, group.Variables},
	{group.NaryPlus, group.Arithmetic},
	{group.Length, group.Pairs},
	{group.Reverse, group.Pairs},
	{group.ListToVector, group.Vectors},
	{group.VectorToList, group.Vectors},
	{group.Rest, group.Functions},
	{group.CaseLambda, group.Functions},
	{group.Apply, group.Functions},
	{group.List, group.Pairs},
	{group.Vector, group.Vectors},
	{group.ListPatterns, group.Match},
	{group.VectorPatterns, group.Match},
	{group.PredicatePatterns, group.Match},
	{group.Exceptions, group.Lambda},
	{group.NaryHandlers, group.Lambda},
}

func extensionNames() []string {
	names := make([]string, len(extensions))
	for i, x := range extensions {
		names[i] = x.name
	}
	return names
}

func with(groups []string, more ...string) []string { return slices.Concat(groups, more) }

func without(groups []string, unwanted string) []string {
	return slices.DeleteFunc(slices.Clone(groups), func(g string) bool { return g == unwanted })
}

func hasAll(have, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(g string) bool { return !slices.Contains(have, g) })
}

type dialect struct{ family.Row }

// bits is the width of an integer. A value's other bits say what kind it is, and the heap needs more kinds.
func (d dialect) bits() int {
	if d.Has(group.Pairs) {
		return 60
	}
	return 63
}

// readsAsItself reports whether each form of the dialect lowers to one core term.
func (d dialect) readsAsItself() bool { return hasAll(extort, d.Forms) }
