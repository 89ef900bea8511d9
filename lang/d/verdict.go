package d

import (
	_ "embed" // for the C text of the routines
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/print.c
var printC string

var library = &semantics.Library{Name: "d", C: printC}

// verdicts returns a program with no body, which reports each end as the dialect does.
func (d *dialect) verdicts() *semantics.Program {
	p := &semantics.Program{OnValue: semantics.Verdict{Print: d.resultRoutine("value", plainResult)}}
	switch {
	case d.has(control):
		p.OnRaise = semantics.Verdict{
			Print: d.resultRoutine("raise", raisedResult), Exit: 1,
			Explain: explanation("d_explain_raise", "no `Try` catches the exception raised here"),
		}
		p.OnReturn = semantics.Verdict{Print: d.resultRoutine("return", returnedResult), Exit: 1}
	case d.has(exceptions): // the course kit counts an uncaught exception as an answer
		p.OnRaise = semantics.Verdict{Print: d.resultRoutine("raise", kitRaisedResult)}
	}
	return p
}

func plainResult(v semantics.Value, _ int) []piece { return []piece{{value: v}} }

func raisedResult(v semantics.Value, _ int) []piece { return prefixed("Raise", piece{value: v}).pieces }

func kitRaisedResult(v semantics.Value, _ int) []piece { return []piece{text("Raise "), {value: v}} }

func returnedResult(v semantics.Value, returns int) []piece {
	outer := max(returns-1, 0)
	innermost := prefixed(strings.Repeat("Return (", outer)+"Return", piece{value: v})
	return append(innermost.pieces, text(strings.Repeat(")", outer)))
}

// resultRoutine returns the routine that prints one kind of result, on a line.
func (d *dialect) resultRoutine(end string, result func(v semantics.Value, returns int) []piece) *semantics.Routine {
	run := func(operands []semantics.Value, _ semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
		var failure *semantics.Failure
		p := printer{dialect: d, cellNumbers: map[semantics.Cell]int{}, full: func(length int) bool {
			failure = world.Reserve(length)
			return failure != nil
		}}
		if p.print(result(operands[0], int(operands[1].(semantics.Int)))...); failure != nil {
			return nil, failure
		}
		p.out.WriteByte('\n')
		return semantics.String(p.out.String()), nil
	}
	return &semantics.Routine{Name: d.name + "_print_" + end, Library: library, Run: run}
}

func explanation(name, message string) *semantics.Routine {
	run := func([]semantics.Value, semantics.Heap, *semantics.World) (semantics.Value, *semantics.Failure) {
		return semantics.String(message), nil
	}
	return &semantics.Routine{Name: name, Library: library, Run: run}
}
