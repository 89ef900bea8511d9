// Package eval is the definitional evaluator of Erda: its big-step rules, on its syntax tree. It has its
// own values, host functions and printing, so that it can show a mistake in the lowering.
//
// Each rule is declared over the function that applies it, and which names it to the tracer. The judgement
//
//	ρ ⊢ e ⇓ r
//
// says that where the variables are ρ, the expression e has the result r. That is (Good v), a Bad value
// b or a bare value. Premises are taken from left to right. In bare mode, a test gives v in place of (Good v).
package eval

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// Rules are Erda's.
var Rules trace.Book

var rule = Rules.Add

type evaluator struct {
	*definitional.Budget
	*trace.Tracer
	input []byte
	// cxx says that the program is in erda/cxx, where a Bad value has no history.
	cxx     bool
	hasData bool
	// globals and defined hold the module-level variables, functions and data types whose definitions have run.
	globals map[*ast.Variable]value
	defined map[int]bool // by the ID of a binder
	next    tailCall
}

var module = rule("Module", "the modules run in order, and so do the items of each", "the last item gives r").Gives("the program ⇓ r", trace.Minor)

// Run evaluates a program. The tracer may be nil.
func Run(program *ast.Program, input []byte, fuel int64, t *trace.Tracer) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := newEvaluator(b, program, input, t)
		b.Attach(t, m.brief)
		return m.run(itemsOf(program))
	})
}

func newEvaluator(b *definitional.Budget, program *ast.Program, input []byte, t *trace.Tracer) *evaluator {
	return &evaluator{
		Budget: b, Tracer: t, input: input, cxx: program.Main().Variant == ast.Cxx,
		hasData: slices.ContainsFunc(itemsOf(program), func(item ast.Item) bool { return item.Data != nil && !item.Data.IsStruct }),
		globals: map[*ast.Variable]value{}, defined: map[int]bool{},
	}
}

func itemsOf(program *ast.Program) (items []ast.Item) {
	for _, module := range program.Modules {
		items = append(items, module.Items...)
	}
	return items
}

func (m *evaluator) run(items []ast.Item) semantics.Report {
	var last value = void{}
	for _, item := range items {
		var err *exception
		if last, err = m.moduleItem(item); err != nil {
			m.Conclude(propagate, err, true)
			return m.report(err)
		}
	}
	m.Conclude(module, last, false)
	return semantics.Report{}
}

func (m *evaluator) report(err *exception) semantics.Report {
	if err.class == limit {
		return semantics.Report{Stderr: err.at.Diagnose(err.message), Exit: 3}
	}
	message := m.withValues(err.message, err.given)
	return semantics.Report{Stderr: err.at.Diagnose(strings.TrimSuffix(message, "\n")), Exit: 1}
}

var modulePrint = rule("Module-Print", "⊢ e ⇓ r", "r is printed, unless it is bare void").Gives("the item e ⇓ r", trace.Minor)

// moduleItem makes the names of a definition usable from now on.
func (m *evaluator) moduleItem(item ast.Item) (value, *exception) {
	switch {
	case item.Function != nil:
		m.defined[item.Function.ID] = true
		return void{}, nil
	case item.Data != nil:
		m.defined[item.Data.ID] = true
		return void{}, nil
	case item.Variable != nil:
		return void{}, m.define(item.Variable, item.Expr)
	}
	r, err := m.eval(item.Expr, nil)
	if err == nil && r != (void{}) {
		m.Uses(modulePrint)
		m.Write(m.show(r, printStyle), "\n")
	}
	return r, err
}

var moduleDefine = rule("Module-Define", "⊢ e ⇓ r", "‹x› holds the result from now on").Gives("(define ‹x› ‹e›) ⇓ r")

func (m *evaluator) define(x *ast.Variable, e ast.Expr) *exception {
	mark := m.Mark()
	m.Open(x.Span, moduleDefine, trace.Word(x.Name), e.Place())
	r, err := m.eval(e, nil)
	if err == nil {
		m.setGlobal(x, r)
	}
	m.end(mark, r, err)
	return err
}

// A tailCall is an expression whose result is that of the one being evaluated.
type tailCall struct {
	expr ast.Expr
	env  *env
	// regular is the application, if expr is the body of a regular function. Its result must be wrapped.
	regular *ast.Apply
	// called and args are set if expr is the body of a function.
	called *ast.Function
	args   []value
}

// pending stands for the result of the evaluator's next expression.
type pending struct{}

// tail is eval for an expression in tail position. It takes no stack: the eval in progress goes on with e.
func (m *evaluator) tail(e ast.Expr, ρ *env) (value, *exception) {
	m.next = tailCall{expr: e, env: ρ}
	return pending{}, nil
}

func (m *evaluator) eval(e ast.Expr, ρ *env) (value, *exception) { return m.finish(m.tail(e, ρ)) }

func (m *evaluator) finishOnFreshStack(r value, err *exception) (value, *exception) {
	m.OnFreshStack(func() { r, err = m.finish(r, err) })
	return r, err
}

// finish turns a result that may be pending into one that is not.
func (m *evaluator) finish(r value, err *exception) (value, *exception) {
	if m.StackIsDeep() {
		return m.finishOnFreshStack(r, err)
	}
	m.Enter()
	var regular *ast.Apply // if the last one's result is wrapped, so are those of all before it
	mark, inCall := m.Mark(), false
	bodyMark := mark // of the call that regular makes
	for r == (pending{}) {
		next := m.next
		if next.regular != nil {
			regular, bodyMark = next.regular, m.Mark()
		}
		if m.Spend(1); m.Tracer != nil {
			m.begin(next, inCall)
			inCall = inCall || next.called != nil
		}
		if r, err = m.byForm(next.expr, next.env); err != nil {
			r, err = nil, err.within(next.expr)
		}
	}
	m.Leave()
	if err == nil && regular != nil {
		m.End(bodyMark, r)
		err = wrappedResult(regular, r)
	}
	m.end(mark, r, err)
	return r, err
}

var (
	literal     = rule("Literal").Gives("ρ ⊢ v ⇓ (Good v)", trace.Minor)
	literalBare = rule("Literal-Bare", "v is in bare mode, or is null").Gives("ρ ⊢ v ⇓ v", trace.Minor)
)

func (m *evaluator) byForm(e ast.Expr, ρ *env) (value, *exception) {
	switch e := e.(type) {
	case *ast.Literal:
		m.By(either(e.Bare, literalBare, literal))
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
		return m.onAlertBody(e, ρ)
	}
	return m.application(e.(*ast.Apply), ρ)
}
