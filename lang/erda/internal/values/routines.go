package values

import (
	_ "embed"

	"github.com/unwind-lang/unwind/lang/internal/twins"
	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/erda.c
var nativeText string

var routine = twins.In("erda", nativeText)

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

	ReadLine       = routine("read_line", readLine)
	IsList         = routine("is_list", isList)
	Length         = routine("length", length)
	Reverse        = routine("reverse", reverse)
	Append         = routine("append", appendLists)
	ListRef        = routine("list_ref", listRef)
	Member         = routine("member", member)
	Assoc          = routine("assoc", assoc)
	StringAppend   = routine("string_append", stringAppend)
	StringLength   = routine("string_length", stringLength)
	Substring      = routine("substring", substring)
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
