package interp

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	secondName     = points.Point("translate: second name for a variable")
	checkedName    = points.Point("translate: second name for a variable that is checked")
	cellIsConstant = points.Point("translate: cell that is made only once is made in advance")
	cellIsSlot     = points.Point("translate: cell kept in a slot")
)

// A translator turns terms into code for one machine.
type translator struct {
	assembler
	*layout
	*survey
	m       *machine
	scope   map[string][]*binding // innermost last
	effects map[string]int
	stores  []store
}

// A program is the code of the main process.
type program struct {
	entry     *instruction
	frameSize int
}

// translate gives m the code of e.
func translate(m *machine, e semantics.Term) *program {
	t := &translator{assembler: newAssembler(), layout: &layout{}, survey: surveyOf(e), m: m, scope: map[string][]*binding{}, effects: map[string]int{}}
	m.marksStructures = t.remembers
	for _, i := range prelude() {
		t.emit(i)
	}
	entry := &label{}
	t.place(entry)
	t.reserve(1)
	t.emit(instruction{op: opExit, b: t.temporary(e)})
	t.dropUnusedStores()
	m.code, m.effects = t.finish(), len(t.effects)
	return &program{entry.instruction, t.slots()}
}

// term translates e, and frees the slots that it took.
func (t *translator) term(e semantics.Term, d destination) {
	top := t.top
	switch e := e.(type) {
	case *semantics.Lit:
		t.deliver(t.operand(e), d)
	case *semantics.Var:
		b := t.variable(e)
		if d.use != dropped {
			t.persist(b)
			t.read(b, d)
		}
	case *semantics.Fun:
		t.closure(e, d)
	case *semantics.Apply:
		t.apply(e, d)
	case *semantics.Let:
		t.let(e, d)
	case *semantics.LetRec:
		if t.isLoop(e) {
			t.loop(e, d)
		} else {
			t.letRec(e, d)
		}
	case *semantics.If:
		t.conditional(e, d)
	case *semantics.Seq:
		t.term(e.First, drop)
		t.term(e.Second, d)
	case *semantics.While:
		t.while(e, d)
	case *semantics.Primitive:
		t.primitive(e, d)
	case *semantics.Raise:
		t.raise(e)
	case *semantics.Try:
		t.try(e, d)
	case *semantics.Finally:
		t.finally(e, d)
	case *semantics.Return:
		t.leave(e)
	case *semantics.Perform:
		t.perform(e, d)
	case *semantics.Handle:
		t.handle(e, d)
	case *semantics.Spawn:
		t.spawn(e, d)
	default:
		panic(fmt.Sprintf("%T is not a term of a lowered program", e))
	}
	t.top = top
}

// siteAt returns the site of an instruction for e, under the guards now in force.
func (t *translator) siteAt(e semantics.Term) *site {
	return &site{guard: t.guard, term: e, where: &e.Info().Span}
}

func (t *translator) let(e *semantics.Let, d destination) {
	b, use := binding{name: e.Name, owner: t.layout}, t.usages[e]
	switch bound := e.Bound.(type) {
	case *semantics.Lit:
		b.box, b.constant = t.operand(bound).constant, true
	case *semantics.Var:
		t.m.CountIf(t.rename(&b, bound), secondName)
	case *semantics.Fun:
		b.known, b.slot = t.closure(bound, into(t.top)), t.reserve(1)
	case *semantics.Primitive:
		p, isUnary := bound.Prim, len(bound.Args) == 1 && len(bound.Prim.Extra) == 0
		switch makesCell := isUnary && p.Op == semantics.MakeCell && len(p.Checks) == 0; {
		case makesCell && !use.escapes:
			t.m.Count(cellIsSlot)
			b.isCell, b.slot = true, t.temporary(bound.Args[0])
		case makesCell && t.runsOnce():
			t.m.Count(cellIsConstant)
			b.box, b.constant = &value{allocate(1), cellWord}, true
			t.emit(instruction{op: opStore, b: t.inSlot(t.operand(bound.Args[0])), fixed: b.box.part(0)})
		case isUnary && p.Op == semantics.Identity && t.rename(&b, bound.Args[0]):
			t.m.Count(checkedName)
			t.term(bound, drop)
		}
	}
	if b.slot == 0 && !b.constant {
		t.evaluateBound(&b, e.Bound, use.fields)
	}
	if !b.constant && !b.isCell {
		b.box = t.newBox()
		t.fillBox(&b)
	}
	t.scope[e.Name] = append(t.scope[e.Name], &b)
	t.term(e.Body, d)
	t.unbind(e.Name)
}

// rename makes b a second name for e, which costs nothing at run time, if e is a variable that can have one.
func (t *translator) rename(b *binding, e semantics.Term) bool {
	other := t.find(e)
	if other == nil || !other.constant && (other.owner != t.layout || other.box != nil) {
		return false
	}
	t.mention(other)
	name := b.name
	*b = *other
	b.name, b.owner = name, t.layout
	return true
}

// evaluateBound gives b a slot with the value of e. If that is data of at most so many fields, they stay in the frame.
func (t *translator) evaluateBound(b *binding, e semantics.Term, fields int) {
	const mostFields = 16
	if fields == 0 || fields > mostFields || t.runsOnce() {
		b.slot = t.temporary(e)
		return
	}
	b.slot = t.reserve(1)
	r := &room{first: t.reserve(fields), size: fields}
	if t.term(e, destination{use: stored, slot: b.slot, room: r}); r.used {
		b.fields = r.first
	} else {
		t.top = r.first
	}
}

func (t *translator) while(e *semantics.While, d destination) {
	start, end := &label{}, &label{}
	t.loops++
	t.place(start)
	t.jumpOn(e.Cond, &test{when: false, target: end, notBool: e.NotBool, term: e})
	t.term(e.Body, drop)
	t.emitJump(instruction{op: opLoop}, start)
	t.loops--
	t.place(end)
	t.deliver(constantOperand(integer(0)), d)
}
