package interp

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	extraArguments     = points.Point("translate: known chain given more arguments than it takes")
	calleeCopied       = points.Point("translate: tail call moves its callee out of the way")
	argumentStays      = points.Point("translate: tail call leaves an argument in place")
	argumentDirect     = points.Point("translate: tail call evaluates an argument into its slot")
	argumentCopied     = points.Point("translate: tail call copies an argument that it would overwrite")
	unknownChain       = points.Point("translate: unknown function given several arguments in turn")
	callBeforeArgument = points.Point("translate: call made before an argument that may have an effect")
)

// A callee is a function about to be called.
type callee struct {
	slot  slot      // of its closure; 0 if that is the running one, or is not needed
	word  int64     // of a function that takes just the arguments at hand
	known *function // nil unless it is sure to be this one
	term  *semantics.Apply
}

// apply translates one Apply, or a run of one-argument Applies such as f a b c.
func (t *translator) apply(e *semantics.Apply, d destination) {
	if b := t.find(e.Fun); b != nil && b.loop != nil {
		t.turn(b.loop, e.Args)
		return
	}
	run, args := []*semantics.Apply{e}, e.Args
	for len(e.Args) == 1 && len(run) < longestChain {
		inner, ok := run[0].Fun.(*semantics.Apply)
		if !ok || len(inner.Args) != 1 {
			break
		}
		run, args = slices.Insert(run, 0, inner), slices.Concat(inner.Args, args)
	}
	c := callee{word: header(functionTag, len(e.Args), len(run)), term: e}
	b := t.find(run[0].Fun)
	switch known := b != nil && b.known != nil && word(b.known.word).length() == len(e.Args); {
	case known && b.known.word == c.word:
		if t.mention(b); b.known.inlinable && t.inlining < deepestInlining {
			t.inline(b.known, args, d)
			return
		}
		// A function that is made only once captures nothing: all that it sees is in boxes.
		if c.known = b.known; b.box == nil && b.known != t.fn {
			c.slot = t.operand(run[0].Fun).slot
		}
	case known && word(b.known.word).number() > len(run):
		t.partialCall(b.known, append([]semantics.Term{run[0].Fun}, args...), d)
		return
	case known && word(b.known.word).number() < len(run):
		// The whole chain is one call, and what it gives takes the other arguments.
		t.m.Count(extraArguments)
		run = run[word(b.known.word).number():]
		args, c.word = args[len(args)-len(run):], header(functionTag, 1, len(run))
		fallthrough
	default:
		if c.slot = t.inSlot(t.operand(run[0].Fun, args...)); len(run) > 1 {
			t.curriedCall(c, run, d)
			return
		}
	}
	if d.use == returned {
		t.tailCall(c, args)
	} else {
		t.nestedCall(c, t.arguments(args), d)
	}
}

// partialCall gives a known chain too few arguments, which runs none of its code. The chain is the first of the parts.
func (t *translator) partialCall(chain *function, parts []semantics.Term, d destination) {
	p := &primitive{operands: make([]operand, len(parts))}
	for i, e := range parts {
		p.operands[i] = t.operand(e, parts[i+1:]...)
	}
	t.produce(instruction{op: opCollect, site: &site{primitive: p, functions: []*function{chain}}}, d)
}

// newFrame reserves the head of a callee's frame.
func (t *translator) newFrame() slot {
	if t.nestedReturns {
		t.reserve(1) // its callCount
	}
	return t.reserve(1)
}

// arguments starts a callee's frame, evaluates args into it, and returns its first slot.
func (t *translator) arguments(args []semantics.Term) slot {
	base := t.newFrame()
	for _, e := range args {
		t.temporary(e)
	}
	return base
}

func (t *translator) emitCall(c callee, i instruction, ifKnown opcode) {
	i.b, i.mask, i.site = c.slot, c.word, t.siteAt(c.term)
	if c.known == nil {
		t.emit(i)
	} else {
		i.op = ifKnown
		t.emitJump(i, c.known.entry)
	}
}

// nestedCall calls c, whose frame starts at base and has its arguments.
func (t *translator) nestedCall(c callee, base slot, d destination) {
	if t.nestedReturns {
		t.deliver(constantOperand(integer(1)), into(base+callCount))
	}
	result := t.resultSlot(d)
	t.emitCall(c, instruction{op: opCall, a: result, c: base}, opCallKnown)
	t.deliver(operand{slot: result}, d)
}

// A move takes an argument of a tail call to its slot, once all are evaluated.
type move struct {
	to   slot
	from operand
}

func (t *translator) tailCall(c callee, args []semantics.Term) {
	end := slotAt(1 + len(args))
	if t.top < end {
		t.reserve(int((end - t.top) / slotSize))
	}
	if c.slot != 0 && c.slot < end && !t.isIn(args[c.slot/slotSize-1], c.slot) {
		t.m.Count(calleeCopied)
		c.slot = t.copied(c.slot)
	}
	t.replaceFrame(c, t.replacements(slotAt(1), t.params, args))
}

