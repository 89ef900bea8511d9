package extort

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A builder makes one program of a rung, from a random part of its grammar.
type builder struct {
	*family.Dice
	family.Options
	rung
	heads, names []string
	// numbers are few, so that comparisons and patterns often meet equal ones.
	numbers    []string
	operations []production
	compounds  []compound
	// errorOdds is how many checked operands there are to each wrong one, or 0 for none.
	errorOdds int
	mayFail   bool
}

// A compound makes a form that is more than an operation on operands. It gives nil where it does not fit.
type compound func(s scope, want string, size int) *tree.Node

func (r rung) draw(dice *family.Dice, o family.Options) family.Program {
	if r.has(checks) && !o.Portable && dice.OneIn(3) { // the oracle has probes for this
		g := &builder{Dice: dice, Options: o, rung: r}
		return family.Program{Tree: g.oneFailure()}
	}
	if r.has("functions") && deep.Wanted(dice, o, 6) {
		forms := map[string]bool{}
		for _, form := range r.Forms {
			forms[form] = true
		}
		return family.Program{Tree: deepGrammar().Draw(dice, o.Size, forms)}
	}
	if !r.has("functions") && deep.Wanted(dice, o, 12) { // with no loops, a program can only be long
		o.Size *= 12
	}
	g := &builder{Dice: dice, Options: o, rung: r}
	g.chooseSwarm()
	root := g.program(1 + o.Size/2 + g.Below(max(1, o.Size)))
	var input []byte
	if r.has(streams) {
		input = drawInput(dice)
	}
	return family.Program{Tree: root, Input: input, WellTyped: !g.mayFail}
}

func (g *builder) allows(needs string) bool {
	return g.has(needs) && (needs != arithmetic || !g.arithmeticIsOptional() || g.Features[arithmetic])
}

func (g *builder) chooseSwarm() {
	odds := family.Pick(g, 2, 3, 6)
	chosen := func(needs string) bool { return g.allows(needs) && !g.OneIn(odds) }
	for _, h := range heads {
		if h.needs == "" || chosen(h.needs) {
			g.heads = append(g.heads, strings.Fields(h.words)...)
		}
	}
	for _, group := range operations() {
		if chosen(group[0].needs) {
			g.operations = append(g.operations, group...)
		}
	}
	for _, p := range sharing() {
		if !g.Portable && g.has(p.needs) && g.OneIn(3) {
			g.operations = append(g.operations, p)
		}
	}
	for _, c := range []struct {
		needs  string
		weight int
		make   compound
	}{
		{"variables", 4, g.let}, {"let*", 2, g.letStar}, {"cond", 2, g.cond}, {"case", 2, g.choice}, {"vectors", 2, g.mutation},
		{"match", 4, g.match}, {"functions", 5, g.namedCall}, {"lambda", 3, g.computedCall}, {"lambda", 2, g.closure},
		{"exceptions", 3, g.withHandlers},
	} {
		if chosen(c.needs) {
			g.compounds = append(g.compounds, slices.Repeat([]compound{c.make}, c.weight)...)
		}
	}
	g.names = []string{"x", "y", "z", "a", "b", "c", "x-2", "X"}[:family.Pick(g, 3, 5, 8)]
	if g.has("lambda") && g.OneIn(4) {
		g.names = append(slices.Clip(g.names), functionNames[0])
	}
	for range 5 {
		g.numbers = append(g.numbers, g.number())
	}
	if g.has(checks) && g.OneIn(3) {
		g.errorOdds = 2 + g.Size/6
	}
}

// greatest is the dialect's greatest integer.
func (r rung) greatest() int {
	if r.has("pairs") {
		return 1<<59 - 1
	}
	return 1<<62 - 1
}

// number favours the places where an integer, with its tag, stops fitting in 32 bits or in 64.
func (g *builder) number() string {
	n := g.Below(100)
	switch choice := g.Below(60); {
	case choice == 59:
		n = g.greatest() - g.Below(2)
	case choice >= 50:
		n = 1<<family.Pick(g, 27, 28, 30, 31, 32, 40, 55) - g.Below(2)
	case choice < 20:
		n %= 3
	}
	if g.OneIn(4) {
		n = -n - 1
	}
	return strconv.Itoa(n)
}

// slips reports whether to put in an error here.
func (g *builder) slips() bool {
	slips := g.errorOdds > 0 && g.OneIn(g.errorOdds)
	g.mayFail = g.mayFail || slips
	return slips
}

func form(text string, parts ...*tree.Node) *tree.Node { return tree.Form(expression, text, parts...) }

func spaced(items []*tree.Node) *tree.Node { return tree.List(" ", items...) }

// expression makes an expression of a type, with about size nodes.
func (g *builder) expression(s scope, want string, size int) *tree.Node {
	const attempts = 5
	for i := 0; i < attempts && size > 1; i++ {
		if n := g.attempt(s, want, size-1); n != nil {
			return n
		}
	}
	if n := g.mention(s, want, size); n != nil && !g.OneIn(5) {
		return n
	}
	return g.value(s, want, size)
}

func (g *builder) attempt(s scope, want string, size int) *tree.Node {
	switch choice := g.Below(20); {
	case choice < 7:
		return g.produce(s, want, size, g.operations, func(p production) bool { return p.result != "A" })
	case choice < 10 && size > 1:
		return g.produce(s, want, size, g.operations, func(p production) bool { return p.result == "A" })
	case choice < 16 && size > 1 && len(g.compounds) > 0:
		return family.Pick(g, g.compounds...)(s, want, size)
	case choice == 16 && s.mayRaise:
		return g.raise(s, want, size)
	case choice > 16 && (want == anyType || strings.Contains(want, " ")):
		return g.value(s, want, size+1)
	}
	return nil
}

