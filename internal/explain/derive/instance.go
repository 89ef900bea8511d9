package derive

import (
	"slices"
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

// An instance is one use of a rule, and those of its premises that are left to check.
type instance struct {
	*checker
	node     *Node
	left     []*Node
	handlers *handler
}

// premise checks that the next premise evaluates e.
func (in *instance) premise(e s.Term) result {
	if v := asValue(e); v != nil && (len(in.left) == 0 || in.left[0].Term == "..." || !in.isTerm(in.left[0].Term, e)) {
		return result{value: v}
	}
	if len(in.left) == 0 {
		flawed(in.node, "a premise is missing: the one that evaluates %s", in.quote(e))
	}
	next := in.left[0]
	in.left = in.left[1:]
	return in.judgement(next, e, in.handlers)
}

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

// conclude checks the premises that e calls for, and returns the rule and the result that follow.
func (in *instance) conclude(e s.Term) (string, result) {
	if _, built := e.(*s.Primitive); !built && asValue(e) != nil {
		v := asValue(e)
		for _, part := range partsOf(v) {
			in.premise(&s.Lit{Value: part})
		}
		return s.RuleValue, result{value: v}
	}
	var values []s.Value
	for position, operand := range s.Operands(e) {
		if loop, ok := e.(*s.While); ok && position == 1 {
			if _, isBool := values[0].(s.Bool); !isBool && loop.NotBool != nil || values[0] == s.Bool(false) {
				break
			}
		}
		r := in.premise(operand)
		if r.abandons != nil {
			return s.RuleAbandon, r
		}
		if r.end != s.Normal {
			if leave, ok := e.(*s.Return); ok && leave.Nested && r.end == s.Returned {
				r.returns++
			}
			return s.BubbleRule(e, position, r.end), r
		}
		values = append(values, r.value)
	}
	return in.afterOperands(e, values)
}

func (in *instance) afterOperands(e s.Term, values []s.Value) (string, result) {
	switch e := e.(type) {
	case *s.Apply:
		return in.apply(e, values[0], values[1:])
	case *s.Let:
		return s.RuleLet, in.premise(s.Substitute(e.Body, []string{e.Name}, values))
	case *s.LetRec:
		return s.RuleLetRec, in.premise(s.Substitute(e.Body, e.Names, s.NewGroup(e).Members))
	case *s.If:
		switch {
		case e.NotBool != nil && values[0].Kind() != s.BoolKind:
			return in.fail(e.NotBool.Trigger(values...))
		case values[0] == s.Bool(false):
			return s.RuleIfFalse, in.premise(e.Else)
		}
		return s.RuleIfTrue, in.premise(e.Then)
	case *s.Seq:
		return s.RuleSeq, in.premise(e.Second)
	case *s.While:
		switch {
		case len(values) == 2:
			return s.RuleWhileTrue, in.premise(e)
		case values[0] == s.Bool(false):
			return s.RuleWhileFalse, result{value: s.Int(0)}
		}
		return in.fail(e.NotBool.Trigger(values...))
	case *s.Primitive:
		v, failure := e.Prim.Apply(values, in.checker)
		if failure != nil {
			_, r := in.fail(failure)
			return e.Prim.FailureRule(failure), r
		}
		return e.Prim.ValueRule(), result{value: v}
	case *s.Raise:
		if e.NotData != nil && values[0].Kind() != s.DataKind {
			return in.fail(e.NotData.Trigger(values...))
		}
		return s.RuleRaise, result{end: s.Raised, value: values[0]}
	case *s.Return:
		return s.RuleReturn, result{end: s.Returned, value: values[0], returns: 1}
	case *s.Try:
		return in.try(e)
	case *s.Finally:
		return in.finally(e)
	case *s.Handle:
		return in.handle(e)
	case *s.Perform:
		return in.perform(e, values)
	}
	return in.fail(&s.Failure{End: s.Stuck, Reason: "derivations with processes are not checked"})
}

func (in *instance) fail(f *s.Failure) (string, result) {
	if f.End != s.Raised {
		flawed(in.node, "no rule applies here: %s", strings.TrimPrefix(f.Reason, "stuck: "))
	}
	return f.Rule, result{end: s.Raised, value: f.Value}
}

func (in *instance) apply(e *s.Apply, callee s.Value, args []s.Value) (string, result) {
	f, ok := callee.(*s.Closure)
	if !ok {
		return in.fail(e.Faults.NotFunction.Trigger(callee, s.Int(len(args))))
	}
	if f.Arity() != len(args) {
		return in.fail(e.Faults.Arity.Trigger(callee, s.Int(len(args))))
	}
	r := in.premise(f.Instantiate(args))
	if r.end != s.Returned {
		return s.RuleApply, r
	}
	if r.returns--; r.returns == 0 {
		r.end = s.Normal
	}
	return s.RuleApplyReturn, r
}

func (in *instance) try(e *s.Try) (string, result) {
	r := in.premise(e.Body)
	if r.abandons != nil {
		return s.RuleAbandon, r
	}
	if r.end == s.Raised {
		if v, caught := e.Catches(r.value); caught {
			return s.RuleTryCatch, in.premise(s.Substitute(e.Handler, []string{e.Name}, []s.Value{v}))
		}
	}
	return s.RuleTry, r
}

func (in *instance) finally(e *s.Finally) (string, result) {
	switch body, cleanup := in.premise(e.Body), in.premise(e.Cleanup); {
	case body.end == s.Normal:
		return s.RuleFinally, cleanup
	case cleanup.end == s.Normal:
		return s.RuleFinallyRaise, body
	default:
		return s.RuleFinallyLose, cleanup
	}
}

func (in *instance) handle(e *s.Handle) (string, result) {
	h := &handler{e.Clauses, in.handlers}
	in.handlers = h
	switch r := in.premise(e.Body); r.abandons {
	case nil:
		return s.RuleHandle, r
	case h:
		return s.RuleHandleAbandon, result{end: s.Raised, value: r.value}
	default:
		return s.RuleAbandon, r
	}
}

func (in *instance) perform(e *s.Perform, args []s.Value) (string, result) {
	for h := in.handlers; h != nil; h = h.outer {
		i := slices.IndexFunc(h.clauses, func(c s.Clause) bool { return c.Effect == e.Effect })
		if i < 0 {
			continue
		}
		in.handlers = h.outer
		switch r := in.premise(s.Substitute(h.clauses[i].Body, h.clauses[i].Params, args)); {
		case r.abandons != nil:
			return s.RuleAbandon, r
		case r.end == s.Raised:
			r.abandons = h
			return s.RulePerformRaise, r
		default:
			return s.RulePerform, r
		}
	}
	return in.fail(&s.Failure{End: s.Stuck, Reason: s.Unhandled})
}
