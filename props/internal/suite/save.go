package suite

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// Add appends to a JSON Lines suite, which need not exist, those cases whose
// program and input it lacks. It makes their ids unique, and returns how many it added.
func Add(known family.Registry, path string, cases []Case) (added int, err error) {
	text, present, err := openToAdd(known, path)
	if err != nil {
		return 0, err
	}
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	fresh := Distinct(present, cases)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return 0, err
	}
	return len(fresh), atomicfile.Write(path, []byte(text+Encode(fresh)))
}

// CheckAddable returns the error, if any, for which [Add] would refuse a path.
func CheckAddable(known family.Registry, path string) error {
	_, _, err := openToAdd(known, path)
	return err
}

func openToAdd(known family.Registry, path string) (text string, present []Case, err error) {
	if !isSuite(path) {
		return "", nil, fmt.Errorf("the name of a suite ends in .jsonl, and %s does not", path)
	}
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", nil, err
	}
	present, err = parse(known, path, data)
	return textfile.Decode(data), present, err
}

// Distinct returns those cases whose program and input neither present nor an earlier case has, with unique ids.
func Distinct(present, cases []Case) []Case {
	before := len(present)
	present = slices.Clone(present)
	for _, c := range cases {
		if slices.ContainsFunc(present, func(old Case) bool {
			return old.Language == c.Language && old.Source == c.Source && string(old.Input) == string(c.Input)
		}) {
			continue
		}
		for stem, n := c.ID, 2; slices.ContainsFunc(present, func(old Case) bool { return old.ID == c.ID }); n++ {
			c.ID = fmt.Sprintf("%s-%d", stem, n)
		}
		present = append(present, c)
	}
	return present[before:]
}

// FromQuestion returns the oracle's question as a case.
func FromQuestion(id, language string, q *oracle.Question) Case {
	c := Case{ID: id, Language: language, Source: q.Source, Input: q.Input, Stdout: q.Expected.Stdout, Exit: q.Expected.Exit}
	if q.Expected.HasFunction { // native code keeps no text of a function
		c.Skip = []string{engines.Native}
	}
	return c
}

// Update records the interpreter's answer for each case that does not have it,
// and returns how many it changed. It leaves a case that reaches a limit as it is.
func (r Runner) Update(ctx context.Context, cases []Case) (changed int, err error) {
	const limitReached = 3
	suites := map[string][]string{}
	for _, c := range cases {
		got, _ := r.onEngine(ctx, c, engines.Interp)
		if got.Exit == limitReached || got.Trouble != "" || c.matches(got) && c.saidBy(got) && !c.anyStdout {
			continue
		}
		changed++
		if c.path != "" {
			if err := c.recordBeside(got); err != nil {
				return changed, err
			}
			continue
		}
		if suites[c.suite] == nil {
			data, err := os.ReadFile(c.suite)
			if err != nil {
				return changed, err
			}
			suites[c.suite] = strings.Split(textfile.Decode(data), "\n")
		}
		if c.line >= len(suites[c.suite]) {
			return changed, fmt.Errorf("%s changed while it was being updated", c.suite)
		}
		if suites[c.suite][c.line], err = c.recordIn(suites[c.suite][c.line], got); err != nil {
			return changed, err
		}
	}
	for path, lines := range suites {
		if err := atomicfile.Write(path, []byte(strings.Join(lines, "\n"))); err != nil {
			return changed, err
		}
	}
	return changed, nil
}

// recordIn changes the answer in a line of a suite, and keeps its other fields, unknown ones too.
func (c Case) recordIn(line string, got oracle.Answer) (string, error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal([]byte(line), &fields); err != nil {
		return "", err
	}
	set := func(name string, v any) { fields[name] = json.RawMessage(jsonLine(v)) }
	delete(fields, "stdout")
	delete(fields, "stdout_hex")
	delete(fields, "stderr_has")
	if utf8.ValidString(got.Stdout) {
		set("stdout", got.Stdout)
	} else {
		set("stdout_hex", hex.EncodeToString([]byte(got.Stdout)))
	}
	if said := slices.DeleteFunc(slices.Clone(c.StderrHas), func(p string) bool { return !strings.Contains(got.Stderr, p) }); len(said) > 0 {
		set("stderr_has", said)
	}
	set("exit", got.Exit)
	set("answer_from", answerFrom)
	return jsonLine(fields), nil
}

func (c Case) recordBeside(got oracle.Answer) error {
	if err := atomicfile.Write(beside(c.path, ".out"), []byte(got.Stdout)); err != nil {
		return err
	}
	if got.Exit == 0 {
		if err := os.Remove(beside(c.path, ".err")); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	if c.Exit != 0 && c.saidBy(got) { // the teacher's phrase still holds
		return nil
	}
	complaint, _, _ := strings.Cut(got.Stderr, "\n")
	place := regexp.MustCompile(`^.*?:\d+:\d+: `)
	return atomicfile.Write(beside(c.path, ".err"), []byte(place.ReplaceAllString(complaint, "")+"\n"))
}

// Encode returns new cases as the text of a JSON Lines suite.
func Encode(cases []Case) string {
	var text strings.Builder
	for _, c := range cases {
		text.WriteString(c.encode() + "\n")
	}
	return text.String()
}
