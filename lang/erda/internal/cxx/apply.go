package cxx

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

const brokenInvariant = "data-invariant"

// A callee is a C++ function, generated or foreign, at one type.
type callee struct {
	name   string
	params []*typ
	result *typ
}

func (r *routine) apply(e *ast.Apply) value {
	sig := e.Signature
	if sig == nil || sig.Kind == ast.Direct {
		return r.withArguments(e.Span, e.Args, false, func(args []value) value {
			return r.call(e.Span, r.callee(e), args)
		})
	}
	return r.withArguments(e.Span, e.Args, sig.Kind.StopsAtBad(), func(args []value) value {
		steps := r.steps(e)
		return r.call(e.Span, callee{steps.name, typesOf(steps.params), steps.result}, args)
	})
}

func typesOf(values []value) (types []*typ) {
	for _, v := range values {
		types = append(types, v.typ)
	}
	return types
}

func (r *routine) call(at semantics.Span, f callee, args []value) value {
	if len(args) != len(f.params) {
		syntax.Stopf(at, "type error: the function takes %d arguments, but is given %d", len(f.params), len(args))
	}
	names := make([]string, len(args))
	for i, arg := range args {
		expect(arg.at, arg.typ, f.params[i])
		names[i] = arg.name
	}
	return r.declare(at, f.result, "%s", later(func() string {
		call := f.name + "(" + strings.Join(names, ", ") + ")"
		if f.result.is("Void") {
			return "(" + call + ", ErdaVoid())"
		}
		return call
	}))
}

func (r *routine) signature(e *ast.Apply) *ast.Signature {
	for _, sig := range []*ast.Signature{e.Signature, r.module.Declared[e.Function]} {
		if sig != nil {
			return sig
		}
	}
	return e.Function.Signature
}

func isGeneric(sig *ast.Signature) bool {
	return sig.Annotations.Foreign && sig.Annotations.Type != nil && sig.Annotations.Type.Form == ast.ForAll
}

// callee returns the function that an application calls.
func (r *routine) callee(e *ast.Apply) callee {
	f, sig := e.Function, r.signature(e)
	switch {
	case sig != nil && sig.Annotations.Foreign:
		if _, known := r.foreign[sig]; !known || isGeneric(sig) {
			r.foreign[sig] = typed(foreignName(sig.Binder, sig.Annotations), sig, len(e.Args))
		}
		return r.foreign[sig]
	case f.Host == "not":
		return callee{"!", []*typ{boolType}, boolType}
	case f.Module == nil || f.Body == nil:
		syntax.Stopf(e.Span, "translated code cannot use %s, which has no foreign declaration", e.Op)
	}
	return r.define(f)
}

// typed returns a function with the type that its signature gives or, if none, with so many unknown parameters.
func typed(name string, sig *ast.Signature, params int) callee {
	t := &typ{name: arrow, args: unknowns(params + 1)}
	if written := sig.Annotations.Type; written != nil {
		if t = instantiate(written, map[*ast.TypeName]*typ{}); !t.is(arrow) {
			expect(written.Span, t, &typ{name: arrow, args: unknowns(params + 1)})
		}
	}
	t = t.find()
	return callee{name, t.args[:len(t.args)-1], t.args[len(t.args)-1]}
}

// define translates a function, once.
func (t *translator) define(f *ast.Function) callee {
	if c, ok := t.defined[f]; ok {
		return c
	}
	name, exported := t.privateName(f.Name), t.exports(f)
	if exported {
		name = t.exportedName(f.Binder, f.Signature.Annotations)
	}
	c := typed(name, f.Signature, len(f.Params))
	if len(c.params) != len(f.Params) {
		syntax.Stopf(f.Span, "type error: %s has %d parameters, but its type has %d", f.Name, len(f.Params), len(c.params))
	}
	t.defined[f] = c
	r := t.newRoutine(name, f.Span, f.Module, c.params, c.result)
	r.exported = exported
	for i, param := range f.Params {
		r.params[i].at = param.Span
		r.bind(param, r.params[i])
	}
	body := r.expr(f.Body)
	expect(body.at, body.typ, c.result)
	r.line("return %s;", later(func() string {
		if c.result.is("Void") {
			return "(void) " + body.name
		}
		return body.name
	}))
	return c
}

func (t *translator) privateName(name string) string {
	t.names++
	return fmt.Sprintf("erda_%s_%d", notInName().ReplaceAllString(name, "_"), t.names)
}

// steps returns the routine that takes an application's steps once its
// arguments are in: the alerts, the call and the invariant. It is a routine of
// its own because an alert's test may apply the function that it guards.
func (r *routine) steps(e *ast.Apply) *routine {
	sig := e.Signature
	key := application{e.Function, sig}
	if known := r.applications[key]; known != nil {
		return known
	}
	f := r.callee(e)
	params, answer := slices.Clone(f.params), f.result
	if sig.Kind.TakesBare() {
		for i := range params {
			params[i] = result(params[i])
		}
		answer = result(answer)
	}
	module := sig.Module
	if module == nil {
		module = r.module
	}
	steps := r.newRoutine(r.privateName("apply-"+e.Op), e.Span, module, params, answer)
	if r.applications[key] = steps; isGeneric(sig) {
		defer delete(r.applications, key) // the next use is at a new type
	}
	steps.guardedCall(sig, f)
	return steps
}

func (r *routine) guardedCall(sig *ast.Signature, f callee) {
	answer := r.slot(r.at, r.result)
	content(answer)
	if len(sig.Pre)+len(sig.Post) > 0 && len(sig.Params) != len(r.params) {
		syntax.Stopf(sig.Span, "type error: %s has %d parameters, but its type has %d", sig.Name, len(sig.Params), len(r.params))
	}
	for i := range min(len(sig.Params), len(r.params)) {
		r.scope[sig.Params[i]] = r.params[i]
	}
	r.conditions(sig.Pre, "erda_alert", "bad-precond", answer)
	if args := slices.Clone(r.params); sig.Kind.TakesBare() {
		for i := range args {
			args[i] = r.unwrap(args[i])
		}
		r.assign(answer, r.wrap(r.call(r.at, f, args)))
	} else {
		r.assign(answer, r.call(r.at, f, args))
	}
	if sig.Kind == ast.Regular {
		r.line("if (is_Bad(%[1]s)) return %[1]s;", answer)
	}
	r.line("if (is_Good(%[1]s) && !is_data_invariant(Good_v(%[1]s))) return erda_alert_with(%[1]s, %[2]s);", answer, quoted(brokenInvariant))
	r.scope[sig.Value] = answer
	r.conditions(sig.Post, "erda_alert_with", "bad-postcond", answer)
	r.line("return %s;", answer)
}

// conditions returns early with the Bad value that alert makes, if a test is undecided or fires.
func (r *routine) conditions(clauses []*ast.Condition, alert, undecided string, answer value) {
	for _, clause := range clauses {
		test := r.expr(clause.Test)
		expect(test.at, test.typ, result(boolType))
		r.line("if (is_Bad(%s)) return %s(%s, %s);", test, alert, answer, quoted(undecided))
		r.line("if (Good_v(%s) == %t) return %s(%s, %s);", test, !clause.Unless, alert, answer, quoted(clause.Name))
	}
}
