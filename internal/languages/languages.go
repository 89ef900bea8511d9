// Package languages lists the languages that unwind reads.
package languages

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/lang/trinket"
)

// All holds every language. Where two share an extension, the first has it unless a #lang line says otherwise.
var All = []*lang.Language{
	d.D, d.Fb, d.FbSR, d.FbRX,
	extort.Language,
	trinket.Language,
	letlang.Language,
	erda.Language,
}
