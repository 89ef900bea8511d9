package compiler

import (
	"cmp"
	"fmt"

	"github.com/unwind-lang/unwind/compiler/internal/amd64"
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/regalloc"
)

// Each function here checks what one pass promises, beyond the invariants that all of them keep.

func raisesAreJumps(p *ir.Program) (err error) {
	ir.WalkAll(p.Main.Body, func(try *ir.Step) {
		if try.Op == ir.Try {
			err = cmp.Or(err, raisesIn(try.Body))
		}
	})
	return err
}

// raisesIn leaves out an inner Try, which gets a look of its own.
func raisesIn(block []*ir.Step) error {
	for _, s := range block {
		if s.Leaves() && s.MayRaise() {
			return fmt.Errorf("%v could jump to its try", s)
		}
		if s.Op != ir.Try {
			if err := raisesIn(s.Body); err != nil {
				return err
			}
		}
	}
	return nil
}

func tailRecursionIsGone(p *ir.Program) (err error) {
	ir.WalkAll(p.Main.Body, func(made *ir.Step) {
		for _, f := range made.Funcs {
			ir.Walk(f.Body, func(s *ir.Step) {
				if s.Op == ir.TailCall && s.Args[0] == f.Bound && len(s.Args)-1 == len(f.Params) {
					err = fmt.Errorf("%v could be a loop", s)
				}
			})
		}
	})
	return err
}

func staticsCaptureNothing(p *ir.Program) error {
	for _, f := range p.Funcs {
		if f.Bound.Static && f.Captures > 0 {
			return fmt.Errorf("%v has a fixed closure, but captures values", f)
		}
	}
	return nil
}

func valuesAreInPlace(p *ir.Program) error { return regalloc.Verify(p, amd64.Registers) }
