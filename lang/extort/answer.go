package extort

import (
	_ "embed"
	"fmt"
	"strconv"
	"sync"
	"unicode"

	"github.com/unwind-lang/unwind/semantics"
)

// answerC is this file and show.go again, for native code.
//
//go:embed c/answer.c
var answerC string

// library gives the C the same table of graphic characters that Go has.
var library = sync.OnceValue(func() *semantics.Library {
	text := []byte("#define GRAPHIC ")
	add := func(numbers ...uint32) {
		for _, n := range numbers {
			text = append(strconv.AppendUint(text, uint64(n), 10), ',')
		}
	}
	addTables := func(tables ...*unicode.RangeTable) {
		for _, table := range tables {
			for _, r := range table.R16 {
				add(uint32(r.Lo), uint32(r.Hi), uint32(r.Stride))
			}
			for _, r := range table.R32 {
				add(r.Lo, r.Hi, r.Stride)
			}
		}
	}
	addTables(graphic...)
	text = append(text, "\n#define SPACES "...)
	addTables(unicode.Zs)
	return &semantics.Library{Name: "extort", C: string(text) + "\n" + answerC}
})

// verdictRoutines returns the routine that prints an answer, and the one that says why it is err.
func verdictRoutines(characterCodes bool) (answer, explanation *semantics.Routine) {
	routine := func(name string, write func(*writer, semantics.Value)) *semantics.Routine {
		if characterCodes {
			name += "_with_codes"
		}
		return &semantics.Routine{
			Name: name, Library: library(),
			Run: func(operands []semantics.Value, heap semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
				w := writer{heap: heap, world: world, characterCodes: characterCodes}
				if write(&w, operands[0]); w.failure != nil {
					return nil, w.failure
				}
				return semantics.String(w.text), nil
			},
		}
	}
	return routine("extort_print_answer", (*writer).answer), routine("extort_explain_err", (*writer).explanation)
}

func (w *writer) answer(v semantics.Value) {
	switch d, _ := v.(*semantics.Data); {
	case d != nil && (d.Tag == errTag || d.Tag == raiseTag):
		w.add("err\n")
	case v.Kind() != semantics.VoidKind:
		w.show(v, 0)
		w.add("\n")
	}
}

func (w *writer) explanation(v semantics.Value) {
	const mostBytes = 200
	fields := v.(*semantics.Data).Fields
	if len(fields) == 1 {
		w.add("no handler takes the raised value ")
	} else if f, ok := fields[0].(semantics.Function); ok {
		w.add(fmt.Sprintf("%s expects %s, but got ", f.Name(), arguments(f.Arity())))
	} else {
		w.add(string(fields[0].(semantics.String)))
	}
	w.show(fields[len(fields)-1], len(w.text)+mostBytes)
}

func arguments(count int) string {
	if count == 1 {
		return "1 argument"
	}
	return strconv.Itoa(count) + " arguments"
}
