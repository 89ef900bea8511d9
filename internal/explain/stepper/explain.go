package stepper

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// An Explanation is what [Timeline.Explain] adds to a view.
type Explanation struct {
	// Next is the term after the step, with the result marked where the redex was.
	// Where steps are shown in the source, there is one only if the result is a value.
	Next      *Marked         `json:"next,omitempty"`
	Origin    *Origin         `json:"origin,omitempty"`
	Inference *derive.Applied `json:"inference,omitempty"`
	// Calls are those in progress, innermost first, and OuterCalls counts those left out.
	Calls      []Call `json:"calls,omitempty"`
	OuterCalls int    `json:"outer_calls,omitempty"`
	// Returns is the value of the innermost call, if this step finds it.
	Returns string `json:"returns,omitempty"`
	// Names are those that the view uses. Definitions is for a renderer to fill, from [Timeline.Define].
	Names       []string              `json:"names,omitempty"`
	Definitions []notation.Definition `json:"definitions,omitempty"`

	uses  []notation.Use
	style layout.Style
	width int
	// ruleSaysAll says that Inference has the view's Values and Gives in it.
	ruleSaysAll bool
}

// An Origin is the place of the redex in a source. Start and End count bytes.
type Origin struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Start  int    `json:"start"`
	End    int    `json:"end"`
	// EndLine and EndColumn are just after the redex.
	EndLine   int `json:"end_line"`
	EndColumn int `json:"end_column"`
}

// OriginOf returns the place of a span, or nil if it has none.
func OriginOf(span semantics.Span) *Origin {
	if span.Source == nil {
		return nil
	}
	o := &Origin{File: span.Source.Name, Start: span.Start, End: span.End}
	o.Line, o.Column = span.Position()
	o.EndLine, o.EndColumn = span.Source.Span(span.End, span.End).Position()
	return o
}

// A Call is one in progress: the function with its arguments, and the line that called it.
type Call struct {
	Text string `json:"text"`
	Line int    `json:"line"`
}

const mostCalls = 8

// Explain is View, with its [Explanation]. If the notation asks for names, the view
// has them, and folds what is far from the redex. Terms are broken to a width, unless that is 0.
func (t *Timeline) Explain(step, width int) View {
	if t.own != nil {
		return t.ownExplanation(step, width)
	}
	x := t.explainerAt(step)
	v := t.state(step, x.run.Machine, x.within(valueRoom))
	v.style, v.width, v.Origin = t.style, width, OriginOf(x.event.Span)
	if v.End != semantics.Normal.String() {
		x.listCalls(&v)
	}
	if t.InSource() {
		x.inSource(&v)
	} else {
		x.asTerms(&v)
	}
	for _, page := range []*notation.Page{x.earlier, x.page} {
		if page != nil {
			v.uses = append(v.uses, page.Uses()...)
		}
	}
	listed := map[string]bool{}
	for _, u := range v.uses {
		if !listed[u.Name] {
			listed[u.Name], v.Names = true, append(v.Names, u.Name)
		}
	}
	t.effort += len(v.Before) + len(v.Redex) + len(v.After) + len(v.Output) + len(v.Calls)*callRoom
	return v
}

// Define returns at most so many definitions that are new to a glossary: of the view's names, and of the names in those.
func (t *Timeline) Define(v View, known notation.Glossary, most int) []notation.Definition {
	definitions := known.Define(v.uses, most)
	for i, d := range definitions {
		t.effort += len(d.Term)
		definitions[i].Term = head(d.Term, 2*mostText)
	}
	return definitions
}

// Broken returns definitions that fit a width when each is written as name = term.
func (t *Timeline) Broken(definitions []notation.Definition, width int) []notation.Definition {
	broken := make([]notation.Definition, len(definitions))
	for i, d := range definitions {
		broken[i] = d.Broken(t.style, width)
	}
	return broken
}

// An explainer explains one step, which its run takes on the way.
type explainer struct {
	*Timeline
	event Event
	run   *run
	// page has the names, if there are any. Once the step is taken, earlier has those from before it.
	page, earlier *notation.Page
}

func (t *Timeline) explainerAt(step int) *explainer {
	e := t.events[step]
	x := &explainer{Timeline: t, event: e, run: t.machineAt(e.taken)}
	if x.run.names != nil {
		x.page = x.run.names.At(e.taken)
	}
	return x
}

// within returns the notation that folds terms and values to about so many characters.
func (x *explainer) within(room int) notation.Notation { return x.folding(x.page, room) }

func (x *explainer) folding(page *notation.Page, room int) notation.Notation {
	if page == nil {
		return x.notation
	}
	return x.notation.Abbreviating(func(e semantics.Term) semantics.Term { return page.Fold(e, room) })
}

// reduce takes the step, and returns its result.
func (x *explainer) reduce() semantics.Term {
	result := x.run.reduce()
	if x.page != nil {
		x.earlier, x.page = x.page, x.run.names.At(x.run.taken)
	}
	for {
		called, ok := result.(*semantics.Called)
		if !ok || !isValue(called.Body) {
			return result
		}
		result = called.Body
	}
}

func isValue(e semantics.Term) bool {
	_, ok := e.(*semantics.Lit)
	return ok
}

func (x *explainer) listCalls(v *View) {
	c := x.run.innermost()
	for ; c != nil && len(v.Calls) < mostCalls; c = c.caller {
		line, _ := c.site.Info().Span.Position()
		v.Calls = append(v.Calls, Call{x.callText(c.site, c.operands), line})
	}
	if c != nil {
		v.OuterCalls = c.count
	}
}

func (x *explainer) callText(site semantics.Term, operands []semantics.Value) string {
	if !x.InSource() {
		call := &semantics.Apply{Fun: &semantics.Lit{Value: operands[0]}}
		for _, argument := range operands[1:] {
			call.Args = append(call.Args, &semantics.Lit{Value: argument})
		}
		return notation.Abridge(x.within(callRoom).Term(call), mostInValues)
	}
	texts := make([]string, min(len(operands), mostListed))
	for i := range texts {
		texts[i] = notation.Abridge(x.value(operands[i]), callRoom)
	}
	if f, ok := operands[0].(semantics.Function); ok && f.Name() != "" {
		name := f.Name()
		if !strings.Contains(texts[0], name) { // lowering has added its module
			name, _, _ = strings.Cut(name, "/")
		}
		texts[0] = name
	}
	if span := site.Info().Span; span.Source != nil && strings.HasPrefix(span.Source.Text[span.Start:], "(") {
		return "(" + strings.Join(texts, " ") + ")"
	}
	return texts[0] + "(" + strings.Join(texts[1:], ", ") + ")"
}

// Break returns a term of the timeline's language in lines of some width.
func (t *Timeline) Break(term string, width int) string { return t.style.Break(term, width) }
