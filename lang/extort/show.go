package extort

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// A writer prints values as Racket does. It keeps its own stacks, since data may be deep.
type writer struct {
	heap           semantics.Heap
	world          *semantics.World
	characterCodes bool

	text    []byte
	failure *semantics.Failure
	// labels has the number of each shared part of a cyclic value, by address. Those in written have been defined.
	labels  map[int]int
	written map[int]bool
}

func (w *writer) add(text string) { w.text = append(w.text, text...) }

// parts returns the address and the contents of a pair, a box or a vector. The address of any other value is 0.
func (w *writer) parts(v semantics.Value) (int, []semantics.Value) {
	if d, ok := v.(*semantics.Data); ok && d.Tag == vectorTag {
		v = d.Fields[0]
	}
	if address, ok := semantics.Address(v); ok {
		return address, w.heap.Contents(address)
	}
	return 0, nil
}

// A visit is a value whose parts from next on are still to come.
type visit struct {
	value semantics.Value
	next  int
}

// findLabels numbers parts as they are met for the second time, if there is a cycle.
func (w *writer) findLabels(v semantics.Value) {
	labels, isOpen, isCyclic := map[int]int{}, map[int]bool{}, false
	for stack := []visit{{v, 0}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		address, parts := w.parts(top.value)
		if top.next == len(parts) {
			isOpen[address], stack = false, stack[:len(stack)-1]
			continue
		}
		part := parts[top.next]
		isOpen[address] = true
		top.next++
		inner, _ := w.parts(part)
		if open, met := isOpen[inner]; inner != 0 && !met {
			stack = append(stack, visit{part, 0})
		} else if _, labelled := labels[inner]; inner != 0 {
			if isCyclic = isCyclic || open; !labelled {
				labels[inner] = len(labels)
			}
		}
	}
	if isCyclic {
		w.labels, w.written = labels, map[int]bool{}
	}
}

// show writes a value. Unless limit is 0, it stops once the text is longer than that.
func (w *writer) show(v semantics.Value, limit int) {
	w.findLabels(v)
	stack := w.open(nil, v, "'")
	for reserved := 0; len(stack) > 0 && w.failure == nil; {
		if limit > 0 && len(w.text) > limit {
			w.add("...")
			return
		}
		if stack = w.advance(stack); len(w.text) > reserved { // shared parts may print at any length
			reserved = 2 * len(w.text)
			w.failure = w.world.Reserve(2 * reserved)
		}
	}
}

// open writes the start of a value, and adds it to the stack if more is to come.
func (w *writer) open(stack []visit, v semantics.Value, quote string) []visit {
	address, _ := w.parts(v)
	if label, ok := w.labels[address]; ok && w.written[address] {
		w.add(fmt.Sprintf("#%d#", label))
		return stack
	} else if ok {
		w.add(fmt.Sprintf("#%d=", label))
		w.written[address] = true
	}
	switch kind := v.Kind(); {
	case kind == semantics.NilKind:
		w.add(quote + "()")
		return stack
	case address == 0:
		w.atom(v)
		return stack
	case kind == semantics.TupleKind:
		w.add(quote + "(")
	case kind == semantics.CellKind:
		w.add(quote + "#&")
	default:
		w.add(quote + "#(")
	}
	return append(stack, visit{v, 0})
}

// advance goes on to the next part of the innermost value.
func (w *writer) advance(stack []visit) []visit {
	top := &stack[len(stack)-1]
	_, parts := w.parts(top.value)
	index, kind := top.next, top.value.Kind()
	switch top.next++; {
	case kind == semantics.CellKind:
		return w.open(stack[:len(stack)-1], parts[0], "")
	case index == len(parts) || kind == semantics.TupleKind && index == 1 && parts[1].Kind() == semantics.NilKind:
		w.add(")")
		return stack[:len(stack)-1]
	case kind == semantics.TupleKind && index == 1:
		rest, isPair := parts[1].(semantics.Tuple)
		if _, labelled := w.labels[int(rest)]; isPair && !labelled {
			w.add(" ")
			*top = visit{rest, 0}
			return stack
		}
		w.add(" . ")
	case index > 0:
		w.add(" ")
	}
	return w.open(stack, parts[index], "")
}

func (w *writer) atom(v semantics.Value) {
	switch v := v.(type) {
	case semantics.Char:
		if c := rune(v); w.characterCodes && !unicode.In(c, graphic...) && sexp.WriteCharacter(c) == `#\`+string(c) {
			w.text = appendCode(append(w.text, '#'), c)
		} else {
			w.add(sexp.WriteCharacter(c))
		}
	case semantics.EOF:
		w.add("#<eof>")
	case semantics.Void:
		w.add("#<void>")
	case *semantics.Data:
		if v.Tag == procedureTag {
			w.add("#<procedure>")
			return
		}
		characters := w.heap.Contents(int(v.Fields[0].(semantics.Tuple)))
		text := slices.Grow([]rune{}, len(characters))
		for _, c := range characters {
			text = append(text, rune(c.(semantics.Char)))
		}
		w.text = appendString(w.text, text)
	default:
		w.add(printValue(v))
	}
}

var graphic = []*unicode.RangeTable{unicode.L, unicode.M, unicode.N, unicode.P, unicode.S}

func appendString(text []byte, characters []rune) []byte {
	const escaped, letters = "\"\\\a\b\t\n\v\f\r\x1b", `"\abtnvfre`
	text = append(text, '"')
	for _, c := range characters {
		if i := strings.IndexRune(escaped, c); i >= 0 {
			text = append(text, '\\', letters[i])
		} else if unicode.In(c, graphic...) || unicode.Is(unicode.Zs, c) {
			text = utf8.AppendRune(text, c)
		} else {
			text = appendCode(text, c)
		}
	}
	return append(text, '"')
}

func appendCode(text []byte, c rune) []byte {
	if c > 0xFFFF {
		return fmt.Appendf(text, `\U%08X`, c)
	}
	return fmt.Appendf(text, `\u%04X`, c)
}
