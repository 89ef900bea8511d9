package resolve

import (
	"maps"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/host"
	"github.com/unwind-lang/unwind/semantics"
)

// builtins are made afresh for each program, since a program can annotate the types.
type builtins struct {
	exports map[string]names
	library names
	types   names
}

// libraries are the modules that a program can require by name.
var libraries = []string{"racket/base", "racket/bool", "racket/list", "erda/i1-internal", "erda/data"}

const (
	commonForms   = "define declare require provide begin begin0 if let let* letrec anti-do quote #%datum value"
	recoveryForms = " try default on-alert"
	derivedForms  = " if-not or and cond block"
)

// Keywords returns the names of the forms of every variant, and the keywords within them.
func Keywords() []string {
	return append(strings.Fields(variantForms[ast.Sigma]+derivedForms+" struct"), keywords...)
}

var variantForms = map[ast.Variant]string{
	ast.RVM:   commonForms + recoveryForms + derivedForms,
	ast.Sigma: commonForms + recoveryForms + " set! when unless",
	ast.Cxx:   commonForms + derivedForms,
}

// prelude returns what a variant binds with no import.
func (r *resolver) prelude(v ast.Variant) names {
	bound := names{"not": r.exportsOf("racket/base", v)["not"]}
	for name := range strings.FieldsSeq(variantForms[v]) {
		bound[name] = form(name)
	}
	if v == ast.Cxx {
		maps.Copy(bound, r.predefinedTypes())
	} else {
		maps.Copy(bound, r.standardLibrary())
	}
	return bound
}

// exportsOf returns what one of the libraries provides, or nil if a variant does not have it.
func (r *resolver) exportsOf(library string, v ast.Variant) names {
	if r.exports == nil {
		r.exports = map[string]names{}
		for _, module := range libraries {
			r.exports[module] = names{}
			for _, name := range host.Names(module) {
				r.exports[module][name] = r.hostFunction(name, ast.Undeclared)
			}
		}
		maps.Copy(r.exports["racket/base"], names{
			"null": null("null"), "else": form("else"), "#%plain-app": form("#%plain-app"), "struct": form("struct"),
		})
		r.exports["racket/list"]["empty"] = null("empty")
		r.exports["erda/data"]["define-data"] = form("define-data")
	}
	switch {
	case v != ast.Cxx:
		return r.exports[library]
	case library != "racket/base" && library != "racket/bool":
		return nil
	}
	fewer := maps.Clone(r.exports[library])
	maps.DeleteFunc(fewer, isExtra)
	return fewer
}

// isExtra reports whether m is one of the names from Racket that erda/cxx lacks, under
// that name or with a prefix. Such a name gives way to any other that is spelled like it.
func isExtra(name string, m meaning) bool {
	if f, ok := m.(*ast.Function); ok {
		return host.IsExtra(f.Host) && strings.HasSuffix(name, f.Host)
	}
	return m == form("struct") || m == null("empty")
}

func (r *resolver) hostFunction(name string, kind ast.Kind) *ast.Function {
	b := r.binder(name, semantics.Span{})
	return &ast.Function{Binder: b, Host: name, Signature: &ast.Signature{Binder: b, Kind: kind}}
}

func (r *resolver) predefinedTypes() names {
	if r.types == nil {
		r.types = names{}
		for _, name := range []string{"Bool", "Void", "AlertName", "Maybe", "Result"} {
			r.types[name] = &ast.TypeName{Binder: r.binder(name, semantics.Span{})}
		}
	}
	return r.types
}

func (r *resolver) standardLibrary() names {
	if r.library != nil {
		return r.library
	}
	r.library = names{}
	// Each argument of a function with conditions must satisfy the function named for it, if any.
	define := func(name string, kind ast.Kind, conditions ...string) {
		f := r.hostFunction(name, kind)
		r.library[name] = f
		var test ast.Expr
		for _, condition := range conditions {
			param := r.variable("x", semantics.Span{})
			f.Signature.Params = append(f.Signature.Params, param)
			if condition != "" && test == nil {
				test = r.applyLibrary(condition, param)
			} else if condition != "" {
				no := &ast.Literal{Value: semantics.Bool(false)}
				test = &ast.If{Op: monadicIf, Test: test, Then: r.applyLibrary(condition, param), Else: no}
			}
		}
		if test != nil {
			f.Signature.Pre = []*ast.Condition{{Name: "bad-arg", Unless: true, Test: test}}
		}
	}
	for _, name := range []string{"result?", "good-result?", "bad-result?", "result-has-value?"} {
		define(name, ast.Direct)
	}
	define("value-of-result", ast.Handler, "result-has-value?")
	define("set-bad-result-value", ast.Handler, "bad-result?", "")
	define("alert-name?", ast.Regular)
	define("alert-name=?", ast.Regular, "alert-name?", "alert-name?")
	define("alert-name-of", ast.Handler, "bad-result?")
	define("raise", ast.Regular, "alert-name?")
	define("raise-with-value", ast.Regular, "alert-name?", "")
	define("raise-with-cause", ast.Handler, "alert-name?", "bad-result?")
	r.library["default-to-bad"] = r.defaultToBad()
	return r.library
}

func (r *resolver) applyLibrary(name string, arg *ast.Variable) ast.Expr {
	f := r.library[name].(*ast.Function)
	return &ast.Apply{Op: name, Function: f, Signature: f.Signature, Args: []ast.Expr{&ast.Ref{Variable: arg}}}
}

// defaultToBad has a body of its own, since it applies value-of-result with all its steps.
func (r *resolver) defaultToBad() *ast.Function {
	b, x := r.binder("default-to-bad", semantics.Span{}), r.variable("x", semantics.Span{})
	holdsValue := &ast.Apply{Function: r.hostFunction(ast.HoldsValue, ast.Direct), Args: []ast.Expr{&ast.Ref{Variable: x}}}
	return &ast.Function{
		Binder: b, Signature: &ast.Signature{Binder: b, Kind: ast.Handler}, Params: []*ast.Variable{x},
		Body: &ast.If{Bare: true, Test: holdsValue, Then: r.applyLibrary("value-of-result", x), Else: &ast.Ref{Variable: x}},
	}
}
