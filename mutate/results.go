package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A fate is what check made of a mutant.
type fate string

const (
	unbuilt      fate = "does not build"
	caught       fate = "caught"
	survived     fate = "survived"
	neverReached fate = "never reached"
	crashed      fate = "check crashed"
	overran      fate = "check overran"
)

// A result is a line of results.jsonl.
type result struct {
	ID   string `json:"id"`
	Area string `json:"area"`
	// Build is a digest of unwind with no mutant. A result holds only for its build and its seed.
	Build string `json:"build"`
	Seed  int64  `json:"seed"`
	Fate  fate   `json:"fate"`
	// Languages are those checked, in order. Seconds and Detail are those of the last.
	Languages []string `json:"languages,omitempty"`
	Seconds   float64  `json:"seconds,omitempty"`
	Detail    string   `json:"detail,omitempty"`
	// Program or Test is the witness of a survivor.
	Program string `json:"program,omitempty"`
	Test    string `json:"test,omitempty"`
}

func (r result) isSurvivor() bool { return r.Fate == survived || r.Fate == neverReached }

// readResults returns the latest result of each mutant for one build and seed.
func readResults(file, build string, seed int64) (map[string]result, error) {
	lines, err := readLines[result](file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	results := map[string]result{}
	for _, r := range lines {
		if r.Build == build && r.Seed == seed {
			results[r.ID] = r
		}
	}
	return results, nil
}

func readLines[T any](file string) (values []T, err error) {
	text, err := os.ReadFile(file)
	for i, line := range bytes.Split(text, []byte("\n")) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var v T
		if err := json.Unmarshal(line, &v); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", file, i+1, err)
		}
		values = append(values, v)
	}
	return values, err
}

func appendLine(file string, value any) error {
	f, err := os.OpenFile(file, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(f).Encode(value), f.Close())
}

// A judgement says whether a survivor behaves the same as unwind, and why.
type judgement struct {
	same   bool
	reason string
}

// readJudgements reads lines of the form "ID same REASON" or "ID differs REASON".
func readJudgements(file string) (map[string]judgement, error) {
	text, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	judgements := map[string]judgement{}
	for i, line := range strings.Split(string(text), "\n") {
		switch words := strings.Fields(line); {
		case len(words) == 0 || strings.HasPrefix(words[0], "#"):
		case len(words) < 3 || words[1] != "same" && words[1] != "differs":
			return nil, fmt.Errorf("%s:%d: expected an id, then same or differs, then a reason", filepath.ToSlash(file), i+1)
		default:
			judgements[words[0]] = judgement{words[1] == "same", strings.Join(words[2:], " ")}
		}
	}
	return judgements, nil
}
