package oracle

import (
	"encoding/hex"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// Property is what the oracle tests.
const Property = "the implementation agrees with the reference"

// A Finding is one cause of wrong answers, with a reduced program that shows it.
type Finding struct {
	*Question
	check.Cause
	Got Answer
	// Mistake is nil unless the evidence singles one out.
	Mistake *family.Mistake

	index int // of the program that it was reduced from
}

func (o *Oracle) describe(f Finding) check.Failure {
	failure := check.Failure{
		Language: o.dialect.Language.Name, Property: Property,
		Source: f.Source, StdinHex: hex.EncodeToString(f.Input), Index: f.index,
		Expected: f.Expected.String(), Actual: f.Got.String(), Detail: o.demand(f),
		Rules: f.decidingRules(o.dialect.Language), Cause: f.Cause,
	}
	if utf8.Valid(f.Input) && !strings.ContainsFunc(string(f.Input), func(r rune) bool { return !unicode.IsPrint(r) && !unicode.IsSpace(r) }) {
		failure.Stdin = string(f.Input)
	}
	if complaints, _ := splitWarnings(f.Got.Stderr); complaints != "" || f.Got.Exit > 0 {
		failure.Stderr = firstLines(f.Got.Stderr)
	}
	if f.Mistake != nil {
		failure.Mistake, failure.MistakeID = f.Mistake.Sentence, f.Mistake.ID
	}
	return failure
}

// demand says what is asked of a run that is to fail.
func (o *Oracle) demand(f Finding) string {
	right := f.Expected
	switch kind := o.judge.confusedKind(right.report(), f.Got.report()); {
	case right.Exit == 0:
		return ""
	case kind != "":
		return fmt.Sprintf("The program must fail with another kind of error, which says %q.", kind)
	case f.AsksType:
		return "The program has no type. A top loop must print an exception, and any other command must exit with a status that is not 0."
	case f.program == nil:
		return "The program must be refused before it runs: any exit status but 0 will do."
	case o.judge.printsError(right.Written, right.Stdout):
		return fmt.Sprintf("The program must fail, and print %s on standard output after what it has written.", o.dialect.Oracle.ErrorAnswer)
	case f.Got.Exit != 0 && f.Got.Trouble == "":
		return "The program must fail, with just what it has written by then on standard output."
	}
	return "The program must fail: any exit status but 0 will do."
}

// firstLines returns the start of a command's standard error, in a form that is safe to show.
func firstLines(stderr string) string {
	const most = 8
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(stderr, "\r\n", "\n")), "\n")
	if len(lines) > most {
		lines = append(lines[:most], "...")
	}
	for i, line := range lines {
		lines[i] = strings.Map(func(r rune) rune {
			if r != '\t' && !unicode.IsPrint(r) {
				return unicode.ReplacementChar
			}
			return r
		}, fmt.Sprintf("%.200s", line))
	}
	return strings.Join(lines, "\n")
}
