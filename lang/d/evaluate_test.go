package d_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

// Every program that the other tests run is given to the evaluator too.

func TestTheEvaluatorGoesRoundThousandsOfTimes(t *testing.T) {
	const text = `Let total = Ref 0 In
		Let Rec down n = If n = 0 Then Return 0 Else 1 + down (n - 1) In
		(While Not (!total = 5000) Do total := !total + 1); !total + down 5000`
	assert.Equal(t, "10000\n", run(t, d.D, text, lang.Options{}).Stdout)
}

func TestTheEvaluatorAlwaysEnds(t *testing.T) {
	const shared = "Let Rec twice n = If n = 0 Then 0 Else Let x = twice (n - 1) In "
	langtest.RunsOut(t, d.D, 100_000, map[string]string{
		"Try While True Do 0 With #A x -> x":  semantics.OutOfFuel,
		shared + "{a = x; b = x} In twice 80": semantics.OutOfFuel,
		shared + "Fun y -> x x In twice 80":   semantics.OutOfFuel,
	})
	langtest.RunsOut(t, d.FbRX, 100_000, map[string]string{shared + "{a = x; b = x} In twice 80 = twice 80": semantics.OutOfFuel})
	langtest.RunsOut(t, d.D, 0, map[string]string{
		"Let Rec f x = f x In f 0": semantics.OutOfDepth,
		"Let c = Ref 0 In Let n = Ref 0 In (While Not (150000 = (n := !n + 1)) Do Let x = !c In c := Fun y -> x); !c": semantics.OutOfDepth,
	})
}

// Each form is printed in each kind of place, inside a function that has captured each kind of value.
func TestTheEvaluatorPrintsFunctionsAsTheEnginesDo(t *testing.T) {
	shared := []string{
		"v", "□ □", "□ - □", "□ = □", "□ And □", "□ Or □", "Not □", "If □ Then □ Else □", "Fun v -> □", "Let v = □ In □",
		"Let Rec v x = □ In □", "Let Rec g v = □ In □", "{a = □; b = □}", "□.a",
	}
	for language, own := range map[*lang.Language][]string{
		d.D:    {"□; □", "While □ Do □", "Ref □", "!□", "□ := □", "Return □", "Raise □", "#A □", "Try □ With #A v -> □"},
		d.FbSR: {"Ref □", "!□", "□ := □"},
		d.FbRX: {`"é\n"`, "□ @ □", "Raise #A □", "Try □ With #A v -> □"},
	} {
		forms := slices.Concat(shared, own)
		var text strings.Builder
		for _, outer := range forms {
			for _, inner := range forms {
				body := strings.ReplaceAll(strings.ReplaceAll(outer, "□", "("+inner+")"), "□", "(f v)")
				text.WriteString("Let v = 0 - 1 In Let Rec f y = " + body + " In {a = f};;\n")
			}
			for _, captured := range []string{"0 - 1", "True", "{a = 0 - 1}", "Let w = 2 In Fun x -> w"} {
				text.WriteString("Let v = " + captured + " In Fun y -> " + strings.ReplaceAll(outer, "□", "v") + ";;\n")
			}
		}
		got := run(t, language, text.String(), lang.Options{})
		assert.Equal(t, len(forms)*(len(forms)+4), strings.Count(got.Stdout, "\n"), got.Stderr)
	}
}

func TestTheEvaluatorRefusesWhatTheLoweringDoes(t *testing.T) {
	src := &semantics.Source{Text: "unbound"}
	_, want := d.D.Lower(src, lang.Options{})
	_, got := d.D.Evaluate(src, lang.Options{}, nil, 0)
	assert.ErrorContains(t, got, "`unbound`")
	assert.Equal(t, want, got)
}
