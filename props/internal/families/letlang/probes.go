package letlang

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
)

func oracle(language *lang.Language) family.Oracle {
	return family.Oracle{
		Probes: probes, Lexer: words.Infix, Leaves: []string{"0", "1", "true", "-1"},
		ErrorFeature: "mistakes", ErrorRules: []string{"Primitive Error", "Appl. Not Function", "Appl. Arity"},
		Syntax: map[string]string{
			"effects": `\b(perform|intercept) `, "processes": `spawn |receive |std::proc`, "data": `\{\w+: |\.[a-z]|\b(in|match) \[|^\[`, "constraints": `\blet `,
			"generics": `func \w+<`, "classes": `\bclass `, "tailrec": `tailrec |final\[`, "input": `readline`, "library": `std::(list|string)::|std::math::[^s]`,
		},
		Mistakes: func() []family.Mistake { return catalogue(language) },
	}
}

func probes(family.Options) []family.Probe {
	var operators []probe.Form
	for _, operator := range strings.Fields("+ - * / % ** & | ^ << >> < <= > >= = != <>") {
		operators = append(operators, probe.FormOf("□ "+operator+" □", "7", "2"))
	}
	operators = append(operators, probe.FormOf("□ and □", "false", "true"), probe.FormOf("□ or □", "true", "false"), probe.FormOf("not □", "true"), probe.FormOf("-□", "1"), probe.FormOf("~□", "1"),
		probe.FormOf("□ in □", "1", "[1]"), probe.FormOf("□ not in □", "1", "[1]"), probe.FormOf("(□).a", "{a: 1}"))
	forms := slices.Concat(operators[:2], operators[18:20], []probe.Form{
		probe.FormOf("(□, □)", "1", "2"), probe.FormOf("[□, □]", "1", "2"), probe.FormOf("{b: □, a: □}", "1", "2"), probe.FormOf("do { □; □ }", "1", "2"), probe.FormOf("x := □", "1"),
		probe.FormOf("cond { □ => □, else => 2 }", "true", "1"), probe.FormOf("match □ { 1 => 2, _ => □ }", "3", "4"),
	})
	const shown = "do { □ } catch e { e }"
	return probe.InOrder(
		probe.Topic(probe.AtAll(operators, "□", "◇"), probe.AtEach(operators, shown, `"s"`), probe.AtEach(operators[18:], shown, "1")),
		probe.Topic(probe.AtEach(forms, "cond { true => 1, else => (□) }", "y"), []string{"do { y := 1 }; y", "do { y := 1; throw 2 } catch _ { y }", "perform e()", "1 is t", "{a: 1, a: 2}"}),
		probe.Topic(probe.AtAll(forms, "□", `do { std::io::println("□"); ◇ }`), probe.AtEach(forms, shown, "(throw 7)")),
		probe.Topic(valueProbes()), probe.Topic(typeProbes()), probe.Topic(patternProbes()), probe.Topic(effectProbes()), probe.Topic(processeProbes()), probe.Topic(libraryProbes()),
		slices.Concat(probe.Reading("", `std::io::readline("?")`), probe.Reading("a\r\nb", `(std::io::readline("?"), std::io::readline("?"))`)),
	)
}

func valueProbes() []string {
	return slices.Concat(
		[]string{
			"1", "0.1 + 0.2", "-0", "0 = -0", "1e21", "1e-7", "4294967296 + 1", "9007199254740993", "-7 % 2", "7 % -2", "7 % 0", "1 << 32", "1 << 31", "-8 >> 1", "4294967296 & 5", "2.7 | 0",
			"2 ** 3 ** 2", "-2 ** 2", "5 - 3 - 1", "1 + 2 * 3", "1 + 2 <> 3", "not true = false", "true or false and false", "1 < 1", "1 <= 1", "1 > 1", "1 >= 1", `"a" < "b"`, "false < true", "@a < @b",
			`"a" <> "b"`, `("a",) <> @b`, `"a\"b"`, "(1,)", "()", "[]", "{b: 1, a: 2}", "{a: 1, b: 2} = {b: 2, a: 1}", "[1] = (1,)", "[[1]] = [[1]]", "1 = true", "do { }", "final[1]",
			"cond { 1 => 1, else => 2 }", "cond { true => 1, true => 2, else => 3 }", "throw 1", `std::io::println("a"); throw 1`, "func f(a: any, b: any) -> any { a - b }\n5 |> f(3)",
		},
		probe.Around("do { □ } catch e { e }", "1 / 0", "{a: 1}.b", "1(2)", "false and (throw 1)", "true or (throw 1)", "true + (throw 1)"),
	)
}

func typeProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"1", "2.5", `"s"`}, "□ is int", "□ is not string", "[1, □] is list<int>", "(1, □) is (int, number)", "□ is int | string", "□ is number & !int",
			"func f(x: int) -> any { x }\nf(□)", "func f() -> int { □ }\nf()", "let x: int; x := □", "x := □; let x: number { x < 2 }; x", "class c(x: number) { x < 2 }\n□ is c",
			"func f<T>(x: T) -> T { x }\nf<int>(□)", "tailrec f(x: int) -> any { cond { x = 0 => recurse[□], else => final[x] } }\nf(0)"),
		probe.Around("func f(x: int) -> int { x }\ndo { □ } catch e { e }", "f()", "f(1, 2)", "f(true)", "let x: int; x", "let x: int; x := true"),
		[]string{"tailrec f() -> any { 1 }\nf()", "tailrec f() -> int { final[true] }\nf()", "{a: 1, b: 2} is {a: int}", "func main() -> any { 1 }"},
	)
}

func patternProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"(1, 2)", "[1, 2]", "[]", "{a: 1, b: 2}"}, "match □ { (a, a) => a, [_ | t] => t, {a: x} => x, _ => 0 }", "[a, b] := □"),
		[]string{
			"x := 1; do { x := 2 }; x", "x := 1; x := x + 1; x", "x := 1; match 2 { x => x }", "x := 1; match 2 { $(x) => 3, _ => 4 }", "match 1 { _ => 2, 1 => 3 }",
			"x := 1; match (2, 3) { (x, 4) => 0, _ => x }", "x := 1; do { x := 2; throw 0 } catch _ { x }", "(x := 1) + x", "do { match 1 { 2 => 3 } } catch e { e }",
			"do { throw 1 } catch 2 { 3 }", "do { throw 1 } catch _ { 2 } catch 1 { 3 }", "do { do { throw 1 } catch 2 { 3 } } catch x { x }",
			"match 1 { -1 => 2, _ => 3 }", "match 0 - 1 { -1 => 2, _ => 3 }", "(1 is -1, -1 is -1)", "[1 | 2]", "[1, 2 | [3]]", "func f(t: any) -> any { [1 | t] }\nf([2])",
			"do { do { throw 1 } catch 1 { throw 2 } catch 2 { 3 } } catch _ { 4 }",
		},
	)
}

func effectProbes() []string {
	return probe.Around("effect e(int) -> int;\n□", slices.Concat(
		probe.Around(`do { □ } intercept e(n) { std::io::println("in"); n + 1 }`, "perform e(1)", "perform e(1) * 10", "perform e(1) + perform e(2)", "perform e(perform e(1))",
			"2", "throw 2", "perform e(true)", `x := perform e(1); std::io::println("after"); x`),
		probe.Around("do { do { perform e(1) } intercept e(1) { □ } intercept e(_) { 2 } catch _ { 3 } } intercept e(_) { 4 } catch _ { 5 }", "1", "perform e(0)", "throw 1", "true"),
		[]string{
			"perform e(1)", "do { perform e(1) } catch _ { 2 }", "do { perform e(1) } intercept e(_) { true }", "do { perform e(1) } intercept e(_) { 2 } intercept e(1) { 3 }",
			"do { do { perform e(1) } intercept e(0) { 2 } } intercept e(_) { 3 }", "do { do { perform e(1) } catch _ { 2 } } intercept e(_) { throw 3 }",
			"do { do { throw 1 } intercept e(_) { 2 } catch _ { perform e(1) } } intercept e(_) { 3 }", "func f() -> any { perform e(1) }\ndo { f() } intercept e(n) { n + 1 }",
			"x := 1; do { x := 2; perform e(0) } intercept e(_) { x }", "do { 1 } intercept e(_) { 2 }; perform e(1)", `do { std::io::println("a") } intercept __println(_) { @ok }`,
			"func f() -> any { perform e(1) }\ndo { spawn f(); receive { message(_, x) => x } after 1 { 0 } } intercept e(_) { std::io::println(\"in\"); 2 }",
		},
	)...)
}

func processeProbes() []string {
	return slices.Concat(
		probe.Around("p := std::proc::self(); std::proc::send(p, 1); std::proc::send(p, 2); □", "receive { message(_, x) => x }", "(receive { message(_, 2) => 0 }, receive { message(_, x) => x })",
			"(receive { message(_, x) => x }, receive { message(_, x) => x })"),
		probe.Around("func f(n: int) -> any { std::io::println(\"child\"); 1 / n }\n□", `spawn f(1); std::io::println("parent")`, "spawn f(0); 1", "spawn f(true)",
			"(_, p) := spawn f(1); std::proc::link(p); receive { exited(_, r) => r } after 1 { 0 }", "(_, p) := spawn f(0); std::proc::link(p); receive { exited(_, r) => r }",
			"(_, p) := spawn f(1); std::proc::link(p); std::proc::unlink(p); receive { exited(_, r) => r } after 1 { 0 }",
			"(_, p) := spawn f(1); receive { message(_, x) => x } after 0 { std::proc::send(p, 1) }"),
		[]string{"std::proc::self()", "receive { message(_, x) => x }", "receive { message(_, x) => x } after 1 { 2 }"},
	)
}

func libraryProbes() []string {
	return slices.Concat(
		probe.Around("std::math::□", "floor(-1.5)", "ceil(1.5)", "abs(-1)", "min(2, 1)", "max(1, 2)"),
		probe.Around("std::list::□", "length([1, 2])", "reverse([1, 2])", "append([1], [2])", "range(1, 3)", "range(3, 1)", "length(1)"),
		probe.Around("func f(x: any) -> any { std::io::println(\"\" <> x); x }\nstd::list::□", "map([1, 2], f)", "filter([true, 1, false], f)"),
		probe.Around("func f(a: any, b: any) -> any { (a, b) }\nstd::list::□", "fold([1], 0, f)", "fold([1, 2], 0, f)"),
		probe.Around("std::string::□", `length("ab")`, `length("\u{e9}")`, `slice("abcd", 1, 2)`, `chars("ab")`, `trim(" a ")`, `split("a,,b", ",")`, `join(["a", "b"], ",")`,
			`to_number("-1.5")`, `to_number("1x")`),
		[]string{"effect e(int) -> int;\nfunc f(n: int) -> int { perform e(n) }\ndo { std::list::map([1], f) } intercept e(n) { n + 1 }"},
	)
}
