package trinket

import "github.com/unwind-lang/unwind/lang/internal/family"

// handlers is the one group of forms that a dialect may lack. [Dialects] describes it.
const handlers = "try"

var table = family.Table{
	{Name: "trinket", Title: "Trinket", Aliases: []string{"garter"}, Forms: []string{handlers}},
}

type dialect struct{ family.Dialect }
