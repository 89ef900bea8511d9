package oracle

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/families"
)

var everyMistake = flag.Bool("every-mistake", false, "try to name each mistake of each language, and not a sample")

func TestSingleMistakesAreNamedAndNoneWrongly(t *testing.T) {
	tried, named, seen := 0, 0, 0
	for _, d := range families.All() {
		o := oracleOf(t, d)
		o.campaign.Programs, o.campaign.Seed = 2000, 1
		for _, m := range o.mistakes() {
			if seen++; !*everyMistake && seen%16 != 0 {
				continue
			}
			_, found, err := o.Test(t.Context(), o.Mistaken(m), 1)
			require.NoError(t, err)
			if tried++; !assert.NotEmpty(t, found, "%s %s", d.Language.Name, m.ID) {
				continue
			}
			if found[0].Mistake == nil {
				t.Logf("%s %s is not named: %s %s", d.Language.Name, m.ID, found[0].ID, found[0].Source)
				continue
			}
			named++
			assert.Equal(t, m.ID, found[0].Mistake.ID, "%s: %s", d.Language.Name, found[0].Source)
		}
	}
	t.Logf("%d of %d mistakes are named", named, tried)
	assert.GreaterOrEqual(t, 100*named, 80*tried)
}
