package family

import (
	"slices"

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
	return r[slices.Index(set, language)], nil
}

// Each returns what build gives for each of a family's languages.
func Each(all []*lang.Language, build func(*lang.Language) *Dialect) Registry {
	dialects := make(Registry, len(all))
	for i, language := range all {
		dialects[i] = build(language)
	}
	return dialects
}

// A Handle is a dialect as the public API holds it, with none of its fields in reach.
type Handle struct{ dialect *Dialect }

// Handle returns a handle on d.
func (d *Dialect) Handle() *Handle { return &Handle{d} }

// Dialect returns what h holds.
func (h *Handle) Dialect() *Dialect { return h.dialect }
