package amd64

import (
	"fmt"
	"math"
	"math/bits"
	"strings"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

const (
	immediateKinds = ir.PlainKinds &^ semantics.IntKind
	// watchedBit, in the header of a cell or a tuple, says that the next collection will look at it.
	watchedBit = 1 << 31
	// ropeBit, in the header of a string, says that it is still in two pieces.
	ropeBit = 1 << 5
	// The last byte of the header of data or a record says which tests it has passed. See marks.go.
	marksOffset = 7
)

var falseWord, trueWord = x86.Number(immediate(semantics.BoolKind, 0)), x86.Number(immediate(semantics.BoolKind, 1))

func kindIndex(k semantics.Kind) int64 { return int64(bits.TrailingZeros16(uint16(k))) }

func integer(n int) x86.Operand { return x86.Number(2*n + 1) }

func immediate(k semantics.Kind, payload int64) int64 { return payload<<8 | kindIndex(k)<<3 | 2 }

// header returns that of an object. Its detail is the number of a tag or a shape, or an arity.
func header(k semantics.Kind, detail, words int) int64 {
	return int64(words)<<32 | int64(detail)<<8 | kindIndex(k)<<1 | 1
}

// constants holds the static data that a unit has so far.
type constants struct {
	objects  map[any]x86.Operand
	cStrings map[string]x86.Operand
	maps     map[frameMap]x86.Symbol
	// numbered lists the symbols and the shapes, and the other two give the position of each.
	numbered      []x86.Operand
	texts, shapes map[string]int
}

func newConstants() constants {
	return constants{
		objects: map[any]x86.Operand{}, cStrings: map[string]x86.Operand{}, maps: map[frameMap]x86.Symbol{},
		texts: map[string]int{}, shapes: map[string]int{},
	}
}

func (u *Unit) define(name x86.Symbol, words ...x86.Operand) {
	u.data.Align(word)
	u.data.Label(name)
	for _, w := range words {
		u.data.Word(w)
	}
}

// table defines some words, and returns their address.
func (u *Unit) table(words ...x86.Operand) x86.Operand {
	name := u.symbols.New()
	u.define(name, words...)
	return x86.Address(name)
}

func (u *Unit) cString(text string) x86.Operand {
	address, ok := u.cStrings[text]
	if !ok {
		address = u.table()
		u.data.Bytes(text + "\x00")
		u.cStrings[text] = address
	}
	return address
}

// constant returns the word of v, making static objects as needed.
func (u *Unit) constant(v semantics.Value) x86.Operand {
	var key any = v
	switch v := v.(type) {
	case semantics.Int:
		return x86.Number(int64(v)<<1 | 1)
	case semantics.Char:
		return x86.Number(immediate(semantics.CharKind, int64(v)))
	case semantics.Bool:
		if v {
			return trueWord
		}
		return falseWord
	case semantics.Void, semantics.EOF, semantics.Nil:
		return x86.Number(immediate(v.Kind(), 0))
	case semantics.Symbol:
		number := u.symbol(string(v))
		return u.numbered[number]
	case semantics.Float:
		key = math.Float64bits(float64(v))
	}
	address, ok := u.objects[key]
	if !ok {
		address = u.staticObject(v)
		u.objects[key] = address
	}
	return address
}

func (u *Unit) staticObject(v semantics.Value) x86.Operand {
	switch v := v.(type) {
	case semantics.Float:
		return u.table(x86.Number(header(v.Kind(), 0, 1)), x86.Number(int64(math.Float64bits(float64(v)))))
	case semantics.String:
		return u.textObject(v.Kind(), 0, string(v))
	case *semantics.Data:
		return u.structure(v.Kind(), u.symbol(v.Tag), v.Fields)
	case *semantics.Record:
		return u.structure(v.Kind(), u.shape(v.Labels), v.Fields)
	}
	panic(fmt.Sprintf("%T cannot be a literal", v))
}

func (u *Unit) textObject(k semantics.Kind, detail int, text string) x86.Operand {
	address := u.table(x86.Number(header(k, detail, 2+len(text)/word)), x86.Number(len(text)))
	u.data.Bytes(text + strings.Repeat("\x00", word-len(text)%word))
	return address
}

func (u *Unit) structure(k semantics.Kind, detail int, fields []semantics.Value) x86.Operand {
	words := []x86.Operand{x86.Number(header(k, detail, len(fields)))}
	for _, field := range fields {
		words = append(words, u.constant(field))
	}
	return u.table(words...)
}

// symbol returns the number of the symbol with some text.
func (u *Unit) symbol(text string) int {
	number, ok := u.texts[text]
	if !ok {
		number = len(u.numbered)
		u.texts[text], u.numbered = number, append(u.numbered, u.textObject(semantics.SymbolKind, number, text))
	}
	return number
}

// shape returns the number of the symbol whose bytes are the addresses of some labels.
func (u *Unit) shape(labels []string) int {
	if len(labels) == 0 {
		return u.symbol("")
	}
	var key strings.Builder
	for _, label := range labels {
		fmt.Fprint(&key, u.symbol(label), " ")
	}
	number, ok := u.shapes[key.String()]
	if !ok {
		number = len(u.numbered)
		words := []x86.Operand{x86.Number(header(semantics.SymbolKind, number, 0)), x86.Number(word * len(labels))}
		for _, label := range labels {
			words = append(words, u.constant(semantics.Symbol(label)))
		}
		u.shapes[key.String()], u.numbered = number, append(u.numbered, u.table(words...))
	}
	return number
}

// A frameMap is a struct frame_map.
type frameMap struct {
	words, firstPinned, pinned int
	registers                  uint32
	slots                      uint64
}

func (u *Unit) frameMap(m frameMap) x86.Symbol {
	name, ok := u.maps[m]
	if !ok {
		name = u.symbols.New()
		u.maps[m] = name
		u.define(name, x86.Number(int64(m.slots)), x86.Number(m.words|int(m.registers)<<32), x86.Number(m.firstPinned|m.pinned<<32))
	}
	return name
}
