package interp

import (
	"fmt"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A bridge carries values to package semantics and back, and is the heap of
// what it carried. It keeps identity, and enough sharing that no value grows by
// more than a constant factor. It has its own stack, since a list may be
// millions of pairs deep.
type bridge struct {
	*names
	exported map[unsafe.Pointer]semantics.Value
	received map[unsafe.Pointer]value // by the address of a *semantics.Data or a *semantics.Record
	rows     []value                  // the cell or tuple at each address, less 1
	contents [][]semantics.Value
	unfilled []unfilled

	weight       int  // about how much memory it may keep alive, in units of bytesPerWeight
	reachesStore bool // whether it has carried a cell, a tuple or a function
}

const bytesPerWeight = 128

// unfilled is data, or a record, in both forms, one of which still lacks its fields.
type unfilled struct {
	own    value
	fields []semantics.Value
	depth  int
}

// worthRemembering says which structures go in the tables, which cost more than
// all else here. Converting any other again soon comes to one that is there.
func worthRemembering(depth, fields, nested int) bool {
	const stride = 8
	return nested > 1 || fields > stride || depth%stride == stride-1
}

func (b *bridge) nextUnfilled() unfilled {
	last := len(b.unfilled) - 1
	next := b.unfilled[last]
	b.unfilled[last], b.unfilled = unfilled{}, b.unfilled[:last]
	b.weight += 1 + len(next.fields)/4
	return next
}

// weigh accounts for a field of a structure.
func (b *bridge) weigh(field value) {
	if field.tag() == stringTag {
		b.weight += len(field.text()) / bytesPerWeight
	}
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
	result := b.exportShell(root, 0)
	for len(b.unfilled) > 0 {
		next := b.nextUnfilled()
		for i, part := range next.own.parts() {
			next.fields[i] = b.exportShell(part, next.depth+1)
			b.weigh(part)
		}
	}
	return result
}

// exportShell exports v, but only notes that its fields are to be filled.
func (b *bridge) exportShell(v value, depth int) semantics.Value {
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
	if result, ok := b.exported[v.p]; ok {
		return result
	}
	if v.tag() == dataTag || v.tag() == recordTag {
		return b.exportStructure(v, depth)
	}
	return b.exportIdentity(v)
}

func (b *bridge) exportIdentity(v value) (result semantics.Value) {
	if v.tag() == functionTag {
		result = &exportedFunction{bridge: b, value: v}
	} else {
		b.rows, b.contents = append(b.rows, v), append(b.contents, nil)
		if result = semantics.Tuple(len(b.rows)); v.tag() == cellTag {
			result = semantics.Cell(len(b.rows))
		}
	}
	b.reachesStore = true
	put(&b.exported, v.p, result)
	return result
}

func (b *bridge) exportStructure(v value, depth int) (result semantics.Value) {
	var address unsafe.Pointer
	fields, nested := make([]semantics.Value, v.length()), 0
	if v.tag() == dataTag {
		data := &semantics.Data{Tag: b.texts[v.number()], Fields: fields}
		result, address = data, unsafe.Pointer(data)
	} else {
		record := &semantics.Record{Labels: b.shapeOf(v).labels(), Fields: fields}
		result, address = record, unsafe.Pointer(record)
	}
	for _, part := range v.parts() {
		if part.kind()&structureKinds != 0 {
			nested++
		}
	}
	if worthRemembering(depth, len(fields), nested) {
		put(&b.exported, v.p, result)
		put(&b.received, address, v)
	}
	b.unfilled = append(b.unfilled, unfilled{v, fields, depth})
	return result
}

const structureKinds = semantics.DataKind | semantics.RecordKind

// constant converts a literal.
func (m *machine) constant(v semantics.Value) value {
	b := bridge{names: &m.names}
	return b.receive(v)
}

// receive converts a value that is new, or was exported, or holds some that were.
func (b *bridge) receive(root semantics.Value) value {
	result := b.receiveShell(root, 0)
	for len(b.unfilled) > 0 {
		next := b.nextUnfilled()
		for i, field := range next.fields {
			*next.own.part(i) = b.receiveShell(field, next.depth+1)
			b.weigh(*next.own.part(i))
		}
	}
	return result
}

func (b *bridge) receiveShell(v semantics.Value, depth int) value {
	switch v := v.(type) {
	case *semantics.Data:
		return b.receiveStructure(unsafe.Pointer(v), b.dataWord(v.Tag, len(v.Fields)), v.Fields, depth)
	case *semantics.Record:
		return b.receiveStructure(unsafe.Pointer(v), b.shape(v.Labels).word, v.Fields, depth)
	}
	return b.receiveAtom(v)
}

func (b *bridge) receiveStructure(address unsafe.Pointer, header int64, fields []semantics.Value, depth int) value {
	if result, ok := b.received[address]; ok {
		return result
	}
	result, nested := value{allocate(b.roomFor(len(fields))), header}, 0
	for _, field := range fields {
		if field.Kind()&structureKinds != 0 {
			nested++
		}
	}
	if worthRemembering(depth, len(fields), nested) {
		put(&b.received, address, result)
	}
	b.unfilled = append(b.unfilled, unfilled{result, fields, depth})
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
