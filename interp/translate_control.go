package interp

import "github.com/unwind-lang/unwind/semantics"

// guarded translates e under g. A call there is never a tail call.
func (t *translator) guarded(g *guard, e semantics.Term, d destination) {
	g.outer, t.guard = t.guard, g
	t.term(e, d)
	t.guard = g.outer
}

// keepClear reserves the slot of d, for a form that uses its own slots after it has its value.
func (t *translator) keepClear(d destination) {
	if d.use == stored && d.slot >= t.top {
		t.reserve(1)
	}
}

func (t *translator) raise(e *semantics.Raise) {
	s := t.siteAt(e)
	s.fault = e.NotData
	t.emit(instruction{op: opRaise, b: t.inSlot(t.operand(e.Exn)), site: s})
}

func (t *translator) try(e *semantics.Try, d destination) {
	g, end := &guard{kind: catchesAll, slot: t.top, handler: &label{}}, &label{}
	if e.Tag != "" {
		g.kind, g.try, g.tagWord = catchesTag, e, t.m.dataWord(e.Tag, 0)
	}
	if d.use != returned {
		t.guarded(g, e.Body, d)
	} else {
		t.guarded(g, e.Body, into(t.top))
		t.deliver(operand{slot: t.top}, d)
	}
	t.aside(g.handler, func() {
		b := t.bind(e.Name, t.reserve(1))
		b.box = t.newBox()
		t.fillBox(b)
		t.term(e.Handler, d)
		t.unbind(e.Name)
		t.jump(end)
	})
	t.place(end)
}

func (t *translator) finally(e *semantics.Finally, d destination) {
	g := &guard{kind: cleansUp, slot: t.reserve(2), handler: &label{}}
	t.guarded(g, e.Body, drop)
	t.deliver(constantOperand(value{}), into(g.slot+slotSize))
	t.place(g.handler)
	result := t.operand(e.Cleanup)
	t.emit(instruction{op: opRaiseAgain, b: g.slot, site: t.siteAt(e)})
	t.deliver(result, d)
}

// leave translates a Return. Unless Returns nest, one in a function is just an early end of that function.
func (t *translator) leave(e *semantics.Return) {
	switch {
	case e.Nested:
		t.guarded(&guard{kind: nestsReturn}, e.Result, into(t.top))
		t.emit(instruction{op: opLeave, b: t.top, site: t.siteAt(e)})
	case t.fn == nil:
		t.emit(instruction{op: opLeave, b: t.temporary(e.Result), site: t.siteAt(e)})
	case t.guard == nil:
		t.term(e.Result, tail)
	default:
		t.deliver(t.operand(e.Result), tail)
	}
}

func (t *translator) effect(name string) int {
	if _, ok := t.effects[name]; !ok {
		t.effects[name] = len(t.effects)
	}
	return t.effects[name]
}

func (t *translator) handle(e *semantics.Handle, d destination) {
	s := t.siteAt(e)
	for _, c := range e.Clauses {
		fn := newFunction(&semantics.Fun{Params: c.Params, Body: c.Body}, 1)
		fn.effect, s.functions = t.effect(c.Effect), append(s.functions, fn)
	}
	t.define(s.functions...)
	t.keepClear(d)
	g, result := &guard{kind: handles, slot: t.reserve(1)}, t.resultSlot(d)
	t.emit(instruction{op: opHandle, a: g.slot, site: s})
	t.guarded(g, e.Body, into(result))
	t.emit(instruction{op: opRestore, b: g.slot})
	t.deliver(operand{slot: result}, d)
}

func (t *translator) perform(e *semantics.Perform, d destination) {
	t.keepClear(d)
	saved, result := t.reserve(1), t.resultSlot(d)
	base := t.arguments(e.Args)
	t.emit(instruction{op: opFindClause, a: base, b: saved, k: int64(t.effect(e.Effect)), site: t.siteAt(e)})
	s := t.siteAt(e)
	s.guard = &guard{kind: performs, outer: t.guard}
	t.emit(instruction{op: opCall, a: result, b: base, c: base, mask: header(functionTag, len(e.Args), 1), site: s})
	t.emit(instruction{op: opRestore, b: saved})
	t.deliver(operand{slot: result}, d)
}

func (t *translator) spawn(e *semantics.Spawn, d destination) {
	fn := newFunction(&semantics.Fun{Body: e.Body}, 1)
	t.define(fn)
	t.produce(instruction{op: opSpawn, site: &site{functions: []*function{fn}}}, d)
}
