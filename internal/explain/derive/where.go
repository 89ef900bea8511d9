package derive

import (
	"math"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file reads back what [Text] adds to a tree: continued lines, and the definitions of names.

var (
	continuedLine  = lazyPattern(`(?m)^.*\S.*(?:\n[ \t]*\| .*)+`)
	continuedBreak = lazyPattern(`\s*\n[ \t]*\| +`)
	whereBlock     = lazyPattern(`(?m)^` + whereLine + `[ \t]*((?:\n[ \t]+\S.*)+)`)
	definitionHead = lazyPattern(`^([\w']+) *=((?s:[^=>].*))$`)
)

// joinContinued puts each judgement on one line. It pads that with spaces, so that later lines keep their offsets.
func joinContinued(text string) string {
	return continuedLine().ReplaceAllStringFunc(text, func(lines string) string {
		joined := continuedBreak().ReplaceAllLiteralString(lines, " ")
		return joined + strings.Repeat(" ", len(lines)-len(joined))
	})
}

// cutDefinitions returns the text of src with spaces in place of its lists of
// definitions, and a node for each definition, with the name as its Term and the meaning as its Result.
func cutDefinitions(src *s.Source) (rest string, definitions []*Node) {
	blanked := []byte(src.Text)
	for _, at := range whereBlock().FindAllStringSubmatchIndex(src.Text, -1) {
		if found := readDefinitions(src, at[2]+1, at[3]); found != nil {
			definitions = append(definitions, found...)
			copy(blanked[at[0]:], strings.Repeat(" ", at[1]-at[0]))
		}
	}
	return string(blanked), definitions
}

// readDefinitions returns nil unless all of some lines are definitions. A line that is indented more than the first goes on from the last.
func readDefinitions(src *s.Source, start, end int) (all []*Node) {
	var spans []s.Span
	margin := 0
	for line := range strings.Lines(src.Text[start:end]) {
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		if spans == nil || indent <= margin {
			margin, spans = indent, append(spans, src.Span(start+indent, start))
		}
		start += len(line)
		spans[len(spans)-1].End = start
	}
	for _, span := range spans {
		m := definitionHead().FindStringSubmatch(strings.TrimSpace(src.Text[span.Start:span.End]))
		if m == nil {
			return nil
		}
		all = append(all, &Node{Term: m[1], Result: strings.TrimSpace(m[2]), origin: origin{span: span}})
	}
	return all
}

// useNames lets the derivation of a program call values by the names that [Show] would give them.
func (c *checker) useNames(program s.Term) {
	c.namer = newNamer(c.Notation, program)
	c.namer.spend, c.hand.namer = c.hand.spend, c.namer
}

// checkDefinitions checks that each definition says what its name has stood for.
func (c *checker) checkDefinitions(definitions []*Node) {
	if len(definitions) == 0 {
		return
	}
	meanings := map[string]s.Term{}
	notation.Glossary{}.Visit(c.namer.uses, math.MaxInt, func(name string, meaning s.Term) { meanings[name] = meaning })
	for _, d := range definitions {
		switch c.latest = d; {
		case meanings[d.Term] == nil:
			flawed(d, "no value in this derivation has the name `%s`", d.Term)
		case !c.hand.isWritten(d.Result, meanings[d.Term]):
			flawed(d, "`%s` stands for %s, not %s", d.Term, c.quote(meanings[d.Term]), c.quoteWritten(d.Result))
		}
	}
}

// values returns what the premises so far have given, up to the first that has given no value.
func (in *instance) values() (values []s.Value) {
	for _, p := range in.checked {
		if p.result.end != s.Normal {
			break
		}
		values = append(values, p.result.value)
	}
	return values
}

// follow tells the names, if there are any, that the next premise is about e.
func (in *instance) follow(e s.Term) s.Term {
	if _, isOperation := in.form.(*s.Primitive); in.namer != nil && !isOperation {
		in.namer.enter(in.form, in.values(), e)
	}
	return e
}
