package eval

import (
	"sync"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
)

var (
	book trace.Book
	// groups has the group of forms without which each rule never applies.
	groups = map[*trace.Rule]string{}
)

func rule(group, name string, premises ...string) *trace.Rule {
	r := book.Add(name, premises...)
	groups[r] = group
	return r
}

// declareOperators completes the book. It waits until there is a need, so that commands start quickly.
var declareOperators = sync.OnceFunc(func() {
	defineScalars()
	defineObjects()
})

// Rules returns the rules of a dialect, in the order of its groups of forms.
func Rules(forms []string) (rules trace.Book) {
	declareOperators()
	for _, group := range append([]string{group.Always}, forms...) {
		for _, r := range book {
			if groups[r] == group {
				rules = append(rules, r)
			}
		}
	}
	return rules
}
