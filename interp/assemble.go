package interp

// A position is that of an instruction while the code is still in stretches.
type position struct{ stretch, index int }

// A label is a place in the code.
type label struct {
	position
	// These are set when the code is complete. The offset is in bytes.
	instruction *instruction
	offset      int64
}

// An assembler collects instructions in stretches, which it then lays end to end. So a function,
// or code that seldom runs, can be written in the middle of other code with no jump around it.
type assembler struct {
	stretches [][]draft
	current   int
	placed    []*label
}

// A draft is an instruction, with the label of its target if it has one.
type draft struct {
	instruction
	to *label
}

func newAssembler() assembler { return assembler{stretches: make([][]draft, 1)} }

func (a *assembler) emit(i instruction) { a.emitJump(i, nil) }

func (a *assembler) emitJump(i instruction, target *label) {
	a.stretches[a.current] = append(a.stretches[a.current], draft{i, target})
}

func (a *assembler) jump(target *label) { a.emitJump(instruction{op: opJump}, target) }

// here returns the position of the next instruction.
func (a *assembler) here() position { return position{a.current, len(a.stretches[a.current])} }

func (a *assembler) emitted(at position) *instruction {
	return &a.stretches[at.stretch][at.index].instruction
}

// place puts l at the next instruction.
func (a *assembler) place(l *label) { l.position, a.placed = a.here(), append(a.placed, l) }

// aside puts what write emits in a stretch of its own, at start. That code must not run on past its end.
func (a *assembler) aside(start *label, write func()) {
	outer := a.current
	a.current, a.stretches = len(a.stretches), append(a.stretches, nil)
	a.place(start)
	write()
	a.current = outer
}

// finish resolves the labels, and returns the first instruction.
func (a *assembler) finish() *instruction {
	starts := make([]int, len(a.stretches)+1)
	for i, stretch := range a.stretches {
		starts[i+1] = starts[i] + len(stretch)
	}
	code := make([]instruction, starts[len(a.stretches)]+1)
	code[len(code)-1].op = opStop
	for _, l := range a.placed {
		index := starts[l.stretch] + l.index
		l.instruction, l.offset = &code[index], int64(index)*instructionSize
	}
	for i, stretch := range a.stretches {
		for j, d := range stretch {
			if d.to != nil {
				d.target = d.to.instruction
			}
			if d.op == opCall || d.op == opCallKnown {
				d.k = linkStep(int64(starts[i]+j) * instructionSize)
			}
			code[starts[i]+j] = d.instruction
		}
	}
	polish(code)
	return &code[0]
}
