package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/engines"
)

// An area is a part of unwind that gets an equal share of the mutants.
type area struct {
	name  string
	globs []string
	// languages are those that may be checked, in the order to try them if coverage does not decide.
	languages []string
	// engine is the one that runs the area's code. It is empty for a lowering, which they all run.
	engine string
	// tests is the pattern of the packages that test the area.
	tests string
}

var families = []string{"trinket", "letlang", "d", "erda", "loot+", "extort", "fbrx"}

var areas = []*area{
	{"optimiser", []string{
		"compiler/internal/optimise/*.go", "compiler/internal/flow/*.go", "compiler/internal/anf/*.go", "compiler/internal/closure/*.go",
	}, families, engines.Native, "./compiler/..."},
	{"regalloc", []string{"compiler/internal/regalloc/*.go"}, families, engines.Native, "./compiler/..."},
	{"emitter", []string{"compiler/internal/amd64/*.go"}, families, engines.Native, "./compiler/..."},
	{"runtime", []string{"compiler/internal/runtime/c/*.c", runtimeHeaders}, families, engines.Native, "./compiler/..."},
	{"interp", []string{"interp/*.go"}, families, engines.Interp, "./interp/..."},
	{"smallstep", []string{"smallstep/*.go"}, families, engines.Smallstep, "./smallstep/..."},
	{"d", []string{
		"lang/d/lower*.go", "lang/d/primitives.go", "lang/d/verdict.go", "lang/d/print_value.go", "lang/d/print_data.go", "lang/d/c/*.c",
	}, []string{"d", "fbrx", "fbsr", "fb", "afbv"}, "", "./lang/d/..."},
	{"extort", []string{
		"lang/extort/lower*.go", "lang/extort/primitives.go", "lang/extort/answer.go", "lang/extort/show.go", "lang/extort/c/*.c",
	}, []string{"loot+", "extort"}, "", "./lang/extort/..."},
	{"trinket", []string{
		"lang/trinket/lower.go", "lang/trinket/prims.go", "lang/trinket/exceptions.go", "lang/trinket/routines.go",
		"lang/trinket/show.go", "lang/trinket/input.go", "lang/trinket/c/*.c",
	}, []string{"trinket"}, "", "./lang/trinket/..."},
	{"letlang", []string{
		"lang/letlang/internal/lower/*.go", "lang/letlang/internal/values/*.go", "lang/letlang/internal/values/c/*.c",
	}, []string{"letlang"}, "", "./lang/letlang/..."},
	{"erda", []string{
		"lang/erda/internal/lower/*.go", "lang/erda/internal/emit/*.go", "lang/erda/internal/host/*.go",
		"lang/erda/internal/number/*.go", "lang/erda/internal/values/*.go", "lang/erda/internal/values/c/*.c",
	}, []string{"erda"}, "", "./lang/erda/..."},
}

const runtimeHeaders = "compiler/internal/runtime/c/*.h"

// heaviestUsers stands in for coverage, which C lacks, where an area's own order of languages would not do.
var heaviestUsers = map[string][]string{
	"compiler/internal/runtime/c/process.c": {"letlang", "trinket"},
	"compiler/internal/runtime/c/text.c":    {"letlang", "erda"},
	"compiler/internal/runtime/c/float.c":   {"letlang", "erda"},
	"compiler/internal/runtime/c/power.c":   {"letlang", "erda"},
	"compiler/internal/runtime/c/symbol.c":  {"erda", "letlang"},
	"compiler/internal/runtime/c/value.c":   {"letlang", "fbrx", "erda"},
	"compiler/internal/runtime/c/equal.c":   {"trinket", "fbrx", "letlang"},
	"compiler/internal/runtime/c/world.c":   {"extort", "trinket"},
	"lang/d/c/data.c":                       {"afbv"},
}

// Code is left out if it is not the running of an accepted program, since check makes no claim on it.
// The printers of the compiler, and the readers of the languages, are in no area at all.
var (
	leftOutFiles = []string{
		"compiler/internal/*/verify.go",                                // the verifiers
		"compiler/internal/amd64/lines.go",                             // line tables
		"smallstep/inspect.go",                                         // what the stepper shows
		"smallstep/error.go",                                           // faults of unwind itself
		"lang/*/internal/lower/rules.go",                               // what "unwind rules" prints
		"interp/coverage.go", "compiler/internal/runtime/c/coverage.c", // what check --coverage counts
	}
	// Statements that call these functions are left out too, and so are the constants of these types.
	leftOutNames = []string{
		"regalloc.settle",             // notes for the verifier
		"amd64.comment", "amd64.Text", // assembly as text
		"panic", "interp.explain", // faults of unwind itself
		"syntax.Stop*", "lower.refuse*", "lower.hintFor", "lower.wantTypeArguments", // static errors
		"coverage.*", "interp.countInstruction", "interp.countMiss", "REACH*", "send_counts", // what check --coverage counts
	}
)

func isLeftOut(name string) bool { return matchesAny(leftOutNames, name) }

func matchesAny(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matches, _ := path.Match(pattern, name) // the patterns are ours, and well formed
		return matches
	})
}

// files returns the paths from root, with slashes, of the files to mutate.
func (a *area) files(root string) (files []string, err error) {
	for _, glob := range a.globs {
		matches, err := fs.Glob(os.DirFS(root), glob)
		if err != nil || len(matches) == 0 {
			return nil, fmt.Errorf("no file matches %s; run this from the root of the repository", glob)
		}
		files = append(files, matches...)
	}
	return slices.DeleteFunc(files, func(file string) bool {
		return strings.HasSuffix(file, "_test.go") || matchesAny(leftOutFiles, file)
	}), nil
}

// areasNamed returns all the areas if there are no names.
func areasNamed(names []string) ([]*area, error) {
	for _, name := range names {
		if !slices.ContainsFunc(areas, func(a *area) bool { return a.name == name }) {
			return nil, fmt.Errorf("unknown area %q; the areas are %s", name, areaNames())
		}
	}
	return slices.DeleteFunc(slices.Clone(areas), func(a *area) bool { return len(names) > 0 && !slices.Contains(names, a.name) }), nil
}

func areaNames() string {
	var names []string
	for _, a := range areas {
		names = append(names, a.name)
	}
	return strings.Join(names, ", ")
}
