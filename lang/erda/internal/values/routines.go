package values

import (
	"embed"

	"github.com/unwind-lang/unwind/lang/internal/twins"
	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c
var sources embed.FS

// nativeText joins the files of C, each of which uses those before it.
func nativeText() (all string) {
	for _, name := range []string{"integers", "reals", "powers", "numerals", "numbers", "erda"} {
		part, _ := sources.ReadFile("c/" + name + ".c") // one that is missing shows when the rest are compiled
		all += string(part)
	}
	return all
}

var routine = twins.In("erda", nativeText())

// The routines. Their primitives check the kinds of their operands; they check the rest.
var (
	// Show takes a value, a [Style] and a string to put after it.
	Show = routine("show", show)
	// Explain gives the message of an exception.
	Explain = routine("explain", explain)
	// Format takes a name to blame, a pattern and values.
	Format = routine("format", format)
	// Throw takes a class and then what error takes.
	Throw = routine("throw", throwError)
	// Calculate takes the name of a function of package number, and then its arguments, which it checks.
	Calculate = routine("calculate", calculate)

	ReadLine       = routine("read_line", readLine)
	StringLess     = routine("string_less", stringLess)
	StringToSymbol = routine("string_to_symbol", stringToSymbol)
	StringToNumber = routine("string_to_number", stringToNumber)
)

// Short names for the types in every routine's signature.
type (
	value   = semantics.Value
	world   = semantics.World
	failure = semantics.Failure
)
