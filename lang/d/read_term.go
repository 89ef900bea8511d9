package d

import (
	"regexp"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

var numberedCell = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<Cell #(\d+)/>`) })

// readTerm is the inverse of printTerm, except that values are the terms that make them, and cells are variables.
func (d *dialect) readTerm(text string) (_ semantics.Term, err error) {
	defer syntax.Recover(&err)
	if d.Has(cells) {
		text = numberedCell().ReplaceAllString(text, " c$1 ")
	}
	p := parser{scanner: scanner{dialect: d, src: &semantics.Source{Text: text}}, nesting: syntax.NewNesting(lang.Options{}), negatives: true}
	p.advance()
	e := p.expression(sequenceLevel)
	if p.checkDepth(e, nil); p.token.kind != endToken {
		p.expected("an operator")
	}
	return e, nil
}

// negative parses a negative integer, which only a step or a derivation can hold.
func (p *parser) negative() semantics.Term {
	start := p.advance().span
	if p.token.kind != integerToken {
		p.expected(integerToken)
	}
	n := p.advance().value.(semantics.Int)
	return &semantics.Lit{Node: p.since(start), Value: -n}
}
