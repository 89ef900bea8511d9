package amd64

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

const (
	falseWord = "$10"
	trueWord  = "$266"

	immediateKinds = semantics.BoolKind | semantics.CharKind | semantics.VoidKind | semantics.EOFKind | semantics.NilKind
	objectKinds    = semantics.AnyKind &^ immediateKinds &^ semantics.IntKind
)

func kindIndex(k semantics.Kind) int64 { return int64(bits.TrailingZeros16(uint16(k))) }

func immediate(k semantics.Kind, payload int64) int64 { return payload<<8 | kindIndex(k)<<3 | 2 }

func header(k semantics.Kind, words int) int64 { return int64(words)<<32 | kindIndex(k)<<1 | 1 }

func functionHeader(arity, captures int) int64 {
	return header(semantics.FunctionKind, 1+captures) | int64(arity)<<8
}

// plainWord returns the word of a value that is no object.
func plainWord(v semantics.Value) (int64, bool) {
	switch v := v.(type) {
	case semantics.Int:
		return int64(v)<<1 | 1, true
	case semantics.Char:
		return immediate(semantics.CharKind, int64(v)), true
	case semantics.Bool:
		if v {
			return immediate(semantics.BoolKind, 1), true
		}
		return immediate(semantics.BoolKind, 0), true
	case semantics.Void, semantics.EOF, semantics.Nil:
		return immediate(v.Kind(), 0), true
	}
	return 0, false
}

// constant returns the word of v as an expression, making static objects as needed.
func (u *Unit) constant(v semantics.Value) string {
	if n, ok := plainWord(v); ok {
		return strconv.FormatInt(n, 10)
	}
	switch v := v.(type) {
	case semantics.Float:
		bits := math.Float64bits(float64(v))
		return u.static(bits, func() string { return fmt.Sprintf(".quad %#x, %#x", header(v.Kind(), 1), bits) })
	case semantics.String:
		return u.static(v, func() string { return textObject(v.Kind(), string(v)) })
	case semantics.Symbol:
		return u.interned(v, func() string { return textObject(v.Kind(), string(v)) })
	case *semantics.Data:
		return u.static(v, func() string { return u.structure(v.Kind(), u.symbol(v.Tag), v.Fields) })
	case *semantics.Record:
		return u.static(v, func() string { return u.structure(v.Kind(), u.shape(v.Labels), v.Fields) })
	}
	panic(fmt.Sprintf("%T cannot be a literal", v))
}

// static returns the label of the data that key stands for, and defines it the first time.
func (u *Unit) static(key any, define func() string) string {
	label, ok := u.constants[key]
	if !ok {
		label = u.newLabel()
		u.constants[key] = label
		definition := define()
		fmt.Fprintf(&u.data, "\t.balign 8\n%s:\t%s\n", label, definition)
	}
	return label
}

func (u *Unit) interned(key any, define func() string) string {
	_, known := u.constants[key]
	label := u.static(key, define)
	if !known {
		u.symbols = append(u.symbols, label)
	}
	return label
}

func (u *Unit) symbol(text string) string { return u.constant(semantics.Symbol(text)) }

// shape returns the symbol whose bytes are the addresses of some labels.
func (u *Unit) shape(labels []string) string {
	if len(labels) == 0 {
		return u.symbol("")
	}
	definition := fmt.Sprintf(".quad %#x, %d", header(semantics.SymbolKind, 0), word*len(labels))
	symbols := make([]string, len(labels))
	for i, label := range labels {
		symbols[i] = u.symbol(label)
	}
	definition += ", " + strings.Join(symbols, ", ")
	return u.interned(definition, func() string { return definition })
}

func (u *Unit) structure(k semantics.Kind, head string, fields []semantics.Value) string {
	words := []string{fmt.Sprintf(".quad %#x", header(k, 1+len(fields))), head}
	for _, field := range fields {
		words = append(words, u.constant(field))
	}
	return strings.Join(words, ", ")
}

func (u *Unit) staticClosure(f *ir.Func) string {
	return u.static(f, func() string { return fmt.Sprintf(".quad %#x, %s", functionHeader(len(f.Params), 0), u.entry(f)) })
}

// frameMap returns the label of a struct frame_map.
func (u *Unit) frameMap(frame int, roots ir.Roots) string {
	text := fmt.Appendf(nil, ".long %d, %d, %d", frame/word, roots.Registers, len(roots.Slots))
	for _, run := range roots.Slots {
		text = fmt.Appendf(text, ", %d, %d", run[0], run[1])
	}
	return u.static(string(text), func() string { return string(text) })
}

func textObject(k semantics.Kind, text string) string {
	return fmt.Sprintf(".quad %#x, %d\n\t.asciz %s", header(k, 2+len(text)/word), len(text), quote(text))
}

// quote returns any bytes as a string of the assembler.
func quote(text string) string {
	out := []byte{'"'}
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			out = fmt.Appendf(out, "\\%03o", b)
		} else {
			out = append(out, b)
		}
	}
	return string(append(out, '"'))
}
