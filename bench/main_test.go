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
func TestTheTablesHaveTheManualsColumnsAndRows(t *testing.T) {
	testenv.NeedNative(t)
	t.Chdir("..")
	var tables strings.Builder
	require.NoError(t, compare(&tables, []string{"perform-shallow"}, 1))
	lines := strings.Split(tables.String(), "\n")
	require.Regexp(t, `^\| perform-shallow.let \| [\d.]+ \| [\d.]+ \|( \|){6}$`, lines[3])

	manual, err := os.ReadFile("docs/performance.md")
	require.NoError(t, err)
	require.Contains(t, string(manual), lines[1])
	require.Contains(t, string(manual), lines[5])
	programs, err := find(nil)
	require.NoError(t, err)
	for _, p := range programs {
		require.True(t, strings.Contains(string(manual), "| "+filepath.Base(p.file)+" |"), p.file)
	}
	_, err = find([]string{"fib", "fob"})
	require.EqualError(t, err, "there is no program called fob")
}

func TestTheSummaryKeepsTheSetsApart(t *testing.T) {
	timed := func(file string, s set, seconds float64) program {
		return program{file, s, map[string]cost{"interp": {seconds: seconds}, "lua": {seconds: 1}}}
	}
	var table strings.Builder
	printSummary(&table, []program{timed("a.let", sets[0], 9), timed("b.let", sets[1], 0.5), timed("c.erda", sets[1], 8)})
	require.Contains(t, table.String(), "| Letlang | 1 tuned for | | | | 9.00 (9.00) | | |\n")
	require.Contains(t, table.String(), "| **Letlang and Erda** | 2 kept aside | | | | 2.00 (8.00) | | |\n")
}
