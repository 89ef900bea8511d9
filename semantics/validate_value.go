package semantics

import "unicode/utf8"

// valueWalk keeps its own list of work, since values may be millions deep, and visits a shared one once.
type valueWalk struct {
	// open has the structures on the way to the value in hand, each with the fields still to visit.
	open []openStructure
	// finished is false for those in open, and true for the other structures and closures met.
	finished map[Value]bool
	// closures are checked last, when no name is in scope.
	closures []*Closure
	groups   map[*Group]bool
}

type openStructure struct {
	value  Value
	fields []Value
}

func (v *validator) values(values ...Value) *LoweringError {
	for _, value := range values {
		err := v.value(value)
		for err == nil && len(v.open) > 0 {
			if top := &v.open[len(v.open)-1]; len(top.fields) == 0 {
				v.finished[top.value], v.open = true, v.open[:len(v.open)-1]
			} else {
				field := top.fields[0]
				top.fields = top.fields[1:]
				err = v.value(field)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// value checks one value, and leaves its fields for later.
func (v *validator) value(value Value) *LoweringError {
	if value == nil || value == (*Data)(nil) || value == (*Record)(nil) || value == (*Closure)(nil) {
		return invalid("a value is nil")
	}
	switch x := value.(type) {
	case Bool, Float, String, Symbol, Void, EOF, Nil:
	case Int:
		if x < MinInt || x > MaxInt {
			return invalid("the integer %d does not fit in 63 bits", x)
		}
	case Char:
		if !utf8.ValidRune(rune(x)) {
			return invalid("the character %#x is not a Unicode scalar value", x)
		}
	case *Data:
		return v.enter(x, x.Fields)
	case *Record:
		if len(x.Labels) != len(x.Fields) {
			return invalid("a record has %s for %s", count(len(x.Labels), "label"), count(len(x.Fields), "field"))
		}
		return v.enter(x, x.Fields)
	case Cell, Tuple, *Closure:
		return v.madeByRun(x)
	default:
		return invalid("%T is not a value of the core", x)
	}
	return nil
}

func (v *validator) enter(structure Value, fields []Value) *LoweringError {
	if len(fields) == 0 {
		return nil
	}
	switch finished, met := v.finished[structure]; {
	case !met:
		v.meet(structure, false)
		v.open = append(v.open, openStructure{structure, fields})
	case !finished:
		return invalid("a value is a part of itself")
	}
	return nil
}

func (v *validator) meet(value Value, finished bool) {
	if v.finished == nil {
		v.finished, v.groups = map[Value]bool{}, map[*Group]bool{}
	}
	v.finished[value] = finished
}

// madeByRun checks a cell, a tuple or a closure.
func (v *validator) madeByRun(value Value) *LoweringError {
	switch address, stored := Address(value); {
	case !v.running:
		return invalid("a constant cannot be or hold a %s; only a run makes those", madeName(value))
	case stored && (address < 1 || address > v.addresses):
		return invalid("the store has no address %d", address)
	case !stored && !v.finished[value]:
		v.meet(value, true)
		v.closures = append(v.closures, value.(*Closure))
	}
	return nil
}

func madeName(value Value) string {
	return map[Kind]string{CellKind: "cell", TupleKind: "tuple", FunctionKind: "function"}[value.Kind()]
}

// closure checks c, and with it all of its group, so that the group's names are bound only once.
func (v *validator) closure(c *Closure) *LoweringError {
	g := c.Group
	if g == nil {
		return v.term(c.Fun, path{})
	}
	if v.groups[g] {
		return nil
	}
	v.groups[g] = true
	if len(g.Names) != len(g.Members) {
		return invalid("a Group has %s for %s", count(len(g.Names), "name"), count(len(g.Members), "function"))
	}
	funs := []Term{c.Fun}
	for _, member := range g.Members {
		switch other, _ := member.(*Closure); {
		case other == nil:
			return invalid("a member of a Group is no closure")
		case other != c:
			funs = append(funs, other.Fun)
		}
	}
	return v.under(g.Names, path{}, funs...)
}
