// Package languages finds a language among several: by its name, or by the file that it reads.
package languages

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/lang"
)

// A Set is the languages that a command line knows. The first is its default.
type Set []*lang.Language

// Names returns the name of every language.
func (s Set) Names() []string {
	names := make([]string, len(s))
	for i, l := range s {
		names[i] = l.Name
	}
	return names
}

// A Group is the languages of one course or, with no Course, those that stand alone.
type Group struct {
	Course string   `json:"course"`
	Names  []string `json:"names"`
}

// Groups returns the name of every language, and of every other dialect of its family.
func (s Set) Groups() []Group {
	groups := []Group{{Names: []string{}}}
	for _, l := range s {
		if l.Family == nil {
			groups[0].Names = append(groups[0].Names, l.Name)
		} else if !slices.ContainsFunc(groups, func(g Group) bool { return g.Course == l.Family.Course() }) {
			groups = append(groups, Group{l.Family.Course(), l.Family.Names()})
		}
	}
	return groups
}

// Summary lists the languages in a line, with the other dialects of a family as a range.
func (s Set) Summary() string {
	text := strings.Join(s.Names(), ", ")
	for _, g := range s.Groups()[1:] {
		text += fmt.Sprintf("; for %s, also %s to %s", g.Course, g.Names[0], g.Names[len(g.Names)-1])
	}
	return text
}

// Named returns the language that --lang names. Changes to a dialect of a family may follow, after commas.
func (s Set) Named(name string) (*lang.Language, error) {
	lower := strings.ToLower(name)
	for _, l := range s {
		if l.Name == lower || slices.Contains(l.Aliases, lower) {
			return l, nil
		}
	}
	words := strings.Split(lower, ",")
	for _, l := range s {
		if l.Family != nil && slices.Contains(l.Family.Names(), words[0]) {
			return l.Family.Dialect(words[0], words[1:]...)
		}
	}
	return nil, fmt.Errorf("unknown language %q; the languages are %s", name, s.Summary())
}

// Vary applies those of some features that add an extension to l or drop one, and returns the others.
func Vary(l *lang.Language, features []string) (varied *lang.Language, others []string, err error) {
	if l.Family == nil {
		return l, features, nil
	}
	words := strings.Split(l.Name, ",")
	for _, feature := range features {
		if IsChange(feature) && slices.Contains(l.Family.Features(), feature[1:]) {
			words = append(slices.DeleteFunc(words, func(word string) bool { return word == feature }), feature)
		} else {
			others = append(others, feature)
		}
	}
	if len(others) == len(features) {
		return l, features, nil
	}
	varied, err = l.Family.Dialect(words[0], words[1:]...)
	return varied, others, err
}

// IsChange reports whether a word of --features adds or drops one, and is not part of a whole list.
func IsChange(feature string) bool {
	return strings.HasPrefix(feature, "+") || strings.HasPrefix(feature, "-")
}

// NamedOrFirst returns the language that --lang names, or the first if it names none.
func (s Set) NamedOrFirst(name string) (*lang.Language, error) {
	return s.Named(cmp.Or(name, s[0].Name))
}

// Detect returns the language that a file's #lang line names or, failing that, its extension.
// Within a family, an extension may name the dialect, and otherwise the file's forms choose it.
func (s Set) Detect(path string, data []byte) (*lang.Language, error) {
	extension := strings.ToLower(filepath.Ext(path))
	named, _ := s.Named(strings.TrimPrefix(extension, "."))
	if named != nil && named.Family == nil {
		named = nil
	}
	l := cmp.Or(s.claiming(data), s.owning(extension), named)
	if l == nil {
		named = s.relatives().owning(extension)
		l = named
	}
	switch {
	case l == nil:
		return nil, fmt.Errorf("cannot tell the language of %s; name it with --lang (%s)", path, s.Summary())
	case named != nil && named.Family == l.Family:
		return named, nil
	default:
		return fitted(l, data, lang.Options{MaxSource: len(data), MaxNesting: lang.DeepestNesting}), nil
	}
}

// owning returns the first language whose files have an extension, or nil.
func (s Set) owning(extension string) *lang.Language {
	if i := slices.IndexFunc(s, func(l *lang.Language) bool { return slices.Contains(l.Extensions, extension) }); i >= 0 {
		return s[i]
	}
	return nil
}

// relatives returns every dialect of the languages' families. Making them all takes a while.
func (s Set) relatives() (all Set) {
	for _, group := range s.Groups()[1:] {
		for _, name := range group.Names {
			if l, err := s.Named(name); err == nil {
				all = append(all, l)
			}
		}
	}
	return all
}

// Choose returns the language of a file: the one named or, with no name, the only one or the one detected.
func (s Set) Choose(name, path string, data []byte) (*lang.Language, error) {
	if name != "" || len(s) == 1 {
		return s.NamedOrFirst(name)
	}
	return s.Detect(path, data)
}

// claiming returns the language that the #lang line of a file names, or nil.
func (s Set) claiming(data []byte) *lang.Language {
	for _, l := range s {
		if l.Claims == nil {
			continue
		}
		if src, err := l.Read("", data, lang.Options{MaxSource: len(data)}); err == nil && l.Claims(src.Text) {
			return l
		}
	}
	return nil
}

// Accepting returns the language that a file's #lang line names, or else the first that accepts it, or nil.
func (s Set) Accepting(path string, data []byte, o lang.Options) *lang.Language {
	if l := s.claiming(data); l != nil {
		return fitted(l, data, o)
	}
	text := strings.TrimSpace(textfile.Decode(data))
	if text == "" {
		return nil
	}
	// Racket's notations would pass for comments in the languages whose comments start with "#".
	start := strings.ToLower(text[:min(len(text), len("#lang"))])
	racket := start == "#lang" || strings.HasPrefix(start, "#|") || strings.HasPrefix(start, `#\`)
	for _, l := range s {
		if racket && l.Claims == nil {
			continue
		}
		if programs, err := l.Compile(path, data, o); err == nil && len(programs) > 0 {
			return fitted(l, data, o)
		}
	}
	return nil
}

// fitted returns l or, if it has a family, the dialect of that which suits a file.
func fitted(l *lang.Language, data []byte, o lang.Options) *lang.Language {
	if l.Family == nil {
		return l
	}
	return l.Family.Fit(data, o)
}
