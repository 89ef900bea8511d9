package extort

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// declarations returns the definitions of an accepted entry at a prompt.
func declarations(entry *semantics.Source) (text string) {
	module, _ := sexp.Read(entry, notation, lang.Options{MaxNesting: lang.DeepestNesting}) // it has been accepted
	for _, d := range module.Data {
		if startsWith(d, "define") {
			text += entry.Text[d.Span.Start:d.Span.End] + "\n"
		}
	}
	return text
}

// withoutReplaced drops each definition in the first bytes of a text whose name is defined again after it.
func withoutReplaced(data []*sexp.Datum, recalled int) []*sexp.Datum {
	latest := map[string]*sexp.Datum{}
	for _, d := range data {
		if startsWith(d, "define") && definedName(d) != nil {
			latest[definedName(d).Name] = d
		}
	}
	return slices.DeleteFunc(data, func(d *sexp.Datum) bool {
		return d.Span.End <= recalled && definedName(d) != nil && startsWith(d, "define") && latest[definedName(d).Name] != d
	})
}
