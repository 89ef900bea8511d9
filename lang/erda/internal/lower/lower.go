// Package lower turns a checked Erda program into a term of the core.
//
// Alerts, on-alert, anti-do and invariants all become ordinary tests and calls
// here, so no engine knows of them. A program is a cell for each module-level
// variable, around one recursive group of the functions that it can reach,
// around the forms of its modules. Where a value cannot be bare, the Good around it is left out.
package lower

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

type term = emit.Term

type lowerer struct {
	schedule
	// hasHistory is false in erda/cxx, where a Bad value has only a name and a value.
	hasHistory bool
	// dataTypes are those that have an invariant.
	dataTypes []*ast.DataType
	*flow
	// group holds the shared functions asked for so far; pending lowers their bodies.
	group   semantics.LetRec
	shared  map[string]bool
	pending []func()
	// inlined gives the parameters of what lowers in line: the standard library's functions, and short tests of alerts.
	inlined map[*ast.Variable]result
}

// Program lowers p. Its value is void: the modules print their own results.
func Program(p *ast.Program) *semantics.Program {
	l := &lowerer{
		schedule: newSchedule(p), hasHistory: p.Main().Variant != ast.Cxx,
		shared: map[string]bool{}, inlined: map[*ast.Variable]result{},
	}
	var items []ast.Item
	for _, m := range p.Modules {
		items = append(items, m.Items...)
	}
	for _, item := range items {
		if item.Data != nil && !item.Data.IsStruct {
			l.dataTypes = append(l.dataTypes, item.Data)
		}
	}
	l.flow = findFlow(items, l.dataTypes)
	s := emit.New(p.Main().Source.Span(0, 0))
	s.OnlySmall = p.Main().Variant == ast.Cxx
	return &semantics.Program{
		Body:    l.modules(s, items),
		OnRaise: semantics.Verdict{Explain: values.Explain, Exit: 1},
	}
}

func (l *lowerer) modules(s emit.Site, items []ast.Item) term {
	steps := make([]term, len(items))
	for i, item := range items {
		if item.Expr != nil {
			steps[i] = l.moduleItem(s.At(item.Expr.Place()), item)
			l.now++
		}
	}
	for i := 0; i < len(l.pending); i++ {
		l.pending[i]()
	}
	// Only now is it known which functions some call may reach too early.
	var cells []string
	for i, item := range items {
		if item.Variable != nil {
			cells = append(cells, nameOf(item.Variable.Binder))
		} else if b, ok := definedBy(item); ok && l.watched[b.ID] {
			cells = append(cells, flagOf(b))
			steps[i] = s.Op(semantics.Set, s.Var(flagOf(b)), s.Bool(true))
		}
	}
	steps = slices.DeleteFunc(steps, func(step term) bool { return step == nil })
	body := s.Seq(append(steps, s.Lit(semantics.Void{}))...)
	if len(l.group.Funs) > 0 {
		body = &semantics.LetRec{Node: s.Node(), Names: l.group.Names, Funs: l.group.Funs, Body: body}
	}
	for _, cell := range slices.Backward(cells) {
		body = s.Let(cell, s.Op(semantics.MakeCell, s.Data(undefinedTag)), body)
	}
	return body
}

func (l *lowerer) moduleItem(s emit.Site, item ast.Item) term {
	if v := item.Variable; v != nil {
		return build.Shown(s.Op(semantics.Set, s.Var(nameOf(v.Binder)), l.expr(s, item.Expr, l.isOpen(v))))
	}
	return s.With(l.expr(s, item.Expr, false), func(result term) term {
		shown := build.Shown(s.Output(result, values.Print, "\n"))
		if s.Surely(result, ^semantics.VoidKind) {
			return shown
		}
		return s.If(s.IsKind(semantics.VoidKind, result), result, shown)
	})
}

// share returns name, having seen to it that the program's group has that
// function. Its code runs no sooner than the moment given.
func (l *lowerer) share(name string, soonest moment, build func() *semantics.Fun) string {
	if !l.shared[name] {
		l.shared[name] = true
		l.pending = append(l.pending, func() {
			l.now = soonest
			l.group.Names, l.group.Funs = append(l.group.Names, name), append(l.group.Funs, build())
		})
	}
	return name
}

// nameOf returns a name in the core. Those that lowering makes up do not end in a dot and digits.
func nameOf(b ast.Binder) string { return b.Name + "." + strconv.Itoa(b.ID) }

func namesOf(variables []*ast.Variable) []string {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = nameOf(v.Binder)
	}
	return names
}
