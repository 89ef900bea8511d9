package sexp

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A Module is the contents of a file.
type Module struct {
	// Lang is the name on the #lang line, and LangSpan its place. With no such line, both are zero.
	Lang     string
	LangSpan semantics.Span
	Data     []*Datum
}

// Read reads a whole source. The error is a [lang.Diagnostics].
func Read(src *semantics.Source, dialect Dialect, o lang.Options) (m Module, err error) {
	defer syntax.Recover(&err)
	r := reader{src: src, dialect: dialect, nesting: syntax.NewNesting(o)}
	m.Lang, m.LangSpan = r.langLine()
	for r.skip(); r.rest() != ""; r.skip() {
		m.Data = append(m.Data, r.datum())
	}
	return m, nil
}

// LangLine returns the name that the #lang line of text gives, or "" if it has none.
func LangLine(text string) string {
	var unreadable error // such text names no language
	defer syntax.Recover(&unreadable)
	r := reader{src: &semantics.Source{Text: text}, dialect: Dialect{Characters: true, Radixes: true}, nesting: syntax.NewNesting(lang.Options{})}
	name, _ := r.langLine()
	return name
}

const (
	openers    = "([{"
	closers    = ")]}"
	spaces     = " \t\n\v\f\r"
	delimiters = spaces + openers + closers + "\"'`,;"
)

type reader struct {
	src     *semantics.Source
	at      int
	dialect Dialect
	nesting syntax.Nesting
}

func (r *reader) rest() string { return r.src.Text[r.at:] }

func (r *reader) from(start int) semantics.Span { return r.src.Span(start, r.at) }

func (r *reader) next(length int) semantics.Span { return r.src.Span(r.at, r.at+length) }

func (r *reader) atCloser() bool { return r.rest() != "" && strings.Contains(closers, r.rest()[:1]) }

// word returns the text up to the next delimiter, and consumes nothing.
func (r *reader) word() string {
	if end := strings.IndexAny(r.rest(), delimiters); end >= 0 {
		return r.rest()[:end]
	}
	return r.rest()
}

func (r *reader) langLine() (string, semantics.Span) {
	if r.skip(); r.word() != "#lang" {
		return "", semantics.Span{}
	}
	r.at = len(r.src.Text) - len(strings.TrimLeft(r.rest()[len("#lang"):], " \t"))
	name := r.word()
	span := r.next(len(name))
	if name == "" {
		syntax.Stopf(span, "`#lang` needs the name of a language after it")
	}
	r.at += len(name)
	return name, span
}

// skip passes over white space and comments.
func (r *reader) skip() {
	var dropping []semantics.Span // each #; that still waits for its datum
	for {
		r.at = len(r.src.Text) - len(strings.TrimLeft(r.rest(), spaces))
		length, closed := comment(r.rest())
		switch {
		case !closed:
			syntax.Stop(syntax.Unclosed(r.next(2), "comment"))
		case length > 0:
			r.at += length
		case strings.HasPrefix(r.rest(), "#;"):
			dropping = append(dropping, r.next(2))
			r.at += 2
		case len(dropping) > 0:
			r.datumAfter(dropping[len(dropping)-1])
			dropping = dropping[:len(dropping)-1]
		default:
			return
		}
	}
}

// datumAfter reads the datum that a prefix needs. White space has been skipped.
func (r *reader) datumAfter(prefix semantics.Span) *Datum {
	if r.rest() == "" || r.atCloser() {
		syntax.Stop(lang.Diagnostic{
			Span: prefix, Incomplete: r.rest() == "",
			Message: fmt.Sprintf("`%s` needs something after it", r.src.Text[prefix.Start:prefix.End]),
		})
	}
	return r.datum()
}

func (r *reader) datum() *Datum {
	switch first := r.rest()[0]; first {
	case '(', '[', '{':
		return r.list()
	case '\'':
		return r.abbreviation("quote")
	case '^':
		if r.dialect.Carets {
			return r.abbreviation("type")
		}
	case '"':
		return r.string()
	case '#':
		return r.hashed()
	case ')', ']', '}':
		syntax.Stopf(r.next(1), "unexpected `%c`: there is nothing for it to close", first)
	case '`', ',':
		syntax.Stop(syntax.Unexpected(r.next(1), rune(first)))
	}
	return r.numberOrSymbol()
}

// abbreviation reads a mark and a datum as the list of name and that datum.
func (r *reader) abbreviation(name string) *Datum {
	mark := r.next(1)
	r.nesting.Enter(mark)
	defer r.nesting.Leave()
	r.at++
	r.skip()
	items := []*Datum{{Kind: Symbol, Span: mark, Name: name}, r.datumAfter(mark)}
	return &Datum{Kind: List, Span: r.from(mark.Start), Items: items}
}

func (r *reader) list() *Datum {
	open, opener := r.next(1), r.rest()[0]
	r.nesting.Enter(open)
	defer r.nesting.Leave()
	r.at++
	list := &Datum{Kind: List}
	for r.skip(); !r.atCloser(); r.skip() {
		switch {
		case r.rest() == "":
			syntax.Stop(syntax.Unclosed(open, "`"+string(opener)+"`"))
		case list.Tail != nil:
			syntax.Stopf(r.next(0), "only one thing can follow the `.` of a list")
		case len(list.Items) > 0 && r.rest()[0] == '.' && r.word() == ".":
			dot := r.next(1)
			r.at++
			r.skip()
			list.Tail = r.datumAfter(dot)
		default:
			list.Items = append(list.Items, r.datum())
		}
	}
	if closer := closers[strings.IndexByte(openers, opener)]; r.rest()[0] != closer {
		syntax.Stopf(r.next(1), "expected %s, but found `%c`", syntax.ToClose(open, string(closer)), r.rest()[0])
	}
	r.at++
	list.Span = r.from(open.Start)
	return list
}
