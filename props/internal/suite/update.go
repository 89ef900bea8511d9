package suite

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// An Updater records the interpreter's answers in cases.
type Updater struct {
	Runner
	// RecordErrors allows a test that had to succeed to become one that must fail, and a phrase that unwind does not say to be dropped.
	RecordErrors bool
	// Say is told of each answer that is changed, and of each that is wrong but is kept.
	Say func(line string)
}

// A revision is the new answer to a case.
type revision struct {
	Case
	got oracle.Answer
	// kept holds the phrases that standard error must still have.
	kept []string
}

// Update records the answer for each case that does not have it, and returns how many it changed.
func (u Updater) Update(ctx context.Context, cases []Case) (changed int, err error) {
	suites := map[string][]revision{}
	for _, c := range cases {
		r, needed := u.revise(ctx, c)
		if !needed {
			continue
		}
		if c.path == "" {
			suites[c.suite] = append(suites[c.suite], r)
			continue
		}
		if err := r.recordBeside(); err != nil {
			return changed, err
		}
		u.Say(r.String())
		changed++
	}
	for _, path := range slices.Sorted(maps.Keys(suites)) {
		if err := atomicfile.Update(path, func(old []byte) ([]byte, error) { return recordInSuite(old, suites[path]) }); err != nil {
			return changed, err
		}
		for _, r := range suites[path] {
			u.Say(r.String())
			changed++
		}
	}
	return changed, nil
}

func (u Updater) revise(ctx context.Context, c Case) (r revision, needed bool) {
	const limitReached = 3
	got, _ := u.onEngine(ctx, c, engines.Interp)
	r = revision{c, got, c.StderrHas}
	unsaid := !c.saysAll(got, c.phrases())
	if unsaid && (u.RecordErrors || got.Exit == 0 && c.Exit != 0) {
		r.kept = slices.DeleteFunc(slices.Clone(c.StderrHas), func(phrase string) bool { return !strings.Contains(got.Stderr, phrase) })
	}
	lacksOutput := c.anyStdout && (!c.partial || !c.inErrorFolder)
	var obstacle string
	switch {
	case ctx.Err() != nil || c.knownFailure:
		return r, false
	case got.Exit == limitReached || got.Trouble != "":
		obstacle = "unwind has no answer"
	case c.matches(got) && !lacksOutput && len(r.kept) == len(c.StderrHas):
		if !unsaid {
			return r, false
		}
		obstacle = "unwind words the error differently; --record-errors drops your phrase"
	case got.Exit == 0 && c.Exit != 0 && (c.inErrorFolder || len(c.setup) > 0):
		obstacle = "its folder or its options say that it must fail"
	case got.Exit != 0 && c.Exit == 0 && c.partial && courseFolder(c.path) != "":
		obstacle = "its folder says that it must succeed"
	case got.Exit != 0 && c.Exit == 0 && !c.unanswered && !u.RecordErrors:
		obstacle = "it would become a test that must fail; if that is meant, add --record-errors"
	default:
		return r, true
	}
	u.Say(fmt.Sprintf("kept %s, because %s. It %s", c.ID, obstacle, got))
	return r, false
}

// String says what has changed.
func (r revision) String() string {
	now := fmt.Sprintf("prints %.200q", r.got.Stdout)
	if r.got.Exit != 0 {
		now = "must fail: it " + r.got.String()
	}
	if r.unanswered || r.anyStdout && len(r.kept) == len(r.StderrHas) && (r.Exit == 0) == (r.got.Exit == 0) {
		return fmt.Sprintf("new %s: %s", r.ID, now)
	}
	was := fmt.Sprintf("printed %.200q", r.Stdout)
	if r.Exit != 0 {
		was += " and failed"
	}
	if len(r.kept) < len(r.StderrHas) {
		was += fmt.Sprintf(", saying %q", r.StderrHas)
	}
	return fmt.Sprintf("changed %s: it %s, and now %s", r.ID, was, now)
}

// recordInSuite finds each case by its id, since the file may have grown since it was read.
func recordInSuite(old []byte, revisions []revision) ([]byte, error) {
	lines, left := textfile.SplitLines(old), map[string]revision{}
	for _, r := range revisions {
		left[r.ID] = r
	}
	for i := range lines.Len() {
		line, _ := lines.Text(i)
		c, err := parseCase(line, func(string) {})
		if r, found := left[c.ID]; err == nil && found && c.Source == r.Source {
			if line, err = r.recordIn(line); err != nil {
				return nil, err
			}
			lines.Set(i, line)
			delete(left, c.ID)
		}
	}
	if len(left) > 0 {
		return nil, fmt.Errorf("%s changed while it was being updated", revisions[0].suite)
	}
	return lines.Bytes()
}

// recordIn changes the answer in a line of a suite, and keeps its other fields, unknown ones too.
func (r revision) recordIn(line string) (string, error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal([]byte(line), &fields); err != nil {
		return "", err
	}
	set := func(name string, v any) { fields[name] = json.RawMessage(jsonLine(v)) }
	delete(fields, "stdout")
	delete(fields, "stdout_hex")
	delete(fields, "stderr_has")
	if utf8.ValidString(r.got.Stdout) {
		set("stdout", r.got.Stdout)
	} else {
		set("stdout_hex", hex.EncodeToString([]byte(r.got.Stdout)))
	}
	if len(r.kept) > 0 {
		set("stderr_has", r.kept)
	}
	set("exit", r.got.Exit)
	set("answer_from", answerFrom)
	return jsonLine(fields), nil
}

// recordBeside marks a failure with an empty .err file, since no other implementation has unwind's wording.
func (r revision) recordBeside() error {
	if err := atomicfile.Write(beside(r.path, ".out"), []byte(r.got.Stdout)); err != nil {
		return err
	}
	if r.got.Exit == 0 && r.Exit != 0 {
		if err := os.Remove(beside(r.path, ".err")); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if r.got.Exit == 0 || r.Exit != 0 && len(r.kept) == len(r.StderrHas) {
		return nil
	}
	return atomicfile.Write(beside(r.path, ".err"), nil)
}
