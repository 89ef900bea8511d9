package resolve

import (
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// exported returns the names that one part of a provide gives.
func (c context) exported(d *sexp.Datum) names {
	if d.Kind == sexp.Symbol {
		return names{d.Name: c.find(d)}
	}
	all := names{}
	switch head(d) {
	case "rename-out":
		for _, pair := range operands(d, 0, many, "(rename-out [local outer] ...)") {
			local, outer := renaming(pair)
			merge(all, names{identifier(outer): c.find(local)}, pair, "exported")
		}
	case "struct-out":
		id := operands(d, 1, 1, "(struct-out name)")[0]
		constructor, ok := c.find(id).(*ast.Function)
		if !ok || constructor.Data == nil || constructor.Role != ast.Constructor {
			syntax.Stopf(id.Span, "%s is not the name of a struct", syntax.Quote(id.Name))
		}
		for _, f := range constructor.Data.Functions {
			all[f.Name] = f
		}
	case "all-defined-out":
		operands(d, 0, 0, "(all-defined-out)")
		maps.Copy(all, c.defined.names)
	case "all-from-out":
		for _, from := range operands(d, 0, many, "(all-from-out module ...)") {
			maps.Copy(all, c.visibleImports(from))
		}
	case "except-out":
		parts := operands(d, 1, many, "(except-out export export ...)")
		all = c.exported(parts[0])
		for _, part := range parts[1:] {
			c.withhold(all, part)
		}
	case "prefix-out":
		parts := operands(d, 2, 2, "(prefix-out prefix export)")
		prefix := identifier(parts[0])
		for name, m := range c.exported(parts[1]) {
			all[prefix+name] = m
		}
	case "combine-out":
		for _, part := range operands(d, 0, many, "(combine-out export ...)") {
			merge(all, c.exported(part), part, "exported")
		}
	default:
		refuse(d.Span, "write a name, or rename-out, struct-out, all-defined-out, all-from-out, except-out, prefix-out or combine-out",
			"%s is not a kind of export that is available", syntax.Quote(textOf(d)))
	}
	return all
}

// visibleImports returns the imports from a module that nothing hides.
func (c context) visibleImports(from *sexp.Datum) names {
	key := from.Name
	if from.Kind == sexp.String {
		key = c.pathOf(from)
	}
	imports := maps.Clone(c.importedFrom[key])
	if imports == nil {
		syntax.Stopf(from.Span, "this module does not require %s", syntax.Quote(textOf(from)))
	}
	maps.DeleteFunc(imports, func(name string, m meaning) bool { return c.defined.lookup(name) != m })
	return imports
}

// withhold takes what part exports out of all, under whatever name.
func (c context) withhold(all names, part *sexp.Datum) {
	unwanted := c.exported(part)
	for _, name := range slices.Sorted(maps.Keys(unwanted)) {
		before := len(all)
		if maps.DeleteFunc(all, func(_ string, m meaning) bool { return m == unwanted[name] }); len(all) == before {
			syntax.Stopf(part.Span, "%s is not among the exports that it is to be taken from", syntax.Quote(name))
		}
	}
}
