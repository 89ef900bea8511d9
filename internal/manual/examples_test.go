package manual

// The tests in this file are the examples of docs/library.md, which quotes them.

import (
	"bytes"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/semantics"
)

// interpreter stands for the reader's own Fb interpreter.
func interpreter(t *testing.T) props.Implementation {
	return func(source string, input []byte) (string, error) {
		programs, err := d.Fb.Compile("program.fb", []byte(source), lang.Options{})
		if err != nil {
			return "", err
		}
		outcome, err := interp.Run(t.Context(), programs[0], semantics.Config{Input: bytes.NewReader(input)})
		if err != nil {
			return "", err
		}
		report := programs[0].Report(t.Context(), outcome, semantics.Limits{})
		if report.Exit != 0 {
			return "", errors.New(report.Stderr)
		}
		return report.Stdout, nil
	}
}

func TestMyInterpreter(t *testing.T) {
	interpret := interpreter(t)
	if err := props.Check(t.Context(), "fb", interpret, props.Options{}); err != nil {
		t.Fatal(err)
	}
}

func TestFbPrintsNothingAsItRuns(t *testing.T) {
	fb, err := props.Lookup("fb")
	require.NoError(t, err)
	programs, err := fb.Programs(20)
	require.NoError(t, err)
	rapid.Check(t, func(rt *rapid.T) {
		p := programs.Draw(rt, "program")
		outcome, err := interp.Run(t.Context(), p.Core, semantics.Config{})
		require.NoError(rt, err)
		require.Empty(rt, outcome.Output)
	})
}

func TestTheEnginesAgree(t *testing.T) {
	extort, err := props.Lookup("extort")
	require.NoError(t, err)
	summary, err := extort.CrossCheck(t.Context(), props.Options{Programs: 100})
	require.NoError(t, err)
	require.Greater(t, summary.Compared, 80)
}

func TestMyEngine(t *testing.T) {
	var engine semantics.Engine = interp.Run // yours goes here
	fbsr, err := props.Lookup("fbsr")
	require.NoError(t, err)
	_, err = fbsr.CheckEngine(t.Context(), engine, props.Options{Programs: 100})
	require.NoError(t, err)
}
