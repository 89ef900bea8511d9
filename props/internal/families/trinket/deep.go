package trinket

import (
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

var (
	grammarWithClosures = sync.OnceValue(deepGrammar)
	firstOrderGrammar   = sync.OnceValue(func() *deep.Grammar {
		grammar := deepGrammar()
		withAnd := grammar.Global
		grammar.Local, grammar.Global = nil, func(dice *family.Dice, group []deep.Function) string {
			return strings.ReplaceAll(withAnd(dice, group), "and def", "def")
		}
		return grammar
	})
)

func (r rung) drawDeep(dice *family.Dice, o family.Options) *tree.Node {
	needs := map[string]bool{tuples: r.has(tuples), closures: r.has(closures), tryFeature: o.Features[tryFeature]}
	if r.has(closures) {
		return grammarWithClosures().Draw(dice, o.Size, needs)
	}
	return firstOrderGrammar().Draw(dice, o.Size, needs)
}

func deepGrammar() *deep.Grammar {
	each := func(group []deep.Function, layout, separator string) string {
		texts := make([]string, len(group))
		for i, f := range group {
			texts[i] = strings.NewReplacer("NAME", f.Name, "PARAMS", strings.Join(f.Params, ", ")).Replace(layout)
		}
		return strings.Join(texts, separator)
	}
	return &deep.Grammar{
		Program: "□\n□", NodeSort: expression,
		Let: "(let • = □ in □)", If: "(if □: □ else: □)", Equal: "(□ == □)",
		Add: "(□ + □)", Subtract: "(□ - □)", Triple: "(3 * □)", Wrap: "wrap(□)",
		Call: "□(□)", Comma: ", ", Mutual: true,
		Local: func(_ *family.Dice, group []deep.Function) string {
			return "(let rec " + each(group, "NAME = (lambda(PARAMS): □)", ", ") + " in □)"
		},
		Global: func(_ *family.Dice, group []deep.Function) string {
			return each(group, "def NAME(PARAMS): □", "\nand ")
		},
		Sorts: deepSorts(), Rules: deepRules(),
		Library: []deep.Declaration{
			{Name: "total", Text: "def total(l): if l == nil: 0 else: wrap(l[0] - total(l[1]))"},
			{Name: "sumRing", Text: "def sumRing(r, k): if k == 0: 0 else: wrap(r[0] + sumRing(r[1], k - 1))"},
			{Name: "weigh", Text: "def weigh(m): if isnum(m): m else: if isbool(m): (if m: 3 else: 4) else: if m == nil: 5 else: m[1]"},
			{Name: "twice", Text: "def twice(f, x): f(f(x))"},
			{Name: "fold", Text: "def fold(f, k): if k <= 0: 1 else: f(wrap(k - fold(f, k - 1)))"},
			{Name: "same", Text: "def same(x): x"},
			// Trinket has no remainder, and an overflow would end the run.
			{Name: "wrap", Text: "def wrap(x): if (x < 1099511627776) && (x > -1099511627776): x else: shrink(x)"},
			{Name: "shrink", Text: "def shrink(x): if x < 0: shrink(0 - x) else: if x > 17592186044416: shrink(x - 17000000000011) else: " +
				"if x > 999999999989: shrink(x - 999999999989) else: x"},
		},
	}
}

func deepSorts() []deep.Sort {
	of := func(templates ...string) []string { return templates }
	return []deep.Sort{
		{Name: deep.Int, Leaves: of("1", "0", "-2", "7", "100", "2147483648", "‹small›"), Digest: "•", Next: of("(• + 1)", "sub1(•)", "wrap(• - ‹int›)")},
		{Name: deep.Count, Digest: "•"},
		{Name: deep.Bool, Leaves: of("true", "false", "(‹small› == ‹small›)", "(‹$count› > ‹small›)", "(‹int› < ‹int›)"), Digest: "(if •: 5 else: 8)", Next: of("!(•)")},
		// A small integer goes round, so that a test or an index varies from turn to turn.
		{Name: "small", Leaves: of("0", "1", "2"), Digest: "•", Next: of("(if • >= 2: 0 else: add1(•))", "(2 - •)")},
		{Name: "big", Leaves: boundaries, Digest: "(if • < 0: 1 else: if • > 2147483647: 2 else: •)"},
		{
			Name: "fun", Needs: closures, Active: true, Leaves: of("(lambda(x#): ‹int fun x#:int›)", "(lambda(x#): ‹int fun x#:int›)", "same"), Digest: "•(3)",
			Next: of("(if ‹bool›: • else: ‹fun›)", "(let k# = •(‹int›) in (lambda(x#): wrap(k# - x#)))"),
		},
		{Name: "curried", Needs: closures, Active: true, Leaves: of("(lambda(x#): (lambda(y#, z#): ‹int fun x#:int y#:int z#:bool›))"), Digest: "•(4)(9, true)"},
		// Each turn makes a chain one closure longer, so it is called only at the end.
		{
			Name: "chain", Needs: closures, Active: true, Leaves: of("same"), Digest: "1", Whole: "•(1)",
			Next: of("(let k# = ‹int› in (lambda(x#): •(wrap(k# - x#))))", "(let k# = ‹int› in (lambda(x#): wrap(k# - •(x#))))"),
		},
		{Name: "cell", Needs: tuples, Mutable: true, Leaves: of("(‹int›,)"), Digest: "•[0]", Next: of("(•[0] + 1,)")},
		{
			Name: "row", Needs: tuples, Mutable: true, Leaves: of("(‹int›, ‹int›, ‹int›)", "(‹int›, 2, ‹int›, ‹bool›)"), Digest: "wrap((2 * •[0]) + •[1] - •[2])",
			Next: of("(•[1], •[2], wrap(•[0] + ‹int›))"),
		},
		{
			Name: "list", Needs: tuples, Leaves: of("nil"), Digest: "(if • == nil: 0 else: •[0])", Whole: "total(•)",
			Next: of("(‹int›, •)", "(let w# = ‹int› in (w#, •"+strings.Repeat(", w#", 14)+"))"),
		},
		{Name: "cells", Needs: tuples, Mutable: true, Leaves: of("(‹cell›, ‹cell›, ‹cell›)"), Digest: "wrap(•[0][0] - •[1][0] + •[2][0])"},
		{Name: "hook", Needs: closures, Mutable: true, Active: true, Leaves: of("(0, ‹fun›)"), Digest: "•[1](2)"},
		{Name: "stack", Needs: tuples, Mutable: true, Leaves: of("(‹list›,)"), Digest: "(if •[0] == nil: 0 else: •[0][0])", Whole: "total(•[0])"},
		{Name: "ring", Needs: tuples, Mutable: true, Leaves: of("(let r# = (‹int›, nil) in r#[1] := r#)"), Digest: "•[1][0]", Whole: "sumRing(•, 40)", Next: of("•[1]")},
		// A mixed value is a scalar on some turns and an object on others.
		{
			Name: "mixed", Needs: tuples, Leaves: of("‹int›", "‹row›", "‹bool›", "nil", "(if ‹bool›: ‹int› else: ‹row›)"), Digest: "weigh(•)",
			Next: of("(if isnum(•): ‹row› else: ‹int›)", "(if istuple(•): ‹bool› else: (‹int›, ‹int›, 0))"),
		},
		{Name: "slots", Needs: tuples, Mutable: true, Leaves: of("(‹mixed›, ‹mixed›, ‹mixed›)"), Digest: "wrap(weigh(•[0]) - weigh(•[1]) + weigh(•[2]))"},
		{Name: "callee", Needs: tryFeature, Active: true, Leaves: of("‹fun›", "(lambda: 1)", "(lambda(x, y): x)", "‹int›"), Digest: "try { •(1) } catch { 6 }"},
	}
}

func deepRules() []deep.Rule {
	rules := deep.Rules
	return []deep.Rule{
		rules(deep.Int, "", 4,
			"wrap(‹int› + ‹int›)", "wrap(‹int› - ‹int›)", "wrap(‹int› * ‹small›)", "(‹small› * ‹small› - ‹small›)", "add1(‹int›)", "sub1(‹int›)",
			"‹fun›(‹int›)", "‹$fun›(‹int›)", "‹curried›(‹int›)(‹int›, ‹bool›)", "‹row›[‹small›]", "‹$row›[1]", "‹$cell›[0]", "‹$hook›[1](‹int›)"),
		rules(deep.Int, "", 1,
			"twice(‹fun›, ‹int›)", "fold(‹fun›, ‹small›)", "print(‹int›)", "wrap(‹int› * -5)", "wrap(8 * ‹int›)", "weigh(‹mixed›)",
			"(let (x#, (y#, z#)) = (‹int›, (‹bool›, ‹row›)) in ‹int x#:int y#:bool z#:row›)"),
		rules(deep.Int, "", 5, "(‹$cell›[0] := wrap(‹$cell›[0] + ‹int›))", "(‹row›[‹small›] := ‹int›)", "weigh(‹$slots›[‹small›] := ‹mixed›)"),
		rules("fun", "", 2, "‹$hook›[1]"),
		rules("cell", "", 2, "‹$cells›[‹small›]"),
		rules("list", "", 2, "‹$stack›[0]", "(if ‹$list› == nil: nil else: ‹$list›[1])"),
		rules("mixed", "", 2, "‹$slots›[‹small›]"),
		rules(deep.Bool, "", 2,
			"!(‹bool›)", "(‹bool› && ‹bool›)", "(‹bool› || ‹bool›)", "(‹int› == ‹int›)", "(‹int› <= ‹int›)", "(‹small› < ‹small›)", "(‹small› <= ‹small›)",
			"(‹small› > ‹small›)", "(‹small› >= ‹small›)", "(‹big› < ‹big›)", "(‹int› >= ‹big›)", "(‹bool› == ‹bool›)", "(‹mixed› == ‹mixed›)", "equal(‹mixed›, ‹mixed›)",
			"isnum(‹mixed›)", "isbool(‹mixed›)", "istuple(‹mixed›)", "(‹cell› == ‹cell›)", "equal(‹slots›, ‹slots›)", "(‹fun› == ‹fun›)"),
		rules(deep.Effect, "", 3,
			"(‹$cell›[0] := wrap(‹int› - ‹$cell›[0]))", "(‹$cell›[0] := ‹$cell›[0] + 1)", "(‹$row›[‹small›] := ‹int›)", "(‹$row›[2] := wrap(‹$row›[0] + ‹$row›[2]))",
			"(‹$cells›[‹small›] := ‹cell›)", "(‹$hook›[1] := ‹fun›)", "(‹$slots›[‹small›] := ‹mixed›)",
			"(‹$slots›[1] := (if isnum(‹$slots›[1]): ‹row› else: ‹int›))", "(‹$stack›[0] := (‹int›, ‹$stack›[0]))", "(‹$ring›[1] := (‹int›, ‹$ring›[1]))"),
		rules(deep.Effect, "", 1, "print(‹int›)", "print(‹mixed›)"),
		rules("*", tuples, 12, "(‹effect›; ‹*›)"),
		rules("*", "", 1, "same(‹*›)"),
		rules("*", closures, 1, "(lambda: ‹*›)()"),
		rules("*", tryFeature, 2,
			"try { ‹* +logic› } catch (LogicException x#) { ‹= x#:int› }", "try { ‹* +index› } catch (HighIndexException x#) { ‹= x#:int› }",
			"try { ‹* +row› } catch (ArithmeticException x#) { ‹= x#:row› }", "try { ‹* +overflow› } catch (OverflowException x#) { ‹= x#:big› }",
			"try { ‹* +logic +index +row +overflow +other› } catch { ‹=› }",
			// A try with a finally gives the value of that block, so the other's goes through a tuple.
			"(let r# = (0,) in try { r#[0] := ‹*› } finally { ‹effect›; r#[0] })"),
		rules("*", tryFeature, 3,
			"‹!logic›!(‹int›)", "‹!index›(1, 2)[‹small› + 2]", "‹!row›(‹row› + 1)", "‹!overflow›(4611686018427387903 + add1(‹small›))",
			"‹!overflow›((‹small› + 2) * -4611686018427387904)"),
		rules("*", tryFeature, 1, "‹!other›nil[‹int›]", "‹!other›‹fun›()", "‹!other›‹row›(1)", "‹!other›‹row›[-1 - ‹small›]"),
		rules(deep.Int, tryFeature, 2,
			"try { wrap(‹mixed› + 1) } catch (ArithmeticException x#) { weigh(x#) }", "try { ‹mixed›[‹small›] } catch { ‹int› }",
			"try { (‹int›, 5)[‹small›] } catch (HighIndexException x#) { ‹int x#:int› }",
			"(let b# = try { ‹big› * ‹small› } catch (OverflowException x#) { x# } in ‹int b#:big›)",
			"(let b# = try { ‹big› - ‹big› } catch (OverflowException x#) { x# } in ‹int b#:big›)"),
	}
}
