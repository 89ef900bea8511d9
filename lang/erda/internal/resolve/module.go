package resolve

import (
	"cmp"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A module is one file while it is checked, and afterwards what it provides.
type module struct {
	*resolver
	*ast.Module
	// Definitions hide imports, and imports hide the prelude.
	predefined, imported, defined *scope
	// locals holds the names that some local scope binds.
	locals map[string]bool
	// importedFrom holds the imports by the library or path that they came from.
	importedFrom map[string]names
	provided     names
	// later is the work that must wait until every name and declaration is known.
	later []func()
	// uninitialised holds the local variables whose definitions have not run where checking has got to.
	uninitialised map[*ast.Variable]bool
	// readOnly holds the parameters of alert tests.
	readOnly map[*ast.Variable]bool
	// recalled holds the definitions of earlier entries at a prompt, whose text ends at recalledEnd.
	recalled    names
	recalledEnd int
}

func (r *resolver) newModule(src *semantics.Source, v ast.Variant) *module {
	m := &module{
		resolver:     r,
		Module:       &ast.Module{Source: src, Variant: v, Declared: map[*ast.Function]*ast.Signature{}},
		predefined:   &scope{names: r.prelude(v)},
		importedFrom: map[string]names{}, provided: names{}, recalled: names{}, locals: map[string]bool{},
		uninitialised: map[*ast.Variable]bool{}, readOnly: map[*ast.Variable]bool{},
	}
	m.imported = &scope{names: names{}, parent: m.predefined}
	m.defined = &scope{names: names{}, parent: m.imported}
	return m
}

func (m *module) check(data []*sexp.Datum) {
	c := context{module: m, scope: m.defined}
	tops := c.splice(data)
	forEach := func(f form, do func(d *sexp.Datum)) {
		for _, d := range tops {
			if c.formOf(d) == f {
				do(d)
			}
		}
	}
	forEach("require", func(d *sexp.Datum) {
		for _, spec := range operands(d, 0, many, "(require spec ...)") {
			m.require(spec)
		}
	})
	forEach("define", m.hideStruct)
	for _, d := range tops {
		switch c.formOf(d) {
		case "require", "provide", "declare":
		case "define":
			c.define(d)
		case "define-data":
			c.defineData(d)
		case "struct":
			c.defineStruct(d)
		default:
			if d.Span.Start >= m.recalledEnd || c.formOf(d) == "set!" { // an old expression must not keep a name from being defined anew
				m.addItem(nil, func() ast.Expr { return c.expr(d) })
			}
		}
	}
	forEach("declare", c.declare)
	for _, work := range m.later {
		work()
	}
	forEach("provide", func(d *sexp.Datum) {
		for _, export := range operands(d, 0, many, "(provide export ...)") {
			merge(m.provided, c.exported(export), export, "exported")
		}
	})
}

// hideStruct drops the import of struct if a definition has its name, so that no use above that is taken for the form.
func (m *module) hideStruct(definition *sexp.Datum) {
	if len(definition.Items) < 2 {
		return
	}
	if name := cmp.Or(head(definition.Items[1]), definition.Items[1].Name); m.imported.names[name] == form("struct") {
		delete(m.imported.names, name)
	}
}

// splice puts the contents of each begin in its place.
func (c context) splice(items []*sexp.Datum) []*sexp.Datum {
	var spliced []*sexp.Datum
	var add func(items []*sexp.Datum)
	add = func(items []*sexp.Datum) {
		for _, d := range items {
			if c.formOf(d) == "begin" {
				add(operands(d, 0, many, "(begin item ...)"))
			} else {
				spliced = append(spliced, d)
			}
		}
	}
	add(items)
	return spliced
}

func (m *module) postpone(work func()) { m.later = append(m.later, work) }

func (m *module) addItem(v *ast.Variable, expr func() ast.Expr) {
	i := len(m.Items)
	m.Items = append(m.Items, ast.Item{Variable: v})
	m.postpone(func() { m.Items[i].Expr = expr() })
}

func (m *module) checkNotForm(name string, span semantics.Span) {
	if _, isForm := m.predefined.names[name].(form); isForm {
		syntax.Stopf(span, "%s is a form of %s, so a module cannot define or import that name", syntax.Quote(name), m.Variant)
	}
}

// addDefinition binds a module-level name. Only a recalled one can be bound again.
func (m *module) addDefinition(id *sexp.Datum, meaning meaning) {
	m.checkNotForm(identifier(id), id.Span)
	if m.recalled[id.Name] != nil {
		delete(m.recalled, id.Name)
		delete(m.defined.names, id.Name)
	}
	if m.defined.add(id, meaning); id.Span.Start < m.recalledEnd {
		m.recalled[id.Name] = meaning
	}
}
