package operators

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// A GoFile is a file that has been parsed and type-checked.
type GoFile struct {
	Source  []byte
	Syntax  *ast.File
	Fset    *token.FileSet
	Package *types.Package
	Info    *types.Info
	// Module is the start of the paths of the packages whose names have neighbours.
	Module string
	// LeftOut says whether to spare a function and the statements that call it, or the constants of a type.
	// It gets a name like "fmt.Errorf" or, for a method, "amd64.comment". A built-in function has no package.
	LeftOut func(name string) bool
}

type goEditor struct {
	editor
	GoFile
}

// Go returns the edits of a file.
func Go(file GoFile) []Edit {
	e := goEditor{editor{source: string(file.Source)}, file}
	ast.PreorderStack(file.Syntax, nil, func(n ast.Node, stack []ast.Node) bool {
		if e.spared(n) {
			return false
		}
		if len(stack) > 0 {
			e.visit(n, stack[len(stack)-1])
		}
		return true
	})
	return e.edits
}

func (e *goEditor) span(n ast.Node) span { return e.spanAt(n.Pos(), int(n.End()-n.Pos())) }

func (e *goEditor) spanAt(pos token.Pos, length int) span {
	start := e.Fset.Position(pos).Offset
	return span{start, start + length}
}

// spared reports whether n is a function that is left out, a statement that calls one, or an if with only such statements.
// A call whose value is used is not spared, since its arguments may decide what happens next.
func (e *goEditor) spared(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncDecl:
		return e.isLeftOut(e.Info.Defs[n.Name])
	case *ast.ExprStmt:
		call, ok := n.X.(*ast.CallExpr)
		return ok && e.isLeftOut(typeutil.Callee(e.Info, call))
	case *ast.IfStmt:
		matters := func(s ast.Stmt) bool { return !e.spared(s) }
		return n.Init == nil && n.Else == nil && !slices.ContainsFunc(n.Body.List, matters)
	}
	return false
}

func (e *goEditor) isLeftOut(object types.Object) bool {
	if object == nil {
		return false
	}
	if object.Pkg() == nil {
		return e.LeftOut(object.Name())
	}
	return e.LeftOut(object.Pkg().Name() + "." + object.Name())
}

func (e *goEditor) visit(n, parent ast.Node) {
	switch n := n.(type) {
	case *ast.IfStmt:
		e.negate(e.span(n.Cond))
	case *ast.ForStmt:
		if n.Cond != nil {
			e.negate(e.span(n.Cond))
		}
	case *ast.BinaryExpr:
		if n.Op == token.LAND || n.Op == token.LOR {
			e.drop(e.span(n.X), e.span(n.Y))
		}
		e.flipOperator(n.OpPos, n.Op, n.X)
	case *ast.BasicLit:
		if n.Kind == token.INT {
			e.offByOne(e.span(n))
		}
	case *ast.Ident:
		e.name(n)
	case *ast.CallExpr:
		e.arguments(n.Args)
	case *ast.AssignStmt:
		e.flipOperator(n.TokPos, n.Tok, n.Lhs[0])
		if n.Tok != token.DEFINE {
			e.delete(n, parent)
		}
	case *ast.IncDecStmt:
		e.flipOperator(n.TokPos, n.Tok, n.X)
		e.delete(n, parent)
	case *ast.ExprStmt, *ast.BranchStmt:
		e.delete(n, parent)
	}
}

func (e *goEditor) flipOperator(pos token.Pos, operator token.Token, operand ast.Expr) {
	if opposites[operator.String()].operator != Sign || is(e.Info.TypeOf(operand), types.IsNumeric) {
		e.flip(e.spanAt(pos, len(operator.String())))
	}
}

func is(t types.Type, property types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&property != 0
}

// delete spares the statements in the head of an if, a for or a switch.
func (e *goEditor) delete(statement, parent ast.Node) {
	switch parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		e.replace(Delete, e.span(statement), "")
	}
}

func (e *goEditor) arguments(args []ast.Expr) {
	for i := 1; i < len(args); i++ {
		if a, b := args[i-1], args[i]; types.Identical(e.Info.TypeOf(a), e.Info.TypeOf(b)) {
			e.swap(e.span(a), e.span(b))
		}
	}
}

// name takes a package's variables for constants too, since Go has no other way to name a register or a table.
func (e *goEditor) name(id *ast.Ident) {
	object := e.Info.Uses[id]
	switch object.(type) {
	case *types.Const, *types.Var:
	default:
		return
	}
	if named, ok := object.Type().(*types.Named); ok && e.isLeftOut(named.Obj()) {
		return
	}
	_, basic := object.Type().(*types.Basic)
	_, constant := object.(*types.Const)
	switch owner := object.Pkg(); {
	case owner == nil:
		e.flip(e.span(id))
	case !strings.HasPrefix(owner.Path(), e.Module):
	case !basic && object.Parent() == owner.Scope():
		e.neighbour(e.span(id), e.family(object))
	case basic && constant && owner == e.Package && is(object.Type(), types.IsInteger):
		e.offByOne(e.span(id))
	}
}

// family returns the names of the same package and type as member, in the order of their lines.
func (e *goEditor) family(member types.Object) (names []string) {
	scope := member.Pkg().Scope()
	for _, name := range scope.Names() {
		other := scope.Lookup(name)
		_, isType := other.(*types.TypeName)
		if !isType && types.Identical(other.Type(), member.Type()) && (other.Exported() || other.Pkg() == e.Package) {
			names = append(names, name)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int {
		p, q := e.Fset.Position(scope.Lookup(a).Pos()), e.Fset.Position(scope.Lookup(b).Pos())
		return cmp.Or(cmp.Compare(p.Filename, q.Filename), cmp.Compare(p.Line, q.Line))
	})
	return names
}
