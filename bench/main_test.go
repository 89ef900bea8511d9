//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

// The program has no twins, so the test needs none of the other compilers.
func TestTheTableHasTheManualsColumns(t *testing.T) {
	testenv.NeedNative(t)
	t.Chdir("..")
	var table strings.Builder
	require.NoError(t, compare(&table, []string{"perform-shallow"}, 1))
	lines := strings.Split(table.String(), "\n")
	require.Regexp(t, `^\| perform-shallow \| [\d.]+ \| [\d.]+ \| \| \| \| \| \|$`, lines[2])

	manual, err := os.ReadFile("docs/performance.md")
	require.NoError(t, err)
	require.Contains(t, string(manual), lines[0])
	files, err := filepath.Glob("bench/programs/*")
	require.NoError(t, err)
	for _, file := range files {
		require.Contains(t, string(manual), "| "+strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))+" |")
	}
}
