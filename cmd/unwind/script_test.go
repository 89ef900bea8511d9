package main

import (
	"encoding/json"
	"os"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
)

func TestCommands(t *testing.T) {
	t.Parallel()
	runScripts(t, "testdata/commands", "")
}

// TestEngines runs each of its scripts once for each engine, whose name is in $ENGINE.
func TestEngines(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) { runScripts(t, "testdata/engines", engine) })
}

func TestNative(t *testing.T) {
	t.Parallel()
	testenv.NeedNative(t)
	runScripts(t, "testdata/native", "")
}

// TestCourses runs the glue that init writes, on stand-ins in each course's layout.
func TestCourses(t *testing.T) {
	t.Parallel()
	for course, tools := range map[string][]string{"fbdk": {"ocamlfind", "ocamlc"}, "cmsc430": {"racket", "make"}, "cs4410": {"make", "cc"}} {
		t.Run(course, func(t *testing.T) {
			for _, tool := range tools {
				testenv.NeedTool(t, tool)
			}
			runScripts(t, "testdata/courses/"+course, "")
		})
	}
}

func runScripts(t *testing.T, folder, engine string) {
	testscript.Run(t, testscript.Params{
		Dir:                 folder,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ENGINE", engine)
			env.Setenv(cacheVariable, os.Getenv(cacheVariable))
			return nil
		},
		Condition: func(name string) (bool, error) { return name == engine, knownEngine(name) },
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "field": field, "empty": empty},
	})
}

func knownEngine(name string) error {
	_, err := engines.Find(name)
	return err
}

// exits is "exits STATUS COMMAND ARG...": exec, for a command that must end with just that status.
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS COMMAND ARG...")
	}
	code, err := exitStatus(ts.Exec(args[1], args[2:]...))
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit status is %d, not %s", code, args[0])
	}
}

// field is "field NAME JSON": standard output is one JSON object, whose field has that value.
func field(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: field NAME JSON")
	}
	var object map[string]json.RawMessage
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &object))
	if got := string(object[args[0]]); got != args[1] {
		ts.Fatalf("%s is %s, not %s", args[0], got, args[1])
	}
}

// empty is "empty FOLDER": the folder exists, and holds nothing.
func empty(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: empty FOLDER")
	}
	entries, err := os.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	if len(entries) > 0 {
		ts.Fatalf("%s holds %v", args[0], entries)
	}
}
