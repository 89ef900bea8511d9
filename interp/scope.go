package interp

import (
	"fmt"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A binding is one variable of the program.
type binding struct {
	name  string
	owner *layout
	slot  int
	// once says that the variable is bound at most once in a run. Functions then
	// find it in box, which is made when the first of them needs it.
	once bool
	box  *value
}

// A layout is the frame and the closure of the function being translated.
type layout struct {
	fn       *function // nil for the program itself
	self     *binding  // the name that a LetRec gives to fn
	captured map[*binding]int
	top      int // the first free slot
	size     int
	nesting  int
	loops    int
}

// reserve takes n slots, and returns the first.
func (l *layout) reserve(n int) int {
	l.top += n
	l.size = max(l.size, l.top)
	return l.top - n
}

// An operand is a translated term, with what is known about where its value is.
type operand struct {
	code     code // nil if the value is in slot
	slot     int
	offset   int    // of slot, in bytes
	box      *value // set if the value is at a fixed address
	constant bool   // whether box is already filled
}

// get is small enough for Go to inline, which saves a call for each local variable.
func (o *operand) get(f frame) value {
	if o.code != nil {
		return o.code(f)
	}
	return *(*value)(unsafe.Add(f.p, o.offset))
}

func (o *operand) isLocal() bool { return o.code == nil }

func (o *operand) asCode() code {
	if !o.isLocal() {
		return o.code
	}
	slot := o.slot
	return func(f frame) value { return *f.slot(slot) }
}

func constantOperand(v value) *operand {
	return &operand{code: func(frame) value { return v }, box: &v, constant: true}
}

// bind gives a name the next free slot, until unbind.
func (t *translator) bind(name string) *binding {
	b := &binding{name: name, owner: t.layout, slot: t.reserve(1), once: t.fn == nil && t.loops == 0}
	t.scope[name] = append(t.scope[name], b)
	return b
}

func (t *translator) unbind(names ...string) {
	for _, name := range names {
		t.scope[name] = t.scope[name][:len(t.scope[name])-1]
	}
	t.top -= len(names)
}

func (t *translator) variable(e *semantics.Var) *operand {
	bindings := t.scope[e.Name]
	if len(bindings) == 0 {
		panic(fmt.Sprintf("the variable %q is not bound", e.Name))
	}
	return t.locate(bindings[len(bindings)-1])
}

// locate finds b from the current function, capturing it if need be.
func (t *translator) locate(b *binding) *operand {
	if b.owner == t.layout {
		return &operand{slot: b.slot, offset: b.slot * valueSize}
	}
	fn := t.fn
	if b.once {
		if b.box == nil {
			b.box = new(value)
		}
		if _, seen := t.captured[b]; !seen {
			t.captured[b], fn.boxed = 0, append(fn.boxed, b)
		}
		box := b.box
		return &operand{code: func(frame) value { return *box }, box: box}
	}
	if b == t.self {
		header := fn.word
		return &operand{code: func(f frame) value { return value{f.head().p, header} }}
	}
	index, seen := t.captured[b]
	if !seen {
		fn.free = append(fn.free, b)
		index = len(fn.free)
		t.captured[b] = index
	}
	return &operand{code: func(f frame) value { return *f.head().part(index) }}
}
