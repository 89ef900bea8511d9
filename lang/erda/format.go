package erda

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/resolve"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// format prints each module-level form on a line of its own, without comments.
func format(src *semantics.Source) (string, error) {
	m, err := resolve.Read(src, lang.Options{})
	if err != nil {
		return "", err
	}
	return layOut(m), nil
}

// declarations keeps what a prompt must remember of an entry: all but its expressions.
func declarations(entry *semantics.Source) string {
	m, err := resolve.Read(entry, lang.Options{})
	if err != nil {
		return ""
	}
	m.Data = lasting(m.Data)
	return layOut(m)
}

func lasting(data []*sexp.Datum) (kept []*sexp.Datum) {
	for _, d := range data {
		if len(d.Items) == 0 || d.Items[0].Kind != sexp.Symbol {
			continue
		}
		if head := d.Items[0].Name; head == "begin" {
			kept = append(kept, lasting(d.Items[1:])...)
		} else if slices.Contains([]string{"require", "define", "define-data", "struct", "declare", "set!"}, head) {
			kept = append(kept, d)
		}
	}
	return kept
}

func layOut(m sexp.Module) string {
	var out strings.Builder
	if m.Lang != "" {
		out.WriteString("#lang " + m.Lang + "\n")
	}
	for _, d := range m.Data {
		writeDatum(&out, d)
		out.WriteByte('\n')
	}
	return out.String()
}

// writeDatum keeps the author's spelling of atoms, and choice of brackets and prefixes.
func writeDatum(out *strings.Builder, d *sexp.Datum) {
	text := d.Span.Source.Text[d.Span.Start:d.Span.End]
	if d.Kind != sexp.List {
		out.WriteString(text)
		return
	}
	out.WriteByte(text[0])
	if text[0] == '\'' || text[0] == '^' {
		writeDatum(out, d.Items[1])
		return
	}
	for i, item := range d.Items {
		if i > 0 {
			out.WriteByte(' ')
		}
		writeDatum(out, item)
	}
	if d.Tail != nil {
		out.WriteString(" . ")
		writeDatum(out, d.Tail)
	}
	out.WriteByte(text[len(text)-1])
}
