package semantics

func (v *validator) primitive(e *Primitive) *LoweringError {
	p := e.Prim
	if p == nil {
		return invalid("a Primitive has no Prim")
	}
	if !p.Op.exists() {
		return invalid("there is no operation %d", p.Op)
	}
	operands := len(e.Args) + len(p.Extra)
	if needed := len(operations[p.Op].takes); operands < needed || operands > needed && !p.Op.has(takesMore) {
		return invalid("the operation %q takes %s, and has %d", p.Op, count(needed, "operand"), operands)
	}
	if err := parameters(p, operands); err != nil {
		return err
	}
	for i := range p.Checks {
		if err := v.check(&p.Checks[i], operands); err != nil {
			return err
		}
	}
	if p.Op.Overflows() {
		if err := v.fault(p.Overflow, operands+1); err != nil {
			return err
		}
	}
	return v.values(p.Extra...)
}

// parameters checks those fields of p that its operation mentions.
func parameters(p *Prim, operands int) *LoweringError {
	switch {
	case p.Op == MakeRecord && len(p.Labels) != operands:
		return invalid("a record has %s for %s", count(len(p.Labels), "label"), count(operands, "field"))
	case p.Op == Select && len(p.Labels) == 0:
		return invalid("a selection has no label")
	case p.Op == Field && p.Index < 0:
		return invalid("there is no field %d", p.Index)
	case (p.Op == Remember || p.Op == Recall) && p.Index < 0:
		return invalid("there is no test %d to remember", p.Index)
	case (p.Op == Same || p.Op == Equal) && p.Functions > Identical:
		return invalid("there is no FunctionEquality %d", p.Functions)
	case p.Op == CallRoutine && p.Routine == nil:
		return invalid("a CallRoutine has no Routine")
	case p.Op == CallRoutine && p.Routine.Run == nil:
		return invalid("the routine %q has no Run", p.Routine.Name)
	}
	return nil
}

func (v *validator) check(c *Check, operands int) *LoweringError {
	switch {
	case c.Test > WithoutTag:
		return invalid("there is no Test %d", c.Test)
	case c.Operand < 0 || c.Operand >= operands:
		return invalid("a check tests operand %d, counted from 0, of %s", c.Operand, count(operands, "operand"))
	case (c.Test == EitherOfKind || c.Test == OfSameKind) && operands < 2:
		return invalid("a check tests two operands, and there is only one")
	}
	return v.fault(&c.Fault, operands)
}

func (v *validator) callFaults(faults *CallFaults) *LoweringError {
	const operands = 2
	if faults == nil {
		return nil
	}
	if err := v.fault(&faults.NotFunction, operands); err != nil {
		return err
	}
	return v.fault(&faults.Arity, operands)
}

// fault checks f, which may be nil, and can carry any of so many operands.
func (v *validator) fault(f *Fault, operands int) *LoweringError {
	if f == nil {
		return nil
	}
	if f.End != Raised && f.End != Stuck && f.End != Limited {
		return invalid("the End of a Fault is %d, and must be Raised, Stuck or Limited", uint8(f.End))
	}
	for _, c := range f.Carry {
		if c.Constant != nil {
			if err := v.values(c.Constant); err != nil {
				return err
			}
		} else if c.Operand < 0 || c.Operand >= operands {
			return invalid("a Fault carries operand %d, counted from 0, of %s", c.Operand, count(operands, "operand"))
		}
	}
	return nil
}
