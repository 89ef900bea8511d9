package d

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// This file makes leaves, and the forms that build and take apart each type of value.

func (g *generator) leaf(s scope, t *typ) *tree.Node {
	if g.OneIn(g.escapeOdds) {
		if n := g.escape(s, t, 1); n != nil {
			return n
		}
	}
	if g.has[state] && g.OneIn(3) {
		if n := g.touchCell(s, t); n != nil {
			return n
		}
	}
	if vs := s.matching(func(v variable) bool { return v.typ.equal(t) && !v.countsDown }); len(vs) > 0 && g.Below(4) > 0 {
		return form(family.Pick(g, vs...).name)
	}
	switch t.kind {
	case intKind:
		return g.integer()
	case boolKind:
		return form(family.Pick(g, "True", "False"))
	case stringKind:
		return g.text()
	default:
		return g.construct(s, t, 0)
	}
}

// touchCell reads a cell in scope, or changes it in a way that depends on every change before.
func (g *generator) touchCell(s scope, t *typ) *tree.Node {
	cells := s.matching(func(v variable) bool { return v.typ.equal(cellOf(t)) })
	if len(cells) == 0 {
		return nil
	}
	cell := form(family.Pick(g, cells...).name)
	content := form("(!□)", cell)
	if t.kind != intKind || g.OneIn(2) {
		return content
	}
	return form("(□ := □)", cell, form("(□ - □)", g.integer(), content))
}

// bigIntegers lie at the edges of 31, 32, 53 and 63 bits.
var bigIntegers = []string{
	"1073741824", "2147483647", "2147483648", "4294967295", "4294967296", "9007199254740993",
	"2305843009213693952", "4611686018427387902", "4611686018427387903",
}

func (g *generator) integer() *tree.Node {
	if !g.has[boundaries] || !g.OneIn(12) {
		return form(strconv.Itoa(g.Below(10)))
	}
	big := form(family.Pick(g, bigIntegers...))
	if g.OneIn(3) {
		return form("(□ - □)", form("0"), big)
	}
	return big
}

func (g *generator) text() *tree.Node {
	choices := []string{`""`, `"a"`, `"b"`, `"a b"`, `"A"`}
	if !g.portable && g.OneIn(3) {
		choices = []string{`"\n\r\t"`, `"\"\\\/"`, `"é"`, `"(* ;; *)"`}
	}
	return form(family.Pick(g, choices...))
}

// construct makes a value of type t by one of the forms that give only that type.
func (g *generator) construct(s scope, t *typ, size int) *tree.Node {
	switch t.kind {
	case intKind:
		return form(family.Pick(g, "(□ + □)", "(□ - □)"), g.parts(s, size, t, t)...)
	case boolKind:
		return g.test(s, size)
	case stringKind:
		return g.text()
	case functionKind:
		param := g.name()
		return g.function(param, t.parts[0], g.expression(s.bind(param, t.parts[0]).inFunction(t.parts[1]), t.parts[1], size))
	case recordKind:
		return record(t.labels, g.parts(s, size, t.parts...))
	case cellKind:
		return form("(Ref □)", g.expression(s, t.parts[0], size))
	default:
		return form("("+t.labels[0]+" □)", g.expression(s, t.parts[0], size))
	}
}

func record(labels []string, values []*tree.Node) *tree.Node {
	fields := make([]*tree.Node, len(labels))
	for i, label := range labels {
		fields[i] = tree.Form("field", label+" = □", values[i])
	}
	return form("{□}", tree.List("; ", fields...))
}

func (g *generator) test(s scope, size int) *tree.Node {
	switch g.Below(6) {
	case 0:
		return form("(Not □)", g.expression(s, boolType, size))
	case 1:
		return form("(□ And □)", g.parts(s, size, boolType, boolType)...)
	case 2:
		return form("(□ Or □)", g.parts(s, size, boolType, boolType)...)
	default:
		return g.equality(s, size)
	}
}

