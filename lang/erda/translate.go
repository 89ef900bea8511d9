package erda

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/cxx"
	"github.com/unwind-lang/unwind/semantics"
)

// A File is one file of a translation.
type File struct {
	Name, Text string
	// Starter marks a file that is the user's to edit, and must not replace one that exists.
	Starter bool
	// Warning, unless it is empty, is some lines that tell the user what is not as the source has it.
	Warning string
}

// Translate infers the types of an erda/cxx module, and returns its exported functions
// in C++11: NAME.hpp, NAME.cpp, erda.hpp and a starter NAME_config.hpp.
func Translate(src *semantics.Source, name string, o lang.Options) ([]File, error) {
	if name == "" || strings.EqualFold(name, "erda") || strings.ContainsAny(name, `"\/?`) || strings.ContainsFunc(name, unicode.IsControl) {
		return nil, fmt.Errorf("%q cannot name a C++ header; rename the file", name)
	}
	p, err := check(src, o)
	if err != nil {
		return nil, err
	}
	t, err := cxx.Translate(p, name)
	if err != nil {
		return nil, err
	}
	return []File{
		{Name: name + ".hpp", Text: t.Header, Warning: t.Warning}, {Name: name + ".cpp", Text: t.Source}, {Name: "erda.hpp", Text: cxx.Library},
		{Name: name + "_config.hpp", Text: t.Config, Starter: true},
	}, nil
}
