package props_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/semantics"
)

func lookup(name string) *props.Language {
	language, err := props.Lookup(name)
	if err != nil {
		log.Fatal(err)
	}
	return language
}

func ExampleLanguage_Programs() {
	programs, err := lookup("fbsr").Programs(20, "let", "state")
	if err != nil {
		log.Fatal(err)
	}
	// In a test, draw them with rapid.Check(t, func(t *rapid.T) { p := programs.Draw(t, "program"); … }).
	p := programs.Example(1)
	outcome, err := interp.Run(context.Background(), p.Core, semantics.Config{})
	fmt.Println(strings.Contains(p.Source, "Fun"), outcome.End, err)
	// Output: false value <nil>
}

func ExampleLanguage_CrossCheck() {
	summary, err := lookup("fb").CrossCheck(context.Background(), props.Options{Programs: 100})
	fmt.Println(summary.Compared+summary.Inconclusive, summary.Engines[:3], err)
	// Output: 100 [bigstep smallstep interp] <nil>
}

func ExampleLanguage_CheckEngine() {
	// This stands for your own engine. It forgets to install handlers.
	engine := func(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
		return interp.Run(ctx, p.WithBody(semantics.Rewrite(p.Body, func(e semantics.Term) semantics.Term {
			if try, ok := e.(*semantics.Try); ok {
				return try.Body
			}
			return e
		})), c)
	}
	_, err := lookup("d").CheckEngine(context.Background(), engine, props.Options{})
	if failure, ok := errors.AsType[*props.Failure](err); ok {
		fmt.Println(strings.HasPrefix(failure.Source, "Try Raise"), strings.HasPrefix(failure.Actual, "raise"))
	}
	// Output: true true
}

// strokes is a language whose programs are rows of strokes, and give their number.
var strokes = props.Definition{
	Syntax: &lang.Language{
		Name: "strokes", Extensions: []string{".strokes"},
		PrintValue: func(v semantics.Value) string { return fmt.Sprint(v) },
		Lower: func(src *semantics.Source, _ lang.Options) ([]*semantics.Program, error) {
			return []*semantics.Program{{Body: &semantics.Lit{Value: semantics.Int(strings.Count(src.Text, "|"))}}}, nil
		},
	},
	Draw: func(t *rapid.T, size int) (props.Text, []byte) {
		return props.List("", rapid.SliceOfN(rapid.Just(props.Form("stroke", "|")), 0, size).Draw(t, "strokes")...), nil
	},
}

func ExampleDefine() {
	definition := strokes
	definition.Laws = []props.Law{{
		Name: "nobody counts past two",
		Check: func(_ *semantics.Program, o semantics.Outcome, _ func(*semantics.Program) semantics.Outcome) error {
			if o.Value.(semantics.Int) > 2 {
				return errors.New("somebody did")
			}
			return nil
		},
	}}
	language, err := props.Define(definition)
	if err != nil {
		log.Fatal(err)
	}
	_, err = language.CrossCheck(context.Background(), props.Options{})
	if failure, ok := errors.AsType[*props.Failure](err); ok {
		fmt.Println(failure.Source + failure.Actual)
	}
	// Output:
	// |||
	// somebody did
}

func TestTheCrossCheckRunsInsideRapid(t *testing.T) {
	language := lookup("extort")
	programs, err := language.Programs(15)
	require.NoError(t, err)
	rapid.Check(t, func(rt *rapid.T) {
		require.NoError(rt, language.CrossCheckProgram(t.Context(), programs.Draw(rt, "program")))
	})
	require.ErrorContains(t, language.CrossCheckProgram(t.Context(), props.Program{Source: "(add1"}), "is accepted")
}

func TestAnEngineThatPanicsOrLeavesItsGoroutineFails(t *testing.T) {
	for complaint, engine := range map[string]func(){"out of order": func() { panic("out of order") }, "t.Fatal": runtime.Goexit} {
		_, err := lookup("fb").CheckEngine(t.Context(), func(context.Context, *semantics.Program, semantics.Config) (semantics.Outcome, error) {
			engine()
			return semantics.Outcome{}, nil
		}, props.Options{})
		require.ErrorContains(t, err, complaint)
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	_, err := props.Lookup("cobol")
	require.ErrorContains(t, err, `unknown language "cobol"`)
	_, err = lookup("fb").Programs(10, "state")
	require.ErrorContains(t, err, `fb has no feature "state"`)
	for complaint, spoil := range map[string]func(*props.Definition){
		"Lower":     func(d *props.Definition) { d.Syntax.Lower = nil },
		"Name":      func(d *props.Definition) { d.Syntax.Name = "Strokes" },
		"extension": func(d *props.Definition) { d.Syntax.Extensions = nil },
		"Draw":      func(d *props.Definition) { d.Draw = nil },
		"Check":     func(d *props.Definition) { d.Laws = []props.Law{{Name: "empty"}} },
		"Rewrite":   func(d *props.Definition) { d.Mistakes = []props.Mistake{{ID: "empty"}} },
	} {
		spoilt, syntax := strokes, *strokes.Syntax
		spoilt.Syntax = &syntax
		spoil(&spoilt)
		_, err := props.Define(spoilt)
		require.ErrorContains(t, err, complaint)
	}
}

func TestNativeIsLeftOutWhereARoutineHasNoTwinInC(t *testing.T) {
	testenv.NeedNative(t)
	definition, syntax := strokes, *strokes.Syntax
	one := &semantics.Routine{Name: "one", Run: func([]semantics.Value, semantics.Heap, *semantics.World) (semantics.Value, *semantics.Failure) {
		return semantics.Int(1), nil
	}}
	syntax.Lower = func(*semantics.Source, lang.Options) ([]*semantics.Program, error) {
		return []*semantics.Program{{Body: &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.CallRoutine, Routine: one}}}}, nil
	}
	definition.Syntax = &syntax
	language, err := props.Define(definition)
	require.NoError(t, err)
	summary, err := language.CrossCheck(t.Context(), props.Options{Programs: 20})
	require.NoError(t, err)
	require.Equal(t, 20, summary.Compared)
	require.Regexp(t, `^native was left out: .*"?one"?`, summary.LeftOut)
}