func (g *generator) equality(s scope, size int) *tree.Node {
	types := []*typ{intType, intType}
	switch n := g.Below(6); {
	case n == 1: // two drawn operands are seldom equal
		operand := g.expression(s, intType, size/2)
		return form("(□ = □)", operand, operand)
	case n == 2 && g.dialect.has(mixedEquality):
		types[g.Below(2)] = g.anyType(1)
	case n == 2 && g.has[texts] && g.dialect.has(structuralEquality):
		types = []*typ{stringType, stringType}
	case n == 3 && g.dialect.has(structuralEquality) && g.has[records]:
		types = []*typ{g.recordType(1), g.recordType(1)}
	case n == 4 && g.dialect.has(structuralEquality) && g.has[records]:
		return g.reorderedEquality(s, size)
	}
	return form("(□ = □)", g.parts(s, size, types...)...)
}

// reorderedEquality compares a record with the same fields in reverse order, one of them perhaps drawn anew.
func (g *generator) reorderedEquality(s scope, size int) *tree.Node {
	t := g.recordType(1)
	values := g.parts(s, size/2, t.parts...)
	left, labels := record(t.labels, values), slices.Clone(t.labels)
	if len(values) > 0 && g.OneIn(2) {
		values[0] = g.leaf(s, t.parts[0])
	}
	slices.Reverse(labels)
	slices.Reverse(values)
	return form("(□ = □)", left, record(labels, values))
}

func (g *generator) selection(s scope, t *typ, size int) *tree.Node {
	whole, label := g.recordWith(t)
	if g.errorOdds > 0 && g.OneIn(2) {
		g.illTyped, label = true, family.Pick(g, "a", "b", "absent")
	}
	return selected(g.expression(s, whole, size), label)
}

// selected brackets the record, since the reducer may make it an integer, and 1.a looks like a fraction.
func selected(record *tree.Node, label string) *tree.Node { return form("(□)."+label, record) }

// join splits a record type in two. A label on the left may be overridden, and then has any type there.
func (g *generator) join(s scope, t *typ, size int) *tree.Node {
	if t.kind != recordKind {
		if !g.has[records] || !g.OneIn(3) {
			return nil
		}
		whole, label := g.recordWith(t)
		return selected(g.join(s, whole, size-1), label)
	}
	cut := g.Below(len(t.labels) + 1)
	left := &typ{kind: recordKind, labels: t.labels[:cut], parts: slices.Clone(t.parts[:cut])}
	right := &typ{kind: recordKind, labels: slices.Clone(t.labels[cut:]), parts: slices.Clone(t.parts[cut:])}
	for i, label := range left.labels {
		if g.OneIn(2) {
			right.labels, right.parts = append(right.labels, label), append(right.parts, t.parts[i])
			left.parts[i] = g.anyType(0)
		}
	}
	return form("(□ @ □)", g.parts(s, size, left, right)...)
}

func (g *generator) dereference(s scope, t *typ, size int) *tree.Node {
	return form("(!□)", g.expression(s, cellOf(t), size))
}

func (g *generator) assign(s scope, t *typ, size int) *tree.Node {
	if g.OneIn(2) {
		return form("(□ := □)", g.parts(s, size, cellOf(t), t)...)
	}
	return form("(□ := □)", g.leaf(s, cellOf(t)), g.expression(s, t, size-1))
}

// alias gives one cell two names, and assigns through one of them.
func (g *generator) alias(s scope, t *typ, size int) *tree.Node {
	if !g.has[lets] || size < 6 {
		return nil
	}
	content, first, second := g.anyType(1), g.name(), g.name()
	cell := g.leaf(s, cellOf(content))
	s = s.bind(first, cellOf(content)).bind(second, cellOf(content))
	parts := g.parts(s, size-5, content, t)
	assigned := g.binding("_", content, form("(□ := □)", form(second), parts[0]), parts[1])
	return g.binding(first, cellOf(content), cell, g.binding(second, cellOf(content), form(first), assigned))
}
