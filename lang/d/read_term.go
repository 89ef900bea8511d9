package d

import (
	"regexp"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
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
	e := p.expression(tree.SequenceLevel)
	if p.checkDepth(e); p.token.kind != endToken {
		p.expected("an operator")
	}
	return d.lower(e, lang.Options{}), nil
}
