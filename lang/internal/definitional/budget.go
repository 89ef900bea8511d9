// Package definitional holds what the languages' own evaluators share:
// environments, and a budget that ends any run before it can hang, overflow the
// stack or fill the memory. It knows nothing of what a program means.
package definitional

import "github.com/unwind-lang/unwind/semantics"

const (
	defaultFuel = 1 << 26
	// mostDepth keeps the stack far below the size at which Go kills the process.
	mostDepth = 200_000
	// mostBytes bounds all that a run makes. Garbage counts, so that a run ends alike every time.
	mostBytes = 256 << 20
	// slotBytes is about what a binding, a field or a closure takes.
	slotBytes = 48
	limitExit = 3
)

// A Budget is what a run may still use. Where it runs out, the run is abandoned.
type Budget struct {
	fuel         int64
	depth, bytes int
	stdout       []byte
	// stackEnd is the depth that is left when the current stack is full.
	stackEnd int
	// live is nil except at a prompt, where it takes the place of fuel, bytes and stdout.
	live *semantics.World
}

// exhausted is the panic that abandons a run, and its reason.
type exhausted string

// Run gives the report of evaluate, with all that it wrote as Stdout.
func Run(fuel int64, evaluate func(*Budget) semantics.Report) semantics.Report {
	if fuel <= 0 {
		fuel = defaultFuel
	}
	return (&Budget{fuel: fuel, depth: mostDepth, bytes: mostBytes}).run(evaluate)
}

func (b *Budget) run(evaluate func(*Budget) semantics.Report) (report semantics.Report) {
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case exhausted:
			report = semantics.Report{Stderr: string(reason) + "\n", Exit: limitExit}
		default:
			panic(reason)
		}
		report.Stdout = string(b.stdout)
	}()
	return evaluate(b)
}

// Spend accounts for some steps.
func (b *Budget) Spend(steps int) {
	if b.live != nil {
		stopAt(b.live.Spend(int64(steps)))
	} else if b.fuel -= int64(steps); b.fuel < 0 {
		panic(exhausted(semantics.OutOfFuel))
	}
}

// Fuel returns the steps that are left.
func (b *Budget) Fuel() int64 { return max(b.fuel, 0) }

// Scan accounts for a quick pass over some links or bytes, which is not free if they are many.
func (b *Budget) Scan(items int) {
	const itemsPerStep = 64
	b.Spend(items / itemsPerStep)
}

// Enter accounts for a step that recurses.
func (b *Budget) Enter() {
	if b.depth--; b.depth < b.stackEnd {
		panic(exhausted(semantics.OutOfDepth))
	}
	b.Spend(1)
}

// Leave ends the step that Enter began.
func (b *Budget) Leave() { b.depth++ }

// Allocate accounts for some bindings, fields or closures.
func (b *Budget) Allocate(slots int) { b.take(slots * slotBytes) }

func (b *Budget) take(bytes int) {
	if b.live != nil {
		stopAt(b.live.Reserve(bytes))
	} else if b.bytes -= bytes; b.bytes < 0 {
		panic(exhausted(semantics.OutOfMemory))
	}
}

// Append adds pieces to a text.
func (b *Budget) Append(text []byte, pieces ...string) []byte {
	const copies = 4 // a growing text leaves its shorter selves behind
	for _, piece := range pieces {
		b.take(copies * len(piece))
		text = append(text, piece...)
	}
	return text
}

// Write adds pieces to standard output.
func (b *Budget) Write(pieces ...string) {
	if b.live == nil {
		b.stdout = b.Append(b.stdout, pieces...)
		return
	}
	for _, piece := range pieces {
		b.live.Write(piece)
	}
	stopAt(b.live.Failure())
}
