package bigstep_test

import (
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestCore(t *testing.T) { coretest.TestEngine(t, bigstep.Run) }

func TestRulesFired(t *testing.T) {
	for text, want := range map[string]string{
		`(- 1 (raise 2))`:                               "Raise, - Raise Right",
		`((return 1) 2)`:                                "Return, Appl. Return Function",
		`(1 2 (raise 3))`:                               "Raise, Appl. Raise Arg.",
		`((fun () ((fun () (return 1)))))`:              "Return, Appl. Return, Function Application",
		`(return (return 1))`:                           "Return, Double Return",
		`(return+ (return+ 1))`:                         "Return, Return",
		`(raise (raise 1))`:                             "Raise, Raise Raise",
		`(while true (raise 1))`:                        "Raise, While Raise Body",
		`(try (if 1 2 3) x x)`:                          "Type Error, Try Catch",
		`(finally (raise 1) 2)`:                         "Raise, Finally Reraise",
		`(handle (try (perform e) x x) e () (raise 1))`: "Raise, Perform Abandon, Abandon, Handle Abandon",
		`(try (+ 1 ((fun () (0)))) x x)`:                "",
	} {
		var fired []string
		_, err := bigstep.RunCounting(t.Context(), coretest.Program(text), semantics.Config{}, func(rule string) {
			if rule != semantics.RuleValue {
				fired = append(fired, rule)
			}
		})
		require.NoError(t, err)
		require.Equal(t, want, strings.Join(fired, ", "), text)
	}
}

func TestResumeLeavesItsStoreAlone(t *testing.T) {
	contents := [][]semantics.Value{nil, {semantics.Int(5)}}
	e := semantics.Substitute(coretest.Read(`(set c (+ (get c) (get (ref 1))))`), []string{"c"}, []semantics.Value{semantics.Cell(2)})
	o, err := bigstep.Resume(t.Context(), e, contents, semantics.Config{})
	require.NoError(t, err)
	require.Equal(t, []semantics.Value{semantics.Int(6)}, o.Heap.Contents(2))
	require.Equal(t, [][]semantics.Value{nil, {semantics.Int(5)}}, contents)
}

func TestWaitingProcessesLeaveNoGoroutines(t *testing.T) {
	const text = `(rec f (n) (if (< n 1) (await 0 false) (+ 1 (f (- n 1)))) (do (spawn (f 20000)) (spawn (f 0)) (spawn (0)) (spawn 0) (f 0)))`
	before := runtime.NumGoroutine()
	o, err := bigstep.Run(t.Context(), coretest.Program(text), semantics.Config{})
	require.NoError(t, err)
	require.Equal(t, "not a function", o.Reason)
	for deadline := time.Now().Add(5 * time.Second); runtime.NumGoroutine() > before && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	require.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestDeriveAndResumeValidate(t *testing.T) {
	_, _, err := bigstep.Derive(t.Context(), coretest.Program(`(fun () lost)`), semantics.Config{})
	require.ErrorContains(t, err, "lost is unbound")
	_, err = bigstep.Resume(t.Context(), &semantics.Lit{Value: semantics.Cell(1)}, nil, semantics.Config{})
	require.ErrorContains(t, err, "no address 1")
	_, err = bigstep.Resume(t.Context(), &semantics.Outside{Skip: 2, Body: coretest.Read(`0`)}, nil, semantics.Config{})
	require.ErrorContains(t, err, "more handlers than are in force")
}
