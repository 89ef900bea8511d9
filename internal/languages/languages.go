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

// Named returns the language that --lang names.
func (s Set) Named(name string) (*lang.Language, error) {
	lower := strings.ToLower(name)
	for _, l := range s {
		if l.Name == lower || slices.Contains(l.Aliases, lower) {
			return l, nil
		}
	}
	return nil, fmt.Errorf("unknown language %q; the languages are %s", name, strings.Join(s.Names(), ", "))
}

// NamedOrFirst returns the language that --lang names, or the first if it names none.
func (s Set) NamedOrFirst(name string) (*lang.Language, error) {
	return s.Named(cmp.Or(name, s[0].Name))
}

// Detect returns the language that a file's #lang line names or, failing that, its extension.
func (s Set) Detect(path string, data []byte) (*lang.Language, error) {
	if l := s.claiming(data); l != nil {
		return l, nil
	}
	extension := strings.ToLower(filepath.Ext(path))
	for _, l := range s {
		if slices.Contains(l.Extensions, extension) {
			return l, nil
		}
	}
	return nil, fmt.Errorf("cannot tell the language of %s; name it with --lang (%s)", path, strings.Join(s.Names(), ", "))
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
		return l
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
			return l
		}
	}
	return nil
}
