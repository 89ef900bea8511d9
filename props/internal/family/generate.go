package family

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// DefaultSize is the size of a program where the user has no other wish.
const DefaultSize = 40

// Options returns the options for a size and the features named; with none named, the default features.
// A name after + or - is added to those, or dropped from them.
func (d *Dialect) Options(size int, features []string) (Options, error) {
	whole := slices.DeleteFunc(slices.Clone(features), languages.IsChange)
	changes := slices.DeleteFunc(slices.Clone(features), func(word string) bool { return !languages.IsChange(word) })
	if features == nil || len(whole) == 0 && len(changes) > 0 {
		whole = d.Defaults
	}
	o := Options{Size: size, Features: map[string]bool{}}
	for _, word := range slices.Concat(whole, changes) {
		name, drops := word, strings.HasPrefix(word, "-")
		if languages.IsChange(word) {
			name = word[1:]
		}
		switch known := slices.Contains(d.Features, name); {
		case known && drops:
			delete(o.Features, name)
		case known:
			o.Features[name] = true
		case !slices.Contains(strings.Split(d.Language.Name, ",")[1:], word): // or else the language has been changed to suit
			return o, d.lacksFeature(word)
		}
	}
	return o, nil
}

func (d *Dialect) lacksFeature(word string) error {
	message := fmt.Sprintf("%s has no feature %q; its features are: %s", d.Language.Name, word, strings.Join(d.Features, ", "))
	if f := d.Language.Family; f != nil && len(f.Features()) > 0 {
		message += "\nAfter + or -, there are also these extensions: " + strings.Join(f.Features(), ", ")
	}
	return errors.New(message)
}

// Generator returns the dialect's programs as a rapid generator.
func (d *Dialect) Generator(o Options) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program { return d.Draw(&Dice{t: t}, o) })
}

// Program returns the program at an index in the endless series that a seed gives.
func (d *Dialect) Program(o Options, seed int64, index int) Program {
	return d.Generator(o).Example(int(mix(mix(uint64(seed))+uint64(index)) >> 1))
}

// mix is the SplitMix64 finaliser. It keeps the series of nearby seeds apart.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Rules returns the names of the rules that programs with o's features can reach.
func (d *Dialect) Rules(o Options) (names []string) {
	for _, rule := range d.Language.Rules() {
		if d.Reaches(rule.Name, o) {
			names = append(names, rule.Name)
		}
	}
	return names
}

// Reaches reports whether programs with o's features can reach a rule, of the core or of the language's own.
func (d *Dialect) Reaches(rule string, o Options) bool {
	return d.FeatureOf == nil || d.FeatureOf(rule) == "" || o.Features[d.FeatureOf(rule)]
}

// Tidy returns a program with no more brackets than it needs, or the error of a text that does not parse.
// A language with no printer can only say whether it accepts the text.
func (d *Dialect) Tidy(text string) (string, error) {
	src := &semantics.Source{Name: d.FileName(), Text: text}
	if d.Language.Format != nil {
		return d.Language.Format(src)
	}
	_, err := d.Language.Lower(src, lang.Options{})
	return strings.TrimSpace(text), err
}

// FileName is the name that a generated program goes by.
func (d *Dialect) FileName() string { return "program" + d.Language.Extensions[0] }

// Lower reads a text that must hold one program, and one that the core can run.
func (d *Dialect) Lower(text string, o lang.Options) (*semantics.Source, *semantics.Program, error) {
	src, err := d.Language.Read(d.FileName(), []byte(text), o)
	if err != nil {
		return nil, nil, err
	}
	programs, err := d.Language.Lower(src, o)
	switch {
	case err != nil:
		return src, nil, err
	case len(programs) != 1:
		return src, nil, fmt.Errorf("the text holds %d programs", len(programs))
	}
	return src, programs[0], semantics.Validate(programs[0])
}
