package trinket_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

func TestTermsPrintAsWritten(t *testing.T) {
	for _, text := range []string{
		"def f((a, (b)), _, (c, _)): g() and def g(): print f(1, 2, 3)",
		"let (a, (_, b)) = (1, ()) in let _ = (a,) in a[b] := (1 + 2 + 3) * 4",
		"(true && (1 < 2)) || !(false); if nil: add1(1) else: input()",
		"let rec f = (lambda: f) in (lambda(x): x)(f)",
		"try { 1 } catch (NilDereferenceException) { 2 } finally { try { 3 } catch (ArityException n) { n } }",
	} {
		assert.Equal(t, text, trinket.Language.PrintTerm(lower(t, text).Body, nil).Text)
	}
}

func TestMarkCoversItsSubterm(t *testing.T) {
	body := lower(t, "let (a, b) = (1, 2) in true && (a * b < 3)").Body
	var marked []string
	semantics.Walk(body, func(e semantics.Term) bool {
		if _, ok := e.(*semantics.Primitive); ok && !e.Info().Glue {
			p := trinket.Language.PrintTerm(body, e)
			marked = append(marked, p.Text[p.MarkStart:p.MarkEnd])
		}
		return true
	})
	assert.Equal(t, []string{"(1, 2)", "(1, 2)", "(a * b) < 3", "(a * b) < 3", "a * b"}, marked)
}

func TestStepsReadAsTrinket(t *testing.T) {
	m := smallstep.New(t.Context(), lower(t, "def f(x): true && x\ntry { f((1,)) } catch (LogicException v) { v[0] }"), semantics.Config{})
	var steps []string
	for running := true; running; running = m.Step() {
		term, _, ok := m.Plug()
		require.True(t, ok)
		steps = append(steps, trinket.Language.PrintTerm(term, nil).Text)
	}
	assert.Subset(t, slices.Compact(steps), []string{
		"try { f(@1) } catch (LogicException v) { v[0] }",
		"try { true && @1 } catch (LogicException v) { v[0] }",
		"try { raise(LogicException(@1)) } catch (LogicException v) { v[0] }",
		"@1[0]",
	})
}
