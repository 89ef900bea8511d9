package d

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

var numberedCell = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<Cell #(\d+)/>`) })

// wordOrString matches the words of a term, and the text in which they are not words of the language.
var wordOrString = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[#\w']+`) })

var escape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(?:\d{3}|.)`) })

// unescapeDecimal gives the byte of a \ddd, which is printed but which a program cannot have.
func unescapeDecimal(escaped string) string {
	b, err := strconv.ParseUint(escaped[1:], 10, 8)
	if err != nil || len(escaped) != len(`\ddd`) || strings.IndexByte(escapedBytes, byte(b)) >= 0 {
		return escaped
	}
	return string([]byte{byte(b)})
}

// readTerm is the inverse of printTerm, except that values are the terms that make them, and cells are variables.
// Keywords may be in lower case, as in OCaml, if the text makes no sense otherwise.
func (d *dialect) readTerm(text string) (semantics.Term, error) {
	if d.Has(cells) && strings.Contains(text, "<") {
		text = numberedCell().ReplaceAllString(text, " c$1 ")
	}
	if strings.Contains(text, `\`) {
		text = escape().ReplaceAllStringFunc(text, unescapeDecimal)
	}
	p := d.termParser(text)
	e, err := p.term()
	// An "if" in lower case parses, as a chain of calls.
	if err == nil && (!slices.Contains(p.miscased, "then") || !slices.Contains(p.miscased, "else")) {
		return e, nil
	}
	recased := wordOrString().ReplaceAllStringFunc(text, func(word string) string {
		if keyword := strings.ToUpper(word[:1]) + word[1:]; slices.Contains(d.keywords, keyword) && (!p.meant[word] || word == "rec") {
			return keyword
		}
		return word
	})
	if meant, err := d.termParser(recased).term(); err == nil {
		return meant, nil
	}
	return e, err
}

func (d *dialect) termParser(text string) *parser {
	return &parser{
		scanner: scanner{dialect: d, src: &semantics.Source{Text: text}},
		nesting: syntax.NewNesting(lang.Options{}), negatives: true, byHand: true, meant: map[string]bool{},
	}
}

// term parses and lowers the whole text.
func (p *parser) term() (_ semantics.Term, err error) {
	defer syntax.Recover(&err)
	p.advance()
	e := p.expression(tree.SequenceLevel)
	if p.checkDepth(e); p.token.kind != endToken {
		p.expected("an operator")
	}
	return p.dialect.lower(e, lang.Options{}), nil
}
