package eval

import (
	"cmp"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// begin starts the judgement on e. A field has none of its own, and nor has a block around one expression.
func (p *process) begin(e *parse.Node, ρ *scope) {
	if e.Kind == parse.Field || e.Kind == parse.Block && len(e.Parts) == 1 {
		p.Begin(semantics.Span{}, nil)
	} else {
		p.Begin(e.Span, ρ.variables)
	}
}

// end gives a value or an exception to the judgements from a mark on.
func (p *process) end(mark trace.Mark, v value, err *abrupt) {
	if err != nil {
		err.rule = p.Throw(mark, err, cmp.Or(err.rule, propagate), propagate)
	} else {
		p.End(mark, v)
	}
}

// conclude ends the judgement on the program, and returns err.
func (p *process) conclude(by *trace.Rule, v value, err *abrupt) *abrupt {
	if err != nil {
		p.Conclude(propagate, err, true)
	} else {
		p.Conclude(by, v, false)
	}
	return err
}

// tell says what state p is in.
func (p *process) tell() {
	state := "ready"
	switch {
	case p.ended:
		state = ""
	case p.blocked:
		state = "waiting"
	case p == p.running:
		state = "running"
	}
	trace.SetProcess(p.Tracer, p.number, state, p.mailbox)
}

// heading is a clause of a do block, up to its patterns' end.
func heading(clause *parse.Node) trace.Clause {
	_, body := clause.SplitLast()
	at := clause.Span
	at.End = at.Start + len(strings.TrimSpace(at.Source.Text[at.Start:body.Span.Start]))
	if clause.Kind == parse.Intercept { // whose place starts after its keyword
		return trace.Clause{Keyword: "intercept", Heading: at}
	}
	return trace.Clause{Heading: at}
}

func headings(clauses []*parse.Node) (all []trace.Clause) {
	for _, clause := range clauses {
		all = append(all, heading(clause))
	}
	return all
}

func keyword(do *parse.Node) trace.Clause {
	return trace.Clause{Heading: do.Span.Source.Span(do.Span.Start, do.Span.Start+len("do"))}
}
