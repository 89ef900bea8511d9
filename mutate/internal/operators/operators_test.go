package operators

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// An example is the body of a function, and all that one operator makes of it.
type example struct {
	operator, body string
	want           []string
}

func (x example) check(t *testing.T, before, after string, edits func(source []byte) []Edit) {
	source := []byte(before + x.body + after)
	var got []string
	for _, e := range edits(source) {
		if e.Operator == x.operator && e.Start >= len(before) {
			got = append(got, strings.TrimSuffix(string(e.Apply(source))[len(before):], after))
		}
	}
	assert.ElementsMatch(t, x.want, got, "%s in %s", x.operator, x.body)
}

func TestGo(t *testing.T) {
	const before = `package p
type op int
const (less op = iota; word = 8)
const atMost op = 1
const greater op = 2
type register struct{ number int }
var rax, rcx register
func use(...any) {}
type point int
var here, there point
func count(c bool, _ point) bool { return c }
func f(a, b int, p, q bool, s string) { `
	edits := func(source []byte) []Edit {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "p.go", source, 0)
		require.NoError(t, err)
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
		pkg, err := new(types.Config).Check("p", fset, []*ast.File{file}, info)
		require.NoError(t, err)
		leftOut := func(name string) bool {
			return slices.Contains([]string{"panic", "p.count", "p.point", "p.dump"}, name)
		}
		return Go(GoFile{source, file, fset, pkg, info, "p", leftOut})
	}
	for _, x := range []example{
		{Negate, "if p { a++ }; for q {}; for {}", []string{"if !(p) { a++ }; for q {}; for {}", "if p { a++ }; for !(q) {}; for {}"}},
		{Drop, "p = p || q && a < b", []string{"p = p", "p = q && a < b", "p = p || q", "p = p || a < b"}},
		{Compare, "use(a >= b, a == b)", []string{"use(a > b, a == b)", "use(a >= b, a != b)"}},
		{Sign, "a += -b - a; s += s + s", []string{"a -= -b - a; s += s + s", "a += -b + a; s += s + s"}},
		{OffByOne, "use(0, word, 1.5)", []string{"use((0 + 1), word, 1.5)", "use(0, (word + 1), 1.5)", "use(0, (word - 1), 1.5)"}},
		{Truth, "p = true", []string{"p = false"}},
		{Delete, "for c := a; p; a++ { use(c); continue }", []string{"for c := a; p; a++ { ; continue }", "for c := a; p; a++ { use(c);  }"}},
		{Swap, "use(a, b+1, s, s)", []string{"use(b+1, a, s, s)"}},
		{Neighbour, "use(atMost, rax, a)", []string{"use(less, rax, a)", "use(greater, rax, a)", "use(atMost, rcx, a)"}},
		{Compare, "if a < b { panic(a > b) }", nil},
		{Delete, "count(p, here)", nil},
		{Compare, "count(a < b, here); p = count(a > b, here)", []string{"count(a < b, here); p = count(a >= b, here)"}},
		{Neighbour, "p = count(q, here)", nil},
		{Truth, "}; func dump() { use(true)", nil},
	} {
		x.check(t, before, " }", edits)
	}
}

func TestC(t *testing.T) {
	const header = "typedef enum { LOW = 1, MIDDLE, HIGH, } level;\nvoid put(char *to, size_t a, size_t b);"
	leftOut := func(name string) bool { return name == "COUNT" }
	edits := func(source []byte) []Edit { return C(source, leftOut, []byte(header)) }
	for _, x := range []example{
		{Negate, "if (f(a)) for (;;) {}", []string{"if (!(f(a))) for (;;) {}"}},
		{Negate, "for (; a; a--) {}", []string{"for (; !(a); a--) {}"}},
		{Drop, "return a || f(b, c) && d;", []string{"return a;", "return f(b, c) && d;", "return a || f(b, c);", "return a || d;"}},
		{Drop, "x = (a && b) ? c : d;", []string{"x = (a) ? c : d;", "x = (b) ? c : d;"}},
		{Compare, `p->a << b < c; /* < */ "<";`, []string{`p->a << b <= c; /* < */ "<";`}},
		{Sign, "return -a + 1e-3;", []string{"return -a - 1e-3;"}},
		{OffByOne, "x2 = 0x1F * 1.5;", []string{"x2 = (0x1F + 1) * 1.5;", "x2 = (0x1F - 1) * 1.5;"}},
		{OffByOne, "\n#define ROOM 0\n", []string{"\n#define ROOM (0 + 1)\n"}},
		{Truth, "return false;", []string{"return true;"}},
		{Delete, "T *p = q; if (a) *p = 1; else return;", []string{"T *p = q; if (a) {} else return;"}},
		{Delete, "for (i = 0; i < n; i++) f(i);", []string{"for (i = 0; i < n; i++) {}"}},
		{Delete, "switch (a) { case 1: x = a ? b : c; }", []string{"switch (a) { case 1: {} }"}},
		{Delete, "struct { int a; } s; int t[] = {a, b};", nil},
		{Delete, "COUNT(a);\n#ifdef COUNTING\nf(a);\n#endif\n", nil},
		{Swap, "put(p, g(a, b), c);", []string{"put(p, c, g(a, b));"}},
		{Neighbour, "enum { A, B }; switch (a) { case LOW:; }", nil},
		{Neighbour, "f(MIDDLE, HIGH);", []string{"f(LOW, HIGH);", "f(HIGH, HIGH);", "f(MIDDLE, MIDDLE);"}},
	} {
		x.check(t, "#include <a-1.h>\nint main(void) { ", " }", edits)
	}
}
