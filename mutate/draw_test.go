package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/mutate/internal/operators"
)

// sample has three areas, with 40, 20 and 2 sites. Each site is a number, which can go up or down.
func sample() (all []*mutant) {
	for i, sites := range []int{40, 20, 2} {
		source := []byte(strings.Repeat("7,\n", sites))
		for _, e := range operators.C(source, isLeftOut) {
			all = append(all, newMutant(areas[i], areas[i].name+".c", source, e))
		}
	}
	return all
}

func drawn(t *testing.T, all []*mutant, seed int64, count int, refused ...string) (ids []string, byArea map[*area]int) {
	byArea = map[*area]int{}
	require.NoError(t, draw(all, seed, count, func(m *mutant) (bool, error) {
		if slices.Contains(refused, m.id) {
			return false, nil
		}
		ids = append(ids, m.id)
		byArea[m.area]++
		return true, nil
	}))
	return ids, byArea
}

func TestDrawDependsOnlyOnTheSeed(t *testing.T) {
	first, _ := drawn(t, sample(), 1, 12)
	longer, _ := drawn(t, sample(), 1, 30)
	other, _ := drawn(t, sample(), 2, 12)
	assert.Equal(t, first, longer[:12])
	assert.NotEqual(t, first, other)
}

func TestDrawIsEvenAmongAreas(t *testing.T) {
	_, byArea := drawn(t, sample(), 1, 12)
	assert.Equal(t, map[*area]int{areas[0]: 5, areas[1]: 5, areas[2]: 2}, byArea)
}

func TestDrawTakesEachSiteOnce(t *testing.T) {
	require.Len(t, sample(), 124)
	ids, _ := drawn(t, sample(), 1, 1000)
	assert.Len(t, ids, 62)
}

func TestRefusedMutantIsRedrawnInItsArea(t *testing.T) {
	ids, _ := drawn(t, sample(), 1, 6)
	redrawn, _ := drawn(t, sample(), 1, 3, ids[1])
	assert.Equal(t, []string{ids[0], ids[4], ids[2]}, redrawn)
}

func TestDiff(t *testing.T) {
	m := newMutant(areas[0], "f.c", []byte("a;\nb < c;\n"), operators.Edit{Operator: operators.Compare, Start: 5, End: 6, Text: "<="})
	assert.Regexp(t, `^f\.c:2:compare:[0-9a-f]{6}$`, m.id)
	assert.Equal(t, "--- a/f.c\n+++ b/f.c\n@@ -1,2 +1,2 @@\n a;\n-b < c;\n+b <= c;\n", m.diff())
}
