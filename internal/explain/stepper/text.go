package stepper

import (
	"fmt"
	"strconv"
	"strings"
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
	add("values", strings.Join(v.Values, ", "))
	add("gives", v.Gives)
	add("raising", v.Raising)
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
	if v.Output != "" {
		add("output", strconv.Quote(tail(v.Output, mostInValues)))
	}
	if v.Log != "" {
		add("log", strconv.Quote(tail(v.Log, mostInValues)))
	}
	return facts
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