// value makes a literal, a new object or a function.
func (g *builder) value(s scope, want string, size int) *tree.Node {
	switch {
	case want == anyType:
		return g.expression(s, g.someType(max(0, min(size, 2))), size)
	case want == intType:
		return leaf(family.Pick(g, g.numbers...))
	case want == "char" && !g.Portable && g.OneIn(3):
		return leaf(fmt.Sprintf(`#\U%X`, family.Pick(g, g.Below(0x100), g.Below(0xD800), 0xE000+g.Below(0x12000))))
	case literals[want] != nil:
		return leaf(family.Pick(g, literals[want]...))
	case isFunction(want):
		return g.lambda(s, want, size-1)
	}
	return g.produce(s, want, size-1, slices.Concat(constructors()...), func(p production) bool { return g.has(p.needs) })
}

// produce uses one of those productions that give a type and pass a test. It gives nil if there are none.
func (g *builder) produce(s scope, want string, size int, among []production, test func(production) bool) *tree.Node {
	head, parts := split(want)
	var fitting []production
	for _, p := range among {
		if test(p) && (p.result == "A" || p.result == want || want != anyType && within(p.result, want) || strings.HasPrefix(p.result, head+" ")) {
			fitting = append(fitting, p)
		}
	}
	if fitting == nil {
		return nil
	}
	p := family.Pick(g, fitting...)
	if p.result == "A" || parts == nil {
		parts = []string{want}
	}
	if len(parts) == 1 {
		parts = append(parts, g.someType(1))
	}
	operands := make([]*tree.Node, len(p.operands))
	for i, operand := range p.operands {
		t, share := strings.ReplaceAll(strings.ReplaceAll(operand, "A", parts[0]), "B", parts[1]), g.share(size, len(operands))
		if operand == "A" || operand == "B" || operand == anyType {
			operands[i] = g.expression(s, t, share)
		} else {
			operands[i] = g.checked(s, t, share)
		}
	}
	return form(p.text, operands...)
}

// share draws the size of one of so many parts. A size below 0, which allows no call, stays so.
func (g *builder) share(size, parts int) int { return min(size, (size+g.Below(parts))/parts) }

// checked makes an operand that its operation checks, and now and then one that fails the check.
func (g *builder) checked(s scope, want string, size int) *tree.Node {
	if !g.slips() {
		return g.expression(s, want, size)
	}
	if outside[want] != nil && g.OneIn(2) {
		return leaf(family.Pick(g, outside[want]...))
	}
	wrong := g.someType(1)
	if want == "small" && (wrong == anyType || within(wrong, intType)) { // it might be the length of a vast vector
		wrong = "bool"
	}
	return g.expression(s, wrong, size)
}

// oneFailure makes an operation with one operand that is wrong, fails, or is at the end of the integers.
// A large program seldom comes to any one check.
func (g *builder) oneFailure() *tree.Node {
	g.chooseSwarm()
	g.errorOdds = 0
	p := family.Pick(g, slices.DeleteFunc(slices.Concat(operations()...), func(p production) bool { return !g.allows(p.needs) || p.operands == nil })...)
	operands, wrong := make([]*tree.Node, len(p.operands)), g.Below(len(p.operands))
	for i, operand := range p.operands {
		switch t := strings.NewReplacer("A", intType, "B", intType).Replace(operand); {
		case i != wrong:
			operands[i] = g.expression(scope{}, t, 2)
		case outside[t] != nil && !g.OneIn(3):
			operands[i] = leaf(family.Pick(g, outside[t]...))
		case t == intType && g.OneIn(3):
			operands[i] = leaf(strconv.Itoa(family.Pick(g, g.greatest()-g.Below(3), g.Below(3)-g.greatest()-1)))
		default:
			operands[i] = family.Pick(g, leaf("(add1 #f)"), g.value(scope{}, family.Pick(g, "bool", "char", "void"), 1))
		}
	}
	return form(p.text, operands...)
}

func (g *builder) cond(s scope, want string, size int) *tree.Node {
	return form("(cond □)", g.clauses(s, want, size, func(size int) *tree.Node { return g.expression(s, family.Pick(g, "bool", "bool", anyType), size) }))
}

func (g *builder) choice(s scope, want string, size int) *tree.Node {
	types := []string{"small", intType, "bool"}
	if g.has(characters) {
		types = append(types, "char")
	}
	subject := family.Pick(g, types...)
	return form("(case □ □)", g.expression(s, family.Pick(g, subject, subject, anyType), size/4), g.clauses(s, want, size*3/4, func(int) *tree.Node {
		data := make([]*tree.Node, g.Below(4))
		for i := range data {
			data[i] = g.value(s, family.Pick(g, subject, subject, family.Pick(g, types...)), 1)
		}
		return tree.Form("data", "(□)", spaced(data))
	}))
}

// clauses makes those of a cond or a case.
func (g *builder) clauses(s scope, want string, size int, test func(size int) *tree.Node) *tree.Node {
	clauses := make([]*tree.Node, g.Below(4))
	parts := 2*len(clauses) + 1
	for i := range clauses {
		clauses[i] = tree.Form("clause", "[□ □]", test(g.share(size, parts)), g.expression(s, want, g.share(size, parts)))
	}
	if !g.has("optional-else") || !within("void", want) || g.OneIn(2) {
		clauses = append(clauses, tree.Form("clause", "[else □]", g.expression(s, want, g.share(size, parts))))
	}
	return spaced(clauses)
}
