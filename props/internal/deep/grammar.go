// Package deep generates programs that run for a while: loops and recursions of tens to
// thousands of turns, with many live values and with objects that grow old. Small programs
// reach every rule of a language, but only these reach an optimiser, a register allocator or a collector.
//
// A family describes its language as a [Grammar]. This package adds what every language has
// in common: scope, functions, recursion, a budget of work, and a checksum through which all
// that a program computes reaches its outcome. Each program uses a random part of the
// grammar, so that forms which are rare in general are dense in some programs.
//
// # Templates
//
// A template is source text with holes. In it, # becomes a number that makes a name new, and
// • is the variable that a [Sort] is asked about. Text before a ⇒ goes to the top level.
//
//	‹int›            an expression of that sort
//	‹*›              one of the sort that is wanted; at most one such hole of a template runs
//	‹=›              the same, but it may run as well as a ‹*›
//	‹$cell›          a variable of that sort, the same throughout the template
//	‹turns›          a number of turns
//	‹?tag›           nothing, but the template needs a handler for the tag
//	‹!tag›           the same, and the template leaves for that handler
//
// After its sort, a hole may list more about its place:
//
//	x#:int           a variable is in scope
//	+tag             a handler is in force
//	loop             it runs once for each turn
//	fun              it is the body of a function that may be called from anywhere
//	often            it may run at any time, so it must be cheap
//	top              it is at the top level, and sees no local variable
//	alone            no handler from around the template is in force
package deep

import (
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// Feature is the name by which --features asks for these programs.
const Feature = "deep"

// The sorts that every grammar has.
const (
	// Int is an integer so far within the language's range that a sum of a hundred is too.
	Int  = "int"
	Bool = "bool"
	// Count is the number of turns that a loop has left. It has no leaves.
	Count = "count"
	// Effect is what is run for what it changes or prints. It has only rules, and is no [Sort].
	Effect = "effect"
)

// InCall is the tag of the handler that is in force in the body of a function which gives an [Int].
const InCall = "call"

// A Grammar says how to write deep programs in one language.
type Grammar struct {
	// Program has a hole for the declarations and one for the main expression. NodeSort is the sort of an expression in the tree.
	Program, NodeSort string
	// The forms that this package writes itself, with a [tree.Hole] for each part. In Let, • is the name.
	Let, If, Equal, Add, Subtract, Triple string
	// Wrap brings a sum back to the range of an [Int].
	Wrap string
	// Call has a hole for the function and one for its arguments, between which goes Comma.
	Call, Comma string
	// Local and Global, either of which may be nil, give the text that defines some functions,
	// with a hole for each body. Local has one more, for the expression that can call them.
	Local, Global func(*family.Dice, []Function) string
	// Mutual says that functions can be defined together, and call one another.
	Mutual bool

	Sorts []Sort
	Rules []Rule
	// Library holds declarations, of which a program gets those that it names. Each may name later ones.
	Library []Declaration

	parsed sync.Once
	sorts  map[string]*sort
	rules  []*rule
}

// A Sort is a type of value.
type Sort struct {
	Name string
	// Needs lists the features without which there is no such value, with spaces between.
	Needs string
	// Type is the language's own name for it, if it has one.
	Type string
	// Leaves are the templates that make one from little. The first must not lead back to this sort.
	Leaves []string
	// Digest makes an [Int] of a variable, in constant time.
	Digest string
	// Whole is a Digest that looks at all of the value, however long that takes. It may be empty.
	Whole string
	// Next holds templates for what a variable becomes on the next turn of a loop.
	Next []string
	// Mutable says that a value can change, so that it is worth a last look.
	Mutable bool
	// Active says that a value holds a function. A function that could see such a variable might come to call itself.
	Active bool
}

// A Rule is some templates that give one sort, or any if that is "*".
type Rule struct {
	Sort, Needs string
	Weight      int
	Templates   []string
}

// Rules returns a rule.
func Rules(sort, needs string, weight int, templates ...string) Rule {
	return Rule{sort, needs, weight, templates}
}

// A Declaration is a piece of top-level text that defines a name.
type Declaration struct{ Name, Text string }

// A Function is what a language needs to know to define one.
type Function struct {
	Name   string
	Params []string
	// Types has the Type of each parameter's sort, and then that of the result.
	Types []string
}

// Wanted reports whether the next program is to be a deep one, which takes about as long to check as ten others.
func Wanted(dice *family.Dice, o family.Options, oneIn int) bool {
	const leastSize = 20
	return o.Features[Feature] && !o.Portable && o.Size >= leastSize && dice.OneIn(oneIn)
}

// Draw makes a program. It uses the sorts and rules whose needs are among features.
func (gr *Grammar) Draw(dice *family.Dice, size int, features map[string]bool) *tree.Node {
	gr.parsed.Do(gr.parse)
	g := &generator{Dice: dice, Grammar: gr}
	g.chooseSwarm(features)
	main := g.opening(scope{effort: g.effort(), times: 1}, size*family.Pick(g, 2, 3, 4, 6)/4)
	return tree.Form("program", gr.Program, tree.List("\n", g.withLibrary(main)...), main)
}
