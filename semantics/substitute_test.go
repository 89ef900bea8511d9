package semantics_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

// leaves lists the variables and literals of e, in the order written.
func leaves(e semantics.Term) string {
	var words []string
	semantics.Walk(e, func(part semantics.Term) bool {
		switch part := part.(type) {
		case *semantics.Var:
			words = append(words, part.Name)
		case *semantics.Lit:
			words = append(words, fmt.Sprint(part.Value))
		}
		return true
	})
	return strings.Join(words, " ")
}

func TestSubstituteRespectsEveryBinder(t *testing.T) {
	for text, want := range map[string]string{
		`(x y z)`:                            "1 2 z",
		`(fun (x) (x y))`:                    "x 2",
		`(fun (y x) (x y))`:                  "x y",
		`(let x x (x y))`:                    "1 x 2",
		`(rec x () (x y) g (y) (x y) (x y))`: "x 2 x y x 2",
		`(try x x (x y))`:                    "1 x 2",
		`(handle x e (x) (x y) f (y) (x y))`: "1 x 2 1 y",
		`(if x (while x y) (do x (+ y x)))`:  "1 1 2 1 2 1",
		`(finally (raise x) (return y))`:     "1 2",
		`(spawn (perform x y x))`:            "2 1",
	} {
		plain := coretest.Read(text)
		before := leaves(plain)
		for _, e := range []semantics.Term{plain, semantics.Prepare(plain)} {
			got := semantics.Substitute(e, []string{"x", "y"}, []semantics.Value{semantics.Int(1), semantics.Int(2)})
			require.Equal(t, want, leaves(got), text)
			require.Equal(t, before, leaves(e), "the original of %s changed", text)
		}
	}
}

func TestSubstituteSharesWhatItDoesNotChange(t *testing.T) {
	e := semantics.Prepare(coretest.Read(`(do (fun (x) x) x)`)).(*semantics.Seq)
	got := semantics.Substitute(e, []string{"x"}, []semantics.Value{semantics.Int(1)}).(*semantics.Seq)
	require.Same(t, e.First, got.First)
	require.Equal(t, e.Second.Info().Span, got.Second.Info().Span)
}

func TestSubstituteAmongVeryManyFreeNames(t *testing.T) {
	var names []string
	for i := range 200 {
		names = append(names, fmt.Sprint("v", i))
	}
	e := semantics.Prepare(coretest.Read("(do 0 (" + strings.Join(names, " ") + "))"))
	for _, name := range names {
		e = semantics.Substitute(e, []string{name}, []semantics.Value{semantics.Int(0)})
	}
	require.Equal(t, "0"+strings.Repeat(" 0", len(names)), leaves(e))
}

func TestRewritingForgetsFreeNames(t *testing.T) {
	renamed := semantics.Rewrite(semantics.Prepare(coretest.Read(`(do x 0)`)), func(e semantics.Term) semantics.Term {
		if _, ok := e.(*semantics.Var); ok {
			return &semantics.Var{Name: "y"}
		}
		return e
	})
	require.Equal(t, "1 0", leaves(semantics.Substitute(renamed, []string{"y"}, []semantics.Value{semantics.Int(1)})))
}

// The oldest bindings move from a list to a trie, which must keep their order.
func TestSubstitutionKeepsTheLatestBinding(t *testing.T) {
	const names = 50
	name := func(i int) []string { return []string{fmt.Sprint("v", i%names)} }
	versions := []*semantics.Substitution{nil}
	for i := range 4 * names {
		versions = append(versions, versions[i].With(name(i), []semantics.Value{semantics.Int(i)}))
	}
	for bound, s := range versions {
		for i := max(0, bound-names); i < bound; i++ {
			require.Equal(t, semantics.Int(i), s.Lookup(name(i)[0]))
			require.Nil(t, s.Without(name(i)).Lookup(name(i)[0]))
		}
		require.Nil(t, s.Lookup("other"))
	}
}
