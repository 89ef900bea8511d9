package erda

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

var laws = []family.Law{
	{Name: "an Erda program gives a value or throws", Check: neverStuck},
	{Name: "a well-typed program meets no value of the wrong type", Check: wellTypedIsSafe},
	{Name: "a regular function's body never runs on a Bad argument", Check: onText(badArgumentsStop)},
	{Name: "the origin of a Bad value survives propagation", Check: onText(originSurvives)},
	{Name: "default of a good value is that value", Check: onText(defaultKeepsGood)},
	{Name: "an on-alert clause that gives value changes nothing", Check: onText(idleClauseIsNeutral)},
	{Name: "exact arithmetic can be undone, and a number reads back as it is written", Check: onText(arithmeticIsSound)},
}

func neverStuck(_ context.Context, t family.Trial) error {
	if end := t.Outcome.End; end != semantics.Normal && end != semantics.Raised {
		return fmt.Errorf("the run ended with %s", end)
	}
	return nil
}

// wellTypedIsSafe allows only the exceptions that depend on a number: a zero divisor, an index out of range, or an infinity.
func wellTypedIsSafe(_ context.Context, t family.Trial) error {
	if !t.WellTyped || t.Outcome.End != semantics.Raised {
		return nil
	}
	message := string(t.Outcome.Value.(*semantics.Data).Fields[0].(semantics.String))
	for _, allowed := range []string{"division by zero", "there is no element",
		"the range is not within", "expected an index, given",
		"expected a longer list, given", "cannot be split at", "expected a rational number, given",
	} {
		if strings.HasSuffix(message, allowed) {
			return nil
		}
	}
	return fmt.Errorf("a well-typed program threw %q", message)
}

// A subject is a program that ran to its end, as text that a law can change.
type subject struct {
	family.Trial
	// lines are the #lang line and then the forms.
	lines []string
}

func onText(law func(subject) error) func(context.Context, family.Trial) error {
	return func(_ context.Context, t family.Trial) error {
		if t.Outcome.End != semantics.Normal {
			return nil
		}
		tidy, err := erda.Language.Format(t.Source)
		if err != nil {
			return err
		}
		// The laws write with the names of the library and with their own, and take a line to be a form.
		if hidesNames().MatchString(tidy) || !strings.HasPrefix(tidy, "#lang") {
			return nil
		}
		lines := strings.Split(strings.TrimSuffix(tidy, "\n"), "\n")
		for _, line := range lines[1:] {
			if _, err := erda.Language.Format(&semantics.Source{Text: line}); err != nil {
				return nil
			}
		}
		return law(subject{t, lines})
	}
}

var (
	hidesNames = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`law-|\(define \(?(not|bad-result\?)[ )]|\(require[^\n]*"|-in [^\n]*define-data`)
	})
	regularDefinition = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\(define \(([\w?!-]+)((?: [\w?!-]+)+)\) (#:alert|#::|[^#]|#[tf])`)
	})
	exactNumeral  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?[1-9]\d*(/[1-9]\d*)?$`) })
	notExpression = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(#lang|[(\[{](define|define-data|struct|declare|require|provide|begin)[ )\]}])`)
	})
)

func (s subject) isCxx() bool { return s.lines[0] == "#lang "+langLines[cxx] }

// prints runs lines as a program, which must write want and end normally.
func (s subject) prints(lines []string, want string) error {
	programs, err := erda.Language.Compile(s.Source.Name, []byte(strings.Join(lines, "\n")), s.Options)
	if err != nil {
		return fmt.Errorf("the changed program is refused: %w", err)
	}
	got := s.Run(programs[0])
	if got.End == semantics.Limited || got.End == semantics.Normal && got.Output == want {
		return nil
	}
	return fmt.Errorf("the changed program\n%s\nends with %s and writes %q, not %q", strings.Join(lines, "\n"), got.End, got.Output, want)
}

