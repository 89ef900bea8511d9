package runtime

import (
	"encoding/binary"
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

const wordSize = 8

// A function is all that is known of a function of native code.
type function struct {
	name  string
	arity int
}

func (*function) Kind() semantics.Kind        { return semantics.FunctionKind }
func (f *function) Name() string              { return f.name }
func (f *function) Arity() int                { return f.arity }
func (*function) Closure() *semantics.Closure { return nil }

type store [][]semantics.Value

func (s store) Contents(address int) []semantics.Value { return s[address-1] }

// A decoder reads an outcome as c/report.c writes it.
type decoder struct {
	rest    []byte
	objects []semantics.Value
	store   store
}

func decodeOutcome(message []byte, sites []semantics.Span) semantics.Outcome {
	d := decoder{rest: message}
	o := semantics.Outcome{End: semantics.End(d.word()), Where: sites[d.word()], Returns: int(d.word()), Consumed: int(d.word())}
	o.Reason = string(d.take(d.word()))
	root := d.word()
	// Objects may refer to later ones, so all are made before any is filled.
	var parts [][]byte
	for len(d.rest) > 0 {
		object, words := d.object()
		d.objects, parts = append(d.objects, object), append(parts, words)
	}
	for i, object := range d.objects {
		d.fill(object, parts[i])
	}
	if root != 0 {
		o.Value, o.Heap = d.value(root), d.store
	}
	return o
}

func (d *decoder) take(bytes uint64) []byte {
	taken := d.rest[:bytes]
	d.rest = d.rest[bytes:]
	return taken
}

func (d *decoder) word() uint64 { return binary.LittleEndian.Uint64(d.take(wordSize)) }

func (d *decoder) object() (object semantics.Value, parts []byte) {
	header, count := d.word(), d.word()
	switch semantics.Kind(1) << (header & 0xff >> 1) {
	case semantics.FloatKind:
		return semantics.Float(math.Float64frombits(d.word())), nil
	case semantics.StringKind:
		return semantics.String(d.take(count)), nil
	case semantics.SymbolKind:
		return semantics.Symbol(d.take(count)), nil
	case semantics.DataKind:
		object = &semantics.Data{}
	case semantics.RecordKind:
		object = &semantics.Record{}
	case semantics.FunctionKind:
		object = &function{arity: int(uint32(header) >> 8)}
	case semantics.CellKind:
		d.store = append(d.store, nil)
		object = semantics.Cell(len(d.store))
	default:
		d.store = append(d.store, nil)
		object = semantics.Tuple(len(d.store))
	}
	return object, d.take(count * wordSize)
}

func (d *decoder) fill(object semantics.Value, words []byte) {
	parts := make([]semantics.Value, len(words)/wordSize)
	for i := range parts {
		parts[i] = d.value(binary.LittleEndian.Uint64(words[i*wordSize:]))
	}
	switch object := object.(type) {
	case *semantics.Data:
		object.Tag, object.Fields = string(parts[0].(semantics.Symbol)), parts[1:]
	case *semantics.Record:
		object.Fields = parts[len(parts)/2:]
		for _, label := range parts[:len(parts)/2] {
			object.Labels = append(object.Labels, string(label.(semantics.Symbol)))
		}
	case *function:
		object.name = string(parts[0].(semantics.Symbol))
	case semantics.Cell, semantics.Tuple:
		address, _ := semantics.Address(object)
		d.store[address-1] = parts
	}
}

func (d *decoder) value(word uint64) semantics.Value {
	if word&1 == 1 {
		return semantics.Int(int64(word) >> 1)
	}
	if word%wordSize == 0 {
		return d.objects[word/wordSize-1]
	}
	switch semantics.Kind(1) << (word & 0xff >> 3) {
	case semantics.BoolKind:
		return semantics.Bool(word>>8 != 0)
	case semantics.CharKind:
		return semantics.Char(word >> 8)
	case semantics.VoidKind:
		return semantics.Void{}
	case semantics.EOFKind:
		return semantics.EOF{}
	}
	return semantics.Nil{}
}
