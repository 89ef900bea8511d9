package main

import (
	"io/fs"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryAreaHasMutantsWithIDsOfTheirOwn(t *testing.T) {
	all, err := findMutants(t.Context(), "..", areas) // it fails if a glob matches nothing
	require.NoError(t, err)
	seen := map[string]bool{}
	for _, m := range all {
		require.False(t, seen[m.id], m.id)
		seen[m.id] = true
	}
	assert.Len(t, shuffle(all, 1), len(areas))
}

func TestTablesNameFilesThatExist(t *testing.T) {
	for _, glob := range slices.AppendSeq(slices.Clone(leftOutFiles), maps.Keys(heaviestUsers)) {
		matches, err := fs.Glob(os.DirFS(".."), glob)
		require.NoError(t, err)
		assert.NotEmpty(t, matches, glob)
	}
}

func TestUnknownArea(t *testing.T) {
	_, err := areasNamed([]string{"interp", "parser"})
	assert.ErrorContains(t, err, `unknown area "parser"`)
}
