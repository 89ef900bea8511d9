package d_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/race"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

var afbv = family.Named(d.Dialects(), "afbv")

// cast defines an actor that prints what it gets, one that adds it up, and one that counts to a number and then sends that.
const cast = `Let fix = Fun f -> (Fun s -> s s) (Fun s -> Fun x -> f (s s) x) In
Let out = Create((Fun me -> Fun d -> fix (Fun go -> Fun m -> Print m; go)), 0) In
Let adder = Fun me -> fix (Fun go -> Fun p -> Fun m -> (If Fst p = 1 Then out <- (Snd p + m) Else 0); go (Fst p - 1, Snd p + m)) In
Let ticker = Fun me -> Fun p -> (me <- 0); fix (Fun go -> Fun n -> (If n = Fst p Then Snd p <- n Else me <- (n + 1)); go) In
`

func TestActorsRunAlikeInGoAndInNativeCode(t *testing.T) {
	var programs []*semantics.Program
	var all string
	for text, want := range map[string]string{
		"out <- 1; out <- 2; Print 3":                       "3\n1\n2\nFalse",
		"out <- 1 + 2":                                      "1\n3",
		"Create(ticker, (3, out))":                          "3\na_2",
		"Print \"a\\\"\"; (\"a\\\"\", out), `A (0 - 1)":     "a\"\n(\"a\\\"\", (a_1)), (`A -1)",
		"[out; `A (`B []); 1, 2; [[]]]":                     "[a_1; `A (`B []); 1, 2; [[]]]",
		"[(1; 2); (3; 4)]":                                  "[2; 3; 4]",
		"[out = out; `A 1 = `B 1; [] = [1]; [fix] = [fix]]": "[True; False; False; False]",
	} {
		assert.Equal(t, semantics.Report{Stdout: want + "\n"}, run(t, afbv, cast+text, lang.Options{}), text)
		programs, all = append(programs, compile(t, afbv, cast+text, lang.Options{})...), all+want+"\n"
	}
	assert.Equal(t, semantics.Report{Stdout: all}, runBuilt(t, programs))
}

func TestAStuckActorSaysWhereAndKeepsItsOutput(t *testing.T) {
	got := run(t, afbv, "Let a = Create((Fun me -> Fun d -> Fun m -> Print m), 0) In\na <- 1;\na <- 2", lang.Options{})
	assert.Equal(t, "1\n", got.Stdout)
	assert.Contains(t, got.Stderr, ":3:1: stuck: this message goes to an actor whose behaviour is not a function")
	got = run(t, afbv, cast+"out <- 1; out <- 2", lang.Options{Order: []int{2, 2}})
	assert.Equal(t, "2\n", got.Stdout)
	assert.Contains(t, got.Stderr, "not in flight")
}

func TestWhatAFbVRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"Let Rec f x = x In f":               "1:1: AFbV has no `Let Rec`",
		"Create(Fun me -> 0, 0)":             "put the behaviour in parentheses",
		"Create((1, 2))":                     "1:9: `Create` needs a behaviour, a comma",
		"Match 1 With `A (x, y) -> x":        "1:19: an arm binds one name",
		"Match 1 With x -> x":                "expected a variant's name",
		"print 1":                            "`Print`",
		"(Fun x -> x) `A 1":                  "put it in parentheses",
		"[1; 2":                              "1:1",
		"Match 1 With `A x -> 0 | `B y -> x": "1:34: unbound variable `x`",
	} {
		_, err := afbv.Compile("t", []byte(text), lang.Options{})
		assert.ErrorContains(t, err, want, text)
	}
	_, err := d.Fb.Compile("t", []byte("Let head = 1 In Head head"), lang.Options{})
	assert.ErrorContains(t, err, "Fb has no `Head`; use --lang afbv")
}

