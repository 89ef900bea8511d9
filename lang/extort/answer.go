package extort

import (
	_ "embed"

	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// answerC is this file again, for native code.
//
//go:embed c/answer.c
var answerC string

var library = &semantics.Library{Name: "extort", C: answerC}

var printAnswer = routine("extort_print_answer", func(v semantics.Value) string {
	if v.Kind() == semantics.VoidKind {
		return ""
	}
	return show(v) + "\n"
})

var explainErr = routine("extort_explain_err", func(v semantics.Value) string {
	err := v.(*semantics.Data)
	complaint, operand := err.Fields[0].(semantics.String), err.Fields[1]
	return string(complaint) + show(operand)
})

func routine(name string, text func(semantics.Value) string) *semantics.Routine {
	return &semantics.Routine{
		Name: name, Library: library,
		Run: func(operands []semantics.Value, _ semantics.Heap, _ *semantics.World) (semantics.Value, *semantics.Failure) {
			return semantics.String(text(operands[0])), nil
		},
	}
}

// show returns an answer as the course's run-time system prints it.
func show(v semantics.Value) string {
	switch v := v.(type) {
	case semantics.Char:
		return sexp.WriteCharacter(rune(v))
	case semantics.EOF:
		return "#<eof>"
	case semantics.Void:
		return "#<void>"
	}
	return printValue(v)
}
