package d

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// An interpreter has a case for each form in its substitution, in its check that
// a program is closed, and in its evaluation. This file has the mistakes of getting one case wrong.

// A place is some of the parts of one form.
type place struct {
	id, name string
	// needs is the group of forms that it belongs to, or is empty.
	needs string
	is    func(e s.Term) bool
	// part counts from 1. Where it is 0, the place is every part.
	part int
}

func isA[T s.Term](e s.Term) bool {
	_, ok := e.(T)
	return ok
}

func isNamed(name string) func(s.Term) bool {
	return func(e s.Term) bool {
		p, ok := e.(*s.Primitive)
		return ok && p.Prim.Name == name
	}
}

var (
	operatorPlaces = []place{
		{"plus", "the operands of +", "", isNamed("+"), 0}, {"minus", "the operands of -", "", isNamed("-"), 0}, {"equal", "the operands of =", "", isNamed("="), 0},
		{"and", "the operands of And", "", isNamed("And"), 0}, {"or", "the operands of Or", "", isNamed("Or"), 0}, {"not", "the operand of Not", "", isNamed("Not"), 0},
		{"select", "the record of a selection", records, isNamed("Selection"), 0}, {"append", "the operands of @", joins, isNamed("@"), 0},
		{"test", "the test of an If", "", isA[*s.If], 1},
	}
	places = slices.Concat(operatorPlaces, []place{
		{"if", "the parts of an If", "", isA[*s.If], 0}, {"else", "the Else branch of an If", "", isA[*s.If], 3},
		{"argument", "the argument of a call", "", isA[*s.Apply], 2}, {"fun", "the body of a function", "", isA[*s.Fun], 0},
		{"let-value", "the expression that a Let binds", "", isA[*s.Let], 1}, {"let-rec", "the parts of a Let Rec", "", isA[*s.LetRec], 0},
		{"let-rec-function", "the function that a Let Rec defines", "", isA[*s.LetRec], 1},
		{"record", "the fields of a record", records, isNamed("Record"), 0},
		{"ref", "the operand of Ref", state, isNamed("Ref"), 0}, {"get", "the operand of !", state, isNamed("!"), 0}, {"assign", "the operands of :=", state, isNamed(":="), 0},
		{"raise", "the operand of Raise", exceptions, isA[*s.Raise], 0}, {"try", "the parts of a Try", exceptions, isA[*s.Try], 0},
		{"handler", "the handler of a Try", exceptions, isA[*s.Try], 2},
	})
)

// each changes every part of a term that is in the place. It does not take the function of a Let Rec for a form of its own.
func (p place) each(e s.Term, change func(part s.Term, bound []string) s.Term) s.Term {
	position := 0
	return s.MapParts(e, func(part s.Term, bound []string) s.Term {
		position++
		part = p.each(part, change)
		if f, isFun := e.(*s.Fun); !p.is(e) || p.part != 0 && p.part != position || isFun && f.Name != "" {
			return part
		}
		if f, isFun := part.(*s.Fun); isFun && isA[*s.LetRec](e) && position == 1 { // it must stay a function
			return s.MapParts(f, func(body s.Term, params []string) s.Term { return change(body, slices.Concat(bound, params)) })
		}
		return change(part, bound)
	})
}

// unbinding makes each variable that a place takes from outside fail when it is evaluated.
func (p place) unbinding(e s.Term) s.Term {
	return p.each(e, func(part s.Term, bound []string) s.Term {
		for _, v := range freeVariables(part, bound) {
			part = m.ReplaceFree(part, v.Name, unboundVariable())
		}
		return part
	})
}

func unboundVariable() s.Term { return m.Stuck("unbound variable") }

func freeVariables(e s.Term, scope []string) (free []*s.Var) {
	if v, ok := e.(*s.Var); ok && !slices.Contains(scope, v.Name) {
		return []*s.Var{v}
	}
	s.MapParts(e, func(part s.Term, bound []string) s.Term {
		free = append(free, freeVariables(part, slices.Concat(scope, bound))...)
		return part
	})
	return free
}

func (d dialect) placesAmong(all []place) []place {
	return slices.DeleteFunc(slices.Clone(all), func(p place) bool { return p.needs != "" && !d.has(p.needs) })
}

func (d dialect) substitutionMistakes() (mistakes []family.Mistake) {
	for _, p := range d.placesAmong(places) {
		mistakes = append(mistakes, m.New("unbound-in-"+p.id,
			"A variable in "+p.name+" is taken to be unbound; substitution, and the check that a program is closed, need a case for every part of every form.", p.unbinding))
	}
	return mistakes
}