// replacements evaluates args for the slots from first on, so many of which hold parameters.
// Each goes straight into its slot if nothing still needs what is there, and the rest are left to the moves.
func (t *translator) replacements(first slot, params int, args []semantics.Term) (moves []move) {
	needed, overwritten := map[slot]bool{}, map[slot]bool{}
	for i, e := range args {
		to, later := first+slotAt(i), args[i+1:]
		switch {
		case t.isIn(e, to):
			t.m.Count(argumentStays)
		case i < params && !needed[to] && !t.mayUse(later, to):
			t.m.Count(argumentDirect)
			t.term(e, into(to))
		default:
			from := t.operand(e, later...)
			if t.m.CountIf(overwritten[from.slot], argumentCopied) {
				from.slot = t.copied(from.slot)
			}
			moves, needed[from.slot], overwritten[to] = append(moves, move{to, from}), true, true
		}
	}
	return moves
}

// isIn reports whether e is the variable that is in slot s.
func (t *translator) isIn(e semantics.Term, s slot) bool {
	b := t.find(e)
	return b != nil && b.owner == t.layout && b.slot == s && !b.constant && b.fields == 0
}

func (t *translator) copied(s slot) slot {
	t.deliver(operand{slot: s}, into(t.top))
	return t.reserve(1)
}

// replaceFrame makes the moves, in order, and then a tail call. A function's call of itself is a loop.
func (t *translator) replaceFrame(c callee, moves []move) {
	if t.nestedReturns {
		t.emit(instruction{op: opAddK, a: callCount, b: callCount, k: integer(1).n, mask: moderate})
	}
	if c.known == t.fn {
		t.goRound(moves, t.fn.entry)
		return
	}
	t.makeMoves(moves)
	t.emitCall(c, instruction{op: opTailCall}, opTailCallKnown)
}

func (t *translator) makeMoves(moves []move) {
	for _, m := range moves {
		t.deliver(m.from, into(m.to))
	}
}

// goRound makes the moves, and jumps back to the start of a loop.
func (t *translator) goRound(moves []move, start *label) {
	loop := instruction{op: opLoop}
	if last := len(moves) - 1; last >= 0 && moves[last].from.constant == nil {
		loop.a, loop.b, moves = moves[last].to, moves[last].from.slot, moves[:last]
	}
	t.makeMoves(moves)
	t.emitJump(loop, start)
}

// curriedCall translates a run of Applies whose function is not known. If that
// turns out to be a chain of the same length, it is called once. Otherwise the
// calls are made one by one, each before any later argument that could tell.
func (t *translator) curriedCall(whole callee, run []*semantics.Apply, d destination) {
	if whole.slot < slotAt(1+len(run)) && d.use == returned {
		t.reserve(len(run))
		whole.slot = t.copied(whole.slot)
	}
	t.m.Count(unknownChain)
	partial := t.reserve(1) // what the calls made one by one have given
	base, called := t.newFrame(), 0
	callSingly := func(upTo int, last destination) (skip *label) {
		skip = &label{}
		t.emitJump(instruction{op: opJumpIfBits, b: whole.slot, mask: -1, k: whole.word}, skip)
		for top := t.top; called < upTo; called, t.top = called+1, top {
			c, to := callee{slot: partial, word: header(functionTag, 1, 1), term: run[called]}, into(partial)
			if called == 0 {
				c.slot = whole.slot
			}
			if called == upTo-1 {
				to = last
			}
			t.callWithSlots(c, base+slotAt(1+called), 1, to)
		}
		return skip
	}
	for i, e := range run {
		if i > 0 && !isInert(e.Args[0]) {
			t.m.Count(callBeforeArgument)
			t.place(callSingly(i, into(partial)))
		}
		t.temporary(e.Args[0])
	}
	end := &label{}
	skip := callSingly(len(run), d)
	t.jump(end)
	t.place(skip)
	if d.use == returned {
		t.callWithSlots(whole, base+slotSize, len(run), d)
	} else {
		t.nestedCall(whole, base, d)
	}
	t.place(end)
}

// isInert reports whether evaluating e has no effect, cannot fail, and does not read the store.
func isInert(e semantics.Term) bool {
	switch e.(type) {
	case *semantics.Lit, *semantics.Var, *semantics.Fun:
		return true
	}
	return false
}

// callWithSlots calls c with copies of count slots from first on.
func (t *translator) callWithSlots(c callee, first slot, count int, d destination) {
	base := slot(0)
	if d.use != returned {
		base = t.newFrame()
		t.reserve(count)
	}
	for i := range count {
		t.deliver(operand{slot: first + slotAt(i)}, into(base+slotAt(1+i)))
	}
	if d.use == returned {
		t.replaceFrame(c, nil)
	} else {
		t.nestedCall(c, base, d)
	}
}
