package stepper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// A View is the state before a step, and the rule that the step uses.
type View struct {
	Step int `json:"step"`
	// Rule is empty at the end of the run, where End is value, raise, return, stuck or limit.
	Rule string `json:"rule"`
	End  string `json:"end,omitempty"`
	// Result is what the language prints at the end.
	Result string `json:"result,omitempty"`
	// Marked is the term or, where steps are shown in the source, the lines of the redex.
	Marked
	// Line is that of the redex in the source, or 0.
	Line int `json:"line"`
	// Source text cannot show values. So Values are those of the redex's operands
	// or variables, Gives is its own, and Raising is an exception that has reached it.
	Values  []string `json:"values"`
	Gives   string   `json:"gives,omitempty"`
	Raising string   `json:"raising,omitempty"`
	// Variables are the innermost that are in scope, in a language with rules of its own.
	Variables []string `json:"variables,omitempty"`
	Store     []Place  `json:"store"`
	// Omitted counts the places that Store leaves out.
	Omitted   int       `json:"omitted,omitempty"`
	Handlers  []string  `json:"handlers"`
	Processes []Process `json:"processes"`
	// InFlight has the messages that have been sent to actors and not delivered, the oldest first.
	InFlight []string `json:"in_flight,omitempty"`
	Output   string   `json:"output"`
	// Log is what has gone to standard error, such as the crash of a process.
	Log string `json:"log,omitempty"`
	Explanation
}

// Marked is a text in three parts.
type Marked struct {
	Before string `json:"before"`
	Redex  string `json:"redex"`
	After  string `json:"after"`
}

// A Process is one that has not ended. Its State is running, ready or waiting.
type Process struct {
	Number  int      `json:"number"`
	State   string   `json:"state"`
	Mailbox []string `json:"mailbox"`
}

// A view shows so much, and no more, so that its size does not grow with the run.
const (
	mostFrames   = 200
	mostListed   = 40   // places, handlers, processes, signals in a mailbox
	mostText     = 4000 // bytes in each part of the term, and of the output
	mostInValues = 200
)

// Printing a byte of a value, and listing a process, take about so many times the effort of other text.
const valueEffort, processEffort = 4, 8

// View describes a step that the timeline has, with whole terms on one line.
func (t *Timeline) View(step int) View {
	if t.own != nil {
		return t.ownView(step)
	}
	m := t.machineAt(t.events[step].taken).Machine
	v := t.state(step, m, t.notation)
	if !t.notation.FromSource() {
		v.Marked = t.term(m)
	} else if v.Marked, _ = t.Source(step, 0); v.End == "" {
		t.showValues(&v, m)
	}
	t.effort += len(v.Text()) + len(v.Output)
	return v
}

// state returns the view of a step but for its term. The store is shown in some notation.
func (t *Timeline) state(step int, m *smallstep.Machine, shown notation.Notation) View {
	e := t.events[step]
	output, log := m.World().Kept()
	v := View{Step: step, Rule: e.Rule, Output: tail(output, mostText), Log: tail(log, mostText), Values: []string{}, Handlers: []string{}}
	v.Line, _ = e.Span.Position()
	if t.over && step == len(t.events)-1 {
		report := t.Report()
		complaint, _, _ := strings.Cut(report.Stderr, "\n")
		v.End, v.Result = t.frontier.Outcome().End.String(), head(strings.TrimSpace(report.Stdout+complaint), mostText)
	}
	for _, form := range m.Handlers(mostListed) {
		if !t.notation.FromSource() || !form.Info().Glue {
			v.Handlers = append(v.Handlers, describeHandler(form))
		}
	}
	v.Store, v.Omitted = t.places(step, m, shown)
	v.Processes = t.processes(m)
	t.effort += (len(output)+len(log))/8 + e.Depth + v.Omitted
	return v
}

// InContext returns v with some more lines around a redex that is shown in the source.
func (t *Timeline) InContext(v View) View {
	const around = 5
	if t.InSource() {
		v.Marked, _ = t.Source(v.Step, around)
	}
	return v
}

// Effort measures the work that views have taken so far, in bytes of text or the like.
func (t *Timeline) Effort() int { return t.effort }

