package trinket

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/family"
)

// languages has one for each row of the table.
var languages = func() []*lang.Language {
	all := table.Languages(define)
	for name, extension := range shortExtensions {
		l := family.Named(all, name)
		l.Extensions = slices.Insert(l.Extensions, 0, extension)
	}
	return all
}()

// ladder is the [lang.Family] of every dialect here.
type ladder struct{}

func (ladder) Course() string { return "CS4410" }

func (ladder) Names() []string {
	names := make([]string, len(table))
	for i, row := range table {
		names[i] = row.Name
	}
	return names
}

func (ladder) Features() []string { return nil }

func (f ladder) Dialect(name string, changes ...string) (*lang.Language, error) {
	switch i := slices.Index(f.Names(), name); {
	case i < 0:
		return nil, fmt.Errorf("the ladder has no dialect %q", name)
	case len(changes) > 0:
		return nil, fmt.Errorf("%s has no extensions to add or drop", table[i].Title)
	default:
		return languages[i], nil
	}
}

// Fit always gives Trinket. A text can mean different things on two rungs, so only a name chooses a lower one.
func (ladder) Fit([]byte, lang.Options) *lang.Language { return Language }
