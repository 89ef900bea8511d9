package regalloc

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

// Verify checks what [Allocate] did, with none of its reasoning about what is live. It acts out each function
// with variables for values: every step must find its operands, and every jump or raise must bring what its
// label expects. Any step may collect garbage, which needs a value in each root and spoils every other place.
func Verify(p *ir.Program, registers int) error {
	r := rehearsal{registers: registers}
	for _, f := range p.Funcs {
		if r.function(f); r.err != nil {
			return fmt.Errorf("in %v, %w", f, r.err)
		}
	}
	return nil
}

type rehearsal struct {
	registers int
	now       state
	// Only a jump or a call writes to these twice, so no branch needs a copy of its own.
	pinned, extra    ir.Table[int32]
	scratch, nowhere int32
	raw              ir.Table[bool] // by what a place holds

	frame *ir.Frame
	step  *ir.Step
	try   *ir.Label
	err   error
}

func (r *rehearsal) fail(fault string, details ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%v %s", r.step, fmt.Sprintf(fault, details...))
	}
}

// at returns the ID of the variable in a place, which is no constant.
func (r *rehearsal) at(p ir.Place) *int32 {
	switch i := int(p.Index); {
	case p.Kind == ir.Register:
		return &r.now.registers[i]
	case p.Kind == ir.Slot && i < r.frame.Slots:
		return &r.now.slots[i]
	case p.Kind == ir.Pinned && i < r.frame.Pinned:
		return r.pinned.At(i)
	case p.Kind == ir.Extra:
		return r.extra.At(i)
	case p.Kind == ir.Scratch:
		return &r.scratch
	case p.Kind != ir.Nowhere:
		r.fail("uses %v, outside the frame", p)
	}
	return &r.nowhere
}

// empty is what a place holds when it has no value. The allocator's 0 would pass for the first constant.
const empty = 0

func held(id int) int32 { return int32(id) + 1 }

func (r *rehearsal) read(p ir.Place) int32 {
	if p.Kind == ir.Constant {
		return held(p.Value.ID)
	}
	return *r.at(p)
}

func (r *rehearsal) expect(p ir.Place, id int) {
	if p.Kind == ir.Pinned && *r.raw.At(int(held(id))) != (int(p.Index) >= r.frame.Pinned-r.frame.RawPinned) {
		r.fail("has v%d in the wrong sort of pinned word", id)
	}
	if r.read(p) != held(id) {
		r.fail("does not find v%d in %v", id, p)
	}
}

func (r *rehearsal) move(moves []ir.Move) {
	for _, m := range moves {
		value := r.read(m.From)
		*r.at(m.To) = value
	}
}

func (r *rehearsal) function(f *ir.Func) {
	r.frame, r.step, r.now, r.pinned = &f.Frame, f.Body[0], state{}, r.pinned[:0]
	eachRaw(f, func(v *ir.Var) { *r.raw.At(int(held(v.ID))) = true })
	given := append([]*ir.Var{f.Self}, f.Params...)
	for i, place := range arguments(given, r.registers) {
		if given[i] != nil {
			*r.at(place) = held(given[i].ID)
		}
	}
	r.move(f.Frame.Entry)
	r.block(f.Body)
}

func (r *rehearsal) block(block []*ir.Step) {
	for _, s := range block {
		r.step = s
		r.move(s.Layout.Moves)
		switch s.Op {
		case ir.Block:
			r.block(s.Body)
			r.arrive(s.Label)
		case ir.Try:
			r.guard(s)
		case ir.Loop, ir.Jump:
			r.bring(s.Label, s.Args)
			r.arrive(s.Label) // which also puts back the pinned parameters, for the other branches
			r.block(s.Body)
		case ir.Return, ir.Raise:
			r.expect(register(resultRegister(s.Args[0], r.registers)), s.Args[0].ID)
			r.mayRaise()
		case ir.Call, ir.TailCall:
			r.call(s)
		default:
			r.operation(s)
		}
	}
}

func (r *rehearsal) guard(s *ir.Step) {
	for _, h := range s.Label.Expects {
		if h.ID == s.Label.Params[0].ID && h.Place != s.Layout.Out[0] {
			r.fail("does not put its exception in %v", h.Place)
		} else if h.ID != s.Label.Params[0].ID && h.Place.Kind == ir.Register {
			r.fail("expects a raise to keep %v", h.Place)
		}
	}
	outer := r.try
	r.try = s.Label
	r.block(s.Body)
	r.try = outer
	r.arrive(s.Label)
}

// bring checks the way to a label. A raise has no args: it delivers the exception itself.
func (r *rehearsal) bring(to *ir.Label, args []*ir.Var) {
	for _, h := range to.Expects {
		switch i := slices.IndexFunc(to.Params, func(param *ir.Var) bool { return param.ID == h.ID }); {
		case i < 0:
			r.expect(h.Place, h.ID)
		case args != nil:
			r.expect(h.Place, args[i].ID)
		}
	}
}

func (r *rehearsal) arrive(at *ir.Label) {
	r.now = state{}
	for _, h := range at.Expects {
		*r.at(h.Place) = held(h.ID)
	}
}

func (r *rehearsal) mayRaise() {
	if r.try != nil && r.step.MayRaise() {
		r.bring(r.try, nil)
	}
}

func (r *rehearsal) collect(roots ir.Roots) {
	r.keep(r.now.registers[:r.registers], uint64(roots.Registers))
	r.keep(r.now.slots[:r.frame.Slots], roots.Slots)
	for i := range ir.FloatRegisters {
		if roots.Floats>>i&1 == 0 {
			r.now.registers[r.registers+i] = empty
		}
	}
	r.mayRaise()
}

func (r *rehearsal) keep(places []int32, roots uint64) {
	for i := range places {
		switch isRoot, isRaw := roots>>i&1 != 0, *r.raw.At(int(places[i])); {
		case isRoot && (isRaw || places[i] == empty):
			r.fail("has a root that holds no value")
		case !isRoot && !isRaw:
			places[i] = empty
		}
	}
}

func (r *rehearsal) call(s *ir.Step) {
	for i, place := range arguments(s.Args, r.registers) {
		if i >= len(s.Args)-len(operands(s)) {
			r.expect(place, s.Args[i].ID)
		}
	}
	clear(r.now.registers[:])
	if r.collect(s.Layout.Roots); s.Dest != nil {
		*r.at(s.Layout.Out[0]) = held(s.Dest.ID)
	}
}

func (r *rehearsal) operation(s *ir.Step) {
	r.collect(s.Layout.Roots)
	for i, f := range s.Funcs {
		*r.at(s.Layout.Out[i]) = held(f.Bound.ID)
	}
	for i, a := range s.Args {
		r.expect(s.Layout.In[i], a.ID)
	}
	if s.Dest != nil {
		*r.at(s.Layout.Out[0]) = held(s.Dest.ID)
	}
	if s.Body != nil {
		before := r.now
		r.block(s.Body)
		r.now = before
	}
}
