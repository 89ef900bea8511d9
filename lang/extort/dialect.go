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

// groupOf gives the group of each name that a dialect may lack.
var groupOf = map[string]string{
	"char?": characters, "char->integer": characters, "integer->char": characters,
	"read-byte": inputOutput, "peek-byte": inputOutput, "write-byte": inputOutput,
	"eof": inputOutput, "eof-object?": inputOutput, "void": inputOutput, "begin": inputOutput,
	"+": arithmetic, "-": arithmetic,
}
