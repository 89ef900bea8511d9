package extort

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/family"
)

// ladder is the [lang.Family] of every dialect here.
type ladder struct{}

// made holds the language of each row that has been asked for, by name. Most commands need few.
var made sync.Map

func languageOf(row family.Row) *lang.Language {
	l, ok := made.Load(row.Name)
	if !ok {
		l, _ = made.LoadOrStore(row.Name, family.Table{row}.Languages(define)[0])
	}
	return l.(*lang.Language)
}

// rowNamed returns a row with no name if there is none.
func rowNamed(name string) family.Row {
	if i := slices.IndexFunc(table, func(row family.Row) bool { return row.Name == name }); i >= 0 {
		return table[i]
	}
	return family.Row{}
}

func (ladder) Course() string { return "CMSC 430" }

func (ladder) Names() []string {
	names := make([]string, len(table))
	for i, row := range table {
		names[i] = row.Name
	}
	return names
}

func (ladder) Features() []string { return extensionNames() }

func (ladder) Dialect(name string, changes ...string) (*lang.Language, error) {
	base := rowNamed(name)
	if base.Name == "" {
		return nil, fmt.Errorf("the ladder has no dialect %q", name)
	}
	if len(changes) == 0 {
		return languageOf(base), nil
	}
	row := base
	for _, change := range changes {
		i := slices.IndexFunc(extensions, func(x extension) bool { return change == "+"+x.name || change == "-"+x.name })
		if i < 0 {
			return nil, fmt.Errorf("%q adds or drops no extension; write + or - before one of: %s", change, strings.Join(extensionNames(), ", "))
		}
		x := extensions[i]
		if row.Forms = without(row.Forms, x.name); change[0] == '-' {
			continue
		}
		if !row.Has(x.needs) {
			return nil, fmt.Errorf("%s builds on what %s lacks; add it to %s or a higher rung", x.name, base.Title, dialect{}.nearestWith(x.needs).Name)
		}
		row.Forms = append(row.Forms, x.name)
	}
	row.Title += " (" + strings.Join(changes, " ") + ")"
	l := family.Table{row}.Languages(define)[0]
	l.Name = strings.Join(append([]string{name}, changes...), ",")
	return l, nil
}

// Fit prefers Extort. The dialect that it gives may refuse the text, but not for a form that another has.
func (ladder) Fit(data []byte, o lang.Options) *lang.Language {
	var row family.Row
	for _, row = range slices.Concat(family.Table{rowNamed("extort")}, table) {
		l, p := languageOf(row), newParser(dialect{row})
		src, err := l.Read("", data, o)
		if err != nil {
			break
		}
		if p.file(src, o); !p.lacksForms {
			break
		}
	}
	return languageOf(row)
}

// nearestWith returns the lowest row that has a group, and all that d has.
func (d dialect) nearestWith(wanted string) family.Row {
	groups := with(without(d.Forms, group.CharacterCodes), wanted)
	return table[slices.IndexFunc(table, func(row family.Row) bool { return hasAll(row.Forms, groups) })]
}

// flagsFor says how to get a group that d lacks.
func (d dialect) flagsFor(wanted string) string {
	flags := "--lang " + d.nearestWith(wanted).Name
	if slices.ContainsFunc(extensions, func(x extension) bool { return x.name == wanted && d.Has(x.needs) }) {
		flags += " or --features +" + wanted
	}
	return flags
}
