package emit

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// Good wraps e.
func (s Site) Good(e Term) Term {
	if lit, ok := e.(*semantics.Lit); ok {
		return s.Lit(semantics.NewData(values.GoodTag, lit.Value))
	}
	return s.Data(values.GoodTag, e)
}

// goodConstant returns what e wraps, if it is a good constant.
func goodConstant(e Term) (semantics.Value, bool) {
	if lit, ok := e.(*semantics.Lit); ok {
		if d, ok := lit.Value.(*semantics.Data); ok && d.Tag == values.GoodTag {
			return d.Fields[0], true
		}
	}
	return nil, false
}

// Unwrap gives what the Good value e holds, and otherwise throws in the name of who.
func (s Site) Unwrap(who string, e Term) Term {
	if v, ok := goodConstant(e); ok {
		return s.Lit(v)
	}
	return s.Field(e, 0, Tagged(values.GoodTag, values.Contract, who+": expected a Good value, given"))
}

// IfBad chooses by whether an atom is Bad.
func (s Site) IfBad(atom, then, otherwise Term) Term {
	if _, ok := goodConstant(atom); ok {
		return otherwise
	}
	return s.If(s.HasTag(values.BadTag, atom), then, otherwise)
}

// A Failure is the fields of a Bad value. Those that it lacks are nil.
type Failure struct {
	Name, Op, Value Term
	Args            []Term
	Arg, Cause      Term
}

// Bad makes a Bad value.
func (s Site) Bad(f Failure) Term {
	fields := []Term{
		values.BadName: f.Name, values.BadOp: f.Op, values.BadArg: f.Arg, values.BadCause: f.Cause,
	}
	if f.Value != nil {
		fields[values.BadValue] = s.Data(values.PartsTag, f.Value)
	}
	if len(f.Args) > 0 {
		fields[values.BadArgs] = s.Data(values.PartsTag, f.Args...)
	}
	for i, field := range fields {
		if field == nil {
			fields[i] = s.Lit(values.Absent)
		}
	}
	return s.Data(values.BadTag, fields...)
}
