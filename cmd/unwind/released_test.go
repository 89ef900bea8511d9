package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

// released holds files that commit 86f6287 wrote. They must never be changed.
const released = "testdata/released/"

func TestReleasedSuitesOpenWhole(t *testing.T) {
	t.Parallel()
	suites, err := filepath.Glob(released + "*.jsonl")
	require.NoError(t, err)
	require.Len(t, suites, 9)
	cases := 4 // in the folder
	for _, suite := range suites {
		data, err := os.ReadFile(suite)
		require.NoError(t, err)
		cases += bytes.Count(data, []byte("\n"))
	}
	got := unwind(t, nil, append([]string{"test", "--engines", "interp", released + "folder"}, suites...)...)
	require.Equal(t, fmt.Sprintf("%d passed, 0 failed\n", cases), got.Stdout)
}

func TestReleasedReportsOpenWhole(t *testing.T) {
	t.Parallel()
	const reports = released + "reports/"
	requireKeeps(t, reports+"merged.json", unwind(t, nil, "merge", reports+"check-1.json", reports+"check-2.json"))
	requireKeeps(t, reports+"oracle-merged.json", unwind(t, nil, "merge", reports+"oracle.json"))
}

func TestReportsOfTestsKeepTheirReleasedFields(t *testing.T) {
	t.Parallel()
	testenv.NeedTool(t, "sh")
	run := func(format string) result {
		cmd := process(t, "unwind", "test", "folder", "saved.jsonl", "--format", format, "--", "sh", "-c", "echo 12", "{}")
		cmd.Dir = released
		return finish(t, cmd)
	}
	for _, format := range []string{"json", "gradescope"} {
		requireKeeps(t, released+"reports/test-"+format+".json", run(format))
	}
	old, err := os.ReadFile(released + "reports/test-junit.xml")
	require.NoError(t, err)
	require.Equal(t, string(old), string(bytes.ReplaceAll([]byte(run("junit").Stdout), []byte(`classname="saved.jsonl"`), []byte(`classname="unwind"`))))
}

// requireKeeps demands that the output has every field of a stored report, with its value.
func requireKeeps(t *testing.T, path string, got result) {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	var old, now any
	require.NoError(t, json.Unmarshal(data, &old))
	require.NoError(t, json.Unmarshal([]byte(got.Stdout), &now), got.Stderr)
	require.Equal(t, old, withFieldsOf(old, now), path)
}

func withFieldsOf(old, now any) any {
	switch now := now.(type) {
	case map[string]any:
		fields, _ := old.(map[string]any)
		kept := map[string]any{}
		for name, value := range fields {
			kept[name] = withFieldsOf(value, now[name])
		}
		return kept
	case []any:
		items, _ := old.([]any)
		for i := range min(len(items), len(now)) {
			now[i] = withFieldsOf(items[i], now[i])
		}
	}
	return now
}
