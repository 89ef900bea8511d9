package interp

import "slices"

// polish saves dispatches in code that is complete. No instruction moves, so no jump or slow path needs a change.
func polish(code []instruction) {
	for i := range slices.Backward(code) { // most jumps go forward, and in this order a run of them is cut short in one pass
		shortenJump(&code[i])
	}
	for i := range code[1:] {
		if code[i].op == opLoad {
			skipTests(&code[i], code[i].next())
		}
	}
	second := opStop
	for i := range slices.Backward(code[1:]) {
		first := code[i].op
		code[i].op, second = fused(first, code[i+1].op, second), first
	}
}

// farthest bounds how many instructions a jump is taken past.
const farthest = 8

func shortenJump(pc *instruction) {
	for hops := 0; hops < farthest && pc.target != nil && pc.target.op == opJump; hops++ {
		pc.target = pc.target.target
	}
	if pc.op == opJump && (pc.target.op == opReturn || pc.target.op == opReturnFixed) {
		*pc = *pc.target
	}
}

// skipTests takes a load straight past the jumps that follow it, and the tests that its constant decides.
func skipTests(load, next *instruction) {
	for range farthest {
		switch {
		case next.op == opJump:
			next = next.target
		case (next.op == opJumpIfBits || next.op == opJumpUnlessBits) && next.b == load.a && load.k == isConstant:
			next = next.jumpIf(load.fixed.n&next.mask == next.k == (next.op == opJumpIfBits))
		}
	}
	if next != load.next() {
		load.op, load.target = opLoadThenJump, next
	}
}

// fused returns the opcode for an instruction, given the next one as it is now and as it was before it was fused.
func fused(first, second, plainSecond opcode) opcode {
	for _, next := range [...]opcode{second, plainSecond} {
		for _, f := range fusions {
			if f.first == first && f.second == next {
				return f.both
			}
		}
	}
	return first
}

// fusions has the pairs of instructions that are most often adjacent. A pair that is the second of another comes before that.
var fusions = [...]struct{ first, second, both opcode }{
	{opMove, opCall, opMoveThenCall},
	{opCaptured, opPart, opCapturedThenPart},
	{opMove, opMove, opMoveThenMove},
	{opMove, opLoop, opMoveThenLoop},
	{opMove, opFindClause, opMoveThenFindClause},
	{opMove, opCallKnown, opMoveThenCallKnown},
	{opMove, opMoveThenCallKnown, opMoveThenMoveThenCallKnown},
	{opAddK, opLoop, opAddKThenLoop},
	{opAddK, opCallKnown, opAddKThenCallKnown},
	{opAddK, opMoveThenCallKnown, opAddKThenMoveThenCallKnown},
	{opAddK, opMove, opAddKThenMove},
	{opAdd, opLoop, opAddThenLoop},
	{opAdd, opReturn, opAddThenReturn},
	{opFloatAddK, opMove, opFloatAddKThenMove},
	{opFloatAddK, opCallKnown, opFloatAddKThenCallKnown},
	{opMake2, opLoop, opMake2ThenLoop},
	{opMake2, opReturn, opMake2ThenReturn},
	{opJumpUnlessBits, opReturnFixed, opJumpUnlessBitsThenReturnFixed},
	{opJumpUnlessBits, opJumpUnlessBits, opJumpUnlessBitsThenJumpUnlessBits},
	{opJumpUnlessBits, opJumpOnWhole, opJumpUnlessBitsThenJumpOnWhole},
	{opJumpUnlessBits, opField, opJumpUnlessBitsThenField},
	{opMove, opPart, opMoveThenPart},
	{opPart, opPart, opPartThenPart},
	{opPart, opMove, opPartThenMove},
	{opPart, opCallKnown, opPartThenCallKnown},
	{opMove, opIndexK, opMoveThenIndexK},
	{opIndexK, opIndexK, opIndexKThenIndexK},
	{opCheck, opIndexKThenIndexK, opCheckThenIndexKThenIndexK},
	{opIndexK, opMove, opIndexKThenMove},
	{opIndexK, opCallKnown, opIndexKThenCallKnown},
	{opField, opField, opFieldThenField},
	{opRestore, opJumpUnlessBits, opRestoreThenJumpUnlessBits},
}
