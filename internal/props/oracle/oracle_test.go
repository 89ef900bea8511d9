package oracle_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/props/check"
	"github.com/unwind-lang/unwind/internal/props/families"
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/oracle"
	"github.com/unwind-lang/unwind/semantics"
)

func newOracle(t *testing.T, f *family.Family, seed int64, programs int) *oracle.Oracle {
	t.Helper()
	options, err := f.Options(40, nil)
	require.NoError(t, err)
	return oracle.New(f, check.Campaign{Options: options, Seed: seed, Programs: programs}, semantics.Limits{Fuel: oracle.DefaultFuel})
}

var token = regexp.MustCompile(`[#@]?[\w?'!>-]*\w[?!]?|:=|->|;;|\S`)

func TestEveryMistakeIsCaughtByASmallProgram(t *testing.T) {
	var sizes []int
	for _, plain := range families.All() {
		f, err := families.Named(plain.Language.Name)
		require.NoError(t, err)
		for seed := range int64(10) {
			for _, c := range newOracle(t, f, seed, 2000).Measure(t.Context()) {
				if c.After == 0 {
					t.Errorf("%s %s is not caught with seed %d", f.Language.Name, c.Mistake.ID, seed)
					continue
				}
				sizes = append(sizes, len(token.FindAllString(c.Reduced.Source, -1)))
			}
		}
	}
	slices.Sort(sizes)
	t.Log("median tokens:", sizes[len(sizes)/2])
	require.LessOrEqual(t, sizes[len(sizes)/2], 15)
}

func TestAMistakeIsNamed(t *testing.T) {
	f, err := families.Named("fbsr")
	require.NoError(t, err)
	o := newOracle(t, f, 1, 2000)
	for i := 0; i < len(f.Oracle.Mistakes); i += 5 {
		m := &f.Oracle.Mistakes[i]
		_, findings, err := o.Test(t.Context(), o.Mistaken(m), 1)
		require.NoError(t, err)
		require.Len(t, findings, 1, m.ID)
		require.NotNil(t, findings[0].Mistake, m.ID)
		require.Equal(t, m.ID, findings[0].Mistake.ID)
	}
}

func TestASeparateInterpreter(t *testing.T) {
	minifb := filepath.Join(t.TempDir(), "minifb.exe")
	output, err := exec.Command("go", "build", "-o", minifb, "../../minifb").CombinedOutput()
	require.NoError(t, err, string(output))
	f, err := families.Named("fb")
	require.NoError(t, err)
	for bug, wrong := range map[string]int{"none": 0, "short-circuit": 1, "dynamic-scope": 1, "narrow": 1, "unchecked": 1} {
		command := oracle.Command{Words: []string{minifb, "-bug", bug, "{}"}, Extension: ".fb", Timeout: time.Minute}
		report, _, err := newOracle(t, f, 1, 1000).Test(t.Context(), command.Run, 1)
		require.NoError(t, err)
		require.Len(t, report.Failures, wrong, bug)
		require.Positive(t, report.Programs)
	}
}
