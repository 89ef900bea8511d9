package d

import (
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// The groups of forms that only some dialects have. [Dialects] describes them.
const (
	records            = "records"
	cells              = "state"
	exceptions         = "exceptions"
	returns            = "return"
	sequences          = "sequence"
	loops              = "while"
	texts              = "strings"
	joins              = "append"
	exceptionValues    = "exception-values"
	raisedErrors       = "raised-errors"
	mixedEquality      = "mixed-equality"
	structuralEquality = "structural-equality"
	tightBang          = "tight-bang"
	bookNotation       = "book-notation"
	negativeLiterals   = "negative-literals"
	pairs              = "pairs"
	lists              = "lists"
	variants           = "variants"
	actors             = "actors"
	annotations        = "annotations"
	inference          = "inference"
)

var table = family.Table{
	{Name: "d", Title: "D", Aliases: []string{"dsr", "ds", "dx"}, Forms: []string{
		records, cells, exceptions, returns, sequences, loops, exceptionValues, mixedEquality, tightBang, bookNotation,
	}},
	{Name: "fb", Title: "Fb", Forms: []string{negativeLiterals}},
	{Name: "fbsr", Title: "FbSR", Forms: []string{records, cells}},
	{Name: "fbrx", Title: "FbRX", Forms: []string{records, exceptions, texts, joins, raisedErrors, structuralEquality}},
	{Name: "afbv", Title: "AFbV", Forms: []string{texts, sequences, pairs, lists, variants, actors}},
	{Name: "tfbsrx", Title: "TFbSRX", Forms: []string{records, cells, exceptions, annotations}},
	{Name: "efb", Title: "EFb", Forms: []string{negativeLiterals, inference}},
}

// A dialect is a row of the table, and the primitives that follow from it.
type dialect struct {
	family.Dialect
	keywords  []string
	operators map[string]*semantics.Prim
	call      *semantics.CallFaults
	// types is nil in a dialect that has none.
	types *typing.System
}
