package derive

import (
	"slices"

	s "github.com/unwind-lang/unwind/semantics"
)

// This file says what each word of a schema means to the checker.

func (p evaluates) holds(in *instance) bool {
	r, ok := in.resultOf(p.subject)
	return ok && p.result.matches(in, r)
}

func (operands) holds(in *instance) bool {
	for i := len(in.operands); i < len(in.subterms()); i++ {
		if r, ok := in.resultOf(part(i)); !ok || !operand(i).matches(in, r) {
			return false
		}
	}
	if e, ok := in.form.(*s.Primitive); ok {
		in.operands = append(in.operands, e.Prim.Extra...)
	}
	return true
}

func (p abruptOperand) holds(in *instance) bool {
	for i := range s.Operands(in.form) {
		if r, ok := in.resultOf(part(i)); !ok || r.end != s.Normal {
			return ok && p.result.matches(in, r)
		}
	}
	return false
}

func (p isValue) holds(in *instance) bool {
	v := asValue(in.form)
	for _, inner := range partsOf(v) {
		in.premise(&s.Lit{Value: inner})
	}
	return p.is.matches(in, result{value: v})
}

func (p isNot) holds(in *instance) bool { return !p.shape.matches(in, p.result.build(in)) }

func (recursive) holds(in *instance) bool {
	if e := in.form.(*s.LetRec); in.delaysLetRec {
		in.operands = append(in.operands, delayed(e))
	} else {
		in.operands = append(in.operands, s.NewGroup(e).Members...)
	}
	return true
}

// delayed returns Fun x -> e[(Fun x -> Let Rec f x = e In f x)/f], for a Let Rec of one function.
func delayed(e *s.LetRec) s.Value {
	f := e.Funs[0]
	call := &s.Apply{Fun: &s.Var{Name: e.Names[0]}, Args: []s.Term{&s.Var{Name: f.Params[0]}}}
	again := &s.Fun{Name: f.Name, Params: f.Params, Body: &s.LetRec{Names: e.Names, Funs: e.Funs, Body: call}}
	return &s.Closure{Fun: s.Substitute(f, e.Names, []s.Value{&s.Closure{Fun: again}}).(*s.Fun)}
}

func (checksPass) holds(in *instance) bool { return in.failedCheck() == nil }

// failedCheck returns the fault of the first check that the operands fail, or nil.
func (in *instance) failedCheck() *s.Fault {
	checks := in.prim().Checks
	for i := range checks {
		if !checks[i].Holds(in.operands, in.checker) {
			return &checks[i].Fault
		}
	}
	return nil
}

func (p operates) holds(in *instance) bool {
	v := in.operate()
	return v != nil && p.gives.matches(in, result{value: v})
}

// operate does the primitive's operation. It returns nil if that fails or has to wait.
func (in *instance) operate() (v s.Value) {
	if v, in.failure = in.prim().Apply(in.operands[:len(in.subterms())], in.checker); in.failure != nil {
		return nil
	}
	if v == nil {
		in.failure = hasProcesses
	}
	return v
}

var hasProcesses = &s.Failure{End: s.Stuck, Reason: "derivations with processes are not checked"}

func (p fails) holds(in *instance) bool {
	if demand(p) == aResult { // the operation may have effects, so it is not done again
		return in.failure != nil && in.failure.End == s.Raised
	}
	fault, carried := in.unmet(demand(p))
	if fault == nil {
		return false
	}
	in.failure = fault.Trigger(carried...)
	return fault.End == s.Raised
}

// unmet returns the fault of a demand that the operands do not meet, and what it can carry.
func (in *instance) unmet(d demand) (*s.Fault, []s.Value) {
	switch e := in.form.(type) {
	case *s.Primitive:
		return in.failedCheck(), in.operands
	case *s.Apply:
		f, isFunction := in.operands[0].(*s.Closure)
		carried := []s.Value{in.operands[0], s.Int(len(e.Args))}
		switch {
		case e.Faults == nil:
		case d == aFunction && !isFunction:
			return &e.Faults.NotFunction, carried
		case d == asManyArguments && isFunction && f.Arity() != len(e.Args):
			return &e.Faults.Arity, carried
		}
	default:
		if kind := in.operands[0].Kind(); d == aBoolean && kind != s.BoolKind || d == anException && kind != s.DataKind {
			return kindFault(e), in.operands
		}
	}
	return nil, nil
}

// kindFault returns the fault of an If, a While or a Raise whose operand is of the wrong kind, or nil if it takes any.
func kindFault(e s.Term) *s.Fault {
	if faults := s.Faults(e); len(faults) > 0 {
		return faults[0]
	}
	return nil
}

func (p holding) holds(in *instance) bool {
	address, index := p.place.locate(in)
	return p.is.matches(in, result{value: in.Contents(address)[index]})
}

func (p place) locate(in *instance) (address, index int) {
	if address, _ = s.Address(in.operands[0]); p == inTuple {
		index = int(in.operands[1].(s.Int))
	}
	return address, index
}

func (p inForce) holds(in *instance) bool {
	if in.own == nil {
		in.own = &handler{in.form.(*s.Handle).Clauses, in.handlers}
	}
	in.handlers = in.own
	return p.as == "" || p.as.bind(in, in.own)
}

