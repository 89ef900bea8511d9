package letlang

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/props/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

func TestLawsHold(t *testing.T) { familytest.LawsHold(t, Dialects()[0]) }

// faultyEngines has for each law a rewrite that makes the reference behave as an engine that breaks it.
var faultyEngines = []func(term) term{
	// A clause's value is lost if it comes straight from another clause.
	func(e term) term {
		return eachClause(e, func(_ *semantics.Handle, body term) term {
			if _, forwards := body.(*semantics.Perform); forwards {
				return &semantics.Seq{First: body, Second: constant(semantics.Float(0))}
			}
			return body
		})
	},
	// What a clause raises is raised at the perform.
	func(e term) term {
		if _, performs := e.(*semantics.Perform); performs {
			raised := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.IsKind, Kinds: semantics.CellKind}, Args: []term{variable("r")}}
			return &semantics.Let{Name: "r", Bound: e, Body: &semantics.If{
				Cond: raised, Then: &semantics.Raise{Exn: operation(semantics.Get, variable("r"))}, Else: variable("r"),
			}}
		}
		return eachClause(e, func(_ *semantics.Handle, body term) term {
			return &semantics.Try{Body: body, Name: "x", Handler: operation(semantics.MakeCell, variable("x"))}
		})
	},
	// A clause runs inside its own block.
	func(e term) term {
		return eachClause(e, func(h *semantics.Handle, body term) term { return &semantics.Handle{Body: body, Clauses: h.Clauses} })
	},
	// What follows a perform runs twice.
	func(e term) term {
		if let, ok := e.(*semantics.Let); ok {
			if _, performs := let.Bound.(*semantics.Perform); performs {
				return &semantics.Let{Name: let.Name, Bound: let.Bound, Body: &semantics.Seq{First: let.Body, Second: let.Body}}
			}
		}
		return e
	},
	// To reverse a list loses an element.
	func(e term) term {
		if call, ok := e.(*semantics.Apply); ok && len(call.Args) == 2 {
			if _, starts := call.Args[0].(*semantics.Lit); starts {
				return &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.Field, Index: 1}, Args: []term{e}}
			}
		}
		return e
	},
	// A crash has no place, as on all of these engines.
	func(e term) term { return e },
}

func eachClause(e term, change func(h *semantics.Handle, body term) term) term {
	h, ok := e.(*semantics.Handle)
	if !ok {
		return e
	}
	clauses := slices.Clone(h.Clauses)
	for i, c := range clauses {
		clauses[i].Body = change(h, c.Body)
	}
	return &semantics.Handle{Body: h.Body, Clauses: clauses}
}

func TestEachLawCatchesAFaultyEngine(t *testing.T) {
	const text = `effect e(int) -> int; std::io::println("" <> std::list::reverse([1, 2, 3]));
		do { do { std::io::println("" <> perform e(1)); perform e(2) } intercept e(1) { 7 } intercept e(_) { throw @up } } catch _ { perform e(3) }`
	require.Len(t, faultyEngines, len(laws))
	for i, law := range laws {
		tried := familytest.Trial(t, letlang.Language, family.Program{Tree: tree.Form(script, text)}, nil)
		require.NoError(t, law.Check(t.Context(), tried), law.Name)
		sound := tried.Run
		tried.Run = func(p *semantics.Program) semantics.Outcome {
			outcome := sound(p.WithBody(semantics.Rewrite(p.Body, faultyEngines[i])))
			outcome.Where = semantics.Span{} // so that the law cannot fail for a mere change of place
			return outcome
		}
		tried.Outcome = tried.Run(tried.Program)
		require.Error(t, law.Check(t.Context(), tried), law.Name)
	}
}

func TestProgramsReachEveryRuleAndKindOfFailure(t *testing.T) {
	const count = 2000
	reached, ends := map[string]int{}, map[semantics.End]int{}
	var shown strings.Builder
	o := familytest.Options(t, Dialects()[0])
	o.Features[deep.Feature] = false // those programs need not be dense in handlers
	for i := range count {
		fired := map[string]int{}
		tried := familytest.Trial(t, letlang.Language, Dialects()[0].Program(o, 1, i), fired)
		for rule := range fired {
			reached[rule]++
		}
		ends[tried.Outcome.End]++
		shown.WriteString(tried.Outcome.Output + tried.Outcome.Log + tried.Program.Report(t.Context(), tried.Outcome, semantics.Limits{}).Stderr)
	}
	t.Log(ends, reached)
	rules := letlang.Language.Rules()
	for _, rule := range rules {
		require.GreaterOrEqual(t, reached[rule.Name], 8, rule.Name)
	}
	require.Len(t, reached, len(rules))
	require.Zero(t, ends[semantics.Limited])
	require.Greater(t, ends[semantics.Normal], count/2)
	require.Greater(t, reached[semantics.RulePerform], count*2/3)
	for _, text := range []string{
		"@unexpected", "@arity", "@constraint", "@tailrec", "@operation_not_supported", "@match_error", "@undefined",
		"@division_by_zero", "unknown effect", "crashed", "deadlock", "@dead_process", "@not_a_number", "@eof", `"!(`,
	} {
		require.True(t, strings.Contains(shown.String(), text), "no program showed %s", text)
	}
}

func TestFeaturesAreKeptTo(t *testing.T) {
	marks := map[string]string{
		effects: "perform", processes: "spawn", data: ".x", constraints: "let ", generics: "<T>(x: T)",
		classes: "class ", tailrec: "tailrec ", input: "readline", library: "std::list",
	}
	for chosen := range marks {
		o := familytest.Options(t, Dialects()[0], chosen)
		var texts strings.Builder
		for i := range 100 {
			texts.WriteString(familytest.Trial(t, letlang.Language, Dialects()[0].Program(o, 2, i), nil).Source.Text)
		}
		for feature, mark := range marks {
			require.Equal(t, feature == chosen, strings.Contains(texts.String(), mark), "%q with the feature %s", mark, chosen)
		}
	}
}

func TestEveryOneOfItsOwnRulesFires(t *testing.T) { familytest.OwnRulesFire(t, Dialects()[0], 5000) }
