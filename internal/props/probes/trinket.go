package probes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
)

var trinketSyntax = map[string]string{"try": `\btry\b`}

func trinket(o family.Options) []family.Program {
	kinds := []string{"1", "true", "false", "nil", "(1, 2)", "(lambda(x): x)"}
	comparisons := []string{"□ < □", "□ <= □", "□ > □", "□ >= □", "□ == □"}
	arithmetic := []string{"□ + □", "□ - □", "□ * □"}
	logic := []string{"□ && □", "□ || □"}
	failures := []string{"1", "1 + true", "nil + true", "1 < true", "!(1)", "if 1: 2 else: 3", "add1(4611686018427387903)", "1[0]", "(1,)[true]", "(1,)[-1]", "(1,)[1]", "nil[0]", "1(2)", "(lambda: 1)(2)", "let (a, b) = (1,) in a"}
	all := programs(o, trinketSyntax, "",
		fill([]string{"1", "true", "false", "nil"}, slices.Concat(comparisons, arithmetic, logic)...),
		fill([]string{"-1", "2"}, slices.Concat(comparisons, arithmetic)...),
		fill(kinds, "add1(□)", "sub1(□)", "!(□)", "isnum(□)", "isbool(□)", "istuple(□)", "if □: 1 else: 2", "□[0]", "(1, 2)[□]", "□[0] := 3", "□(1)", "let (a, b) = □ in b"),
		fill([]string{"2147483648", "4611686018427387903", "-4611686018427387904"}, "□", "add1(□)", "sub1(□)", "□ + □", "□ - □", "□ * □", "□ * -1", "□ < □"),
		fill([]string{"-1", "0", "1", "2"}, "(5, 6)[□]", "()[□]", "let t = (5, 6) in t[□] := 7; t"),
		fill([]string{"(1,)", "(2,)", "(1, 2)", "()", "nil"}, "equal(□, □)", "□ == □"),
		around("print(1) □ print(2)", "+", "-", "*", "<", ">=", "==", ";"),
		around("print(□) && print(true)", "true", "false"), around("print(□) || print(false)", "true", "false"),
		around("try { □ } catch { 9 }", failures...), around("try { □ } finally { print(9) }", failures...),
		around("try { □ } catch (ArithmeticException v) { v }", failures...),
		fill([]string{"print(1)", "print(2) + nil"}, "try { □ } catch { □ } finally { □ }", "try { try { □ } finally { print(3) } } catch { □ }"),
		[]string{
			"(print(1), print(2))", "(lambda(a, b): a)(print(1), print(2))", "(print(1); print)(print(2))", "print((1,))[print(0)] := print(2)", "true + print(1)",
			"if print(true): print(1) else: print(2)", "let x = print(1) in x + x", "let x = 1 in (let x = 2 in x) + x", "let x = 1 in (lambda(x): x)(2)",
			"let x = 1, f = (lambda: x) in let x = 2 in f()", "let t = (1,) in t == t", "let t = (1,), u = t in u[0] := 2; t", "let t = (1,) in t[0] := t",
			"def f(n, a, b): if n == 0: a - b else: f(n - 1, b, a)\nf(1, 5, 3)", "2 + 3 * 4",
			"if true: 1 else: y", "let x = x in 1", "let x = 1, x = 2 in x", "(lambda(x, x): 1)(1, 2)", "let rec f = 1 in 2", "4611686018427387904", "def f(): y\n1",
		},
	)
	for _, input := range []string{"", "-7 true", "4611686018427387904", "word"} {
		all = append(all, programs(o, trinketSyntax, input, []string{"input()", "(input(), input())"})...)
	}
	return all
}
