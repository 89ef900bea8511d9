package suite

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// accepts allows a command all that the oracle allows.
func (r Runner) accepts(ctx context.Context, c Case, got oracle.Answer) bool {
	if c.matches(got) && c.saysAll(got, c.phrases()) {
		return true
	}
	ours, written := r.onEngine(ctx, c, engines.Interp)
	if !c.saysAll(got, r.fairPhrases(c, ours)) {
		return false
	}
	// Only running the program tells where its own output ends.
	expected := oracle.Expectation{Answer: oracle.Answer{Stdout: c.Stdout, Exit: c.Exit}, Written: c.Stdout}
	if c.matches(ours) {
		expected.Answer, expected.Written = oracle.Answer{Stdout: ours.Stdout, Exit: ours.Exit}, written
	} else if c.Exit == 0 {
		expected.Written = ""
	}
	return c.matches(got) || oracle.NewJudge(c.judged(), r.Strict).AcceptsStored(ctx, oracle.Job{Source: c.Source, Input: c.Input}, expected, got)
}

var placeInMessage = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^.*?:\d+:\d+: `) })

// fairPhrases does not demand a .err file that is unwind's own message, as the first
// release recorded it. What the course fixes of that message is still demanded.
func (r Runner) fairPhrases(c Case, ours oracle.Answer) []string {
	complaint, _, _ := strings.Cut(ours.Stderr, "\n")
	complaint = strings.TrimSpace(placeInMessage().ReplaceAllString(complaint, ""))
	if c.path == "" || c.partial || !slices.Equal(c.StderrHas, []string{complaint}) || slices.Contains(r.Strict, oracle.EveryPoint) {
		return c.phrases()
	}
	return slices.DeleteFunc(slices.Clone(c.dialect.Oracle.ErrorKinds), func(kind string) bool { return !strings.Contains(complaint, kind) })
}

func (c Case) matches(got oracle.Answer) bool {
	sameEnd := got.Exit == c.Exit
	if c.path != "" {
		sameEnd = (got.Exit == 0) == (c.Exit == 0)
	}
	want, have := c.essence(c.Stdout), c.essence(got.Stdout)
	sameOutput := c.anyStdout || have == want || c.partial && strings.Contains(have, want) || c.path != "" && got.Stdout == c.savedStdout
	return got.Trouble == "" && sameEnd && sameOutput
}

// phrases returns what standard error must hold. The name of the test's file is cut out, since a command never learns it.
func (c Case) phrases() []string {
	if c.path == "" || len(c.StderrHas) == 0 {
		return c.StderrHas
	}
	quote := func(path string) string { return regexp.QuoteMeta(strings.ToValidUTF8(filepath.Base(path), "?")) }
	inFolder := "(do_err|" + quote(filepath.Dir(c.path)) + ")/" + quote(stemOf(c.path)) + `\b(\.\w+)?`
	return regexp.MustCompile(`([\w.-]*/)*(`+inFolder+`|\b`+quote(c.path)+`\b)`).Split(c.StderrHas[0], -1)
}

func (c Case) saysAll(got oracle.Answer, phrases []string) bool {
	stderr := withLineFeeds(got.Stderr)
	if c.partial { // the course's runner puts this before the message, and so many of its .err files have it
		stderr = fmt.Sprintf("Error %d: %s", got.Exit, stderr)
	}
	return !slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(stderr, withLineFeeds(phrase)) })
}

func withLineFeeds(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }

// essence returns the part of an output that the case compares.
func (c Case) essence(stdout string) string {
	switch {
	case c.Tokens:
		return strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || r == '(' || r == ')' {
				return -1
			}
			return r
		}, stdout)
	case c.path != "":
		return strings.TrimRight(withLineFeeds(stdout), "\n")
	}
	return stdout
}