// unchangedBy puts each module-level expression in a context that should make no difference.
func (s subject) unchangedBy(context string, definitions ...string) error {
	lines := slices.Clone(s.lines)
	for i, line := range lines {
		if !notExpression().MatchString(line) {
			lines[i] = strings.Replace(context, "□", line, 1)
		}
	}
	return s.prints(slices.Insert(lines, 1, definitions...), s.Outcome.Output)
}

// badArgumentsStop applies each regular function with a Bad value in each place. Nothing but bad-arg may show.
func badArgumentsStop(s subject) error {
	lines, want := append(slices.Clone(s.lines), "(define (law-fail) #:alert ([law pre-when #t]) 0)"), s.Outcome.Output
	for _, line := range s.lines {
		match := regularDefinition().FindStringSubmatch(line)
		if match == nil {
			continue
		}
		name, count := match[1], len(strings.Fields(match[2]))
		for i := range count {
			lines = append(lines, "("+name+strings.Repeat(" 1", i)+" (law-fail)"+strings.Repeat(" 1", count-i-1)+")")
			if s.isCxx() {
				want += "(Bad bad-arg)\n"
			} else {
				want += "(Bad bad-arg " + name + ")←(Bad law law-fail)\n"
			}
		}
	}
	return s.prints(lines, want)
}

// originSurvives sends each Bad result through a call, a test and anti-do, and asks try what it came from.
func originSurvives(s subject) error {
	if s.isCxx() {
		return nil
	}
	var clauses strings.Builder
	for _, name := range []string{"low", "high", "odd", "bad-arg", "bad-precond", "bad-postcond", "broken-DI"} {
		fmt.Fprintf(&clauses, "[(%s) '%[1]s] ", name)
	}
	return s.unchangedBy("(law-propagate □)",
		"(define (law-origin x) #:handler (try x #:catch "+clauses.String()+"[_ 'other]))",
		"(define (law-pass x) x)",
		`(define (law-propagate x) #:handler
		   (if (bad-result? x)
		       (if (alert-name=? (law-origin x) (law-origin (anti-do ([y (if (not (law-pass x)) 1 2)]) y))) x 'origin-lost)
		       x))`)
}

// arithmeticIsSound tries some identities on the two longest exact numbers that the program mentions.
func arithmeticIsSound(s subject) error {
	numerals := slices.DeleteFunc(strings.FieldsFunc(s.Source.Text, func(c rune) bool { return strings.ContainsRune("()[] \n", c) }),
		func(word string) bool { return !exactNumeral().MatchString(word) })
	if s.isCxx() || len(numerals) == 0 {
		return nil
	}
	slices.SortStableFunc(numerals, func(a, b string) int { return len(b) - len(a) })
	return s.prints([]string{s.lines[0], "(require racket/base)", fmt.Sprintf(`(anti-do ([a %s] [b %s])
		(let ([n (numerator a)] [d (numerator b)] [x (exact->inexact a)])
		  (list (eqv? a (- (+ a b) b)) (eqv? a (/ (* a b) b)) (eqv? (abs a) (sqrt (* a a)))
		        (eqv? n (+ (* d (quotient n d)) (remainder n d))) (<= (floor a) a (ceiling a))
		        (eqv? a (string->number (number->string a))) (eqv? x (string->number (number->string x))))))`,
		numerals[0], numerals[min(1, len(numerals)-1)])}, "(Good '(#t #t #t #t #t #t #t))\n")
}

func defaultKeepsGood(s subject) error {
	if s.isCxx() {
		return nil
	}
	return s.unchangedBy("(let ([law-x □]) (if (bad-result? law-x) law-x (default law-x 'fell-back)))")
}

func idleClauseIsNeutral(s subject) error {
	if s.isCxx() {
		return nil
	}
	return s.unchangedBy("(on-alert ([(f0 f1 f2 + quotient raise span) value]) □)")
}
