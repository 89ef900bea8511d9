package values

import (
	_ "embed"

	"github.com/unwind-lang/unwind/lang/internal/twins"
	"github.com/unwind-lang/unwind/semantics"
)

// Each file of C uses those before it.
var (
	//go:embed c/integers.c
	integersC string
	//go:embed c/reals.c
	realsC string
	//go:embed c/powers.c
	powersC string
	//go:embed c/numerals.c
	numeralsC string
	//go:embed c/numbers.c
	numbersC string
	//go:embed c/erda.c
	erdaC string
)

var routine = twins.In("erda", integersC+realsC+powersC+numeralsC+numbersC+erdaC)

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
