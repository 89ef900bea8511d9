// Package family declares the dialects of a language as the rows of a table.
//
// A row names the optional groups of forms that its dialect has. The family's
// reader, lowering and rules ask only whether a dialect has a group, and never
// for its name, so a new dialect is one more row.
package family

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A Row declares a dialect. Its fields become those of a [lang.Language].
type Row struct {
	Name, Title    string
	Aliases, Forms []string
}

// A Table is the dialects of one family.
type Table []Row

// A Dialect is a row that knows the rest of its table.
type Dialect struct {
	Row
	table Table
}

// Always is the group of the forms that every dialect has.
const Always = ""

// Languages returns a language for each row. The family's define fills in all
// that a row does not say. Each name of a dialect is also an extension of its files.
func (t Table) Languages(define func(Dialect) *lang.Language) []*lang.Language {
	languages := make([]*lang.Language, len(t))
	for i, row := range t {
		l := define(Dialect{row, t})
		l.Name, l.Title, l.Aliases, l.Forms = row.Name, row.Title, slices.Clone(row.Aliases), slices.Clone(row.Forms)
		var extensions []string
		for _, name := range append([]string{row.Name}, row.Aliases...) {
			extensions = append(extensions, "."+name)
		}
		l.Extensions = append(extensions, l.Extensions...)
		languages[i] = l
	}
	return languages
}

// Named returns the language of that name, which must be among them.
func Named(languages []*lang.Language, name string) *lang.Language {
	return languages[slices.IndexFunc(languages, func(l *lang.Language) bool { return l.Name == name })]
}

// Has reports whether the dialect has a group of forms.
func (r Row) Has(group string) bool { return group == Always || slices.Contains(r.Forms, group) }

// Require stops a parse at a form whose group the dialect lacks.
func (d Dialect) Require(group string, at semantics.Span, form string) {
	if !d.Has(group) {
		syntax.Stop(d.Refusal(group, at, form))
	}
}

// Refusal names a form that the dialect lacks, and the dialects that have its group, the smallest first.
func (d Dialect) Refusal(group string, at semantics.Span, form string) lang.Diagnostic {
	var flags []string
	for _, row := range slices.SortedStableFunc(slices.Values(d.table), bySize) {
		if row.Has(group) {
			flags = append(flags, "--lang "+row.Name)
		}
	}
	return lang.Diagnostic{Span: at, Message: fmt.Sprintf("%s has no %s; use %s", d.Title, form, strings.Join(flags, " or "))}
}

func bySize(a, b Row) int { return cmp.Compare(len(a.Forms), len(b.Forms)) }
