package extort

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

var callFaults = &semantics.CallFaults{
	NotFunction: semantics.Fault{
		End: semantics.Raised, Rule: "Call Error", Tag: errTag,
		Carry: []semantics.Carried{{Constant: semantics.String(notCallable)}, {Operand: 0}},
	},
	Arity: semantics.Fault{End: semantics.Raised, Rule: "Arity Error", Tag: errTag, Carry: []semantics.Carried{{Operand: 0}, {Operand: 1}}},
}

const notCallable = "a call expects a procedure, but got "

func functionName(name string) string { return name + ".0" }

func isVariadic(f *tree.Expr) bool { return f.Form == tree.CaseLambda || f.Clauses[0].HasRest }

func (l *lowering) noteArity(e *tree.Expr) {
	switch {
	case e.Form != tree.Lambda && e.Form != tree.CaseLambda:
	case isVariadic(e):
		l.hasVariadics = true
	case !slices.Contains(l.arities, len(e.Clauses[0].Params)):
		l.arities = append(l.arities, len(e.Clauses[0].Params))
	}
}

// procedure returns the value of f, whose core function is given.
func (s site) procedure(f *tree.Expr, function term) term {
	if isVariadic(f) {
		return s.Data(procedureTag, function)
	}
	return function
}

func (s site) function(f *tree.Expr) *semantics.Fun {
	name := cmp.Or(f.Name, "the procedure")
	if !isVariadic(f) {
		params, body := s.clause(f.Clauses[0])
		return &semantics.Fun{Node: semantics.At(s.Span), Name: name, Params: params, Body: body}
	}
	complaint := name + " has no clause for this number of arguments: "
	if f.Form == tree.Lambda {
		complaint = fmt.Sprintf("%s expects at least %s, but got ", name, arguments(f.Clauses[0].Required()))
	}
	list := s.fresh("arguments")
	body := s.named(s.help(countPairs, s.Var(list), s.Int(0)), func(count term) term {
		rest := s.fail(complaint, count)
		for _, c := range slices.Backward(f.Clauses) {
			allows := semantics.Same
			if c.HasRest {
				allows = semantics.GreaterEqual
			}
			params, body := s.clause(c)
			bindings, others := s.unpack(s.Var(list), params[:c.Required()])
			if c.HasRest {
				bindings = append(bindings, binding{params[c.Required()], others})
			}
			rest = s.Branch(s.Op(allows, count, s.Int(c.Required())), s.lets(bindings, body), rest)
		}
		return rest
	})
	return &semantics.Fun{Node: semantics.At(s.Span), Name: name, Params: []string{list}, Body: body}
}

func (s site) clause(c tree.Clause) (params []string, body term) {
	params = s.bind(c.Params...)
	defer s.unbind(c.Params...)
	return params, s.expr(c.Body)
}

// unpack binds names to the first elements of a list, and returns the rest of it too.
func (s site) unpack(list term, names []string) (bindings []binding, rest term) {
	for _, name := range names {
		tail := s.fresh("tail")
		bindings, list = append(bindings, binding{name, s.part(list, 0)}, binding{tail, s.part(list, 1)}), s.Var(tail)
	}
	return bindings, list
}

func (s site) call(operator *tree.Expr, args []term) term {
	if operator.Form != tree.Function {
		return s.callValue(s.expr(operator), args)
	}
	switch f, name := s.definitions[operator.Name], functionName(operator.Name); {
	case isVariadic(f):
		return build.Shown(s.Call(name, s.list(args, s.Lit(semantics.Nil{}))))
	case len(f.Clauses[0].Params) == len(args):
		return build.Shown(s.Call(name, args...))
	default:
		return s.callFixed(s.Var(name), args)
	}
}

// callValue calls what may be any value.
func (s site) callValue(operator term, args []term) term {
	if !s.hasVariadics {
		return s.callFixed(operator, args)
	}
	return s.evaluated(append([]term{operator}, args...), func(v []term) term {
		return s.Branch(s.HasTag(procedureTag, v[0]), s.callVariadic(v[0], s.list(v[1:], s.Lit(semantics.Nil{}))), s.callFixed(v[0], v[1:]))
	})
}

func (s site) callFixed(operator term, args []term) term {
	return &semantics.Apply{Node: semantics.At(s.Span), Fun: operator, Args: args, Faults: callFaults}
}

func (s site) callVariadic(procedure, list term) term {
	return build.Shown(s.Apply(s.Field(procedure, 0), list))
}

// demandProcedure checks a predicate or a handler.
func (s site) demandProcedure(v term) term {
	check := primitive("with-handlers", semantics.Prim{Op: semantics.Identity}, ofKind(0, semantics.FunctionKind, "a procedure"))
	return s.Branch(s.HasTag(procedureTag, v), v, s.primitive(check, v))
}

func (s site) apply(e *tree.Expr) term {
	return s.evaluated(s.exprs(e.Operands), func(v []term) term {
		f, first, list := v[0], v[1:len(v)-1], v[len(v)-1]
		return s.withLength("apply", list, func(n term) term {
			fixed := s.spread(f, first, list, n)
			if !s.hasVariadics {
				return fixed
			}
			return s.Branch(s.HasTag(procedureTag, f), s.callVariadic(f, s.list(first, s.reversed(s.reversed(list)))), fixed)
		})
	})
}

// spread calls f on some arguments and the n elements of a list. A call in the core has a fixed
// number of arguments, so there is one for each number that a function of the program takes.
func (s site) spread(f term, first []term, list, n term) term {
	rest := s.Branch(s.IsKind(semantics.FunctionKind, f),
		s.Raise(s.Data(errTag, f, s.Op(semantics.Add, n, s.Int(len(first))))), s.fail(notCallable, f))
	for _, arity := range s.arities {
		if arity < len(first) {
			continue
		}
		names, args := make([]string, arity-len(first)), slices.Clone(first)
		for i := range names {
			names[i] = s.fresh("argument")
			args = append(args, s.Var(names[i]))
		}
		bindings, _ := s.unpack(list, names)
		rest = s.Branch(s.Op(semantics.Same, n, s.Int(len(names))), s.lets(bindings, s.callFixed(f, args)), rest)
	}
	return rest
}
