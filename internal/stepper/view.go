package stepper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	// The term is Before, Redex and After, in a row.
	Before string `json:"before"`
	Redex  string `json:"redex"`
	After  string `json:"after"`
	// Line is that of the redex in the source, or 0.
	Line int `json:"line"`
	// Values are those of the redex's operands, where the term is source text and cannot show them.
	Values    []string  `json:"values"`
	Store     []Place   `json:"store"`
	Handlers  []string  `json:"handlers"`
	Processes []Process `json:"processes"`
	Output    string    `json:"output"`
}

// A Place is a cell or a tuple in the store.
type Place struct {
	Address int    `json:"address"`
	Name    string `json:"name"`
	Holds   string `json:"holds"`
	// Points holds the addresses that its contents mention.
	Points []int `json:"points"`
	// Changed says that the step before made or changed it.
	Changed bool `json:"changed"`
	Garbage bool `json:"garbage"`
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

// View describes a step that the timeline has.
func (t *Timeline) View(step int) View {
	e := t.events[step]
	m := t.machineAt(e.taken)
	output, _ := m.World().Kept()
	v := View{Step: step, Rule: e.Rule, Output: tail(output, mostText), Values: []string{}, Handlers: []string{}}
	v.Line, _ = e.Span.Position()
	if t.over && step == len(t.events)-1 {
		report := t.Report()
		complaint, _, _ := strings.Cut(report.Stderr, "\n")
		v.End, v.Result = t.frontier.Outcome().End.String(), head(strings.TrimSpace(report.Stdout+complaint), mostText)
	}
	if t.notation.FromSource() {
		t.showSource(&v, e.Span, m)
	} else {
		t.showTerm(&v, m)
	}
	v.Before, v.Redex, v.After = tail(v.Before, mostText), head(v.Redex, mostText), head(v.After, mostText)
	for _, form := range m.Handlers(mostListed) {
		if !t.notation.Folds(form) {
			v.Handlers = append(v.Handlers, describeHandler(form))
		}
	}
	v.Store, v.Processes = t.places(step, m), t.processes(m)
	return v
}

func (t *Timeline) showTerm(v *View, m *smallstep.Machine) {
	term, redex, cut := m.Context(mostFrames)
	printed := t.notation.Marked(term, redex)
	if v.Before = printed.Text; redex != nil && printed.MarkEnd <= len(printed.Text) {
		v.Before, v.Redex, v.After = printed.Text[:printed.MarkStart], printed.Text[printed.MarkStart:printed.MarkEnd], printed.Text[printed.MarkEnd:]
	}
	if cut {
		v.Before, v.After = "... "+v.Before, v.After+" ..."
	}
}

// showSource shows the lines of the source that span is in.
func (t *Timeline) showSource(v *View, span semantics.Span, m *smallstep.Machine) {
	if span.Source == nil {
		return
	}
	text := span.Source.Text
	v.Before, v.Redex = text[strings.LastIndexByte(text[:span.Start], '\n')+1:span.Start], text[span.Start:span.End]
	v.After, _, _ = strings.Cut(text[span.End:], "\n")
	for _, value := range m.Focus().Values {
		v.Values = append(v.Values, t.value(value))
	}
}

func (t *Timeline) value(v semantics.Value) string {
	return head(t.notation.Language.PrintValue(v), mostInValues)
}

func describeHandler(form semantics.Term) string {
	what := "finally"
	switch form := form.(type) {
	case *semantics.Try:
		what = "catch " + cmp.Or(form.Tag, "anything")
	case *semantics.Handle:
		what = "intercept"
		for _, c := range form.Clauses {
			what += " " + c.Effect
		}
	}
	if line, _ := form.Info().Span.Position(); line > 0 {
		what += fmt.Sprintf(" (line %d)", line)
	}
	return what
}

// places returns the newest places in the store, what is live before what is garbage.
func (t *Timeline) places(step int, m *smallstep.Machine) []Place {
	places, rows := []Place{}, m.Store()
	if len(rows) == 0 {
		return places
	}
	reachable := m.Reachable()
	for _, live := range []bool{true, false} {
		for address := len(rows); address > 0 && len(places) < mostListed; address-- {
			if reachable[address-1] != live {
				continue
			}
			name, holds := t.notation.Place(address, rows[address-1])
			changed := step > 0 && t.events[step-1].changed == address
			places = append(places, Place{address, name, head(holds, mostInValues), mentioned(rows[address-1]), changed, !live})
		}
	}
	slices.SortFunc(places, func(a, b Place) int { return a.Address - b.Address })
	return places
}

// mentioned returns the addresses in some values, as far as a bounded search finds them.
func mentioned(values []semantics.Value) []int {
	const mostVisits = 500
	addresses, pending := []int{}, slices.Clone(values)
	for i := 0; i < min(len(pending), mostVisits); i++ {
		switch v := pending[i].(type) {
		case *semantics.Data:
			pending = append(pending, v.Fields...)
		case *semantics.Record:
			pending = append(pending, v.Fields...)
		case *semantics.Closure:
			semantics.Walk(v.Fun, func(e semantics.Term) bool {
				if lit, ok := e.(*semantics.Lit); ok {
					pending = append(pending, lit.Value)
				}
				return true
			})
		default:
			if address, ok := semantics.Address(v); ok && !slices.Contains(addresses, address) {
				addresses = append(addresses, address)
			}
		}
	}
	return addresses
}

// processes is empty for a program with only its main process and no signals.
func (t *Timeline) processes(m *smallstep.Machine) []Process {
	all, numbers, scheduler := []Process{}, m.Processes(), &m.World().Processes
	if slices.Equal(numbers, []int{semantics.MainProcess}) && len(scheduler.Mailbox(semantics.MainProcess)) == 0 {
		return all
	}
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
