// Package eval is the definitional evaluator of Erda: its big-step rules, on its syntax tree. It has its
// own values, host functions and printing, so that it can show a mistake in the lowering.
//
// Each rule stands over the function that applies it. The judgement
//
//	ρ ⊢ e ⇓ r
//
// says that where the variables are ρ, the expression e has the result r. That is Good(v), a Bad value
// or a bare value. Premises are taken from left to right.
//
// Throw: where a premise throws a host exception, so does the conclusion. Only On-Throw stops one.
package eval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

type evaluator struct {
	*definitional.Budget
	input []byte
	// cxx says that the program is in erda/cxx, where a Bad value has no history.
	cxx     bool
	hasData bool
	// globals and defined hold the module-level variables, functions and data types whose definitions have run.
	globals map[*ast.Variable]value
	defined map[int]bool // by the ID of a binder
	next    tailCall
}

// Run evaluates the modules of a program in order.
func Run(program *ast.Program, input []byte, fuel int64) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := &evaluator{
			Budget: b, input: input, cxx: program.Main().Variant == ast.Cxx,
			globals: map[*ast.Variable]value{}, defined: map[int]bool{},
		}
		var items []ast.Item
		for _, module := range program.Modules {
			items = append(items, module.Items...)
		}
		m.hasData = slices.ContainsFunc(items, func(item ast.Item) bool { return item.Data != nil })
		for _, item := range items {
			if err := m.moduleItem(item); err != nil {
				return m.report(err)
			}
		}
		return semantics.Report{}
	})
}

func (m *evaluator) report(err *exception) semantics.Report {
	if err.class == limit {
		return semantics.Report{Stderr: err.at.Diagnose(err.message), Exit: 3}
	}
	message := m.withValues(err.message, err.given)
	return semantics.Report{Stderr: err.at.Diagnose(strings.TrimSuffix(message, "\n")), Exit: 1}
}

// Module-Define: a definition prints nothing, and its names can be used from then on.
//
// Module-Print: an expression prints its result, unless that is bare void.
func (m *evaluator) moduleItem(item ast.Item) *exception {
	switch {
	case item.Function != nil:
		m.defined[item.Function.ID] = true
		return nil
	case item.Data != nil:
		m.defined[item.Data.ID] = true
		return nil
	}
	r, err := m.eval(item.Expr, nil)
	switch {
	case err != nil:
	case item.Variable != nil:
		m.globals[item.Variable] = r
	case r != void{}:
		m.Write(m.show(r, printStyle), "\n")
	}
	return err
}

// A tailCall is an expression whose result is that of the one being evaluated.
type tailCall struct {
	expr ast.Expr
	env  *env
	// regular is the application, if expr is the body of a regular function. Its result must be wrapped.
	regular *ast.Apply
}

// pending stands for the result of the evaluator's next expression.
type pending struct{}

// tail is eval for an expression in tail position. It takes no stack: the eval in progress goes on with e.
func (m *evaluator) tail(e ast.Expr, ρ *env) (value, *exception) {
	m.next = tailCall{expr: e, env: ρ}
	return pending{}, nil
}

func (m *evaluator) eval(e ast.Expr, ρ *env) (value, *exception) { return m.finish(m.tail(e, ρ)) }

// finish turns a result that may be pending into one that is not.
func (m *evaluator) finish(r value, err *exception) (value, *exception) {
	m.Enter()
	var regular *ast.Apply // if the last one's result is wrapped, so are those of all before it
	for r == (pending{}) {
		next := m.next
		regular = cmp.Or(next.regular, regular)
		m.Spend(1)
		if r, err = m.byForm(next.expr, next.env); err != nil {
			r, err = nil, err.within(next.expr)
		}
	}
	m.Leave()
	if err == nil && regular != nil {
		return r, wrappedResult(regular, r)
	}
	return r, err
}

func (m *evaluator) byForm(e ast.Expr, ρ *env) (value, *exception) {
	switch e := e.(type) {
	case *ast.Literal:
		return m.literal(e), nil
	case *ast.Ref:
		return m.variable(e.Variable, ρ)
	case *ast.Premature:
		return nil, tooEarly(e.Variable.Name)
	case *ast.Assign:
		return m.assign(e, ρ)
	case *ast.Body:
		return m.body(e, ρ)
	case *ast.If:
		return m.conditional(e, ρ)
	case *ast.Guard:
		return m.blockWhen(e, ρ)
	case *ast.Loop:
		return m.namedLet(e, ρ)
	case *ast.AntiDo:
		return m.antiDo(e, ρ)
	case *ast.Try:
		return m.try(e, ρ)
	case *ast.OnAlert:
		return m.tail(e.Body, ρ) // each application in it knows its clause
	}
	return m.application(e.(*ast.Apply), ρ)
}
