package lower

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A moment is the number of module-level expressions and initialisers that have run.
type moment int

// A schedule knows when each module-level definition has run, so that only a
// use that can come sooner pays for a check.
type schedule struct {
	// now is the soonest moment at which the code being lowered can run.
	now     moment
	defined map[int]moment // by the ID of a binder
	started map[*ast.Module]moment
	// watched holds the functions and data types that need a cell to say whether they are defined.
	watched map[int]bool
}

// undefinedTag is that of what a cell holds before its definition has run.
const undefinedTag = "undefined"

func newSchedule(p *ast.Program) schedule {
	s := schedule{defined: map[int]moment{}, started: map[*ast.Module]moment{}, watched: map[int]bool{}}
	var now moment
	for _, m := range p.Modules {
		s.started[m] = now
		for _, item := range m.Items {
			if item.Expr != nil {
				now++
			}
			if b, ok := definedBy(item); ok && (item.Variable == nil || s.defined[b.ID] == 0) { // a prompt can define it again
				s.defined[b.ID] = now
			}
		}
	}
	return s
}

func definedBy(item ast.Item) (ast.Binder, bool) {
	switch {
	case item.Variable != nil:
		return item.Variable.Binder, true
	case item.Function != nil:
		return item.Function.Binder, true
	case item.Data != nil:
		return item.Data.Binder, true
	}
	return ast.Binder{}, false
}

func (s *schedule) mayBeEarly(b ast.Binder) bool { return s.now < s.defined[b.ID] }

func flagOf(b ast.Binder) string { return nameOf(b) + "/defined" }

func tooEarly(name string) string { return name + ": used before its definition" }

// readDefined gives what a cell holds, or throws if its definition has not run.
func readDefined(s emit.Site, cell, name string) term {
	defined := semantics.Check{Test: semantics.WithoutTag, Name: undefinedTag, Fault: emit.Throws(values.Variable, tooEarly(name))}
	return s.Checked(s.Op(semantics.Get, s.Var(cell)), defined)
}

// definitionOf returns the binder of the form that defines f.
func definitionOf(f *ast.Function) ast.Binder {
	if f.Data != nil {
		return f.Data.Binder
	}
	return f.Binder
}

// onceDefined makes a call of f throw if f's definition has not run.
func (l *lowerer) onceDefined(s emit.Site, f *ast.Function, call term) term {
	b := definitionOf(f)
	if !l.mayBeEarly(b) {
		return call
	}
	l.watched[b.ID] = true
	return s.Seq(readDefined(s, flagOf(b), f.Name), call)
}
