package trinket

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/trinket.c
var routinesInC string

// library is the routines' C text. It gets its messages from errorKinds, so that they are worded once.
var library = &semantics.Library{Name: "trinket", C: strings.Replace(routinesInC, "/* MESSAGES */", messagesInC(), 1)}

var (
	printRoutine   = &semantics.Routine{Name: "trinket_print", Library: library, Run: runPrint}
	inputRoutine   = &semantics.Routine{Name: "trinket_input", Library: library, Run: runInput}
	showRoutine    = &semantics.Routine{Name: "trinket_show", Library: library, Run: runShow}
	explainRoutine = &semantics.Routine{Name: "trinket_explain", Library: library, Run: runExplain}
)

func messagesInC() string {
	var rows strings.Builder
	for _, kind := range errorKinds {
		fmt.Fprintf(&rows, "{%q, %q},\n", kind.tag, kind.message)
	}
	return rows.String()
}

// runShow gives the line that shows a value.
func runShow(operands []semantics.Value, heap semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
	text, failure := appendValue(nil, operands[0], heap, world)
	if failure != nil {
		return nil, failure
	}
	return semantics.String(append(text, '\n')), nil
}

func runPrint(operands []semantics.Value, heap semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
	line, failure := runShow(operands, heap, world)
	if failure != nil {
		return nil, failure
	}
	world.Write(string(line.(semantics.String)))
	return operands[0], world.Failure()
}

// runExplain gives the message of an uncaught error.
func runExplain(operands []semantics.Value, heap semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
	raised := operands[0].(*semantics.Data)
	var message string
	for _, kind := range errorKinds {
		if kind.tag == raised.Tag {
			message = kind.message
		}
	}
	var text []byte
	for i := 0; i < len(message); i++ {
		marker := message[i]
		if marker != '$' && marker != '#' {
			text = append(text, marker)
			continue
		}
		i++
		field := raised.Fields[message[i]-'0']
		if marker == '#' {
			field = semantics.Int(len(heap.Contents(int(field.(semantics.Tuple)))))
		}
		var failure *semantics.Failure
		if text, failure = appendValue(text, field, heap, world); failure != nil {
			return nil, failure
		}
	}
	return semantics.String(text), nil
}
