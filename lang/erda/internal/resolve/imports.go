package resolve

import (
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// An offer is a name that a spec imports.
type offer struct {
	name    string
	meaning meaning
	from    string
}

func (m *module) require(spec *sexp.Datum) {
	for _, o := range m.offers(spec) {
		m.checkNotForm(o.name, spec.Span)
		merge(m.imported.names, names{o.name: o.meaning}, spec, "imported")
		m.importedFrom[o.from][o.name] = o.meaning
	}
}

// merge adds more to all. A name can be repeated only with the same meaning, unless one of the two gives way.
func merge(all, more names, at *sexp.Datum, verb string) {
	for _, name := range slices.Sorted(maps.Keys(more)) {
		switch old := all[name]; {
		case old == nil || isExtra(name, old):
			all[name] = more[name]
		case old != more[name] && !isExtra(name, more[name]):
			syntax.Stopf(at.Span, "two different things are %s as %s", verb, syntax.Quote(name))
		}
	}
}

func (m *module) offers(spec *sexp.Datum) []offer {
	var offers []offer
	switch head(spec) {
	case "only-in":
		parts := operands(spec, 1, many, "(only-in spec name ...)")
		inner := m.offers(parts[0])
		for _, name := range parts[1:] {
			old, renamed := name, name
			if name.Kind != sexp.Symbol {
				old, renamed = renaming(name)
			}
			offers = append(offers, pick(inner, old, renamed))
		}
	case "except-in":
		parts := operands(spec, 1, many, "(except-in spec name ...)")
		offers = without(m.offers(parts[0]), parts[1:])
	case "rename-in":
		parts := operands(spec, 1, many, "(rename-in spec [old new] ...)")
		inner := m.offers(parts[0])
		var olds []*sexp.Datum
		for _, pair := range parts[1:] {
			old, renamed := renaming(pair)
			offers, olds = append(offers, pick(inner, old, renamed)), append(olds, old)
		}
		offers = append(offers, without(inner, olds)...)
	case "prefix-in":
		parts := operands(spec, 2, 2, "(prefix-in prefix spec)")
		prefix := identifier(parts[0])
		offers = m.offers(parts[1])
		for i := range offers {
			offers[i].name = prefix + offers[i].name
		}
	case "combine-in":
		for _, inner := range operands(spec, 0, many, "(combine-in spec ...)") {
			offers = append(offers, m.offers(inner)...)
		}
		// Of two with one name, pick takes the first.
		extra := func(o offer) bool { return isExtra(o.name, o.meaning) }
		offers = append(slices.DeleteFunc(slices.Clone(offers), extra), slices.DeleteFunc(offers, func(o offer) bool { return !extra(o) })...)
	default:
		return m.moduleOffers(spec)
	}
	return offers
}

func (m *module) moduleOffers(spec *sexp.Datum) (offers []offer) {
	var provided names
	from := spec.Name
	switch spec.Kind {
	case sexp.String:
		required := m.file(spec)
		provided, from = required.provided, m.pathOf(spec)
		m.inherit(required.Declared)
	case sexp.Symbol:
		if provided = m.exportsOf(spec.Name, m.Variant); provided == nil {
			available := slices.DeleteFunc(slices.Clone(libraries), func(l string) bool { return m.exportsOf(l, m.Variant) == nil })
			refuse(spec.Span, "there are "+strings.Join(available, ", ")+", and Erda files by their paths in quotes",
				"the module %s is not available in %s", syntax.Quote(spec.Name), m.Variant)
		}
	default:
		refuse(spec.Span, "write a module, or only-in, except-in, rename-in, prefix-in or combine-in",
			"%s is not a kind of import that is available", syntax.Quote(textOf(spec)))
	}
	if m.importedFrom[from] == nil {
		m.importedFrom[from] = names{}
	}
	for _, name := range slices.Sorted(maps.Keys(provided)) {
		offers = append(offers, offer{name, provided[name], from})
	}
	return offers
}

// inherit takes over declarations. Of two for one function, that which was checked last holds.
func (m *module) inherit(declared map[*ast.Function]*ast.Signature) {
	for f, sig := range declared {
		if old := m.Declared[f]; old == nil || old.ID < sig.ID {
			m.Declared[f] = sig
		}
	}
}

func textOf(d *sexp.Datum) string { return d.Span.Source.Text[d.Span.Start:d.Span.End] }

func renaming(d *sexp.Datum) (old, renamed *sexp.Datum) {
	pair := list(d, 2, 2, "[old new]")
	return pair[0], pair[1]
}

func pick(offers []offer, old, renamed *sexp.Datum) offer {
	var known []string
	for _, o := range offers {
		if o.name == identifier(old) {
			return offer{identifier(renamed), o.meaning, o.from}
		}
		known = append(known, o.name)
	}
	hint := syntax.Suggest(identifier(old), known)
	if hint == "" && len(known) > 0 {
		hint = "it has: " + strings.Join(known, " ")
	}
	refuse(old.Span, hint, "%s is not available from that import", syntax.Quote(old.Name))
	return offer{}
}

func without(offers []offer, ids []*sexp.Datum) []offer {
	dropped := map[string]bool{}
	for _, id := range ids {
		dropped[pick(offers, id, id).name] = true
	}
	return slices.DeleteFunc(offers, func(o offer) bool { return dropped[o.name] })
}
