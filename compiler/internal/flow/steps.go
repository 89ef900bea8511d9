package flow

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	unknownWritten = ir.Point("types: write to an unknown object")
	unknownCalled  = ir.Point("types: call of an unknown function")
	unknownRead    = ir.Point("types: read of an unknown object")
	callFollowed   = ir.Point("types: call followed")
	anyElement     = ir.Point("types: unknown index reaches every element")
	writeFollowed  = ir.Point("types: write followed")
)

// block notes how values move in a block, up to a test that their types may decide.
func (a *analysis) block(block []*ir.Step) {
	for i, s := range block {
		if gated(s) {
			a.fork(s, block[i+1:])
			return
		}
		a.step(s)
		a.block(s.Body)
	}
}

func (a *analysis) function(f *ir.Func) {
	closure := &object{Shape: f.Bound.OwnShape(), parts: a.nodes[f.Result.ID:][:1]}
	a.add(a.whole(f.Bound), semantics.FunctionKind, closure)
	outer := a.results
	a.results = a.whole(f.Result)
	a.block(f.Body)
	a.results = outer
}

func (a *analysis) step(s *ir.Step) {
	switch s.Op {
	case ir.Opaque:
		a.connect(a.of(s.Args[0]), a.whole(s.Dest))
	case ir.Prim:
		a.primitive(s)
	case ir.Length, ir.Truth:
		a.add(a.whole(s.Dest), s.Dest.Kinds, nil)
	case ir.Part, ir.Call:
		a.watch(s, a.whole(s.Dest))
	case ir.TailCall:
		a.watch(s, a.results)
	case ir.Closures:
		for _, f := range s.Funcs {
			a.function(f)
		}
	case ir.Load, ir.Store:
		a.global(s)
	case ir.Spawn:
		a.handOver(s)
	case ir.Try:
		a.connect(&a.raised, a.whole(s.Label.Params[0]))
	case ir.Loop, ir.Jump:
		a.pass(s.Args, s.Label.Params)
	case ir.Return:
		a.connect(a.of(s.Args[0]), a.results)
	case ir.Raise:
		a.connect(a.of(s.Args[0]), &a.raised)
	case ir.Fail:
		if s.MayRaise() {
			a.construct(&a.raised, &ir.Shape{Kind: semantics.DataKind, Tag: s.Fault.Tag, Size: len(s.Args)}, s.Args)
		}
	}
}

func (a *analysis) primitive(s *ir.Step) {
	switch s.Prim.Op {
	case semantics.MakeData, semantics.MakeRecord, semantics.MakeCell, semantics.MakeTuple:
		a.construct(a.whole(s.Dest), s.Dest.OwnShape(), s.Args)
	case semantics.Field, semantics.Select, semantics.Get, semantics.GetIndex:
		a.watch(s, a.whole(s.Dest))
	case semantics.Set, semantics.SetIndex:
		a.watch(s, nil)
	case semantics.Remember:
	case semantics.Send, semantics.Notify:
		a.connect(a.of(s.Args[len(s.Args)-1]), &a.sent)
		a.add(a.whole(s.Dest), s.Dest.Kinds, nil)
	case semantics.PeekSignal:
		a.connect(&a.sent, a.whole(s.Dest))
	case semantics.CallRoutine:
		a.handOver(s)
		a.add(&a.raised, semantics.AnyKind, &a.unknown)
	case semantics.Join, semantics.FillTuple:
		a.handOver(s)
	default:
		a.add(a.whole(s.Dest), s.Dest.Kinds, nil)
	}
}

// global follows the clauses in force, which only compiled code looks into.
func (a *analysis) global(s *ir.Step) {
	switch {
	case s.Global != ir.Effects:
		a.handOver(s)
	case s.Op == ir.Load:
		a.connect(&a.effects, a.whole(s.Dest))
	default:
		a.connect(a.of(s.Args[0]), &a.effects)
	}
}

// handOver notes a step whose operands go to the runtime, and whose result comes from there.
func (a *analysis) handOver(s *ir.Step) {
	for _, arg := range s.Args {
		a.connect(a.of(arg), &a.escaped)
	}
	if s.Dest != nil && s.Dest.Kinds&^ir.PlainKinds == 0 {
		a.add(a.whole(s.Dest), s.Dest.Kinds, nil)
	} else if s.Dest != nil {
		a.add(a.whole(s.Dest), s.Dest.Kinds, &a.unknown)
	}
}

func (a *analysis) construct(into *node, shape *ir.Shape, parts []*ir.Var) {
	o := a.object(shape)
	a.add(into, shape.Kind, o)
	for i, part := range parts {
		a.connect(a.of(part), &o.parts[i])
	}
}

func (a *analysis) pass(args, params []*ir.Var) {
	for i, param := range params {
		a.connect(a.of(args[i]), a.whole(param))
	}
}

func (a *analysis) watch(s *ir.Step, result *node) {
	n := a.of(s.Args[0])
	u := use{s, result, a.context}
	n.uses = append(n.uses, u)
	for _, o := range n.objects {
		a.lookInto(o, u)
	}
}

// lookInto notes what a step does when its first operand is some object.
func (a *analysis) lookInto(o *object, u use) {
	s := u.step
	a.context = u.context
	last := s.Args[len(s.Args)-1]
	switch calls := s.Op == ir.Call || s.Op == ir.TailCall; {
	case o == &a.unknown && u.result == nil:
		a.Count(unknownWritten)
		a.connect(a.of(last), &a.written)
	case o == &a.unknown:
		a.CountIf(calls, unknownCalled)
		a.CountIf(!calls, unknownRead)
		a.add(u.result, semantics.AnyKind, o)
		for _, arg := range s.Args[1:] {
			a.connect(a.of(arg), &a.escaped)
		}
	case calls && o.Func != nil && o.Size == len(s.Args)-1:
		a.Count(callFollowed)
		a.pass(s.Args[1:], o.Func.Params)
		a.connect(&o.parts[0], u.result)
	case !calls:
		parts := partsReached(o, s)
		a.CountIf(len(parts) > 1, anyElement)
		for i := range parts {
			if a.CountIf(u.result == nil, writeFollowed) {
				a.connect(a.of(last), &parts[i])
			} else {
				a.connect(&parts[i], u.result)
			}
		}
	}
}

// partsReached returns the parts of o that a step may read or write.
func partsReached(o *object, s *ir.Step) []node {
	kind, index := semantics.TupleKind, 0
	switch {
	case s.Op == ir.Part:
		kind, index = semantics.RecordKind, s.Index
	case s.Does(semantics.Field):
		kind, index = semantics.DataKind, s.Prim.Index
	case s.Does(semantics.Select):
		kind, index = semantics.RecordKind, slices.Index(o.Labels, s.Prim.Labels[0])
	case s.Does(semantics.Get) || s.Does(semantics.Set):
		kind = semantics.CellKind
	default:
		n, known := s.Args[1].Const.(semantics.Int)
		if index = int(n); !known && o.Kind == kind {
			return o.parts
		}
	}
	if o.Kind != kind || index < 0 || index >= len(o.parts) {
		return nil
	}
	return o.parts[index : index+1]
}
