package interp

// A label is a place in the code.
type label struct {
	index       int
	instruction *instruction // set when the code is complete
}

// An assembler collects instructions.
type assembler struct {
	code    []instruction
	targets []*label // one for each instruction; nil if it has no target
	entered []*label // those that are reached other than as a target
}

func (a *assembler) emit(i instruction) { a.emitJump(i, nil) }

func (a *assembler) emitJump(i instruction, target *label) {
	a.code, a.targets = append(a.code, i), append(a.targets, target)
}

func (a *assembler) jump(target *label) { a.emitJump(instruction{op: opJump}, target) }

// place puts l at the next instruction.
func (a *assembler) place(l *label) { l.index = len(a.code) }

// entrance returns a label whose instruction finish will set.
func (a *assembler) entrance() *label {
	l := &label{}
	a.entered = append(a.entered, l)
	return l
}

// finish resolves the labels, and returns the first instruction.
func (a *assembler) finish() *instruction {
	a.emit(instruction{op: opStop})
	for _, l := range a.entered {
		l.instruction = &a.code[l.index]
	}
	// An opJump goes forward, so in this order a run of them is cut short in one pass.
	for i := len(a.code) - 1; i >= 0; i-- {
		if a.targets[i] == nil {
			continue
		}
		target := &a.code[a.targets[i].index]
		if target.op == opJump && target.target != nil {
			target = target.target
		}
		a.code[i].target = target
	}
	for i, second := range a.code[1:] {
		for _, f := range fusions {
			if a.code[i].op == f.first && second.op == f.second {
				a.code[i].op = f.both
			}
		}
	}
	return &a.code[0]
}

// fusions has the pairs of instructions that are most often adjacent. The
// second stays where it is, so a jump to it and its slow path need no change.
var fusions = [...]struct{ first, second, both opcode }{
	{opMove, opMove, opMoveThenMove},
	{opMove, opCall, opMoveThenCall},
	{opMove, opCallKnown, opMoveThenCallKnown},
	{opCaptured, opPart, opCapturedThenPart},
	{opAddK, opLoop, opAddKThenLoop},
}
