package trinket

import (
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// The groups of forms that a row may have, besides tryFeature. Each needs those before it.
const (
	infix     = "infix"
	booleans  = "booleans"
	functions = "functions"
	tuples    = "tuples"
	closures  = "closures"
	collector = "collector"
)

// A rung is any dialect of the family.
type rung struct {
	*lang.Language
	// verdicts holds what allows has said of each template.
	verdicts *sync.Map
}

// has reports whether the dialect has a group of forms. They all have the group "".
func (r rung) has(group string) bool { return group == "" || family.Has(r.Language, group) }

// allows reports whether a template, which binds all its names, is in the dialect.
func (r rung) allows(template string) bool {
	verdict, known := r.verdicts.Load(template)
	if !known {
		_, err := r.Compile("", []byte(strings.ReplaceAll(template, tree.Hole, "0")), lang.Options{})
		verdict, _ = r.verdicts.LoadOrStore(template, err == nil)
	}
	return verdict.(bool)
}

func (r rung) allowed(templates ...string) []string {
	return slices.DeleteFunc(templates, func(template string) bool { return !r.allows(template) })
}
