// Package lower checks the names of a Letlang program, and turns it into a core term.
//
// A binding is visible to the end of its scope, even from inside an operand.
// So an expression lowers to steps, which are added to the scope, and a term.
// Every variable of the core gets a name of its own, so none is ever captured.
// Types become tests, but for those whose answers follow from what is known of a value.
// The runtime becomes the outermost Handle of each process.
package lower

import (
	"path/filepath"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

type lowerer struct {
	builder
	names    int                     // how many fresh names have been made
	enforced int                     // see maxEnforced
	effects  map[string]*declaration // those mentioned so far, by unique name

	// intercepted holds the bare name of each effect that some clause of the program mentions.
	intercepted map[string]bool

	quietClasses bool
	// memories gives the type whose test each Recall and Remember is of.
	memories map[*semantics.Prim]*set

	// functions holds those of the core by name, and nil for one that pending has still to make.
	functions map[string]*semantics.Fun
	pending   []func()
	instances int // of generic declarations

	modules    []*module
	module     *module         // the one being lowered
	typeParams map[string]*set // what each stands for

	steps       []step            // those of the innermost scope
	variables   map[string][]term // the bindings of each name, the latest last
	bound       []string          // the names in order of binding
	constraints []*parse.Node     // the lets in force, oldest first
}

// Program lowers src, with the modules that it imports, which read gives. The error is a [lang.Diagnostics].
func Program(src *semantics.Source, o lang.Options, read func(path string) (*semantics.Source, error)) (p *semantics.Program, err error) {
	defer syntax.Recover(&err)
	l, entry := lowerParts(mustParse(src, o), nil, o, read)
	return &semantics.Program{Body: l.link(entry), OnRaise: semantics.Verdict{Explain: values.Crash, Exit: 1}}, nil
}

// Check gives the error that [Program] would, and the syntax tree of each file by its name.
func Check(src *semantics.Source, o lang.Options, read func(path string) (*semantics.Source, error)) (files map[string]*parse.File, err error) {
	defer syntax.Recover(&err)
	return CheckEntry(mustParse(src, o), nil, nil, o, read)
}

// CheckEntry is [Check] for an entry at a prompt, where some variables and some lets are in scope already.
func CheckEntry(file *parse.File, variables []string, lets []*parse.Node, o lang.Options, read func(path string) (*semantics.Source, error)) (files map[string]*parse.File, err error) {
	defer syntax.Recover(&err)
	if len(lets) > 0 && file.Module == nil && !slices.ContainsFunc(file.Declarations, (*parse.Declaration).IsMain) {
		withLets := *file // the entry may declare anew what they use
		withLets.Propositions, file = slices.Concat(lets, file.Propositions), &withLets
	}
	l, _ := lowerParts(file, variables, o, read)
	files = map[string]*parse.File{}
	for _, m := range l.modules {
		files[m.Source.Name] = m.File
	}
	return files, nil
}

// lowerParts lowers what the main process does and every declaration, and so meets every static error.
func lowerParts(file *parse.File, variables []string, o lang.Options, read func(path string) (*semantics.Source, error)) (*lowerer, term) {
	src := file.Source
	ld := loader{read: read, options: o, directory: filepath.Dir(src.Name), byPath: map[string]*module{}}
	l := &lowerer{
		builder: newBuilder(), effects: map[string]*declaration{}, intercepted: map[string]bool{}, variables: map[string][]term{},
		memories: map[*semantics.Prim]*set{}, functions: map[string]*semantics.Fun{},
	}
	file.DropRecalled(o.Recalled)
	l.module, l.Span = ld.add(file, "", o.Recalled), src.Span(0, 0)
	l.modules, l.quietClasses = ld.modules, areClassesQuiet(ld.modules)
	for _, m := range l.modules {
		for _, path := range m.Intercepted {
			l.intercepted[bareName(path)] = true
		}
	}
	for _, m := range l.modules {
		for _, written := range m.Declarations {
			if d := m.declared[written.Name]; d.Keyword == "effect" {
				l.open(func() { l.perform(d, l.variablesNamed(l.parameters(d))) }) // only to check the names
			} else {
				l.functions[d.unique] = l.declare(d)
			}
		}
	}
	for _, name := range variables {
		l.bind(name, l.Var(l.fresh(name)))
	}
	return l, l.entry(o.Arguments)
}

// entry is what the main process does.
func (l *lowerer) entry(arguments []string) term {
	file, main := l.module.File, l.module.declared["main"]
	isProgram := main != nil && main.IsMain()
	if isProgram || file.Module != nil {
		refusePropositions(file)
	}
	switch {
	case isProgram:
		if len(main.Params) > 1 {
			syntax.Stopf(main.Span, "`main` takes one parameter at most")
		}
		l.Span = main.Span
		return l.scope(func() term {
			given := l.before(each(arguments, l.String), l.Lit(semantics.Nil{}))
			args := each(main.Params, func(*parse.Node) term {
				return l.keep(l.giving(l.listOf(l.ofKinds(semantics.StringKind)), l.Routine(values.Arguments, given)))
			})
			return l.enterFunction(main, l.typeArguments(main, &parse.Node{}), args)
		})
	case len(file.Propositions) == 0:
		return l.Lit(values.OK)
	}
	l.Span = file.Propositions[0].Span
	return l.scope(func() term {
		result := l.keep(l.block(file.Propositions, l.expression))
		l.run(l.Op(semantics.Write, l.Op(semantics.Concatenate, l.Routine(values.Text, result), l.String("\n"))))
		return result
	})
}
