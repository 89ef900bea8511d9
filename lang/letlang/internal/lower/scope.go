package lower

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A step is evaluated before the rest of its scope, which knows its value by name, if it has one.
type step struct {
	name  string
	value term
}

func (l *lowerer) fresh(hint string) string {
	l.names++
	return hint + "." + strconv.Itoa(l.names)
}

// run adds a step that is there for its effect.
func (l *lowerer) run(e term) {
	if !build.IsAtomic(e) {
		l.steps = append(l.steps, step{value: e})
	}
}

// keep evaluates e now, and returns an atomic term for its value.
func (l *lowerer) keep(e term) term {
	if build.IsAtomic(e) {
		return e
	}
	if _, isFunction := e.(*semantics.Fun); isFunction {
		return l.keepAs(partHint, e)
	}
	return l.keepAs("v", e)
}

func (l *lowerer) keepAs(hint string, e term) term {
	name := l.fresh(hint)
	l.steps = append(l.steps, step{name, e})
	return l.giving(l.known(e), l.Var(name))
}

// require adds a step that evaluates failure unless condition is true.
func (l *lowerer) require(condition, failure term) {
	l.run(l.choose(condition, l.Lit(values.OK), failure))
}

// operands lowers expressions that are evaluated in order. Where one of them
// adds steps, those before it become steps too, so that the order holds.
func (l *lowerer) operands(ns []*parse.Node) []term {
	terms, settled := make([]term, len(ns)), 0
	for i, n := range ns {
		mark := len(l.steps)
		if terms[i] = l.expression(n); len(l.steps) == mark {
			continue
		}
		added := slices.Clone(l.steps[mark:])
		for l.steps = l.steps[:mark]; settled < i; settled++ {
			terms[settled] = l.keep(terms[settled])
		}
		l.steps = append(l.steps, added...)
	}
	return terms
}

// kept lowers expressions to atomic terms.
func (l *lowerer) kept(ns []*parse.Node) []term {
	return each(ns, func(n *parse.Node) term { return l.keep(l.expression(n)) })
}

// open lowers something in a scope of its own, and returns the steps that it added.
func (l *lowerer) open(lower func()) []step {
	outer, bound, constraints := l.steps, len(l.bound), len(l.constraints)
	l.steps = nil
	lower()
	for _, name := range l.bound[bound:] {
		if l.variables[name] = l.variables[name][:len(l.variables[name])-1]; len(l.variables[name]) == 0 {
			delete(l.variables, name)
		}
	}
	steps := l.steps
	l.steps, l.bound, l.constraints = outer, l.bound[:bound], l.constraints[:constraints]
	return steps
}

// scope is open, with the steps put before the result.
func (l *lowerer) scope(lower func() term) term {
	var result term
	steps := l.open(func() { result = lower() })
	return l.after(steps, result)
}

func (l *lowerer) after(steps []step, result term) term {
	if len(steps) == 0 {
		return result
	}
	known := l.known(result)
	for _, s := range slices.Backward(steps) {
		if node := (semantics.Node{Span: s.value.Info().Span, Glue: true}); s.name == "" {
			result = &semantics.Seq{Node: node, First: s.value, Second: result}
		} else {
			result = &semantics.Let{Node: node, Name: s.name, Bound: s.value, Body: result}
		}
	}
	return l.giving(known, result)
}

// bind makes name stand for an atomic term until the scope ends. Nil declares it, unbound.
func (l *lowerer) bind(name string, value term) {
	l.variables[name], l.bound = append(l.variables[name], value), append(l.bound, name)
}

func (l *lowerer) lookUp(name string) (value term, declared bool) {
	bindings := l.variables[name]
	if len(bindings) == 0 {
		return nil, false
	}
	return bindings[len(bindings)-1], true
}
