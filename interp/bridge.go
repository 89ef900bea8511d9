package interp

import (
	"fmt"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A bridge carries values to package semantics and back, and is the heap of
// what it carried. It keeps sharing and identity, and its own stacks, since a
// list may be millions of pairs deep.
type bridge struct {
	*names
	exported map[unsafe.Pointer]semantics.Value
	received map[unsafe.Pointer]value // by the address of a *semantics.Data or a *semantics.Record
	rows     []value                  // the cell or tuple at each address, less 1
	contents [][]semantics.Value
	unfilled []unfilled

	weight       int  // about how much memory it keeps alive, in units of bytesPerWeight
	reachesStore bool // whether it has carried a cell, a tuple or a function
}

const bytesPerWeight = 256

// unfilled is data, or a record, in both forms, one of which still lacks its fields.
type unfilled struct {
	own    value
	fields []semantics.Value
}

// Contents implements [semantics.Heap].
func (b *bridge) Contents(address int) []semantics.Value {
	if b.contents[address-1] == nil {
		parts := b.rows[address-1].parts()
		contents := make([]semantics.Value, len(parts))
		for i, v := range parts {
			contents[i] = b.export(v)
		}
		b.contents[address-1] = contents
	}
	return b.contents[address-1]
}

func (b *bridge) export(root value) semantics.Value {
	result := b.exportShell(root)
	for len(b.unfilled) > 0 {
		next := b.unfilled[len(b.unfilled)-1]
		b.unfilled = b.unfilled[:len(b.unfilled)-1]
		for i, part := range next.own.parts() {
			next.fields[i] = b.exportShell(part)
			b.weigh(part)
		}
	}
	return result
}

// exportShell exports v, but only notes that its fields are to be filled.
func (b *bridge) exportShell(v value) semantics.Value {
	if v.isInt() {
		return semantics.Int(v.int())
	}
	switch v.tag() {
	case boolTag:
		return semantics.Bool(v.n == trueWord)
	case charTag:
		return semantics.Char(v.n >> 8)
	case symbolTag:
		return semantics.Symbol(b.texts[v.number()])
	case voidTag:
		return semantics.Void{}
	case eofTag:
		return semantics.EOF{}
	case nilTag:
		return semantics.Nil{}
	case floatTag:
		return semantics.Float(v.float())
	case stringTag:
		return semantics.String(v.text())
	}
	result, ok := b.exported[v.p]
	if !ok {
		if b.exported == nil {
			b.exported = map[unsafe.Pointer]semantics.Value{}
		}
		result = b.exportObject(v)
		b.exported[v.p] = result
	}
	return result
}

func (b *bridge) exportObject(v value) semantics.Value {
	switch v.tag() {
	case functionTag:
		b.reachesStore = true
		return &exportedFunction{bridge: b, value: v}
	case cellTag, tupleTag:
		b.rows, b.contents, b.reachesStore = append(b.rows, v), append(b.contents, nil), true
		if v.tag() == cellTag {
			return semantics.Cell(len(b.rows))
		}
		return semantics.Tuple(len(b.rows))
	}
	fields := make([]semantics.Value, v.length())
	b.unfilled = append(b.unfilled, unfilled{v, fields})
	if v.tag() == dataTag {
		data := &semantics.Data{Tag: b.texts[v.number()], Fields: fields}
		b.remember(unsafe.Pointer(data), v)
		return data
	}
	record := &semantics.Record{Labels: b.shapeOf(v).labels(), Fields: fields}
	b.remember(unsafe.Pointer(record), v)
	return record
}

// remember notes that own is what to receive for the data or the record at address.
func (b *bridge) remember(address unsafe.Pointer, own value) {
	if b.received == nil {
		b.received = map[unsafe.Pointer]value{}
	}
	b.received[address] = own
	b.weight += 1 + own.length()/8
}

// weigh accounts for a field of what the bridge remembers.
func (b *bridge) weigh(field value) {
	if field.tag() == stringTag {
		b.weight += len(field.text()) / bytesPerWeight
	}
}

// constant converts a literal.
func (m *machine) constant(v semantics.Value) value {
	b := bridge{names: &m.names}
	return b.receive(v)
}

// receive converts a value that is new, or was exported, or holds some that were.
func (b *bridge) receive(root semantics.Value) value {
	var pending []unfilled
	result := b.receiveShell(root, &pending)
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i, field := range next.fields {
			*next.own.part(i) = b.receiveShell(field, &pending)
			b.weigh(*next.own.part(i))
		}
	}
	return result
}

func (b *bridge) receiveShell(v semantics.Value, pending *[]unfilled) value {
	var address unsafe.Pointer
	var header int64
	var fields []semantics.Value
	switch v := v.(type) {
	case *semantics.Data:
		address, header, fields = unsafe.Pointer(v), b.dataWord(v.Tag, len(v.Fields)), v.Fields
	case *semantics.Record:
		address, header, fields = unsafe.Pointer(v), b.shape(v.Labels).word, v.Fields
	default:
		return b.receiveAtom(v)
	}
	result, ok := b.received[address]
	if !ok {
		result = value{allocate(len(fields)), header}
		b.remember(address, result)
		*pending = append(*pending, unfilled{result, fields})
	}
	return result
}

func (b *bridge) receiveAtom(v semantics.Value) value {
	switch v := v.(type) {
	case semantics.Int:
		return integer(int64(v))
	case semantics.Bool:
		return boolean(bool(v))
	case semantics.Char:
		return word(int64(v)<<8 | charTag)
	case semantics.Float:
		return float(float64(v))
	case semantics.String:
		return text(string(v))
	case semantics.Symbol:
		return word(header(symbolTag, 0, b.number(string(v))))
	case semantics.Void:
		return word(voidTag)
	case semantics.EOF:
		return word(eofTag)
	case semantics.Nil:
		return word(nilTag)
	case semantics.Cell:
		return b.rows[v-1]
	case semantics.Tuple:
		return b.rows[v-1]
	case *exportedFunction:
		return v.value
	}
	panic(fmt.Sprintf("%T is not a value of this run", v))
}
