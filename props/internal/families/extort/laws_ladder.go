package extort

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

func (r rung) laws() []family.Law {
	all := []family.Law{
		{Name: "no program is stuck", Check: neverStuck},
		{Name: "a program that was given no error ends with a value", Check: wellTypedGivesValue},
		{Name: "output before an error is kept", Check: outputIsKept},
	}
	for _, law := range []struct {
		needs, name string
		respell     func(string) string
	}{
		{"variables", "a variable's name does not matter", editing(renameVariables)},
		{"cond", "a cond is a chain of ifs", each("cond", condAsIfs)},
		{"lambda", "a let is a call of a lambda", each("let", func(e, _ *datum) {
			*e = datum{atom: fmt.Sprintf("((lambda (%s) %s) %s)", joined(column(e.at(1).items, 0)), e.at(2), joined(column(e.at(1).items, 1)))}
		})},
		{"apply list", "apply spreads a list", editing(callsAsApply)},
		{"exceptions", "a handler that declines changes nothing", everyForm("raise car +", "(with-handlers ([(lambda (e) #f) (lambda (e) e)]) $0)")},
	} {
		if r.has(law.needs) {
			all = append(all, family.Law{Name: law.name, Check: r.answersAlike(law.respell)})
		}
	}
	return all
}

func wellTypedGivesValue(_ context.Context, t family.Trial) error {
	if t.WellTyped && t.Outcome.End != semantics.Normal {
		return errors.New("a well-typed program gave err")
	}
	return nil
}

// answersAlike returns the law that a respelling changes neither what a program prints nor how it ends.
func (r rung) answersAlike(respell func(string) string) func(context.Context, family.Trial) error {
	return func(ctx context.Context, t family.Trial) error {
		text := respell(t.Source.Text)
		if text == t.Source.Text {
			return nil
		}
		programs, err := r.Compile(t.Source.Name, []byte(text), t.Options)
		if err != nil {
			return fmt.Errorf("it is refused when it is written as %s", text)
		}
		printed := func(o semantics.Outcome) string {
			return o.Output + t.Program.Report(ctx, o, semantics.Limits{}).Stdout
		}
		got := t.Run(programs[0])
		if got.End != semantics.Limited && (got.End != t.Outcome.End || printed(got) != printed(t.Outcome)) {
			return fmt.Errorf("it prints %q, but %q when it is written as %s", printed(t.Outcome), printed(got), text)
		}
		return nil
	}
}

func renameVariables(program *datum) {
	variables := program.variables()
	for _, d := range program.everything() {
		if slices.Contains(variables, d.atom) {
			d.atom = strings.ToUpper(d.atom) + "/" + d.atom
		}
	}
}

func condAsIfs(e, _ *datum) {
	text := "(void)"
	for _, clause := range slices.Backward(e.from(1)) {
		if clause.is("else") {
			text = clause.at(1).String()
		} else {
			text = "(if " + joined(clause.items) + " " + text + ")"
		}
	}
	*e = datum{atom: text}
}

func callsAsApply(program *datum) {
	for _, e := range program.allCalls() {
		*e = datum{atom: fmt.Sprintf("(apply %s (list %s))", e.at(0), joined(e.from(1)))}
	}
}
