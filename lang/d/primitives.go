package d

import "github.com/unwind-lang/unwind/semantics"

// withPrimitives gives d the meaning of each operator, by its symbol.
func withPrimitives(d *dialect) *dialect {
	binary := func(symbol string, op semantics.Op, kind semantics.Kind, plural string) *semantics.Prim {
		reason := "`" + symbol + "` needs two " + plural
		return &semantics.Prim{Name: symbol, Op: op, Checks: []semantics.Check{d.needs(0, kind, reason), d.needs(1, kind, reason)}}
	}
	only := func(kind semantics.Kind, reason string) []semantics.Check {
		return []semantics.Check{d.needs(0, kind, reason)}
	}
	d.operators = map[string]*semantics.Prim{}
	for _, prim := range []*semantics.Prim{
		binary("+", semantics.Add, semantics.IntKind, "integers"),
		binary("-", semantics.Subtract, semantics.IntKind, "integers"),
		binary("And", semantics.And, semantics.BoolKind, "booleans"),
		binary("Or", semantics.Or, semantics.BoolKind, "booleans"),
		binary("=", semantics.Same, semantics.IntKind, "integers"),
		binary("@", semantics.Join, semantics.RecordKind, "records"),
		{Name: "Not", Op: semantics.Not, Checks: only(semantics.BoolKind, "`Not` needs a boolean")},
		{Name: "Ref", Rule: "Reference Creation", Op: semantics.MakeCell},
		{Name: "!", Rule: "Dereference", Op: semantics.Get, Checks: only(semantics.CellKind, "`!` needs a cell")},
		{Name: ":=", Rule: "Assignment", Op: semantics.Set, Checks: only(semantics.CellKind, "`:=` needs a cell on its left")},
	} {
		d.operators[prim.Name] = prim
	}
	if d.Has(actors) {
		for _, prim := range d.dataPrimitives() {
			d.operators[prim.Name] = prim
		}
	}
	d.widenEquality(d.operators["="])
	notFunction := d.mismatch("what is applied here is not a function")
	d.call = &semantics.CallFaults{NotFunction: notFunction, Arity: notFunction}
	return d
}

// widenEquality lets "=" compare more than two integers, where the dialect does.
func (d *dialect) widenEquality(equal *semantics.Prim) {
	switch {
	case d.Has(structuralEquality):
		const reason = "`=` needs two integers, two strings or two records"
		equal.Op = semantics.Equal
		equal.Checks = []semantics.Check{
			d.needs(0, semantics.IntKind|semantics.StringKind|semantics.RecordKind, reason),
			{Test: semantics.OfSameKind, Fault: d.mismatch(reason)},
		}
	case d.Has(actors): // see [dialect.compare]
		equal.Checks = []semantics.Check{d.needs(0, semantics.IntKind, notComparable), d.needs(1, semantics.IntKind, notComparable)}
	case d.Has(mixedEquality): // the chapter tells a list from the empty list, -1, by comparing them
		equal.Checks = []semantics.Check{
			{Test: semantics.EitherOfKind, Kinds: semantics.IntKind, Fault: d.mismatch("`=` needs an integer on at least one side")},
		}
	}
}

func (d *dialect) selectPrim(label string) *semantics.Prim {
	missing := d.fault("Label Not Found", "#LabelNotFound", "the record has no field `"+label+"`")
	return &semantics.Prim{Name: "Selection", Op: semantics.Select, Labels: []string{label}, Checks: []semantics.Check{
		d.needs(0, semantics.RecordKind, "`."+label+"` needs a record"),
		{Test: semantics.WithLabel, Name: label, Fault: missing},
	}}
}

func (d *dialect) needs(operand int, kinds semantics.Kind, reason string) semantics.Check {
	return semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: kinds, Fault: d.mismatch(reason)}
}

func (d *dialect) mismatch(reason string) semantics.Fault {
	return d.fault("Type Mismatch", "#TypeMismatch", reason)
}

// fault says what happens where no rule of the book applies.
func (d *dialect) fault(rule, tag, reason string) semantics.Fault {
	if d.Has(raisedErrors) {
		return semantics.Fault{End: semantics.Raised, Rule: rule, Tag: tag, Carry: []semantics.Carried{{Constant: semantics.Int(0)}}}
	}
	return semantics.Fault{End: semantics.Stuck, Reason: "stuck: " + reason}
}
