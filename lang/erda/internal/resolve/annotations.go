package resolve

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

func (c context) takeAnnotations(rest *[]*sexp.Datum) []*sexp.Datum {
	if c.Variant != ast.Cxx {
		return nil
	}
	return takeOption(rest, ":", "a list of annotations")
}

func (c context) annotateType(t *ast.TypeName, rest []*sexp.Datum) {
	annotations := c.takeAnnotations(&rest)
	expectEnd(rest)
	c.postpone(func() { c.annotate(&t.Annotations, annotations) })
}

func (c context) annotate(into *ast.Annotations, annotations []*sexp.Datum) {
	for _, d := range annotations {
		switch name := head(d); {
		case isSymbol(d, "export") || name == "export":
			into.Export = true
			cName(into, d)
		case isSymbol(d, "foreign") || name == "foreign":
			into.Foreign = true
			cName(into, d)
		case name == "type":
			into.Type = c.typeExpr(operands(d, 1, 1, "(type type)")[0])
		case name == "literal":
			into.Literal = nil
			for _, part := range operands(d, 0, many, "(literal part ...)") {
				into.Literal = append(into.Literal, literalPart(part))
			}
		default:
			refuse(d.Span, "the annotations are type, export, foreign and literal", "unknown annotation %s", syntax.Quote(textOf(d)))
		}
	}
}

func cName(into *ast.Annotations, d *sexp.Datum) {
	if d.Kind == sexp.List {
		into.CName = identifier(operands(d, 1, 1, "("+head(d)+" c-name)")[0])
	}
}

func literalPart(d *sexp.Datum) ast.LiteralPart {
	if text, ok := d.Value.(semantics.String); ok {
		return ast.LiteralPart{Style: "display", Text: string(text)}
	}
	style := head(d)
	if !slices.Contains([]string{"display", "write", "print", "cxx-str"}, style) {
		syntax.Stopf(d.Span, "expected a string, or display, write, print or cxx-str of something")
	}
	what := operands(d, 1, 1, "("+style+" what)")[0]
	if text, ok := what.Value.(semantics.String); ok {
		return ast.LiteralPart{Style: style, Text: string(text)}
	}
	if !isSymbol(what, "datum") && !isSymbol(what, "type-id") {
		syntax.Stopf(what.Span, "expected `datum`, `type-id` or a string")
	}
	return ast.LiteralPart{Style: style, What: what.Name}
}

func (c context) typeName(id *sexp.Datum) *ast.TypeName {
	t, ok := c.find(id).(*ast.TypeName)
	if !ok {
		syntax.Stopf(id.Span, "%s is not a type", syntax.Quote(id.Name))
	}
	return t
}

func (c context) typeExpr(d *sexp.Datum) *ast.Type {
	t := &ast.Type{Span: d.Span}
	var parts []*sexp.Datum
	switch name := head(d); name {
	case "->", "->Result":
		t.Form, parts = ast.FunctionType, operands(d, 1, many, "("+name+" type ... type)")
	case "<>":
		parts = operands(d, 1, many, "(<> name type ...)")
		t.Form, t.Name, parts = ast.AppliedType, c.typeName(parts[0]), parts[1:]
	case "for-all", "∀", "exists", "∃":
		parts = operands(d, 1, many, "("+name+" name ... type)")
		if t.Form = ast.ForAll; name == "exists" || name == "∃" {
			t.Form = ast.Exists
		}
		for c = c.nested(); len(parts) > 1; parts = parts[1:] {
			bound := &ast.TypeName{Binder: c.binder(parts[0].Name, parts[0].Span)}
			c.scope.add(parts[0], bound)
			t.Bound = append(t.Bound, bound)
		}
	default:
		if d.Kind != sexp.Symbol {
			syntax.Stopf(d.Span, "expected a type: a name, or ->, ->Result, <>, for-all or exists")
		}
		t.Name = c.typeName(d)
	}
	for _, written := range parts {
		part := c.typeExpr(written)
		if head(d) == "->Result" {
			result := c.predefinedTypes()["Result"].(*ast.TypeName)
			part = &ast.Type{Span: part.Span, Form: ast.AppliedType, Name: result, Parts: []*ast.Type{part}}
		}
		t.Parts = append(t.Parts, part)
	}
	return t
}
