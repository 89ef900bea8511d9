package suite

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/families"
)

func TestSavesAtOnceLoseNothing(t *testing.T) {
	folder, known := t.TempDir(), families.All()
	path := filepath.Join(folder, "found.jsonl")
	const savers = 16
	var all sync.WaitGroup
	for i := range savers {
		all.Go(func() {
			_, err := Add(known, path, []Case{{ID: "found", Language: "d", Source: fmt.Sprint(i)}})
			assert.NoError(t, err)
		})
	}
	all.Wait()
	cases, err := Loader{Known: known}.Load(path)
	require.NoError(t, err)
	require.Len(t, cases, savers)
	files, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, files, 1)
}

func TestSavingLeavesOtherLinesAsTheyWere(t *testing.T) {
	const mixed = `{"id":"λ","lang":"d","source":"1","stdout":"1\n"}` + "\r\n" + `{"id":"caf` + "\xe9" + ` λ","lang":"d","source":"2","stdout":"2\n"}`
	wide := "\xff\xfe" + strings.Join(strings.Split(`{"id":"a","lang":"d","source":"1","stdout":"1\n"}`, ""), "\x00") + "\x00"
	for old, ids := range map[string][]string{mixed: {"λ", "café λ"}, wide: {"a"}} {
		path := filepath.Join(write(t, map[string]string{"s.jsonl": old}), "s.jsonl")
		_, err := Add(families.All(), path, []Case{{ID: "né", Language: "d", Source: "3", Stdout: "stale"}})
		require.NoError(t, err)
		cases, err := Loader{Known: families.All()}.Load(path)
		require.NoError(t, err)
		changed, err := Updater{Runner: onGoEngines, Say: func(string) {}}.Update(t.Context(), cases)
		require.NoError(t, err)
		require.Equal(t, 1, changed)
		now, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Equal(t, old, string(now[:len(old)]))
		want := map[string]Status{"né": Passed}
		for _, id := range ids {
			want[id] = Passed
		}
		require.Equal(t, want, statuses(t, onGoEngines, path))
	}
}

func TestFieldsOfATeachersOwnStillOpen(t *testing.T) {
	var warnings []string
	loader := Loader{Known: families.All(), Warn: func(message string) { warnings = append(warnings, message) }}
	cases, err := loader.parse("s.jsonl", []byte(`{"id":"a","lang":"d","source":"1","weight":"heavy","visibility":true,"twin":"b"}`))
	require.NoError(t, err)
	require.Equal(t, 1.0, cases[0].points())
	require.Len(t, warnings, 3)
	require.Contains(t, warnings[0], `s.jsonl:1: "weight"`)
}

func TestGradescopeOutputIsBounded(t *testing.T) {
	results := make([]Result, 300)
	for i := range results {
		results[i] = Result{Name: "t", Status: Failed, Output: "start" + strings.Repeat("λ", 10_000) + "end"}
	}
	report := Gradescope(results, nil)
	require.Less(t, len(report), 2*mostForAll)
	require.Equal(t, len(results), strings.Count(report, `λend"`))
}
