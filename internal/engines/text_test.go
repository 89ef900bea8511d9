package engines_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/semantics"
)

// Input can hold any bytes, so a character may be split between two strings that are then joined.
func TestEnginesAgreeOnLongStringsThatAreNotUTF8(t *testing.T) {
	testenv.NeedNative(t)
	op := func(op semantics.Op, args ...semantics.Term) semantics.Term {
		return &semantics.Primitive{Prim: &semantics.Prim{Op: op}, Args: args}
	}
	lit := func(v semantics.Value) semantics.Term { return &semantics.Lit{Value: v} }
	name := func(i int) semantics.Term { return &semantics.Var{Name: fmt.Sprint("s", i)} }
	random := rand.New(rand.NewPCG(1, 2))
	piece := func() semantics.Term {
		bytes := []string{"a", "é", "\xc3", "\xa9", "\xa9→", ""}[random.IntN(6)]
		return lit(semantics.String(strings.Repeat(bytes, 1+random.IntN(2)*random.IntN(200))))
	}
	for range 20 {
		const count = 30
		body := name(count)
		for i := count; i > 0; i-- {
			length := op(semantics.TextLength, name(i))
			seen := []semantics.Term{length, length, op(semantics.Substring, name(i), op(semantics.Subtract, length, lit(semantics.Int(2))), length)}
			body = op(semantics.MakeTuple, seen[random.IntN(3)], body)
			parts := [][]semantics.Term{{name(i - 1), piece()}, {piece(), name(i - 1)}, {name(random.IntN(i)), piece(), name(i - 1)}}
			body = &semantics.Let{Name: fmt.Sprint("s", i), Bound: op(semantics.Concatenate, parts[random.IntN(3)]...), Body: body}
		}
		p := &semantics.Program{Body: &semantics.Let{Name: "s0", Bound: piece(), Body: body}}
		var outcomes []semantics.Canonical
		for _, engineName := range engines.Names {
			engine, err := engines.Find(engineName)
			require.NoError(t, err)
			outcome, err := engine(t.Context(), p, semantics.Config{})
			require.NoError(t, err)
			outcomes = append(outcomes, outcome.Canonical())
			require.Equal(t, outcomes[0], outcomes[len(outcomes)-1], engineName)
		}
	}
}
