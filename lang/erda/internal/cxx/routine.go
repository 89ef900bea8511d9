package cxx

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/semantics"
)

// A value is a C++ variable.
type value struct {
	name string
	typ  *typ
	at   semantics.Span
}

func (v value) String() string { return v.name }

// later is text that depends on types, and so is spelled when inference is over.
type later func() string

func (l later) String() string { return l() }

// A routine is a C++ function that is being written.
type routine struct {
	*translator
	name     string
	at       semantics.Span
	exported bool
	params   []value
	result   *typ

	// module is the one whose declarations are in force.
	module *ast.Module
	scope  map[*ast.Variable]value
	lines  []later
	depth  int
}

func (t *translator) newRoutine(name string, at semantics.Span, module *ast.Module, params []*typ, result *typ) *routine {
	r := &routine{translator: t, name: name, at: at, result: result, module: module, scope: map[*ast.Variable]value{}}
	for _, param := range params {
		r.params = append(r.params, r.fresh(at, param))
	}
	t.routines = append(t.routines, r)
	return r
}

func (t *translator) fresh(at semantics.Span, of *typ) value {
	t.names++
	return value{fmt.Sprint("erda_", t.names), of, at}
}

// line adds a statement. Its arguments are spelled later.
func (r *routine) line(format string, args ...any) {
	const deepestIndent = 20
	indent := strings.Repeat("  ", min(r.depth+1, deepestIndent))
	r.lines = append(r.lines, func() string {
		spelled := make([]any, len(args))
		for i, arg := range args {
			// fmt would swallow the refusal that spelling may stop with.
			spelled[i] = arg
			if text, ok := arg.(later); ok {
				spelled[i] = text()
			}
		}
		return indent + fmt.Sprintf(format, spelled...) + "\n"
	})
}

func (r *routine) open(format string, args ...any) {
	r.line(format, args...)
	r.depth++
}

func (r *routine) otherwise() {
	r.depth--
	r.open("} else {")
}

func (r *routine) close() {
	r.depth--
	r.line("}")
}

// declare makes a variable with an initial value.
func (r *routine) declare(at semantics.Span, of *typ, format string, args ...any) value {
	v := r.fresh(at, of)
	r.line("%s %s = "+format+";", append([]any{later(func() string { return of.stored(at) }), v}, args...)...)
	return v
}

// slot makes a variable for the branches of a choice to assign.
func (r *routine) slot(at semantics.Span, of *typ) value { return r.declare(at, of, "{}") }

func (r *routine) prototype() string {
	params := make([]string, len(r.params))
	for i, p := range r.params {
		params[i] = p.typ.stored(p.at) + " const& " + p.name
	}
	return fmt.Sprintf("%s %s( %s )", r.result.cxx(r.at), r.name, strings.Join(params, ", "))
}

func (r *routine) definition() string {
	var text strings.Builder
	text.WriteString(r.prototype() + "\n{\n")
	for _, line := range r.lines {
		text.WriteString(line())
	}
	return text.String() + "}\n"
}