func (d dialect) closednessMistakes() []family.Mistake {
	// leaking picks, in one part of a form, the variables with the name that it binds only in another part.
	leaking := func(part func(e s.Term) (s.Term, string)) func(s.Term) []*s.Var {
		return func(open s.Term) (found []*s.Var) {
			s.Walk(open, func(e s.Term) bool {
				if inside, name := part(e); inside != nil {
					found = append(found, slices.DeleteFunc(freeVariables(inside, nil), func(v *s.Var) bool { return v.Name != name })...)
				}
				return true
			})
			return found
		}
	}
	mistakes := []family.Mistake{
		d.overlooking("unbound-only-when-run", m.UnboundSentence, func(open s.Term) []*s.Var { return freeVariables(open, nil) }),
		d.overlooking("let-sees-itself", "The check for unbound variables takes the x of Let x = e to be bound in e; it is bound only after In.",
			leaking(func(e s.Term) (s.Term, string) {
				if let, ok := e.(*s.Let); ok {
					return let.Bound, let.Name
				}
				return nil, ""
			})),
		d.overlooking("let-rec-parameter-leaks", "The check for unbound variables takes the x of Let Rec f x to be bound after In; only f is.",
			leaking(func(e s.Term) (s.Term, string) {
				if let, ok := e.(*s.LetRec); ok {
					return let.Body, let.Funs[0].Params[0]
				}
				return nil, ""
			})),
	}
	onlyFunctions := d.overlooking("only-functions-checked", "Only a function is checked for unbound variables, once it is evaluated; the whole program should be, before it runs.",
		func(open s.Term) []*s.Var { return freeVariables(open, nil) })
	onlyFunctions.Rewrite = m.Together(m.Each(func(e *s.Fun) s.Term {
		if e.Name == "" && m.Having(e, func(e *s.Lit) bool { return e.Value == standIn }) {
			return m.Seq(unboundVariable(), e)
		}
		return e
	}), onlyFunctions.Rewrite)
	mistakes = append(mistakes, onlyFunctions)
	for _, p := range d.placesAmong(places) {
		mistakes = append(mistakes, d.overlooking("unchecked-in-"+p.id, "The check for unbound variables does not look into "+p.name+"; it should look everywhere.",
			func(open s.Term) (found []*s.Var) {
				p.each(open, func(part s.Term, _ []string) s.Term {
					found = append(found, freeVariables(part, nil)...)
					return part
				})
				return found
			}))
	}
	return mistakes
}

// standIn takes the place of an unbound variable through the lowering. No probe has that number.
const standIn s.Int = 987654321

// overlooking returns the mistake of not noticing the unbound variables among those that pick gives.
func (d dialect) overlooking(id, sentence string, pick func(open s.Term) []*s.Var) family.Mistake {
	return family.Mistake{
		ID: id, Sentence: sentence, Static: true,
		Respell: func(source string) string {
			open, err := d.ReadTerm(strings.TrimSuffix(strings.TrimSpace(source), ";;"))
			if err != nil {
				return source
			}
			picked := pick(open)
			for _, v := range slices.Backward(freeVariables(open, nil)) {
				if slices.Contains(picked, v) {
					source = source[:v.Span.Start] + fmt.Sprint(int64(standIn)) + source[v.Span.End:]
				}
			}
			return source
		},
		Rewrite: m.Each(func(e *s.Lit) s.Term {
			if e.Value == standIn {
				return unboundVariable()
			}
			return e
		}),
	}
}

// bubblingMistakes are for a dialect whose errors are exceptions, where one is easily taken for a wrong operand.
func (d dialect) bubblingMistakes() []family.Mistake {
	mismatched := func(p place) m.Rewrite {
		return func(body s.Term) s.Term {
			return p.each(body, func(part s.Term, _ []string) s.Term {
				if isA[*s.Lit](part) || isA[*s.Var](part) {
					return part
				}
				return m.Caught(part, func(s.Term) s.Term { return raising(typeMismatch) })
			})
		}
	}
	const should = " becomes a #TypeMismatch; it should pass out unchanged."
	var mistakes []family.Mistake
	var all []m.Rewrite
	for _, p := range d.placesAmong(operatorPlaces) {
		all = append(all, mismatched(p))
		mistakes = append(mistakes, m.New("exception-lost-in-"+p.id, "An exception in "+p.name+should, mismatched(p)))
	}
	return append(mistakes,
		m.New("exception-lost-in-arithmetic", "An exception in the operands of + and -"+should, m.Together(all[:2]...)),
		m.New("exception-lost-in-operands", "An exception in an operand of any operator"+should, m.Together(all...)),
		m.Unchecked("exception-kept-in-raise", "An exception in the operand of Raise is wrapped in the outer one; it should pass out instead.",
			m.Each(func(e *s.Raise) s.Term {
				return &s.Raise{Node: e.Node, Exn: s.MapParts(e.Exn, keptAsValue)}
			})),
		m.New("operators-check-early", "Operators check their left operand before they evaluate the right one; both should run first.", m.CheckedEarly(s.Add, s.Subtract, s.Equal, s.Join)),
		m.New("append-checks-early", "@ checks its left operand before it evaluates the right one; both should run first.", m.CheckedEarly(s.Join)),
		m.New("call-checks-early", "A call checks that it has a function before it evaluates the argument; both should run first.",
			m.Each(func(e *s.Apply) s.Term {
				checked := m.With(e.Fun, func(f s.Term) s.Term { return m.Cond(m.IsKind(s.FunctionKind, f), f, raising(typeMismatch)) })
				return &s.Apply{Node: e.Node, Fun: checked, Args: e.Args, Faults: e.Faults}
			})),
		m.Or(m.New("selection-errors-confused", "Selecting from what is no record raises #LabelNotFound; that is a #TypeMismatch.",
			m.Altered(func(p *s.Prim) { p.Checks[0].Fault.Tag = labelNotFound }, s.Select)),
			m.EachOp(func(e *s.Primitive) s.Term { return m.Caught(e, func(s.Term) s.Term { return raising(labelNotFound) }) }, s.Select)),
		m.New("missing-label-is-mismatch", "Selecting a field that the record lacks raises #TypeMismatch; it should raise #LabelNotFound.",
			m.Altered(func(p *s.Prim) { p.Checks[1].Fault.Tag = typeMismatch }, s.Select)),
		m.Unchecked("exception-kept-in-record", "An exception in a field is kept in the record, as if it were a value; it should pass out.",
			m.EachOp(func(e *s.Primitive) s.Term {
				return s.MapParts(e, keptAsValue)
			}, s.MakeRecord)),
	)
}

func keptAsValue(part s.Term, _ []string) s.Term {
	return m.Caught(part, func(v s.Term) s.Term { return v })
}