// Each form stands in each place of each other, and must print as the evaluator prints it, and read back as itself.
func TestAFbVPrintsTheParenthesesThatItNeeds(t *testing.T) {
	forms := []string{
		"□ □", "□ - □", "□ = □", "□ Or □", "Not □", "If □ Then □ Else □", "Fun v -> □", "Let v = □ In □", "□; □", "□, □", "Fst □", "[□; □]",
		"□ :: □", "Tail □", "`A □", "Match □ With `A v -> □ | `B w -> □", "Print □", "Create(□, □)", "□ <- □",
	}
	for _, outer := range forms {
		for _, inner := range forms {
			text := "Fun v -> " + strings.ReplaceAll(strings.ReplaceAll(outer, "□", "("+inner+")"), "□", "v")
			printed := run(t, afbv, text, lang.Options{}).Stdout
			require.Equal(t, shapeOf(compile(t, afbv, text, lang.Options{})[0]), shapeOf(compile(t, afbv, printed, lang.Options{})[0]), "%s\n%s", text, printed)
		}
		run(t, afbv, "Let v = `A (0 - 1), [2] In Fun y -> "+strings.ReplaceAll(outer, "□", "v"), lang.Options{})
	}
}

func shapeOf(p *semantics.Program) (shape []string) {
	semantics.Walk(p.Body, func(e semantics.Term) bool {
		shape = append(shape, fmt.Sprintf("%T", e))
		if operation, ok := e.(*semantics.Primitive); ok {
			shape = append(shape, operation.Prim.Name)
		}
		return true
	})
	return shape
}

func races(t *testing.T, text string, bounds race.Bounds) race.Report {
	t.Helper()
	report, err := afbv.Races(t.Context(), &semantics.Source{Name: "test", Text: cast + text}, lang.Options{}, bounds)
	require.NoError(t, err)
	for _, r := range report.Runs {
		if !r.Unfinished {
			assert.Equal(t, r.Stdout, run(t, afbv, cast+text, lang.Options{Order: r.Order}).Stdout)
		}
	}
	return report
}

var ample = race.Bounds{Deliveries: 200, States: 10_000, Fuel: 10_000_000}

func TestOrdersThatMeetAreFollowedOnce(t *testing.T) {
	report := races(t, "Let a = Create(adder, (9, 0)) In a <- 1; a <- 2; a <- 3; a <- 4; a <- 5; a <- 6; a <- 7; a <- 8; a <- 9", ample)
	assert.Equal(t, race.Report{Runs: report.Runs[:1], States: 1<<9 + 1}, report, "a state for each set of messages, and not for each order")
}

func TestTheShortestRunsThatDifferAreFound(t *testing.T) {
	// Delivering 0 first sets off a long count.
	const text = `Let a = Create((Fun me -> Fun d -> Fun m -> (If m = 0 Then Create(ticker, (20, out)) Else Print m); fix (Fun go -> Fun m -> go)), 0) In
		a <- 0; a <- 1; a <- 2`
	report := races(t, text, ample)
	require.True(t, report.HasRace())
	assert.Empty(t, report.Bound)
	assert.Equal(t, []string{"1\n2\n", "2\n2\n"}, []string{report.Runs[0].Stdout, report.Runs[1].Stdout})
	assert.Equal(t, []string{"a_2 <- 1", "a_2 <- 0", "a_2 <- 2"}, report.Runs[0].Delivered)
}

func TestAnOrderThatIsStuckIsARace(t *testing.T) {
	report := races(t, "Let a = Create((Fun me -> Fun d -> Fun m -> Fun n -> m + Head n), 0) In a <- 1; a <- [2]; 0", ample)
	require.True(t, report.HasRace())
	assert.ElementsMatch(t, []int{0, 1}, []int{report.Runs[0].Exit, report.Runs[1].Exit})
}

func TestABoundIsNeverTakenForSafety(t *testing.T) {
	const crowd = "Let t = Fun n -> Create(ticker, (n, Create(adder, (9, 0)))) In t 9; t 9; t 9; t 9; t 9; t 9; "
	for text, want := range map[string]race.Bound{
		"Create(ticker, (0 - 1, out))": race.Deliveries,
		crowd + "0":                    race.States,
		"Create((Fun me -> Fun d -> fix (Fun go -> Fun m -> go m)), 0) <- 0": race.LongTurn,
	} {
		report := races(t, text, ample)
		assert.False(t, report.HasRace(), text)
		assert.Equal(t, want, report.Bound, text)
	}
	report := races(t, crowd+"out <- 1; out <- 2", ample)
	assert.True(t, report.HasRace(), "the runs that were begun are finished")
	assert.Equal(t, race.States, report.Bound)
}
