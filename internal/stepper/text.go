package stepper

import (
	"fmt"
	"strings"
)

// A Fact is one labelled line about a state.
type Fact struct{ Label, Text string }

// Facts returns all that a view shows besides its term.
func (v View) Facts() (facts []Fact) {
	add := func(label string, items []string, separator string) {
		if len(items) > 0 {
			facts = append(facts, Fact{label, strings.Join(items, separator)})
		}
	}
	add("values", v.Values, ", ")
	var places []string
	for _, p := range v.Store {
		text := p.Name + " |-> " + p.Holds
		if p.Changed {
			text += " (changed)"
		}
		if p.Garbage {
			text += " (garbage)"
		}
		places = append(places, text)
	}
	add("store", places, ", ")
	add("handlers", v.Handlers, ", then ")
	for _, p := range v.Processes {
		facts = append(facts, Fact{fmt.Sprint("process ", p.Number), p.State + ", mailbox [" + strings.Join(p.Mailbox, ", ") + "]"})
	}
	if v.Output != "" {
		facts = append(facts, Fact{"output", fmt.Sprintf("%q", tail(v.Output, mostInValues))})
	}
	return facts
}

// Title names the step's rule, or says how the run ends.
func (v View) Title() string {
	if v.End == "" {
		return v.Rule
	}
	return strings.TrimSuffix("end ("+v.End+"): "+v.Result, ": ")
}

// Text returns the view as plain text, with the redex between ⟦ and ⟧.
func (v View) Text() string {
	text, term := fmt.Sprintf("%d. %s\n", v.Step, v.Title()), v.Before
	if v.Redex != "" {
		term += "⟦" + v.Redex + "⟧" + v.After
	}
	if term != "" {
		text += "    " + strings.ReplaceAll(term, "\n", "\n    ") + "\n"
	}
	for _, fact := range v.Facts() {
		text += "    " + fact.Label + ": " + fact.Text + "\n"
	}
	return text
}
