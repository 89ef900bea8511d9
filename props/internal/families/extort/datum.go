package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/words"
)

// A datum is a part of a program's text, which a mistake, a law or an open point can look into and change.
type datum struct {
	// atom is empty in a list.
	atom  string
	items []*datum
}

// readProgram returns a list of a program's definitions and its expression.
func readProgram(source string) *datum {
	return datumOf(words.Lisp.Read(strings.TrimPrefix(source, header)))
}

func datumOf(w words.Word) *datum {
	if !w.IsGroup {
		return &datum{atom: w.Text}
	}
	d := &datum{}
	for i, part := range w.Parts {
		if i > 0 && w.Parts[i-1].Text == "'" {
			d.items[len(d.items)-1].atom += part.Text
		} else {
			d.items = append(d.items, datumOf(part))
		}
	}
	return d
}

func (d *datum) String() string {
	if d.atom != "" {
		return d.atom
	}
	return "(" + joined(d.items) + ")"
}

func joined(data []*datum) string {
	texts := make([]string, len(data))
	for i, d := range data {
		texts[i] = d.String()
	}
	return strings.Join(texts, " ")
}

// at returns an item, or an empty list if there are too few.
func (d *datum) at(i int) *datum {
	if i < 0 || i >= len(d.items) {
		return &datum{}
	}
	return d.items[i]
}

func (d *datum) from(i int) []*datum { return d.items[min(i, len(d.items)):] }

func (d *datum) last() *datum { return d.at(len(d.items) - 1) }

// is reports whether d is a list that starts with one of some names, which have spaces between.
func (d *datum) is(names string) bool { return slices.Contains(strings.Fields(names), d.at(0).atom) }

// column returns one item of each of some lists.
func column(lists []*datum, i int) (items []*datum) {
	for _, d := range lists {
		items = append(items, d.at(i))
	}
	return items
}

// parts returns the expressions that are directly in an expression or a definition.
func (d *datum) parts() []*datum {
	switch d.at(0).atom {
	case "define", "lambda", "λ":
		return d.from(2)
	case "let", "let*":
		return append(column(d.at(1).items, 1), d.at(2))
	case "case", "match":
		return append([]*datum{d.at(1)}, column(d.from(2), 1)...)
	case "case-lambda":
		return column(d.from(1), 1)
	case "cond":
		return append(column(d.from(1), 0), column(d.from(1), 1)...)
	case "with-handlers":
		return slices.Concat(column(d.at(1).items, 0), column(d.at(1).items, 1), d.from(2))
	}
	return d.items
}

// expressions returns those in d, each after its parts, and last of all d.
func (d *datum) expressions() (all []*datum) {
	for _, part := range d.parts() {
		all = append(all, part.expressions()...)
	}
	return append(all, d)
}

// everything returns d and all that is in it, whatever that means.
func (d *datum) everything() []*datum {
	all := []*datum{d}
	for _, item := range d.items {
		all = append(all, item.everything()...)
	}
	return all
}

// find returns the expressions in d that start with one of some names.
func (d *datum) find(names string) []*datum {
	return slices.DeleteFunc(d.expressions(), func(e *datum) bool { return !e.is(names) })
}

// tails returns d and the expressions that are in tail position if it is.
func (d *datum) tails() []*datum {
	var next []*datum
	switch d.at(0).atom {
	case "if", "begin", "let", "let*":
		next = d.from(2)
	case "case", "match":
		next = column(d.from(2), 1)
	case "cond":
		next = column(d.from(1), 1)
	}
	all := []*datum{d}
	for _, e := range next {
		all = append(all, e.tails()...)
	}
	return all
}

// patterns returns those of every match in d, without their parts.
func (d *datum) patterns() (all []*datum) {
	for _, match := range d.find("match") {
		all = append(all, column(match.from(2), 0)...)
	}
	return all
}

func (d *datum) isName() bool {
	return d.atom != "" && d.atom != "." && !strings.ContainsAny(d.atom[:1], `#"'-0123456789`)
}

// namesIn returns the names among some data.
func namesIn(data ...*datum) (names []string) {
	for _, d := range data {
		if d.isName() {
			names = append(names, d.atom)
		}
	}
	return names
}

// patternVariables returns the names that a pattern binds, with any repeats.
func (d *datum) patternVariables() (names []string) {
	if d.atom == "_" || d.is("?") {
		return nil
	}
	for _, part := range d.from(1) {
		names = append(names, part.patternVariables()...)
	}
	return append(names, namesIn(d)...)
}

// variables returns the names that are bound anywhere in d, but for those of definitions.
func (d *datum) variables() (names []string) {
	var binders []*datum
	for _, e := range d.expressions() {
		switch e.at(0).atom {
		case "define":
			binders = append(binders, e.at(1).from(1)...)
		case "lambda", "λ":
			binders = append(binders, e.at(1).everything()...)
		case "let", "let*":
			binders = append(binders, column(e.at(1).items, 0)...)
		case "case-lambda":
			binders = append(binders, (&datum{items: column(e.from(1), 0)}).everything()...)
		}
	}
	for _, p := range d.patterns() {
		names = append(names, p.patternVariables()...)
	}
	return append(names, namesIn(binders...)...)
}

// definedName returns the name of a definition.
func (d *datum) definedName() string { return d.at(1).atom + d.at(1).at(0).atom }

// allCalls returns the calls in a program, from the innermost out.
func (d *datum) allCalls() []*datum {
	names := d.variables()
	for _, f := range d.find("define") {
		names = append(names, f.definedName())
	}
	return slices.DeleteFunc(d.expressions(), func(e *datum) bool {
		return e == d || len(e.items) == 0 || e.at(0).atom != "" && !slices.Contains(names, e.at(0).atom)
	})
}

// becomes puts a text in d's place. In it, $0 stands for all of d, and $1 to $3 for its operands.
func (d *datum) becomes(template string) {
	*d = datum{atom: strings.NewReplacer("$0", d.String(), "$1", d.at(1).String(), "$2", d.at(2).String(), "$3", d.at(3).String()).Replace(template)}
}

// editing returns the respelling that changes a program in place. It gives back the very source if that changes nothing.
func editing(change func(program *datum)) func(source string) string {
	return func(source string) string {
		program := readProgram(source)
		before := joined(program.items)
		if change(program); joined(program.items) != before {
			return header + joined(program.items)
		}
		return source
	}
}

// each is editing for every expression that starts with one of some names, from the innermost out.
func each(names string, change func(e, program *datum)) func(source string) string {
	edit := editing(func(program *datum) {
		for _, e := range program.find(names) {
			change(e, program)
		}
	})
	return func(source string) string {
		if !slices.ContainsFunc(strings.Fields(names), func(name string) bool { return strings.Contains(source, "("+name) }) {
			return source // which saves reading it
		}
		return edit(source)
	}
}

// everyForm is each for a template of [datum.becomes].
func everyForm(names, template string) func(source string) string {
	return each(names, func(e, _ *datum) { e.becomes(template) })
}
