package suite

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

var onGoEngines = Runner{Engines: engines.Names[:3], Timeout: time.Minute}

func write(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
	return folder
}

func statuses(t *testing.T, r Runner, path string) map[string]Status {
	t.Helper()
	cases, err := Loader{Known: families.All()}.Load(path)
	require.NoError(t, err)
	results, err := r.Run(t.Context(), cases)
	require.NoError(t, err)
	byName := map[string]Status{}
	for _, result := range results {
		byName[filepath.Base(result.Name)] = result.Status
	}
	return byName
}

const mixedSuite = `{"id":"sum","lang":"d","source":"20 + 3","stdout":"23\n","exit":0}
{"id":"wrong","lang":"d","source":"20 - 3","stdout":"23\n","exit":0,"points":5}
{"id":"tokens","lang":"d","source":"{p = 1}","stdout_hex":"7b703d2831297d","exit":0,"match":"tokens"}
{"id":"phrase","lang":"d","source":"ghost","exit":2,"stderr_has":["spectre"]}
{"id":"skipped","lang":"d","source":"1","exit":1,"skip":["bigstep","smallstep","interp"]}
`

func TestJSONLinesHoweverSaved(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(mixedSuite, "\n", "\r\n"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{"plain.jsonl": mixedSuite, "WIDE.JSONL": string(wide), "marked.jsonl": "\ufeff" + strings.TrimSpace(mixedSuite)} {
		require.Equal(t, map[string]Status{"sum": Passed, "wrong": Failed, "tokens": Passed, "phrase": Failed, "skipped": Skipped},
			statuses(t, onGoEngines, write(t, map[string]string{name: text})), name)
	}
}

func TestABadLineIsNamed(t *testing.T) {
	for _, line := range []string{"{", `{"id":"a"}`, `{"id":"b","lang":"cobol","source":""}`, `{"id":"sum","lang":"d","source":""}`, `{"id":"c","lang":"d","source":"","stdin_hex":"z"}`,
		`{"version":2,"id":"d","lang":"d","source":""}`, `{"id":"e","lang":"d","source":"","exit":"0"}`} {
		_, err := Loader{Known: families.All()}.parse("s.jsonl", []byte(mixedSuite+line))
		require.ErrorContains(t, err, "s.jsonl:6:1: ")
	}
}

// The sample was written by the first release, and must never be changed.
func TestAStoredSuiteStillOpens(t *testing.T) {
	got := statuses(t, onGoEngines, "testdata/version1.jsonl")
	require.Len(t, got, 6)
	for name, status := range got {
		require.Equal(t, Passed, status, name)
	}
}

func TestFoldersHoweverSaved(t *testing.T) {
	folder := write(t, map[string]string{
		"LOUD.FB": "\ufeff1 + 1\r\n", "LOUD.OUT": "\xff\xfe3\x00\r\x00\n\x00", "wide.fb": "3", "wide.out": "\xff\xfe3\x00\r\x00\n\x00", "DO_ERR/fails.fb": "1 1",
		"marked.trinket": "input()", "marked.in": "\ufeff7\r\n", "marked.out": "\ufeff7\r\n",
		"bytes.extort": "(begin (write-byte (read-byte)) (write-byte (read-byte)))", "bytes.in": "\xff\xfe", "bytes.out": "\xff\xfe",
		"latin.extort": `(integer->char 233)`, "latin.out": "#\\\xe9\n",
	})
	require.Equal(t, map[string]Status{"LOUD.FB": Failed, "wide.fb": Passed, "fails.fb": Passed, "marked.trinket": Passed, "bytes.extort": Passed, "latin.extort": Failed},
		statuses(t, onGoEngines, folder))
}

func TestInputNeedsAFileForTheProgram(t *testing.T) {
	folder := write(t, map[string]string{"reads.extort": "(read-byte)", "reads.in": "a", "reads.out": "97"})
	require.Equal(t, map[string]Status{"reads.extort": Skipped}, statuses(t, Runner{Subject: command(0, "cat")}, folder))
}

func TestACommandMayTakeEitherSideOfAnOpenPoint(t *testing.T) {
	folder := write(t, map[string]string{"ours.fbrx": "{} = {}", "ours.out": "True", "own.fbrx": "{} = {}", "own.out": "False"})
	r := Runner{Subject: command(0, "echo", "Raise #TypeMismatch 0")}
	require.Equal(t, map[string]Status{"ours.fbrx": Passed, "own.fbrx": Failed}, statuses(t, r, folder))
	r.Strict = []string{"record-equality"}
	require.Equal(t, Failed, statuses(t, r, folder)["ours.fbrx"])
}

func TestFoldersAndUpdate(t *testing.T) {
	folder := write(t, map[string]string{
		"do_pass/bare.fb": "1", "do_pass/right.fb": "1 + 1", "do_pass/right.out": "2", "do_pass/stale.fb": "3", "do_pass/stale.out": "4\r\n",
		"do_err/fails.fb": "1 + True", "do_err/passes.fb": "1", "named.fb": "ghost", "named.err": "ghost\n", "new.fb": "Not 1",
		"notes.txt": "no test", "cases.jsonl": mixedSuite,
	})
	before := statuses(t, onGoEngines, folder)
	for name, want := range map[string]Status{"bare.fb": Passed, "right.fb": Passed, "stale.fb": Failed, "fails.fb": Passed, "passes.fb": Failed, "named.fb": Passed, "new.fb": Failed} {
		require.Equal(t, want, before[name], name)
	}
	cases, err := Loader{Known: families.All()}.Load(folder)
	require.NoError(t, err)
	_, err = Updater{Runner: onGoEngines, RecordErrors: true, Say: func(string) {}}.Update(t.Context(), cases)
	require.NoError(t, err)
	after := statuses(t, onGoEngines, folder)
	for _, name := range []string{"stale.fb", "new.fb", "wrong", "phrase"} {
		require.Equal(t, Passed, after[name], name)
	}
	updated, err := os.ReadFile(filepath.Join(folder, "cases.jsonl"))
	require.NoError(t, err)
	require.Contains(t, string(updated), `"points":5`)
}

func TestAddKeepsCasesDistinct(t *testing.T) {
	path := filepath.Join(t.TempDir(), "found.jsonl")
	one, two := Case{ID: "x", Language: "d", Source: "1", Input: []byte{0xff}, Stdout: "1\n"}, Case{ID: "x", Language: "d", Source: "2", Stdout: "2\n"}
	for _, want := range []int{2, 0} {
		added, err := Add(families.All(), path, []Case{one, two})
		require.NoError(t, err)
		require.Equal(t, want, added)
	}
	require.Equal(t, map[string]Status{"x": Passed, "x-2": Passed}, statuses(t, onGoEngines, path))
}

func TestAHangingTestLosesOnlyItsOwnPoints(t *testing.T) {
	r := Runner{Subject: command(2*time.Second, "sh", "-c", `grep -q -e - "$0" && sleep 60; echo '==> 23'`, "{}"), Timeout: 2 * time.Second}
	got := statuses(t, r, write(t, map[string]string{"s.jsonl": mixedSuite}))
	require.Equal(t, Passed, got["sum"])
	require.Equal(t, Failed, got["wrong"])
}

func TestAnInterruptedRunStillReports(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	cases, err := Loader{Known: families.All()}.parse("s.jsonl", []byte(mixedSuite))
	require.NoError(t, err)
	results, err := onGoEngines.Run(ctx, cases)
	require.NoError(t, err)
	require.Equal(t, "0 passed, 0 failed, 5 not run\n", Text(results))
}

func TestReportsKeepTextAsText(t *testing.T) {
	const nasty = `</failure> & "quotes" ]]>`
	results := []Result{{Name: "good", Status: Passed, Weight: 1}, {Name: nasty, Status: Failed, Output: nasty, Weight: 1}}
	var junit struct {
		Failures []string `xml:"testcase>failure"`
	}
	require.NoError(t, xml.Unmarshal([]byte(JUnit(results)), &junit))
	require.Equal(t, []string{nasty}, junit.Failures)

	var graded struct{ Tests []map[string]any }
	require.NoError(t, json.Unmarshal([]byte(Gradescope(results, nil)), &graded))
	require.Equal(t, []map[string]any{
		{"name": "good", "status": "passed", "score": 1.0, "max_score": 1.0, "output": ""},
		{"name": nasty, "status": "failed", "score": 0.0, "max_score": 1.0, "output": nasty},
	}, graded.Tests)
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(mixedSuite))
	f.Fuzz(func(t *testing.T, data []byte) {
		cases, err := Loader{Known: families.All()}.parse("s.jsonl", data)
		if err != nil {
			require.Regexp(t, `^s\.jsonl:\d+:1: `, err.Error())
			return
		}
		again, err := Loader{Known: families.All()}.parse("s.jsonl", []byte(Encode(cases)))
		require.NoError(t, err)
		require.Len(t, again, len(cases))
		for i, c := range cases {
			require.Equal(t, []any{c.ID, c.Source, c.Input, c.Stdout, c.Exit}, []any{again[i].ID, again[i].Source, again[i].Input, again[i].Stdout, again[i].Exit})
		}
	})
}

func command(timeout time.Duration, words ...string) func(*family.Dialect) oracle.Implementation {
	return func(d *family.Dialect) oracle.Implementation {
		return oracle.Command{Words: words, Dialect: d, Timeout: timeout}
	}
}
