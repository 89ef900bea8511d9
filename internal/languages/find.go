package languages

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/lang"
)

// Names returns the name of every language.
func Names() []string {
	names := make([]string, len(All))
	for i, l := range All {
		names[i] = l.Name
	}
	return names
}

// Named returns the language that --lang names.
func Named(name string) (*lang.Language, error) {
	lower := strings.ToLower(name)
	for _, l := range All {
		if l.Name == lower || slices.Contains(l.Aliases, lower) {
			return l, nil
		}
	}
	return nil, fmt.Errorf("unknown language %q; the languages are %s", name, strings.Join(Names(), ", "))
}

// Detect returns the language that a file's #lang line names or, failing that, its extension.
func Detect(path string, data []byte) (*lang.Language, error) {
	if l := claiming(data); l != nil {
		return l, nil
	}
	extension := strings.ToLower(filepath.Ext(path))
	for _, l := range All {
		if slices.Contains(l.Extensions, extension) {
			return l, nil
		}
	}
	return nil, fmt.Errorf("cannot tell the language of %s; name it with --lang (%s)", path, strings.Join(Names(), ", "))
}

// claiming returns the language that the #lang line of a file names, or nil.
func claiming(data []byte) *lang.Language {
	for _, l := range All {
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
func Accepting(path string, data []byte, o lang.Options) *lang.Language {
	if l := claiming(data); l != nil {
		return l
	}
	text := strings.TrimSpace(textfile.Decode(data))
	if text == "" {
		return nil
	}
	// Racket's notations would pass for comments in the languages whose comments start with "#".
	start := strings.ToLower(text[:min(len(text), len("#lang"))])
	racket := start == "#lang" || strings.HasPrefix(start, "#|") || strings.HasPrefix(start, `#\`)
	for _, l := range All {
		if racket && l.Claims == nil {
			continue
		}
		if programs, err := l.Compile(path, data, o); err == nil && len(programs) > 0 {
			return l
		}
	}
	return nil
}
