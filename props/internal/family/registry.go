package family

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
)

// A Registry lists the dialects that a command line knows. The first is its default.
type Registry []*Dialect

// Languages returns the language of each dialect.
func (r Registry) Languages() languages.Set {
	set := make(languages.Set, len(r))
	for i, d := range r {
		set[i] = d.Language
	}
	return set
}

// Named returns the dialect that --lang names.
func (r Registry) Named(name string) (*Dialect, error) {
	set := r.Languages()
	language, err := set.Named(name)
	if err != nil {
		return nil, err
	}
	if i := slices.Index(set, language); i >= 0 {
		return r[i].calledBy(strings.ToLower(name)), nil
	}
	relative := r[slices.IndexFunc(set, func(l *lang.Language) bool { return l.Family == language.Family })]
	if relative.build == nil {
		return nil, fmt.Errorf("there are no tests for %s", language.Title)
	}
	return Each([]*lang.Language{language}, relative.build)[0], nil
}

// calledBy returns d or, if an alias has defaults of its own, a copy that goes by that name.
func (d *Dialect) calledBy(alias string) *Dialect {
	defaults, ok := d.DefaultsAs[alias]
	if !ok {
		return d
	}
	dialect, language := *d, *d.Language
	language.Name, language.Extensions = alias, slices.Concat([]string{"." + alias}, language.Extensions)
	dialect.Language, dialect.Defaults = &language, defaults
	return &dialect
}

// Each returns what build gives for each of a family's languages. If they have a [lang.Family],
// build is also given any other dialect of that, when it is asked for by name.
func Each(all []*lang.Language, build func(*lang.Language) *Dialect) Registry {
	dialects := make(Registry, len(all))
	for i, language := range all {
		dialects[i] = build(language)
		dialects[i].build = build
	}
	return dialects
}

// A Handle is a dialect as the public API holds it, with none of its fields in reach.
type Handle struct{ dialect *Dialect }

// Handle returns a handle on d.
func (d *Dialect) Handle() *Handle { return &Handle{d} }

// Dialect returns what h holds.
func (h *Handle) Dialect() *Dialect { return h.dialect }
