package oracle

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// EveryPoint stands for the ids of all the open points.
const EveryPoint = "all"

// A Judge says whether an answer is right, given which of a language's points are open.
type Judge struct {
	dialect      *family.Dialect
	open, strict []*family.OpenPoint
}

// NewJudge returns the judge that holds to unwind's side of just the points named.
func NewJudge(d *family.Dialect, strict []string) *Judge {
	j := &Judge{dialect: d}
	for _, point := range d.OpenPoints() {
		if slices.Contains(strict, EveryPoint) || slices.Contains(strict, point.ID) {
			j.strict = append(j.strict, &point)
		} else {
			j.open = append(j.open, &point)
		}
	}
	return j
}

// CheckPoints returns an error unless each id names an open point of one of the dialects.
func CheckPoints(ids []string, dialects ...*family.Dialect) error {
	var known []string
	for _, d := range dialects {
		for _, point := range d.OpenPoints() {
			if !slices.Contains(known, point.ID) {
				known = append(known, point.ID)
			}
		}
	}
	for _, id := range ids {
		if id != EveryPoint && !slices.Contains(known, id) {
			return fmt.Errorf("there is no open point %q; the open points are: %s", id, strings.Join(known, ", "))
		}
	}
	return nil
}

// yielding returns a judge for whom one more point is open.
func (j *Judge) yielding(id string) *Judge {
	var strict []string
	for _, point := range j.strict {
		if point.ID != id {
			strict = append(strict, point.ID)
		}
	}
	return NewJudge(j.dialect, strict)
}

// AcceptsStored judges an answer to a case of a suite. The other meanings that the
// open points allow count only if the recorded answer is unwind's own.
func (j *Judge) AcceptsStored(ctx context.Context, job Job, recorded Expectation, got Answer) bool {
	if j.fits(job.Source, recorded, got) {
		return true
	}
	q := newQuestion(ctx, j.dialect, forLongRuns, job.Source, job.Input)
	return q.program != nil && j.fits(job.Source, recorded, q.Expected.Answer) &&
		slices.ContainsFunc(j.otherAnswers(ctx, q, q.program.Body), func(other Expectation) bool {
			return other.Exit != exitLimit && j.fits(job.Source, other, got)
		})
}

func (j *Judge) accepts(ctx context.Context, q *Question, got Answer) bool {
	if right := j.fits(q.Source, q.Expected, got); right || q.program == nil {
		return right
	}
	others := remembered(ctx, &q.answers, j, func() []Expectation { return j.otherAnswers(ctx, q, q.program.Body) })
	// If the program has no end under some other meaning, then no answer is surely wrong.
	return slices.ContainsFunc(others, func(other Expectation) bool { return other.Exit == exitLimit || j.fits(q.Source, other, got) })
}

// otherAnswers runs a term under each combination of the open points' other meanings.
func (j *Judge) otherAnswers(ctx context.Context, q *Question, body semantics.Term) (answers []Expectation) {
	bodies := []semantics.Term{body}
	for _, point := range j.open {
		for _, body := range slices.Clone(bodies) {
			for _, meaning := range point.Meanings {
				if other := ifItCan(meaning, body); other != body {
					bodies, answers = append(bodies, other), append(answers, q.run(ctx, other))
				}
			}
		}
	}
	return answers
}

// fits reports whether an answer is the right one, in any of the forms that the open points allow.
func (j *Judge) fits(source string, right Expectation, got Answer) bool {
	if got.Trouble != "" {
		return false
	}
	c := family.Comparison{Source: source, Written: right.Written, Right: right.report(), Got: got.report()}
	if j.agree(c) {
		return true
	}
	for _, point := range j.open {
		if point.Tolerate != nil {
			point.Tolerate(&c)
		}
	}
	return j.agree(c)
}

// errorMessage matches the start of a complaint that a failing implementation may put on standard output.
var errorMessage = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`'?(?i:err|exception|fatal|uncaught)`) })

func (j *Judge) agree(c family.Comparison) bool {
	switch {
	case c.Right.Exit == 0:
		return c.Got.Exit == 0 && j.same(c.Right.Stdout, c.Got.Stdout)
	case c.Got.Exit == 0 || j.confusedKind(c.Right, c.Got) != "":
		return false
	case j.dialect.Oracle.Silent || c.Right.Exit == exitRefused || j.same(c.Right.Stdout, c.Got.Stdout):
		return true
	case j.printsError(c.Written, c.Right.Stdout):
		return false
	}
	const mostMessages = 100
	return j.same(c.Written, c.Got.Stdout) || slices.ContainsFunc(errorMessage().FindAllStringIndex(c.Got.Stdout, mostMessages), func(at []int) bool {
		return j.same(c.Written, c.Got.Stdout[:at[0]])
	})
}

// same leaves the ends of lines to the open points, even in a language that ignores white space.
func (j *Judge) same(right, got string) bool {
	if right == got {
		return true
	}
	sameEnds := (strings.HasSuffix(got, "\n") || !strings.HasSuffix(right, "\n")) && !strings.Contains(got, "\r\n")
	return sameEnds && j.dialect.Oracle.Same != nil && j.dialect.Oracle.Same(right, got)
}

func (j *Judge) printsError(written, stdout string) bool {
	word := j.dialect.Oracle.ErrorAnswer
	return word != "" && strings.TrimSuffix(stdout, "\n") == written+word
}

// confusedKind returns the phrase of the right kind of error, if the answer has only that of another kind.
func (j *Judge) confusedKind(right, got semantics.Report) string {
	saidIn := func(text string) []string {
		text, _ = splitWarnings(strings.ToLower(text))
		return slices.DeleteFunc(slices.Clone(j.dialect.Oracle.ErrorKinds), func(phrase string) bool { return !strings.Contains(text, phrase) })
	}
	wanted, said := saidIn(right.Stderr), saidIn(got.Stderr)
	if len(wanted) == 0 || len(said) == 0 || slices.ContainsFunc(said, func(phrase string) bool { return slices.Contains(wanted, phrase) }) {
		return ""
	}
	return wanted[0]
}
