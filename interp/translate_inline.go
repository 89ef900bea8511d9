package interp

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	callInlined  = points.Point("translate: small function's body put in the place of its call")
	inlinedInner = points.Point("translate: call inlined in the body of another")
)

// These keep the growth of the code linear.
const (
	largestInlined  = 48 // terms
	deepestInlining = 2
)

// planInlining notes what the names in fn mean here, where it is made, if its body can stand in the place of
// a call. It can if it is small, does not call itself, makes no function, and needs nothing of its closure.
func (t *translator) planInlining(fn *function) {
	if !t.runsOnce() || t.hasReturns {
		return
	}
	chain, allowance := fn.chain(), largestInlined
	var meanings []*binding
	semantics.Walk(chain[len(chain)-1].Body, func(e semantics.Term) bool {
		switch allowance--; e.(type) {
		case *semantics.Fun, *semantics.LetRec, *semantics.Handle, *semantics.Spawn:
			allowance = -1
		}
		if b := t.find(e); b != nil && (b.box == nil || b == fn.self) {
			allowance = -1
		} else if b != nil {
			meanings = append(meanings, &binding{name: b.name, box: b.box, constant: b.constant, known: b.known, borrowed: true})
		}
		return allowance >= 0
	})
	fn.inlinable, fn.meanings = allowance >= 0, meanings
}

// inline translates a call of fn with all its arguments.
func (t *translator) inline(fn *function, args []semantics.Term, d destination) {
	t.m.Count(callInlined)
	t.m.CountIf(t.inlining > 0, inlinedInner)
	bound, chain := slices.Clone(fn.meanings), fn.chain()
	for _, link := range chain {
		for _, name := range link.Params {
			o := t.operand(args[0], args[1:]...)
			bound, args = append(bound, &binding{name: name, owner: t.layout, slot: o.slot, box: o.constant, constant: o.constant != nil}), args[1:]
		}
	}
	for _, b := range bound {
		t.scope[b.name] = append(t.scope[b.name], b)
	}
	t.inlining++
	t.loops++ // so that its variables get no boxes
	t.term(chain[len(chain)-1].Body, d)
	t.loops--
	t.inlining--
	for _, b := range bound {
		t.unbind(b.name)
	}
}
