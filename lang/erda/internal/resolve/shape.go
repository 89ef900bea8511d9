package resolve

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// many is the most items of a list that can have any number.
const many = 1 << 30

func refuse(span semantics.Span, hint, format string, args ...any) {
	syntax.Stop(lang.Diagnostic{Span: span, Message: fmt.Sprintf(format, args...), Hint: hint})
}

// list returns the items of d, which must be a proper list of least to most, written as usage shows.
func list(d *sexp.Datum, least, most int, usage string) []*sexp.Datum {
	if d.Kind != sexp.List || d.Tail != nil || len(d.Items) < least || len(d.Items) > most {
		syntax.Stopf(d.Span, "expected %s", usage)
	}
	return d.Items
}

// operands is list for what follows the head of a form.
func operands(d *sexp.Datum, least, most int, usage string) []*sexp.Datum {
	return list(d, least+1, most+1, usage)[1:]
}

func identifier(d *sexp.Datum) string {
	if d.Kind != sexp.Symbol {
		syntax.Stopf(d.Span, "expected a name, but found this %s", d.Kind)
	}
	return d.Name
}

// head returns the spelling of the name that a list starts with, or "".
func head(d *sexp.Datum) string {
	if d.Kind == sexp.List && len(d.Items) > 0 && d.Items[0].Kind == sexp.Symbol {
		return d.Items[0].Name
	}
	return ""
}

func isSymbol(d *sexp.Datum, name string) bool { return d.Kind == sexp.Symbol && d.Name == name }

func isKeyword(d *sexp.Datum, name string) bool { return d.Kind == sexp.Keyword && d.Name == name }

// takeKeyword drops a keyword from the front of items, if it is there.
func takeKeyword(items *[]*sexp.Datum, name string) bool {
	found := len(*items) > 0 && isKeyword((*items)[0], name)
	if found {
		*items = (*items)[1:]
	}
	return found
}

// takeOption drops a keyword and the list after it from the front of items, and returns what that list holds.
func takeOption(items *[]*sexp.Datum, name, usage string) []*sexp.Datum {
	all := *items
	if !takeKeyword(items, name) {
		return nil
	}
	if len(all) == 1 {
		syntax.Stopf(all[0].Span, "expected %s after #:%s", usage, name)
	}
	*items = all[2:]
	return list(all[1], 0, many, usage)
}

// cutKeyword splits items around a keyword.
func cutKeyword(items []*sexp.Datum, name string) (before, after []*sexp.Datum, found bool) {
	i := slices.IndexFunc(items, func(d *sexp.Datum) bool { return isKeyword(d, name) })
	if i < 0 {
		return items, nil, false
	}
	return items[:i], items[i+1:], true
}
