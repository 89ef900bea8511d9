package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func judgementsIn(t *testing.T, text string) (map[string]judgement, error) {
	file := filepath.Join(t.TempDir(), "judgements.txt")
	require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
	return readJudgements(file)
}

func TestSummary(t *testing.T) {
	judgements, err := judgementsIn(t, "# a comment\nslower same only slower\n\nshown same wrongly judged\nrare differs at 2^62\n")
	require.NoError(t, err)
	rows := strings.Split(summary([]result{
		{Area: "interp", Fate: caught, Seconds: 9},
		{Area: "interp", Fate: caught, Seconds: 1},
		{Area: "interp", Fate: survived, Seconds: 25, ID: "shown", Program: "fib.d"},
		{Area: "interp", Fate: survived, ID: "slower", Test: "TestShape"},
		{Area: "interp", Fate: survived},
		{Area: "interp", Fate: crashed, Seconds: 50},
		{Area: "d", Fate: caught, Seconds: 2},
		{Area: "d", Fate: neverReached, ID: "rare"},
		{Area: "d", Fate: survived, Test: "TestPrint"},
		{Area: "erda", Fate: overran},
	}, judgements), "\n")
	assert.Equal(t, []string{
		"| interp | 6 | 2 | 1 | 1 | 1 | 1 | 0 | 66.7% | 50.0% | 5.0 s |",
		"| d | 3 | 1 | 2 | 0 | 0 | 0 | 0 | 33.3% | 33.3% | 2.0 s |",
		"| erda | 1 | 0 | 0 | 0 | 0 | 0 | 1 | - | - | - |",
		"| **All** | 10 | 3 | 3 | 1 | 1 | 1 | 1 | 50.0% | 42.9% | 2.0 s |",
		"",
	}, rows[2:])
}

func TestJudgementNeedsAReason(t *testing.T) {
	_, err := judgementsIn(t, "a same it is\nb same\n")
	assert.ErrorContains(t, err, "judgements.txt:2: expected")
}

func TestResultsHoldForOneBuildAndSeed(t *testing.T) {
	file := filepath.Join(t.TempDir(), "results.jsonl")
	latest := result{ID: "a", Build: "new", Seed: 1, Fate: caught}
	for _, r := range []result{{ID: "a", Build: "new", Seed: 1}, latest, {ID: "a", Build: "old", Seed: 1}, {ID: "b", Build: "new", Seed: 2}} {
		require.NoError(t, appendLine(file, r))
	}
	results, err := readResults(file, "new", 1)
	require.NoError(t, err)
	assert.Equal(t, map[string]result{"a": latest}, results)
}
