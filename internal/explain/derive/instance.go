package derive

import (
	"strings"

	s "github.com/unwind-lang/unwind/semantics"
)

// A result is the right side of a judgement that has been checked.
type result struct {
	end     s.End
	value   s.Value
	returns int
	// abandons is the handler that an exception from one of its clauses is on its way to.
	abandons *handler
}

type handler struct {
	clauses []s.Clause
	outer   *handler
}

// An instance is a judgement that is being matched against the schemas of its form.
//
// Schemas whose earlier premises all hold agree on what is evaluated next. So each
// premise is checked once, by the first schema to reach it, and the rest use its result.
type instance struct {
	*checker
	node  *Node
	form  s.Term
	parts []s.Term
	*supply
	// given says that no premises are written, so that the rules evaluate them.
	given bool
	// strict says that the premises for values must be written.
	strict bool
	// wanted holds the terms that the premises so far evaluate.
	wanted  []s.Term
	checked []checkedPremise
	// own is the handler of a Handle.
	own *handler
	// failure is why the form gives no value, once a schema has found that out.
	failure *s.Failure

	attempt
}

type checkedPremise struct {
	subject  subject
	handlers *handler
	result   result
}

// An attempt is what the premises of one schema have bound.
type attempt struct {
	premises int
	bindings []binding
	operands []s.Value
	handlers *handler
	clause   *s.Clause
}

type binding struct {
	name   string
	result result
}

// conclude checks the premises that the form calls for, and returns the rule and the result that follow.
func (in *instance) conclude(handlers *handler) (string, result) {
	schemas := schemasOf(in.form)
	for i := range schemas {
		in.attempt = attempt{bindings: in.bindings[:0], operands: in.operands[:0], handlers: handlers}
		if c := &schemas[i]; in.fits(c) {
			if in.namer != nil {
				in.namer.leave(in.form, in.values())
			}
			return c.name.nameIn(in), c.conclusion.build(in)
		}
	}
	reason := "the premises are those of no rule for this form"
	if in.failure != nil && in.failure.End != s.Raised {
		reason = strings.TrimPrefix(in.failure.Reason, "stuck: ")
	}
	flawed(in.node, "no rule applies here: %s", reason)
	return "", result{}
}

func (in *instance) fits(c *schema) bool {
	for _, p := range c.premises {
		if !p.holds(in) {
			return false
		}
	}
	return in.premises == len(in.checked)
}

// resultOf returns the result of the next premise, unless another schema has taken that for something else.
func (in *instance) resultOf(of subject) (_ result, ok bool) {
	if in.premises == len(in.checked) {
		in.checked = append(in.checked, checkedPremise{of, in.handlers, in.premise(in.follow(of.term(in)))})
	}
	next := &in.checked[in.premises]
	in.premises++
	return next.result, next.subject == of && next.handlers == in.handlers
}

// bind gives a metavariable its meaning. If it has one already, the two must be the same.
func (in *instance) bind(name string, r result) bool {
	for _, b := range in.bindings {
		if b.name == name {
			return b.result == r
		}
	}
	in.bindings = append(in.bindings, binding{name, r})
	return true
}

func (in *instance) bound(name string) result {
	for _, b := range in.bindings {
		if b.name == name {
			return b.result
		}
	}
	panic("derive: a schema uses " + name + " before it binds it")
}

func (in *instance) subterms() []s.Term {
	if e, ok := in.form.(*s.Primitive); ok {
		return e.Args
	}
	if in.parts == nil {
		in.parts = s.Parts(in.form)
	}
	return in.parts
}

func (in *instance) prim() *s.Prim { return in.form.(*s.Primitive).Prim }

// asValue returns the value that e is written as, or nil.
func asValue(e s.Term) s.Value {
	switch e := e.(type) {
	case *s.Lit:
		return e.Value
	case *s.Fun:
		return &s.Closure{Fun: e}
	case *s.Primitive:
		if op := e.Prim.Op; op != s.MakeRecord && op != s.MakeData || e.Prim.Checks != nil {
			return nil
		}
		fields := make([]s.Value, len(e.Args))
		for i, arg := range e.Args {
			if fields[i] = asValue(arg); fields[i] == nil {
				return nil
			}
		}
		v, _ := e.Prim.Apply(fields, nil)
		return v
	}
	return nil
}

// partsOf returns the values that a person may show to evaluate to themselves, on the way to showing that v does.
func partsOf(v s.Value) []s.Value {
	switch v := v.(type) {
	case *s.Record:
		return v.Fields
	case *s.Data:
		return v.Fields
	case *s.Closure:
		if v.Group != nil { // written as Let Rec f x = e In f
			return []s.Value{v}
		}
	}
	return nil
}
