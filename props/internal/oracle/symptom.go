package oracle

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A symptom is the way in which an answer is wrong. Reduction keeps it, so that it does not slide from one fault to another.
type symptom struct {
	kind string
	// complaint is the gist of what the implementation said, if it failed.
	complaint string
}

// The kinds of symptom. Each starts the id of a finding that has no better name.
const (
	hang         = "hang"
	flood        = "flood"
	crash        = "crash"
	needlessStop = "fails"
	noError      = "no-error"
	wrongError   = "wrong-error"
	wrongSpacing = "spacing"
	wrongAnswer  = "wrong-answer"
)

var symptomKinds = []string{hang, flood, crash, needlessStop, noError, wrongError, wrongSpacing, wrongAnswer}

// isLike takes a failure with the same complaint for the same symptom, whether or not the program had to fail later.
func (s symptom) isLike(other symptom) bool {
	return s == other || s.complaint != "" && s.complaint == other.complaint
}

func (e exchange) symptom() symptom {
	unspaced := func(text string) string { return strings.Join(strings.Fields(text), "") }
	switch got, right := e.got, e.Expected; {
	case got.Trouble == Hung:
		return symptom{kind: hang}
	case got.Trouble == Flooded:
		return symptom{kind: flood}
	case got.Trouble != "":
		return symptom{kind: crash}
	case right.Exit == 0 && got.Exit != 0:
		return symptom{needlessStop, gist(got.Stderr)}
	case right.Exit != 0 && got.Exit == 0:
		return symptom{kind: noError}
	case right.Exit != 0:
		return symptom{wrongError, gist(got.Stderr)}
	case unspaced(got.Stdout) == unspaced(right.Stdout):
		return symptom{kind: wrongSpacing}
	}
	return symptom{kind: wrongAnswer}
}

var (
	// particulars matches what a message takes from one program: its file and the places in it, quotations, and a value.
	particulars = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("(?m)\\S*program\\.\\S*|`[^`\n]*[`']|\\b(got|given)\\b(?s:.*)|^\\s.*")
	})
	// telling matches a place in the implementation's own source, or a word that is no variable of ours.
	telling = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\.[a-z]+"?[:,] ?(line )?\d+|\b[A-Za-z]{3,}(_[a-z]+)?\b`)
	})
)

// splitWarnings takes apart the lines of a tool's warnings, which say nothing of why a run failed, and the rest.
func splitWarnings(stderr string) (complaints, warnings string) {
	var kept, set strings.Builder
	for line := range strings.Lines(stderr) {
		if lower := strings.ToLower(line); strings.Contains(lower, "warning: ") || strings.Contains(lower, ": note: ") {
			set.WriteString(line)
		} else {
			kept.WriteString(line)
		}
	}
	return kept.String(), set.String()
}

// gist returns the first few words of a message, without those that vary from program to program.
func gist(message string) string {
	const most = 12
	complaints, _ := splitWarnings(message)
	var distinct []string // a tool may say the same of several lines
	for _, word := range telling().FindAllString(particulars().ReplaceAllString(strings.TrimSpace(complaints), " "), most) {
		if !slices.Contains(distinct, word) {
			distinct = append(distinct, word)
		}
	}
	return strings.Join(distinct, " ")
}
