package stepper

import (
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// inSource fills in the source of the redex, the same with its value if the step finds that, and the rule.
func (x *explainer) inSource(v *View) {
	if v.Marked, _ = x.Source(v.Step, 0); x.notation.Named {
		v.Marked = v.folded()
	}
	if v.End != "" {
		return
	}
	x.showValues(v, x.run.Machine)
	focus := x.run.Focus()
	redex := notation.Abridge(strings.Join(strings.Fields(v.Redex), " "), callRoom)
	rule := &derive.Applied{Name: v.Rule}
	gives, result := v.Gives, x.reduce()
	switch lit, isValue := result.(*semantics.Lit); {
	case v.Raising != "":
		rule.Premises, gives = []string{derive.Evaluates(notation.Ellipsis, "Raise "+v.Raising)}, "Raise "+v.Raising
		if x.run.Focus().Signal == semantics.Normal {
			gives = unknown
		}
	case x.event.Raises:
		gives = "Raise " + x.value(raised(result))
	case x.event.Calls:
		gives, rule.Premises = unknown, []string{derive.Evaluates("the body of "+x.callText(focus.Term, focus.Values), unknown)}
	case gives == "" && isValue && notation.HasOwnRules(focus.Term):
		gives = x.value(lit.Value)
		if p := focus.Term.(*semantics.Primitive); len(v.Values) == len(p.Args) {
			rule.Conditions = derive.PrimitiveConditions(x.notation, p, v.Rule, v.Values, gives)
		}
		fallthrough
	case gives != "":
		v.Next = &Marked{v.Before, notation.Abridge(gives, valueRoom), v.After}
		if revealed(focus.Term) != nil {
			rule.Conditions = append(rule.Conditions, v.Values...)
		}
	default:
		return
	}
	if x.event.Returns {
		v.Returns = gives
	}
	rule.Conclusion = derive.Evaluates(redex, notation.Abridge(gives, valueRoom))
	v.Inference = rule
}

// raised returns the exception in the result of a step that raises.
func raised(result semantics.Term) (exception semantics.Value) {
	semantics.Walk(result, func(e semantics.Term) bool {
		if lit, ok := e.(*semantics.Lit); ok {
			exception = lit.Value
		}
		return exception == nil
	})
	return exception
}

// folded leaves out the middle of a redex of many lines, the far ends of long lines, and the margin that all lines share.
func (m Marked) folded() Marked {
	const mostLines, reach = 6, 48
	lines := strings.Split(m.Redex, "\n")
	if last := lines[len(lines)-1]; len(lines) > mostLines {
		lines = append(lines[:mostLines-2], margin(lines[mostLines-2])+notation.Ellipsis, last)
	}
	shared := margin(m.Before)
	for _, line := range lines[1:] {
		if own := margin(line); len(own) < len(shared) && own != line {
			shared = own
		}
	}
	for i, line := range lines {
		lines[i] = notation.Abridge(strings.TrimPrefix(line, shared), redexRoom)
	}
	m = Marked{strings.TrimPrefix(m.Before, shared), strings.Join(lines, "\n"), m.After}
	if utf8.RuneCountInString(m.Before) > reach {
		before := []rune(m.Before)
		kept := string(before[len(before)-reach:])
		m.Before = notation.Ellipsis + kept[max(strings.IndexByte(kept, ' '), 0):]
	}
	if utf8.RuneCountInString(m.After) > reach {
		kept := string([]rune(m.After)[:reach])
		m.After = kept[:strings.LastIndexByte(kept, ' ')+1] + notation.Ellipsis
	}
	return m
}

func margin(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
