package compiler

import "github.com/unwind-lang/unwind/compiler/internal/ir"

// Spoil has the last run of a pass end by changing each step, until mend is called.
func Spoil(name string, change func(*ir.Step)) (mend func()) {
	spoilt := &pipeline[lastRun(name)]
	original := *spoilt
	spoilt.run = func(p *ir.Program) {
		original.run(p)
		ir.WalkAll(p.Main.Body, change)
	}
	return func() { *spoilt = original }
}
