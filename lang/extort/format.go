package extort

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// format puts each definition, and the expression, on a line of its own.
func (d dialect) format(src *semantics.Source) (string, error) {
	if _, err := d.parse(src, lang.Options{}); err != nil {
		return "", err
	}
	module, err := sexp.Read(src, notation, lang.Options{})
	text := []byte("#lang " + hostLanguage + "\n")
	for _, datum := range module.Data {
		text = append(d.appendDatum(text, datum), '\n')
	}
	return string(text), err
}

func (d dialect) appendDatum(text []byte, datum *sexp.Datum) []byte {
	switch datum.Kind {
	case sexp.List:
		return d.appendList(text, datum)
	case sexp.Symbol:
		if written := datum.Span.Source.Text[datum.Span.Start:datum.Span.End]; !d.readsAsItself() {
			return append(text, written...) // a variable's name may need its bars
		}
		return append(text, datum.Name...)
	case sexp.String:
		return appendString(text, []rune(string(datum.Value.(semantics.String))))
	}
	return append(text, printValue(datum.Value)...)
}

// appendList keeps square brackets in a dialect that has clauses for them to mark.
func (d dialect) appendList(text []byte, list *sexp.Datum) []byte {
	brackets := "()"
	switch written := list.Span.Source.Text[list.Span.Start:]; {
	case strings.HasPrefix(written, "'"):
		return d.appendDatum(append(text, '\''), list.Items[1])
	case strings.HasPrefix(written, "[") && !d.readsAsItself():
		brackets = "[]"
	}
	text = append(text, brackets[0])
	for i, item := range list.Items {
		if i > 0 {
			text = append(text, ' ')
		}
		text = d.appendDatum(text, item)
	}
	if list.Tail != nil {
		text = d.appendDatum(append(text, " . "...), list.Tail)
	}
	return append(text, brackets[1])
}
