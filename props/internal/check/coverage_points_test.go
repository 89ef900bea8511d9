package check_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
)

// The default runs take turns, a slice at a time, so that the test can end as soon as every point is reached.
func TestDefaultRunsReachEveryPointInTheEngines(t *testing.T) {
	testenv.NeedNative(t)
	const turns = 20
	total := check.Report{Rules: map[string]int{}}
	var unreached []string
	for turn := range turns {
		for _, d := range families.All() {
			c, campaign := checker(t, d, engines.Interp, engines.Native)
			c.MeasureCoverage()
			if campaign.Programs = d.Programs / turns; d.Language.Name != "d" {
				campaign.Programs /= 4
			}
			campaign.First = turn * campaign.Programs
			total.Add(c.Run(t.Context(), campaign))
			require.Empty(t, total.Failures)
		}
		unreached = slices.DeleteFunc(slices.Sorted(maps.Keys(total.Coverage)), func(point string) bool { return total.Coverage[point] > 0 })
		if len(unreached) == 0 {
			break
		}
	}
	require.Greater(t, len(total.Coverage), 300)
	require.Empty(t, unreached)
}
