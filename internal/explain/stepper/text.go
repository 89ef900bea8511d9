package stepper

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/layout"
)

// A Fact is one labelled line about a state.
type Fact struct{ Label, Text string }

// Facts returns all that a view shows besides its term.
func (v View) Facts() (facts []Fact) {
	add := func(label, text string) {
		if text != "" {
			facts = append(facts, Fact{label, text})
		}
	}
	if v.Next == nil && !v.ruleSaysAll { // which shows these, with its rule
		add("values", strings.Join(v.Values, ", "))
		add("gives", v.Gives)
	}
	add("raising", v.Raising)
	add("variables", strings.Join(v.Variables, ", "))
	add("calls", strings.Join(v.CallLines(), ", in "))
	add("returns", v.Returns)
	var places []string
	for _, p := range v.Store {
		places = append(places, p.Text())
	}
	if v.Omitted > 0 {
		places = append(places, fmt.Sprintf("and %d more", v.Omitted))
	}
	add("store", strings.Join(places, ", "))
	add("handlers", strings.Join(v.Handlers, ", then "))
	for _, p := range v.Processes {
		add(fmt.Sprint("process ", p.Number), p.State+", mailbox ["+strings.Join(p.Mailbox, ", ")+"]")
	}
	add("in flight", strings.Join(v.InFlight, "; "))
	if v.Output != "" {
		add("output", strconv.Quote(tail(v.Output, mostInValues)))
	}
	if v.Log != "" {
		add("log", strconv.Quote(tail(v.Log, mostInValues)))
	}
	return facts
}

// CallLines returns the calls in progress, innermost first, and then the number of those left out.
func (v View) CallLines() (lines []string) {
	for _, c := range v.Calls {
		lines = append(lines, c.Text)
	}
	if v.OuterCalls > 0 {
		lines = append(lines, fmt.Sprintf("%d more", v.OuterCalls))
	}
	return lines
}

// Text returns the place as c1 |-> 5, and whether it has changed or is garbage.
func (p Place) Text() string {
	text := p.Name + " |-> " + p.Holds
	if p.Changed {
		text += " (changed)"
	}
	if p.Garbage {
		text += " (garbage)"
	}
	return text
}

// Title names the step's rule, or says how the run ends.
func (v View) Title() string {
	if v.End == "" {
		return v.Rule
	}
	return strings.TrimSuffix("end ("+v.End+"): "+v.Result, ": ")
}

// Margin is the most that [View.Text] adds to the width of a term: the indent, and the marks.
const Margin = 6

// Text returns the view as plain text, with the redex and its result between ⟦ and ⟧.
func (v View) Text() string {
	const indent = "    "
	text := fmt.Sprintf("%d. %s\n", v.Step, v.Title())
	add := func(prefix, lines string) {
		if lines != "" {
			text += layout.Hang(prefix, lines) + "\n"
		}
	}
	labelled := func(label string, style layout.Style, line string) {
		prefix := indent + label + ": "
		if v.width > 0 {
			add(prefix, style.Break(line, v.width+Margin-len(prefix)))
		} else {
			text += prefix + line + "\n"
		}
	}
	add(indent, v.bracketed())
	if v.Next != nil {
		add("  → ", v.Next.bracketed())
	}
	if v.Inference != nil {
		const label = indent + "rule: "
		add(label, v.RuleText(cmp.Or(v.width, math.MaxInt32)+Margin-len(label), "-"))
	}
	if v.Origin != nil && v.End == "" {
		add(indent+"at: ", fmt.Sprintf("line %d, column %d", v.Origin.Line, v.Origin.Column))
	}
	for _, fact := range v.Facts() {
		if lines := v.CallLines(); fact.Label == "calls" && v.width > 0 && len(fact.Text)+len(fact.Label) > v.width {
			const label, next = indent + "calls: ", "in "
			for i, line := range lines {
				lines[i] = strings.ReplaceAll(v.style.Break(line, v.width+Margin-len(label+next+",")), "\n", "\n   ")
			}
			add(label, strings.Join(lines, ",\n"+next))
		} else {
			labelled(fact.Label, v.style, fact.Text)
		}
	}
	for _, d := range v.Definitions {
		const label = indent + "where "
		add(label, d.Broken(v.style, max(v.width+Margin-len(label), 0)).String())
	}
	return text
}

// RuleText returns the view's inference, which it must have, in lines of some width and with a bar of some character.
func (v View) RuleText(width int, bar string) string { return v.Inference.Text(v.style, width, bar) }

func (m Marked) bracketed() string {
	if m.Redex == "" {
		return m.Before
	}
	return m.Before + "⟦" + m.Redex + "⟧" + m.After
}
