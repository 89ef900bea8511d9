package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/unwind-lang/unwind/props"
)

// TestMain puts this test binary on the PATH as "tally".
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"tally": main}) }

func TestCommands(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }

func TestTheEnginesAgreeAndTheLawsHold(t *testing.T) {
	tally, err := props.Define(definition)
	if err != nil {
		t.Fatal(err)
	}
	summary, err := tally.CrossCheck(t.Context(), props.Options{Programs: 500})
	if err != nil || summary.Compared < 450 {
		t.Fatal(summary, err)
	}
}
