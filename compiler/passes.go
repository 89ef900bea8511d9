package compiler

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/compiler/internal/amd64"
	"github.com/unwind-lang/unwind/compiler/internal/anf"
	"github.com/unwind-lang/unwind/compiler/internal/closure"
	"github.com/unwind-lang/unwind/compiler/internal/flow"
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/optimise"
	"github.com/unwind-lang/unwind/compiler/internal/regalloc"
	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

const anfPass, unrollPass, assemblyPass = "anf", "unroll", "asm"

type pass struct {
	name     string
	optional bool
	run      func(*ir.Program)
	// holds checks what the pass promises. It may be nil.
	holds func(*ir.Program) error
}

var (
	simplify = pass{"simplify", true, optimise.Simplify, raisesAreJumps}
	inline   = pass{"inline", true, optimise.Inline, raisesAreJumps}
	prune    = pass{"prune", true, optimise.Prune, nil}
	loops    = pass{"loops", true, optimise.Loops, tailRecursionIsGone}
)

// Each round of inlining makes loops of some functions, which lets the next inline them.
// Types come after it, since a copy of a function would make them wrong.
var pipeline = []pass{
	{anfPass, false, func(*ir.Program) {}, nil}, // the form that the others start from
	{"uncurry", true, optimise.Uncurry, nil},
	inline, prune, loops,
	inline, prune, loops,
	inline, prune,
	{unrollPass, true, optimise.Unroll, nil},
	{"cells", true, optimise.Cells, nil},
	{"types", true, flow.Infer, nil},
	{"unbox", true, optimise.Unbox, nil},
	simplify, prune,
	{"floats", true, optimise.Floats, nil},
	{"statics", true, closure.FindStatics, nil},
	{"closures", false, closure.Convert, staticsCaptureNothing},
	{"registers", false, func(p *ir.Program) { regalloc.Allocate(p, amd64.Registers) }, valuesAreInPlace},
}

// Passes returns the names of the passes, in order. One that runs several times is listed at its last.
func Passes() []string {
	var names []string
	for i, p := range pipeline {
		if lastRun(p.name) == i {
			names = append(names, p.name)
		}
	}
	return append(names, assemblyPass)
}

// OptionalPasses returns those of [Passes] that [Options.Without] can name.
func OptionalPasses() []string {
	return slices.DeleteFunc(Passes(), func(name string) bool { return !pipeline[lastRun(name)].optional })
}

// lastRun returns the position of a pass in the pipeline, or that of the last if it is not there.
func lastRun(name string) int {
	for i, p := range slices.Backward(pipeline) {
		if p.name == name {
			return i
		}
	}
	return len(pipeline) - 1
}

// lower takes a program through the passes up to last.
func lower(job Job, last string, counts coverage.Counts) (*ir.Program, error) {
	o := job.Options
	without := strings.FieldsFunc(o.Without, func(r rune) bool { return r == ',' })
	for _, name := range without {
		if !slices.Contains(OptionalPasses(), name) {
			return nil, fmt.Errorf("the pass %q cannot be left out; those that can are %s", name, strings.Join(OptionalPasses(), ", "))
		}
	}
	if amd64.CountsDepth(job.Limits) { // someone who sets a small limit expects every level of a recursion to count
		without = append(without, unrollPass)
	}
	if err := semantics.Validate(job.Program); err != nil {
		return nil, err
	}
	code := convert(job)
	code.Counts = counts
	var verifier *ir.Verifier
	if o.Verify {
		verifier = &ir.Verifier{}
	}
	for _, pass := range pipeline[:lastRun(last)+1] {
		if pass.optional && (o.Unoptimised || slices.Contains(without, pass.name)) {
			continue
		}
		if err := pass.apply(code, verifier); err != nil {
			return nil, fmt.Errorf("internal error after the pass %s: %w", pass.name, err)
		}
	}
	return code, nil
}

func convert(job Job) *ir.Program {
	defer nameThePass(anfPass)
	return anf.Convert(job.Program.Body, job.Options.HideLiterals)
}

func (p pass) apply(code *ir.Program, verifier *ir.Verifier) error {
	defer nameThePass(p.name)
	if p.run(code); verifier == nil {
		return nil
	}
	if err := verifier.Verify(code); err != nil || p.holds == nil {
		return err
	}
	return p.holds(code)
}

func assemble(form amd64.Form, jobs []Job, counts coverage.Counts) (*amd64.Unit, error) {
	unit := amd64.NewUnit(form)
	for _, job := range jobs {
		code, err := lower(job, assemblyPass, counts)
		if err != nil {
			return nil, err
		}
		add(unit, code, job)
	}
	return unit, nil
}

func add(unit *amd64.Unit, code *ir.Program, job Job) {
	defer nameThePass(assemblyPass)
	unit.Add(code, job.Program, job.Limits, job.Options.CollectAlways)
}

func assembly(unit *amd64.Unit) []byte {
	defer nameThePass(assemblyPass)
	return unit.Text()
}

// nameThePass must be deferred. It adds the name of a pass to a panic, on its way to recoverFault.
func nameThePass(name string) {
	if fault := recover(); fault != nil {
		panic(fmt.Sprintf("the pass %s failed: %v", name, fault))
	}
}
