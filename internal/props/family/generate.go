package family

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// Options returns the options for a size and the features named; with none named, the default features.
func (f *Family) Options(size int, features []string) (Options, error) {
	if features == nil {
		features = f.Defaults
	}
	o := Options{Size: size, Features: map[string]bool{}}
	for _, name := range features {
		if !slices.Contains(f.Features, name) {
			return o, fmt.Errorf("%s has no feature %q; its features are: %s", f.Language.Name, name, strings.Join(f.Features, ", "))
		}
		o.Features[name] = true
	}
	return o, nil
}

// Generator returns the family's programs as a rapid generator.
func (f *Family) Generator(o Options) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program { return f.Draw(t, o) })
}

// Program returns the program at an index in the endless series that a seed gives.
func (f *Family) Program(o Options, seed int64, index int) Program {
	return f.Generator(o).Example(int(mix(mix(uint64(seed))+uint64(index)) >> 1))
}

// mix is the SplitMix64 finaliser. It keeps the series of nearby seeds apart.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Rules returns the names of the rules that programs with o's features can reach.
func (f *Family) Rules(o Options) (names []string) {
	for _, rule := range f.Language.Rules() {
		if f.FeatureOf == nil || f.FeatureOf(rule.Name) == "" || o.Features[f.FeatureOf(rule.Name)] {
			names = append(names, rule.Name)
		}
	}
	return names
}
