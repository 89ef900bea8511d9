package extort

import (
	"cmp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
)

// A form is a name that can stand first in a list.
type form struct {
	name     string
	operands int
	group    string
	// shape is what follows the name, if that is not just so many expressions.
	shape string
}

// varying is the operands of a form that has a shape.
const varying = -1

var forms = []form{
	{"if", 3, group.Conditionals, ""},
	{"begin", 2, group.InputOutput, ""},
	{"void", 0, group.InputOutput, ""},
	{"add1", 1, group.Increments, ""},
	{"sub1", 1, group.Increments, ""},
	{"zero?", 1, group.Conditionals, ""},
	{"char?", 1, group.Characters, ""},
	{"eof-object?", 1, group.InputOutput, ""},
	{"char->integer", 1, group.Characters, ""},
	{"integer->char", 1, group.Characters, ""},
	{"read-byte", 0, group.InputOutput, ""},
	{"peek-byte", 0, group.InputOutput, ""},
	{"write-byte", 1, group.InputOutput, ""},
	{"+", 2, group.Arithmetic, ""},
	{"-", 2, group.Arithmetic, ""},
	{"<", 2, group.Comparisons, ""},
	{"=", 2, group.Comparisons, ""},
	{"let", varying, group.Variables, "((x e)) e"},
	{"cons", 2, group.Pairs, ""},
	{"car", 1, group.Pairs, ""},
	{"cdr", 1, group.Pairs, ""},
	{"box", 1, group.Pairs, ""},
	{"unbox", 1, group.Pairs, ""},
	{"empty?", 1, group.Pairs, ""},
	{"cons?", 1, group.Pairs, ""},
	{"box?", 1, group.Pairs, ""},
	{"eq?", 2, group.Pairs, ""},
	{"make-vector", 2, group.Vectors, ""},
	{"vector?", 1, group.Vectors, ""},
	{"vector-length", 1, group.Vectors, ""},
	{"vector-ref", 2, group.Vectors, ""},
	{"vector-set!", 3, group.Vectors, ""},
	{"make-string", 2, group.Strings, ""},
	{"string?", 1, group.Strings, ""},
	{"string-length", 1, group.Strings, ""},
	{"string-ref", 2, group.Strings, ""},
	{"define", varying, group.Functions, "(f x ...) e"},
	{"match", varying, group.Match, "e [p e] ..."},
	{"lambda", varying, group.Lambda, "(x ...) e"},
	{"λ", varying, group.Lambda, "(x ...) e"},

	{"add2", 1, group.Add2, ""},
	{"abs", 1, group.Abs, ""},
	{"-", 1, group.Negation, ""},
	{"not", 1, group.Not, ""},
	{"cond", varying, group.Cond, "[e e] ... [else e]"},
	{"case", varying, group.Case, "e [(d ...) e] ... [else e]"},
	{"integer?", 1, group.IsInteger, ""},
	{"boolean?", 1, group.IsBoolean, ""},
	{"let*", varying, group.LetStar, "((x e) ...) e"},
	{"+", varying, group.NaryPlus, "e ..."},
	{"length", 1, group.Length, ""},
	{"reverse", 1, group.Reverse, ""},
	{"list->vector", 1, group.ListToVector, ""},
	{"vector->list", 1, group.VectorToList, ""},
	{"case-lambda", varying, group.CaseLambda, "[(x ...) e] ..."},
	{"apply", varying, group.Apply, "f e ... list"},
	{"list", varying, group.List, "e ..."},
	{"vector", varying, group.Vector, "e ..."},
	{"raise", 1, group.Exceptions, ""},
	{"with-handlers", varying, group.Exceptions, "([predicate handler]) e"},
}

func (f form) takes(operands int) bool { return f.operands == operands || f.operands == varying }

func (f form) usage() string {
	if f.operands == varying {
		return "`(" + f.name + " " + f.shape + ")`"
	}
	return "`(" + f.name + strings.Repeat(" e", f.operands) + ")`"
}

// findForm returns the first form of a name that is wanted, or nil.
func findForm(name string, wanted func(form) bool) *form {
	if i := slices.IndexFunc(forms, func(f form) bool { return f.name == name && wanted(f) }); i >= 0 {
		return &forms[i]
	}
	return nil
}

// formNamed returns the form of a name that best suits the dialect and a number of operands, or nil.
func (d dialect) formNamed(name string, operands int) *form {
	if f := findForm(name, func(f form) bool { return f.takes(operands) && d.Has(f.group) }); f != nil {
		return f
	}
	return cmp.Or(
		findForm(name, func(f form) bool { return d.Has(f.group) }),
		findForm(name, func(f form) bool { return f.takes(operands) }),
		findForm(name, func(form) bool { return true }),
	)
}

// keywords returns the names of the dialect's forms.
func (d dialect) keywords() (names []string) {
	for _, f := range forms {
		if d.Has(f.group) && !slices.Contains(names, f.name) {
			names = append(names, f.name)
		}
	}
	return names
}
