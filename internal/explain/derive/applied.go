package derive

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	s "github.com/unwind-lang/unwind/semantics"
)

// An Applied is a rule with the terms and values of one small step in it. What
// is still to be found is r, and what happens to the store is among the conditions.
type Applied struct {
	Name       string   `json:"name"`
	Premises   []string `json:"premises,omitempty"`
	Conclusion string   `json:"conclusion"`
	Conditions []string `json:"conditions,omitempty"`
}

// Evaluates returns the judgement that a term has a result, with no stores.
func Evaluates(term, result string) string { return judgement{term: term, result: result}.String() }

// PrimitiveConditions returns the side conditions under which e, by some rule, gives a result or raises.
func PrimitiveConditions(n notation.Notation, e *s.Primitive, rule string, operands []string, result string) []string {
	w := &writer{catalogue: catalogue{Notation: n}, operands: slices.Clone(operands)}
	for _, extra := range e.Prim.Extra {
		w.operands = append(w.operands, w.Value(extra))
	}
	operands = w.operands
	op := operation{e.Prim, operands}
	if rule != e.Prim.ValueRule() {
		for _, w.rule = range s.Catalogue([]s.Term{e}) {
			if w.rule.Name == rule && w.rule.Fault != nil {
				w.failing(op, demandOf(w.rule))
			}
		}
		return w.conditions
	}
	switch e.Prim.Op {
	case s.MakeCell:
		w.where("%s is new in the store, and holds %s", result, operands[0])
	case s.MakeTuple:
		w.where("%s is new in the store, and holds [%s]", result, strings.Join(operands, ", "))
	case s.Get:
		w.where("%s holds %s", operands[0], result)
	case s.GetIndex:
		w.where("%s[%s] holds %s", operands[0], operands[1], result)
	case s.Set:
		w.where("%s now holds %s", operands[0], operands[1])
	case s.SetIndex:
		w.where("%s[%s] now holds %s", operands[0], operands[1], operands[2])
	case s.MakeRecord, s.MakeData, s.Identity:
	case s.Select:
		w.where("the field %s is %s", e.Prim.Labels[0], result)
	default:
		w.where("%s", op.appliedMeaning(result, result == w.truth(true)))
	}
	return w.conditions
}

func (op operation) appliedMeaning(result string, isTrue bool) string {
	switch test := op.test(); {
	case test != "" && isTrue:
		return op.fill(test)
	case test != "" && strings.Contains(test, " is "):
		return op.fill(strings.Replace(test, " is ", " is not ", 1))
	case test != "":
		return "it is not so that " + op.fill(test)
	case arithmetic[op.Op] != "":
		return result + " is " + op.fill(arithmetic[op.Op])
	}
	return strings.ReplaceAll(op.fill(op.meaning()), "$v", result)
}

// Text returns the premises over a bar and the conclusion under it, in lines of some width.
func (a *Applied) Text(style layout.Style, width int, bar string) string {
	const between = "    "
	broken := func(text string) string {
		sides := splitUnquoted(text, " "+arrowText)
		if len(sides) == 1 {
			return text
		}
		return judgement{term: sides[0], result: strings.Join(sides[1:], " "+arrowText)}.broken(style, width, "")
	}
	var rows []string
	for _, premise := range a.Premises {
		if last := len(rows) - 1; last >= 0 && fitsIn(rows[last]+between+premise, width) {
			rows[last] += between + premise
		} else {
			rows = append(rows, broken(premise))
		}
	}
	conclusion, widest := broken(a.Conclusion), 0
	for line := range strings.SplitSeq(strings.Join(rows, "\n")+"\n"+conclusion, "\n") {
		widest = max(widest, utf8.RuneCountInString(line))
	}
	label := " (" + a.Name + ")"
	rows = append(rows, strings.Repeat(bar, max(min(widest, width-len(label)), 3))+label, conclusion)
	if a.Conditions != nil {
		where := "where " + strings.Join(a.Conditions, ", and ")
		if fitsIn(conclusion+between+where, width) {
			rows[len(rows)-1] += between + where
		} else {
			rows = append(rows, layout.Style{}.Break(where, width))
		}
	}
	return strings.Join(rows, "\n")
}
