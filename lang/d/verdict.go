package d

import (
	_ "embed" // for the C text of the routines
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/print.c
var printC string

//go:embed c/data.c
var dataC string

var library = &semantics.Library{Name: "d", C: printC + dataC}

// verdicts returns a program with no body, which reports each end as the dialect does.
func (d *dialect) verdicts() *semantics.Program {
	p := &semantics.Program{OnValue: semantics.Verdict{Print: d.resultRoutine("value", plainResult)}}
	if d.Has(returns) {
		p.OnReturn = semantics.Verdict{Print: d.resultRoutine("return", returnedResult), Exit: 1}
	}
	if d.Has(exceptions) {
		p.OnRaise.Print = d.resultRoutine("raise", d.raisedResult)
	}
	if d.Has(bookNotation) { // the course kit counts an uncaught exception as an answer
		p.OnRaise.Exit, p.OnRaise.Explain = 1, explanation("d_explain_raise", "no `Try` catches the exception raised here")
	}
	return p
}

func plainResult(v semantics.Value, _ int) []piece { return []piece{{value: v}} }

func (d *dialect) raisedResult(v semantics.Value, _ int) []piece {
	if d.Has(exceptionValues) {
		return prefixed("Raise", piece{value: v}).pieces
	}
	return []piece{text("Raise "), {value: v}}
}

func returnedResult(v semantics.Value, calls int) []piece {
	outer := max(calls-1, 0)
	innermost := prefixed(strings.Repeat("Return (", outer)+"Return", piece{value: v})
	return append(innermost.pieces, text(strings.Repeat(")", outer)))
}

// resultRoutine returns the routine that prints one kind of result, on a line.
func (d *dialect) resultRoutine(end string, result func(v semantics.Value, calls int) []piece) *semantics.Routine {
	run := func(operands []semantics.Value, _ semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
		return d.line(world, result(operands[0], int(operands[1].(semantics.Int)))...)
	}
	return &semantics.Routine{Name: d.style() + "_print_" + end, Library: library, Run: run}
}

// line returns the text of some pieces and a newline, unless that takes too much memory.
func (d *dialect) line(world *semantics.World, pieces ...piece) (_ semantics.Value, failure *semantics.Failure) {
	p := printer{dialect: d, cellNumbers: map[semantics.Cell]int{}, full: func(length int) bool {
		failure = world.Reserve(length)
		return failure != nil
	}}
	if p.print(pieces...); failure != nil {
		return nil, failure
	}
	p.out.WriteByte('\n')
	return semantics.String(p.out.String()), nil
}

// style names the C routines that print as the dialect does.
func (d *dialect) style() string {
	if d.Has(actors) {
		return "d_data"
	}
	name := "d_kit"
	if d.Has(bookNotation) {
		name = "d_book"
	}
	if d.Has(exceptionValues) {
		name += "_values"
	}
	return name
}

func explanation(name, message string) *semantics.Routine {
	run := func([]semantics.Value, semantics.Heap, *semantics.World) (semantics.Value, *semantics.Failure) {
		return semantics.String(message), nil
	}
	return &semantics.Routine{Name: name, Library: library, Run: run}
}
