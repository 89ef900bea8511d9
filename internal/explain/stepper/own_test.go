package stepper

import (
	"context"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/examples"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

const arithmetic = "(require (only-in racket/base + - < = cons null quotient exn:fail:user? exn:fail?))\n"

func ownTimeline(ctx context.Context, t *testing.T, language *lang.Language, text string, c semantics.Config) *Timeline {
	t.Helper()
	n := notation.Notation{Language: language, Named: true}
	run, err := n.Record(ctx, "t", []byte(text), lang.Options{Typed: true}, c)
	require.NoError(t, err)
	return OfRun(run, n)
}

// ownSteps returns every view, and their titles.
func ownSteps(t *testing.T, language *lang.Language, text string) (views []View, titles string) {
	t.Helper()
	timeline := ownTimeline(t.Context(), t, language, text, semantics.Config{Input: strings.NewReader("one\n")})
	for step := 0; timeline.Has(step); step++ {
		views = append(views, timeline.Explain(step, 80))
		titles += views[step].Rule + views[step].End + " "
	}
	return views, strings.TrimSpace(titles)
}

func TestErdaStepsByTheFormThatWasWritten(t *testing.T) {
	for text, want := range map[string]string{
		"(or #f (and 1 #f) 2)":                        "Or-False And-True Or-False value",
		"(cond [#f 1] [(raise 'a) 2] [else 3])":       "Cond-False Raise Cond-Bad value",
		"(if-not #f 1 2) (let* ([x 1]) x)":            "If-Not-False Let* value",
		"(block [#:let x 1] [#:when #f #:let x 2] x)": "Block-When-False value",
		"(default (raise 'a) 1) (default 1 2)":        "Raise Default Default-Good value",
		"(define (f) null) (f)":                       "Call Call Result-Bare raise",
		"(quotient 1 0)":                              "Host-Error raise",

		"(try (+ 1 (raise 'a)) #:catch [(b) 1] [(c) 2])":                                                       "Raise Apply-Bad-Arg Catch-Pass Catch-Pass Try-Pass value",
		"(declare (quotient a b) #:alert ([u on-throw exn:fail:user?] [z on-throw exn:fail?])) (quotient 1 0)": "Host-Error On-Throw-Pass On-Throw value",
	} {
		_, titles := ownSteps(t, erda.Language, arithmetic+text)
		assert.Equal(t, want, titles, text)
	}
	views, titles := ownSteps(t, erda.Language, "#lang erda/sigma-rvm\n(define n 0)\n(when (raise 'a) 1 #:cleanup (set! n 5))")
	require.Equal(t, "Module-Define Raise When-Bad Set Cleanup value", titles)
	assert.Equal(t, "n |-> (Good 0)", views[2].Store[0].Text())
	assert.Equal(t, "n |-> (Good 5) (changed)", views[3].Store[0].Text())
}

func TestABadValueShowsEvenIfOnAlertReplacesIt(t *testing.T) {
	views, titles := ownSteps(t, erda.Language, "(define (f x) #:alert ([off post-unless value]) x)\n(on-alert (\n[(f) 0])\n(f #f))")
	require.Equal(t, "Call Call Test-Unless Post-Alert On-Alert value", titles)
	assert.Equal(t, "(Bad off«#f» f #f)", views[3].Gives)
	assert.Equal(t, []string{"on-alert (f) (line 3)"}, views[3].Handlers)
	assert.Equal(t, 3, views[4].Line)
	assert.Empty(t, views[4].Handlers)
}

func TestEachClauseAndBlockOfASearchIsAStep(t *testing.T) {
	views, titles := ownSteps(t, letlang.Language, `effect ask(key: atom) -> any;
do {
  do { do { perform ask(@b) } intercept ask(@a) { 1 } }
  catch _ { 2 }
}
intercept ask(k) { throw k }
catch _ { 3 };`)
	require.Equal(t, "Perform Clause-Pass Intercept-Pass Intercept-Pass Intercept Throw Do-Abandon Do-Abandon Do-Abandon raise", titles)
	assert.Equal(t, []string{"intercept ask(@a) (line 3)", "catch _ (line 4)", "intercept ask(k) (line 6)", "catch _ (line 7)"}, views[0].Handlers)
	assert.Empty(t, views[5].Handlers)
	assert.Equal(t, []string{"k = @b"}, views[5].Variables)
	assert.Equal(t, 6, views[len(views)-1].Line)
}

func TestProcessesHaveTheirOwnCallsAndMailboxes(t *testing.T) {
	views, titles := ownSteps(t, letlang.Language, `func echo(to: pid) -> any { std::proc::send(to, @a); std::proc::send(to, std::io::readline(">")) }
spawn echo(std::proc::self());
receive { message(_, (@ok, line)) => line };
receive { message(_, @b) => 0 };`)
	require.Equal(t, "Self Spawn Receive-Wait Call Perform Send Perform Read-Line Perform Send Call Exit Run Receive-Pass Receive "+
		"Receive-Pass Receive-Wait stuck", titles)
	assert.Equal(t, []Process{{1, "ready", []string{"message(<pid 2>, @a)"}}, {2, "running", []string{}}}, views[5].Processes)
	assert.Equal(t, []string{"echo(<pid 1>)"}, views[5].CallLines())
	assert.Empty(t, views[14].Calls)
	assert.Equal(t, `"one"`, views[14].Gives)
}

func TestOwnJumpsFollowCalls(t *testing.T) {
	timeline := ownTimeline(t.Context(), t, erda.Language, arithmetic+`(define (down n) (if (= n 0) (raise 'done) (down (- n 1))))
(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))
(sum 3) (down 50)`, semantics.Config{})
	over, _ := timeline.Jump(0, Over, nil)
	assert.Equal(t, "(Good 6)", timeline.Explain(over, 80).Returns)
	raise, _ := timeline.Jump(0, ToRaise, nil)
	assert.Equal(t, []string{"(down (Good 0))"}, timeline.Explain(raise, 80).CallLines(), "a tail call takes its caller's place")
	assert.Equal(t, raise+2, timeline.Last(), "and only the last returns")
	stop, _ := timeline.Jump(0, ToBreakpoint, map[int]bool{2: true})
	assert.Equal(t, "(= n 0)", timeline.View(stop).Redex)
}

func TestOwnRunsStopAtTheirLimits(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for language, text := range map[*lang.Language]string{
		letlang.Language: "func f(v: any) -> any { f((v, v)) } spawn f(1); receive { message(_, _) => 0 };",
		erda.Language:    arithmetic + "(define (f v) (+ 1 (f (cons v v)))) (f 1)",
	} {
		for reason, limits := range map[string]semantics.Limits{
			semantics.OutOfFuel: {Fuel: 2000}, semantics.OutOfDepth: {MaxDepth: 100}, semantics.Interrupted: {},
		} {
			ctx := map[bool]context.Context{true: cancelled, false: t.Context()}[reason == semantics.Interrupted]
			timeline := ownTimeline(ctx, t, language, text, semantics.Config{Limits: limits})
			last := timeline.Explain(timeline.Last(), 80)
			assert.Equal(t, "end (limit): "+reason, last.Title())
			assert.Less(t, len(timeline.Explain(last.Step-1, 80).Text()), 4000, "a value that doubles is abridged")
		}
	}
}

func TestExamplesAreShownByRulesThatArePrinted(t *testing.T) {
	for _, language := range []*lang.Language{letlang.Language, erda.Language} {
		rules := derive.InferencesIn(notation.Notation{Language: language})
		isPrinted := func(name string) bool {
			return slices.ContainsFunc(rules, func(r derive.Inference) bool { return r.Name == name })
		}
		files, err := fs.Glob(examples.Files, language.Name+"/*"+language.Extensions[0])
		require.NoError(t, err)
		for _, file := range files {
			text, _ := fs.ReadFile(examples.Files, file)
			name := strings.TrimSuffix(file, language.Extensions[0])
			input, _ := fs.ReadFile(examples.Files, name+".in")
			output, _ := fs.ReadFile(examples.Files, name+".out")
			timeline := ownTimeline(t.Context(), t, language, string(text), semantics.Config{Input: strings.NewReader(string(input))})
			assert.Equal(t, string(output), timeline.View(timeline.Last()).Output, file)
			for step := range min(timeline.Last(), 500) {
				v := timeline.Explain(step, 80)
				require.True(t, isPrinted(v.Rule) && v.Origin != nil && !strings.Contains(v.Text(), "‹"), "%s: %s", file, v.Text())
			}
			root, err := derive.ShowOwn(timeline.own.Run, derive.Options{Notation: timeline.notation, Values: true})
			require.NoError(t, err)
			for nodes := []*derive.Node{root}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Premises...) {
				require.True(t, isPrinted(nodes[0].Rule) || nodes[0].Result == "unfinished", "%s: %s", file, nodes[0].Judgement())
			}
		}
	}
}