func (p notOwn) holds(in *instance) bool { return p.handler.bound(in) != in.own }

func (p innermost) holds(in *instance) bool {
	effect := in.form.(*s.Perform).Effect
	for h := in.handlers; h != nil; h = h.outer {
		if i := slices.IndexFunc(h.clauses, func(c s.Clause) bool { return c.Effect == effect }); i >= 0 {
			in.clause, in.handlers = &h.clauses[i], h.outer
			return p.is.bind(in, h)
		}
	}
	in.failure = &s.Failure{End: s.Stuck, Reason: s.Unhandled}
	return false
}

func (spawns) holds(in *instance) bool {
	in.failure = hasProcesses
	return false
}

func (n handlerName) bind(in *instance, h *handler) bool {
	return in.bind(string(n), result{abandons: h})
}

func (n handlerName) bound(in *instance) *handler { return in.bound(string(n)).abandons }

// Subjects.

func (p part) term(in *instance) s.Term { return in.subterms()[p] }

func (whole) term(in *instance) s.Term { return in.form }

func (p substituted) term(in *instance) s.Term {
	return s.Substitute(p.part.term(in), []string{variableOf(in.form)}, []s.Value{p.value.build(in).value})
}

// variableOf returns the variable that a Let or a Try binds.
func variableOf(e s.Term) string {
	if try, ok := e.(*s.Try); ok {
		return try.Name
	}
	return e.(*s.Let).Name
}

func (unrolled) term(in *instance) s.Term {
	e := in.form.(*s.LetRec)
	return s.Substitute(e.Body, e.Names, in.operands)
}

func (functionBody) term(in *instance) s.Term {
	return in.operands[0].(*s.Closure).Instantiate(in.operands[1:])
}

func (clauseBody) term(in *instance) s.Term {
	return s.Substitute(in.clause.Body, in.clause.Params, in.operands)
}

// Patterns.

func (p anyResult) matches(in *instance, r result) bool { return in.bind(string(p), r) }

func (p value) matches(in *instance, r result) bool {
	return r.end == s.Normal && in.bind(string(p), r)
}

func (p operand) matches(in *instance, r result) bool {
	in.operands = append(in.operands[:p], r.value)
	return r.end == s.Normal
}

func (p constant) matches(_ *instance, r result) bool { return r == result{value: p.is} }

func (p raised) matches(in *instance, r result) bool {
	return r.end == s.Raised && r.abandons == nil && p.exception.matches(in, result{value: r.value})
}

func (p returned) matches(in *instance, r result) bool {
	if r.end != s.Returned {
		return false
	}
	if r.returns--; r.returns == 0 {
		r.end = s.Normal
	}
	return p.of.matches(in, r)
}

func (p abandoned) matches(in *instance, r result) bool {
	return r.abandons != nil && p.to.bind(in, r.abandons) && p.exception.matches(in, result{value: r.value})
}

func (function) matches(in *instance, r result) bool {
	f, ok := r.value.(*s.Closure)
	return ok && f.Arity() == len(in.subterms())-1 && operand(0).matches(in, r)
}

func (cell) matches(in *instance, r result) bool {
	return operand(0).matches(in, r) && r.value.Kind() == s.CellKind
}

func (truthy) matches(in *instance, r result) bool {
	return r.end == s.Normal && (r.value == s.Bool(true) || r.value.Kind() != s.BoolKind && kindFault(in.form) == nil)
}

func (p raisable) matches(in *instance, r result) bool {
	return p.exception.matches(in, r) && (r.value.Kind() == s.DataKind || kindFault(in.form) == nil)
}

func (p caught) matches(in *instance, r result) bool {
	if r.end != s.Raised || r.abandons != nil {
		return false
	}
	v, ok := in.form.(*s.Try).Catches(r.value)
	return ok && p.carries.matches(in, result{value: v})
}

// Templates.

func (p anyResult) build(in *instance) result { return in.bound(string(p)) }
func (p value) build(in *instance) result     { return in.bound(string(p)) }
func (p operand) build(in *instance) result   { return result{value: in.operands[p]} }
func (p constant) build(*instance) result     { return result{value: p.is} }
func (built) build(in *instance) result       { return result{value: in.operate()} }
func (faulted) build(in *instance) result     { return result{end: s.Raised, value: in.failure.Value} }

func (p raised) build(in *instance) result {
	return result{end: s.Raised, value: p.exception.build(in).value}
}

func (p returned) build(in *instance) result      { return p.of.build(in).returned() }
func (p returnedAgain) build(in *instance) result { return p.of.build(in).returned() }

func (r result) returned() result {
	return result{end: s.Returned, value: r.value, returns: r.returns + 1}
}

func (p abandoned) build(in *instance) result {
	return result{end: s.Raised, value: p.exception.build(in).value, abandons: p.to.bound(in)}
}

func (p allocated) build(in *instance) result {
	address := in.Allocate(slices.Clone(in.operands))
	if p.kind == s.CellKind {
		return result{value: s.Cell(address)}
	}
	return result{value: s.Tuple(address)}
}

func (p stored) build(in *instance) result {
	address, index := p.place.locate(in)
	in.Update(address, index, in.operands[p.value])
	return p.value.build(in)
}
