package eval

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
)

type closure struct {
	function *tree.Expr
	env      *env
}

// A call is a procedure with its arguments.
type call struct {
	procedure *closure
	args      []value
}

var (
	application = rule(group.Functions, "Application", "ρ ⊢ e0 ⇓ f", "ρ ⊢ ei ⇓ vi", "(f v1 … vn) ⇓ r").Gives("ρ ⊢ (e0 e1 … en) ⇓ r")
	apply       = rule(group.Apply, "Apply", "ρ ⊢ e0 ⇓ f", "ρ ⊢ ei ⇓ vi", "ρ ⊢ e ⇓ '(w1 …)", "(f v1 … w1 …) ⇓ r").Gives("ρ ⊢ (apply e0 e1 … e) ⇓ r")
)

func (m *evaluator) application(e *tree.Expr, ρ *env) (value, *failure) {
	var f value
	operands := e.Operands
	if operands[0].Form == tree.Function { // which in some dialects is no expression
		f, operands = m.functions[operands[0].Name], operands[1:]
	}
	args, failed := m.evalAll(operands, ρ)
	if failed != nil {
		return nil, failed
	}
	if f == nil {
		f, args = args[0], args[1:]
	}
	if e.Form == tree.Call {
		m.By(application)
		return m.call(e, f, args)
	}
	list := args[len(args)-1]
	more, ok := m.elements(list)
	if !ok {
		return nil, fail(e, typeError, "apply expects a list, but got ", list)
	}
	m.By(apply)
	return m.call(e, f, slices.Concat(args[:len(args)-1], more))
}

var (
	callRule = rule(group.Functions, "Call", "ρf[x1 ↦ v1, …, xn ↦ vn] ⊢ body ⇓ r").Gives("‹(f v1 … vn)› ⇓ r", trace.Calls)
	// These two end the judgement on the expression that makes the call.
	callError  = rule(group.Lambda, "Call-Error", "e calls a value that is no procedure").Gives("ρ ⊢ e ⇓ err", trace.Raises)
	arityError = rule(group.Functions, "Arity-Error", "e calls a procedure that does not take that many arguments").Gives("ρ ⊢ e ⇓ err", trace.Raises)
)

// call leaves the body pending. It is [evaluator.finish] that opens the judgement on the call.
func (m *evaluator) call(e *tree.Expr, v value, args []value) (value, *failure) {
	f, ok := v.(*closure)
	if !ok {
		return nil, fail(e, callError, "a call expects a procedure, but got ", v)
	}
	for _, c := range f.function.Clauses {
		required := c.Required()
		if len(args) < required || len(args) > required && !c.HasRest {
			continue
		}
		ρ := f.env
		for i, name := range c.Params[:required] {
			ρ = ρ.Bind(m.Budget, name, args[i])
		}
		if c.HasRest {
			ρ = ρ.Bind(m.Budget, c.Params[required], m.list(args[required:]))
		}
		m.next = tail{c.Body, ρ, &call{f, args}, e.Span}
		return pending{}, nil
	}
	return nil, wrongCount(e, f.function, int64(len(args)))
}

// wrongCount blames the call of a function with a fixed number of parameters, and otherwise the function.
func wrongCount(e, f *tree.Expr, given int64) *failure {
	name := cmp.Or(f.Name, "the procedure")
	if f.Form == tree.CaseLambda {
		return fail(f, arityError, name+" has no clause for this number of arguments: ", given)
	}
	wanted := fmt.Sprint(f.Clauses[0].Required(), " arguments")
	if f.Clauses[0].Required() == 1 {
		wanted = "1 argument"
	}
	if f.Clauses[0].HasRest {
		e, wanted = f, "at least "+wanted
	}
	return fail(e, arityError, name+" expects "+wanted+", but got ", given)
}
