package extort

import (
	"bytes"
	"encoding/hex"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

var inRacket = flag.Int("in-racket", 150, "how many generated programs to run in Racket")

func TestRacketGivesTheSameAnswers(t *testing.T) {
	testenv.NeedTool(t, "racket")
	d := named(t, "loot+")
	o, points := familytest.Options(t, d), d.OpenPoints()
	var asked []family.Comparison
	var requests bytes.Buffer
	for i := range *inRacket {
		o.Portable = i%4 != 0
		tried := familytest.Trial(t, d.Language, d.Program(o, 1, i), nil)
		p := posed(t, tried)
		// Racket's handlers catch its errors too.
		mayBeCaught := p.Answer.Exit == 1 && strings.Contains(p.Source, "with-handlers")
		if tried.Outcome.End == semantics.Limited || mayBeCaught || slices.ContainsFunc(points, func(point family.OpenPoint) bool {
			return point.Avoids != nil && point.ID != "cyclic-answer" && point.ID != "heap-size" && point.Avoids(p)
		}) {
			continue
		}
		asked = append(asked, family.Comparison{Source: p.Source, Written: tried.Outcome.Output, Right: p.Answer})
		fmt.Fprintf(&requests, "(%q %s)\n", hex.EncodeToString(p.Input), p.Source)
	}
	require.Greater(t, len(asked), *inRacket*3/4)
	racket := exec.CommandContext(t.Context(), "racket", "testdata/answers.rkt")
	racket.Stdin, racket.Stderr = &requests, os.Stderr
	output, err := racket.Output()
	require.NoError(t, err)
	answers := strings.Split(string(output), "\n")
	require.Len(t, answers, len(asked)+1)
	for i, c := range asked {
		got, err := hex.DecodeString(answers[i])
		require.NoError(t, err)
		assert.Equal(t, c.Right.Stdout, procedureName().ReplaceAllString(string(got), "#<procedure>"), c.Source)
	}
	t.Log(len(asked), "programs")
}