func (t *Timeline) term(m *smallstep.Machine) Marked {
	term, redex, cut := m.Context(mostFrames)
	p := t.notation.Marked(term, redex)
	t.effort += len(p.Text)
	marked := Marked{Before: head(p.Text, 2*mostText)}
	if redex != nil && p.MarkEnd > 0 {
		marked = abridged(p.Text[:p.MarkStart], p.Text[p.MarkStart:p.MarkEnd], p.Text[p.MarkEnd:])
	}
	if cut {
		marked.Before, marked.After = "... "+marked.Before, marked.After+" ..."
	}
	return marked
}

func abridged(before, redex, after string) Marked {
	return Marked{tail(before, mostText), head(redex, mostText), head(after, mostText)}
}

// Source returns the lines that a step's redex came from, with so many more on
// each side, and the number of the first. That is 0 if the step has no place.
func (t *Timeline) Source(step, around int) (_ Marked, firstLine int) {
	span := t.events[step].Span
	if span.Source == nil {
		return Marked{}, 0
	}
	text, start, end := span.Source.Text, span.Start+1, span.End-1
	for range around + 1 {
		start = strings.LastIndexByte(text[:max(start-1, 0)], '\n') + 1
		if end < len(text) {
			rest, _, _ := strings.Cut(text[end+1:], "\n")
			end += 1 + len(rest)
		}
	}
	marked := abridged(text[start:span.Start], text[span.Start:span.End], strings.TrimRight(text[span.End:end], "\n"))
	line, _ := span.Position()
	return marked, line - strings.Count(marked.Before, "\n")
}

func (t *Timeline) showValues(v *View, m *smallstep.Machine) {
	focus := m.Focus()
	_, branches := focus.Term.(*semantics.If)
	switch operation := revealed(focus.Term); {
	case focus.Signal != semantics.Normal:
		v.Raising = t.value(focus.Values[0])
	case operation != nil && notation.IsOperation(operation):
		for _, b := range t.notation.Bindings(revealed(m.Entered())) {
			t.effort += valueEffort * len(b.Value)
			v.Values = append(v.Values, b.Name+" = "+head(b.Value, mostInValues))
		}
		fallthrough
	case focus.EndsCall || focus.Resumes:
		v.Gives = t.value(focus.Values[0])
	case !branches: // whose rule says what the test gave
		for _, value := range focus.Values[:min(len(focus.Values), mostListed)] {
			v.Values = append(v.Values, t.value(value))
		}
	}
}

func (t *Timeline) value(v semantics.Value) string {
	text := t.notation.Value(v)
	t.effort += valueEffort * len(text)
	return head(text, mostInValues)
}

func describeHandler(form semantics.Term) string {
	what := "finally"
	switch form := form.(type) {
	case *semantics.Try:
		what = strings.TrimSpace("catch " + form.Tag)
	case *semantics.Handle:
		what = "intercept"
		for _, c := range form.Clauses {
			name, _, _ := strings.Cut(c.Effect, "/") // its module follows
			what += " " + cmp.Or(name, c.Effect)
		}
	}
	if line, _ := form.Info().Span.Position(); line > 0 {
		what += fmt.Sprintf(" (line %d)", line)
	}
	return what
}

// processes is empty for a program with only its main process and no signals.
func (t *Timeline) processes(m *smallstep.Machine) []Process {
	all, numbers, scheduler := []Process{}, m.Processes(), &m.World().Processes
	if slices.Equal(numbers, []int{semantics.MainProcess}) && len(scheduler.Mailbox(semantics.MainProcess)) == 0 {
		return all
	}
	t.effort += processEffort * len(numbers)
	for _, number := range numbers[:min(len(numbers), mostListed)] {
		p := Process{number, "ready", []string{}}
		if scheduler.Blocked(number) {
			p.State = "waiting"
		} else if number == scheduler.Running() {
			p.State = "running"
		}
		mailbox := scheduler.Mailbox(number)
		for _, signal := range mailbox[:min(len(mailbox), mostListed)] {
			p.Mailbox = append(p.Mailbox, t.value(signal))
		}
		all = append(all, p)
	}
	return all
}

func head(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "..."
}

func tail(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return "..." + strings.ToValidUTF8(text[len(text)-bytes:], "")
}
