package eval

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// A Prompt keeps what entries have left. Each entry comes with a new syntax tree, so the state is kept by file.
type Prompt struct{ modules map[string]*moduleState }

type moduleState struct {
	variables map[string]value
	// types are in the order of their definitions. An instance knows its type by its address.
	types []*ast.DataType
}

// NewPrompt returns a prompt at which nothing has been entered.
func NewPrompt() *Prompt { return &Prompt{map[string]*moduleState{}} }

// Enter runs what is new in a program: the modules that have not run, and all but the first so many items of the main one.
func (p *Prompt) Enter(b *definitional.Budget, program *ast.Program, recalled int) semantics.Report {
	m := newEvaluator(b, program, nil, nil)
	var fresh []ast.Item
	for _, module := range program.Modules {
		state, done := p.modules[module.Source.Name], len(module.Items)
		if state == nil {
			state, done = &moduleState{variables: map[string]value{}}, 0
			p.modules[module.Source.Name] = state
		}
		if module == program.Main() {
			done = recalled
		}
		state.keepTypes(module)
		state.restore(m, module.Items[:done])
		defer state.save(m, module)
		fresh = append(fresh, module.Items[done:]...)
	}
	return m.run(fresh)
}

// keepTypes moves each data type of a module to the address that it has had before.
func (s *moduleState) keepTypes(module *ast.Module) {
	count := 0
	for _, item := range module.Items {
		if item.Data == nil {
			continue
		}
		if count == len(s.types) {
			s.types = append(s.types, item.Data)
		}
		*s.types[count] = *item.Data
		for _, f := range item.Data.Functions {
			f.Data = s.types[count]
		}
		count++
	}
}

func (s *moduleState) restore(m *evaluator, done []ast.Item) {
	for _, item := range done {
		switch {
		case item.Variable != nil:
			m.globals[item.Variable] = s.variables[item.Variable.Name]
		case item.Expr == nil: // such a definition runs nothing
			_, _ = m.moduleItem(item)
		}
	}
}

func (s *moduleState) save(m *evaluator, module *ast.Module) {
	for _, item := range module.Items {
		if item.Variable != nil {
			s.variables[item.Variable.Name] = m.globals[item.Variable]
		}
	}
}
