package extort

import "github.com/unwind-lang/unwind/lang/internal/family"

// The groups of forms that a dialect may lack. [Dialects] describes them.
const (
	characters  = "characters"
	inputOutput = "io"
	arithmetic  = "arithmetic"
)

var table = family.Table{
	{Name: "extort", Title: "Extort", Forms: []string{characters, inputOutput, arithmetic}},
}

type dialect struct{ family.Dialect }

// A form is a name that can stand first in a list.
type form struct {
	name     string
	operands int
	group    string
}

var forms = []form{
	{"if", 3, family.Always},
	{"begin", 2, inputOutput},
	{"void", 0, inputOutput},
	{"add1", 1, family.Always},
	{"sub1", 1, family.Always},
	{"zero?", 1, family.Always},
	{"char?", 1, characters},
	{"eof-object?", 1, inputOutput},
	{"char->integer", 1, characters},
	{"integer->char", 1, characters},
	{"read-byte", 0, inputOutput},
	{"peek-byte", 0, inputOutput},
	{"write-byte", 1, inputOutput},
	{"+", 2, arithmetic},
	{"-", 2, arithmetic},
}

// keywords returns the names of the dialect's forms.
func (d dialect) keywords() (names []string) {
	for _, f := range forms {
		if d.Has(f.group) {
			names = append(names, f.name)
		}
	}
	return names
}
