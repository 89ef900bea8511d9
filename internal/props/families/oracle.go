package families

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/mistakes"
	"github.com/unwind-lang/unwind/internal/props/probes"
)

// withOracle gives a family its probes and its mistakes.
func withOracle(f family.Family) *family.Family {
	f.Oracle = probes.Of(f.Language.Name)
	f.Oracle.Mistakes = mistakes.Of(f.Language)
	return &f
}
