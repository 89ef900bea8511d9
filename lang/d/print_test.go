package d_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

// tidyTexts are printed just as they are written here.
var tidyTexts = []struct {
	language *lang.Language
	text     string
}{
	{d.Fb, "1 - 2 - (3 - 4) = 5"},
	{d.Fb, "(True Or False) And Not (f x) And g (h y) z"},
	{d.D, "(Function x -> x); If a Then b; c Else (Let y = 1 In y); While a Do (b; c)"},
	{d.D, "{a = Function x -> (x; x); b = (1; 2); c = If x Then y Else Function z -> z}"},
	{d.D, "!c 10 + !(c 10) + !r.x + (!r).x"},
	{d.D, "(a := b) := c := Ref (Raise (#A (Return 1)))"},
	{d.FbSR, "(!c) 10 + !(c 10) + f (!c)"},
	{d.FbRX, `(Raise #A 1 + 2) + (a @ b).c = "é\n"`},
}

func TestFormatKeepsTheParenthesesThatMatter(t *testing.T) {
	for _, c := range tidyTexts {
		got, err := c.language.Format(&semantics.Source{Text: "((" + c.text + "))"})
		require.NoError(t, err)
		assert.Equal(t, c.text+";;\n", got)
	}
}

func TestPrintTermMarksASubterm(t *testing.T) {
	body := compile(t, d.D, "(1 + 2) - (1 + 2)", lang.Options{})[0].Body
	got := d.D.PrintTerm(body, semantics.Parts(body)[1])
	assert.Equal(t, lang.Printed{Text: "1 + 2 - (1 + 2)", MarkStart: 9, MarkEnd: 14}, got)
}

func TestACallInProgressShowsOnlyToAReturn(t *testing.T) {
	for text, want := range map[string]string{"1 + 2": "1 + 2", "Return 2": "(Function _ -> Return 2) 0"} {
		called := &semantics.Called{Calls: 3, Body: compile(t, d.D, text, lang.Options{})[0].Body}
		assert.Equal(t, want, d.D.PrintTerm(called, nil).Text)
	}
}

func TestStepsShowAddresses(t *testing.T) {
	assert.Equal(t, "#A c7", d.D.PrintValue(semantics.NewData("#A", semantics.Cell(7))))
}

func TestHugeValues(t *testing.T) {
	program := compile(t, d.D, "0", lang.Options{})[0]
	nest := func(depth int, labels ...string) (v semantics.Value) {
		v = semantics.Int(0)
		for range depth {
			v = &semantics.Record{Labels: labels, Fields: []semantics.Value{v, v}[:len(labels)]}
		}
		return v
	}
	const depth = 1_000_000
	deep := program.Report(t.Context(), semantics.Outcome{Value: nest(depth, "a")}, semantics.Limits{})
	assert.True(t, deep.Stdout == strings.Repeat("{a = ", depth)+"0"+strings.Repeat("}", depth)+"\n", deep.Stderr)

	exponential := nest(100, "a", "b")
	report := program.Report(t.Context(), semantics.Outcome{Value: exponential}, semantics.Limits{MaxMemory: 8 << 20})
	assert.Equal(t, semantics.Report{Stderr: semantics.OutOfMemory + "\n", Exit: 3}, report)
	assert.True(t, strings.HasSuffix(d.D.PrintValue(exponential), "…"))
}
