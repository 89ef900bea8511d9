package coretest

import "github.com/unwind-lang/unwind/semantics"

// A type error raises, so that a run goes on after it. Calling what is no function is stuck.
var (
	typeError = semantics.Fault{
		End: semantics.Raised, Rule: "Type Error", Tag: "Type", Carry: []semantics.Carried{{Operand: 0}},
	}
	callFaults = semantics.CallFaults{
		NotFunction: semantics.Fault{End: semantics.Stuck, Reason: "not a function"},
		Arity:       semantics.Fault{End: semantics.Raised, Rule: "Arity Error", Tag: "Arity", Carry: []semantics.Carried{{Operand: 1}}},
	}
)

var primitives = map[string]*semantics.Prim{
	"+":          checked("+", semantics.Add, semantics.IntKind, semantics.IntKind),
	"-":          checked("-", semantics.Subtract, semantics.IntKind, semantics.IntKind),
	"<":          checked("<", semantics.Less, semantics.IntKind, semantics.IntKind),
	"<=":         checked("<=", semantics.LessEqual, semantics.IntKind, semantics.IntKind),
	">":          checked(">", semantics.Greater, semantics.IntKind, semantics.IntKind),
	">=":         checked(">=", semantics.GreaterEqual, semantics.IntKind, semantics.IntKind),
	"+.":         checked("+.", semantics.FloatAdd, semantics.FloatKind, semantics.FloatKind),
	"int->float": checked("int->float", semantics.IntToFloat, semantics.IntKind),
	"float->int": checked("float->int", semantics.FloatToInt, semantics.FloatKind),
	"same":       {Op: semantics.Same, Functions: semantics.ByIdentity},
	"A":          {Op: semantics.MakeData, Tag: "A"},
	"B":          {Op: semantics.MakeData, Tag: "B"},
	"record":     {Op: semantics.MakeRecord, Labels: []string{"a"}},
	"tuple":      {Op: semantics.MakeTuple},
	"fill":       filling(),
	"ref":        checked("Ref", semantics.MakeCell),
	"get":        checked("!", semantics.Get, semantics.CellKind),
	"set":        checked(":=", semantics.Set, semantics.CellKind),
	"not":        {Op: semantics.Not},
	"equal":      {Op: semantics.Equal},
	"int?":       {Op: semantics.IsKind, Kinds: semantics.IntKind},
	"A?":         {Op: semantics.HasTag, Tag: "A"},
	"A-first":    {Op: semantics.Field, Checks: []semantics.Check{{Test: semantics.WithTag, Name: "A", Fault: typeError}}},
	"A-second":   {Op: semantics.Field, Index: 1, Checks: []semantics.Check{{Test: semantics.WithTag, Name: "A", Fault: typeError}}},
	"first":      {Op: semantics.Field},
	"second":     {Op: semantics.Field, Index: 1},
	"record-ba":  {Op: semantics.MakeRecord, Labels: []string{"b", "a"}},
	"record-b":   {Op: semantics.MakeRecord, Labels: []string{"b"}},
	"join":       checked("@", semantics.Join, semantics.RecordKind, semantics.RecordKind),
	"select-a":   selection("a"),
	"index":      indexing(semantics.GetIndex),
	"set-index":  indexing(semantics.SetIndex),
	"*":          overflowing(checked("*", semantics.Multiply, semantics.IntKind, semantics.IntKind)),
	"read":       {Op: semantics.ReadByte},
	"write":      {Op: semantics.WriteByte},
	"say":        {Op: semantics.Write, Extra: []semantics.Value{semantics.String("said")}},
	"self":       {Op: semantics.Self},
	"send":       {Op: semantics.Send},
	"deadline":   {Op: semantics.SetDeadline},
	"await":      {Op: semantics.Await},
	"signal":     {Op: semantics.PeekSignal},
	"broken":     {Op: semantics.CallRoutine, Routine: &semantics.Routine{Name: "broken", Run: giveNothing}},
}

func giveNothing([]semantics.Value, semantics.Heap, *semantics.World) (semantics.Value, *semantics.Failure) {
	return nil, nil
}

func checked(name string, op semantics.Op, kinds ...semantics.Kind) *semantics.Prim {
	p := &semantics.Prim{Name: name, Op: op}
	for i, kind := range kinds {
		p.Checks = append(p.Checks, semantics.Check{Operand: i, Kinds: kind, Fault: typeError})
	}
	return p
}

func selection(label string) *semantics.Prim {
	p := checked("Selection", semantics.Select, semantics.RecordKind)
	p.Labels, p.Checks = []string{label}, append(p.Checks, semantics.Check{Test: semantics.WithLabel, Name: label, Fault: typeError})
	return p
}

func indexing(op semantics.Op) *semantics.Prim {
	p := checked("Index", op, semantics.TupleKind, semantics.IntKind)
	p.Checks = append(p.Checks,
		semantics.Check{Test: semantics.InRange, Operand: 1, High: semantics.MaxInt, Fault: typeError},
		semantics.Check{Test: semantics.BelowLength, Operand: 1, Fault: typeError})
	return p
}

func filling() *semantics.Prim {
	p := checked("Fill", semantics.FillTuple, semantics.IntKind)
	p.Checks = append(p.Checks, semantics.Check{Test: semantics.InRange, High: 100, Fault: typeError})
	return p
}

// overflowing raises with the first operand and the wrapped result.
func overflowing(p *semantics.Prim) *semantics.Prim {
	p.Overflow = &semantics.Fault{End: semantics.Raised, Rule: "Overflow", Tag: "Overflow", Carry: []semantics.Carried{{Operand: 0}, {Operand: 2}}}
	return p
}
