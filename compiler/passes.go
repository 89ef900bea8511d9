package compiler

import (
	"fmt"

	"github.com/unwind-lang/unwind/compiler/internal/amd64"
	"github.com/unwind-lang/unwind/compiler/internal/anf"
	"github.com/unwind-lang/unwind/compiler/internal/closure"
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/optimise"
	"github.com/unwind-lang/unwind/compiler/internal/regalloc"
	"github.com/unwind-lang/unwind/semantics"
)

const assemblyPass = "asm"

var passes = []struct {
	name     string
	optional bool
	run      func(*ir.Program, Options)
}{
	{"anf", false, func(*ir.Program, Options) {}}, // the form that the others start from
	{"simplify", true, func(p *ir.Program, _ Options) { optimise.Simplify(p) }},
	{"prune", true, func(p *ir.Program, _ Options) { optimise.Prune(p) }},
	{"closures", false, func(p *ir.Program, o Options) { closure.Convert(p, !o.Unoptimised) }},
	{"registers", false, func(p *ir.Program, _ Options) { regalloc.Allocate(p, amd64.Registers) }},
}

// Passes returns the names of the passes, in order.
func Passes() []string {
	var names []string
	for _, pass := range passes {
		names = append(names, pass.name)
	}
	return append(names, assemblyPass)
}

// lower takes p through the passes up to last, and verifies it after each.
func lower(p *semantics.Program, o Options, last string) (*ir.Program, error) {
	code := anf.Convert(p.Body, o.HideLiterals)
	for _, pass := range passes {
		if !pass.optional || !o.Unoptimised {
			pass.run(code, o)
			if err := code.Verify(); err != nil {
				return nil, fmt.Errorf("internal error after the pass %s: %w", pass.name, err)
			}
		}
		if pass.name == last {
			break
		}
	}
	return code, nil
}

func assemble(unit *amd64.Unit, jobs []Job) error {
	for _, job := range jobs {
		code, err := lower(job.Program, job.Options, assemblyPass)
		if err != nil {
			return err
		}
		unit.Add(code, job.Program, job.Limits, job.Options.CollectAlways)
	}
	return nil
}
