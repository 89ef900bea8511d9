package families

import (
	"fmt"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/props/family"
)

// Named returns the family of the language that --lang names, ready for the oracle.
func Named(name string) (*family.Family, error) {
	language, err := languages.Named(name)
	if err != nil {
		return nil, err
	}
	for _, f := range All() {
		if f.Language == language {
			return withOracle(*f), nil
		}
	}
	return nil, fmt.Errorf("%s has no generator", language.Title)
}
