package trinket

import (
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
)

func (r rung) oracle() family.Oracle {
	o := family.Oracle{
		Probes: r.probes, Lexer: words.Infix, Leaves: r.allowed("0", "1", "true", "false", "nil"),
		Syntax: map[string]string{}, Parts: map[string]string{}, OpenPoints: r.openPoints,
		Optional:   []string{"equal", "input", "shadow"},
		ErrorKinds: []string{"arithmetic expected a number", "comparison expected a number", "if expected a boolean", "overflow", unboundPhrase, duplicatePhrase},
		Mistakes:   r.mistakes,
	}
	for group, parts := range map[string]map[string]string{
		booleans:   {"print": `\bprint\(`},
		functions:  {"def": `\bdef\b`},
		tuples:     {"equal": `\bequal\(`, "input": `\binput\(`, "assignment": `:=`, "patterns": `(let|lambda\(|def \w+\() ?\(`},
		closures:   {"shadow": `\bshadow\b`, "lambda": `\blambda\b`, "let-rec": `\brec\b`},
		tryFeature: {"finally": `\bfinally\b`},
	} {
		if r.has(group) {
			maps.Copy(o.Parts, parts)
		}
	}
	if r.has(tryFeature) {
		o.Syntax[tryFeature] = `\btry\b`
	}
	if !r.has(infix) {
		o.Lexer = words.Lisp
	}
	return o
}

// trinketTopics returns Trinket's probes, by topic. Only a rung with a collector has those that fill the heap.
func (r rung) trinketTopics() [][]family.Probe {
	calls, collections := callProbes(), []family.Probe(nil)
	if r.has(collector) {
		calls, collections = append(calls, "def f(n, t): if n == 0: t else: f(n - 1, (n, t[1]))\nf(500000, (0, (1, 2)))"), collectorProbes()
	}
	var checked []probe.Form
	for _, operator := range strings.Fields("+ - * < <= > >=") {
		checked = append(checked, probe.FormOf("□ "+operator+" □", "5", "3"))
	}
	checked = append(checked,
		probe.FormOf("□ && □", "true", "true"), probe.FormOf("□ || □", "false", "false"), probe.FormOf("add1(□)", "1"), probe.FormOf("sub1(□)", "1"), probe.FormOf("!(□)", "true"),
		probe.FormOf("isnum(□)", "1"), probe.FormOf("isbool(□)", "1"), probe.FormOf("istuple(□)", "1"), probe.FormOf("if □: 1 else: 2", "true"),
		probe.FormOf("□[□]", "(5, 6)", "1"), probe.FormOf("□[□] := 3", "(5, 6)", "1"), probe.FormOf("□(1)", "(lambda(x): 2)"), probe.FormOf("let (a, b) = □ in b", "(5, 6)"))
	forms := slices.Concat(checked[:10], checked[11:13], []probe.Form{
		probe.FormOf("□ == □", "1", "1"), probe.FormOf("if □: □ else: 2", "true", "1"), probe.FormOf("if false: 1 else: □", "2"), probe.FormOf("□; □", "1", "2"), probe.FormOf("(□, □)", "1", "2"),
		probe.FormOf("□[□]", "(5, 6)", "1"), probe.FormOf("□[□] := □", "(5, 6)", "1", "3"), probe.FormOf("□(□, □)", "(lambda(a, b): a)", "1", "2"), probe.FormOf("equal(□, □)", "1", "1"),
		probe.FormOf("let a = □, b = □ in □", "1", "2", "3"), probe.FormOf("let (a, _) = □ in a", "(5, 6)"), probe.FormOf("let _ = □ in 2", "1"), probe.FormOf("(lambda: □)()", "1"),
		probe.FormOf("let rec f = (lambda: □) in f()", "1"), probe.FormOf("let rec f = (lambda: 1) in □", "2"),
		probe.FormOf("try { □ } catch { 2 }", "1"), probe.FormOf("try { nil[0] } catch { □ }", "2"), probe.FormOf("try { □ } finally { □ }", "1", "2"),
	})
	binders := []probe.Binder{
		probe.BinderOf("let y = ◇ in □", "y"), probe.BinderOf("(lambda(y): □)(◇)", "y"), probe.BinderOf("let (_, y) = (0, ◇) in □", "y"),
		probe.BinderOf("let rec y = (lambda: ◇) in □", "y()"),
	}
	kinds := []string{"1", "true", "nil", "(1, 2)"}
	return [][]family.Probe{
		probe.Topic(kinds, probe.IllTyped(checked, kinds), probe.AtEach(checked[7:], "□", "(lambda(x): x)")),
		probe.Topic(probe.AtEach(forms, "if true: 1 else: □", "y"), refusalProbes()),
		probe.Topic(probe.AtEach(forms, "(lambda(y): (lambda: □))(◇)()", "y")),
		probe.Topic(probe.AtAll(forms, "□", "(print(□); ◇)"), probe.AtEach(checked, "□", "print(◇)"), orderProbes()),
		probe.Topic(integerProbes()), probe.Topic(tupleProbes()), probe.Topic(scopeProbes()), probe.Topic(calls), probe.Topic(groupingProbes()),
		probe.Topic(errorProbes()), probe.Topic(handlerProbes()), inputProbes(), collections,
		probe.Topic(probe.Hiding(binders, probe.FormOf("let g = (lambda: □) in □", "", "g()")), probe.Escaping(binders, "(□)()", "(lambda: □)")),
	}
}

func refusalProbes() []string {
	return []string{
		"y", "if true: 1 else: y", "if false: y else: 1", "let x = x in 1", "let f = (lambda: f) in 1", "let a = (lambda: b), b = 1 in 2", "def f(): y\n1", "def f(y): 1\nif true: 1 else: y",
		"def f(): g()\ndef g(): 1\n2", "if true: (let y = 1 in y) else: y", "try { 1 } catch (ArithmeticException y) { 2 } finally { if true: 1 else: y }",
		"let x = 1, x = 2 in x", "let (x, x) = (1, 2) in x", "(lambda(x, x): 1)(1, 2)", "(lambda(x, (x, y)): 1)(1, (2, 3))", "def f(x, x): 1\n2",
		"def f(): 1\nand def f(): 2\n3", "let rec f = (lambda: 1), f = (lambda: 2) in 3", "let rec f = 1 in 2", "def print(x): x\n1",
		"if true: 1 else: print(1, 2)", "if true: 1 else: equal(1)", "if true: 1 else: input(1)", "4611686018427387904", "-4611686018427387905",
	}
}

// orderProbes shows that operands run before they are checked, and which do not run at all.
func orderProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"print(1)"}, "true + □", "true * □", "true < □", "nil[□]", "1[□]", "1(□)", "(lambda: 1)(□)", "()[0] := □", "nil[0] := □", "1 && □",
			"false && □", "true || □", "let x = □ in x + x", "if true: 2 else: □", "if false: □ else: 2", "(lambda(x): x + x)(□)", "□; nil[0]", "nil[0]; □"),
		probe.Fill([]string{"true", "false"}, "□ && □", "□ || □", "□ == □", "!(□)", "isbool(□)", "isnum(□)", "if □: 1 else: 2"),
	)
}

func integerProbes() []string {
	const most, least = "4611686018427387903", "-4611686018427387904"
	return slices.Concat(
		probe.Fill([]string{"-1", "2"}, "□ + □", "□ - □", "□ * □", "□ < □", "□ <= □", "□ > □", "□ >= □", "□ == □", "isnum(□)"),
		probe.Fill([]string{"2147483648", most, least}, "□", "add1(□)", "sub1(□)", "□ + □", "□ - □", "□ * □", "□ * -1", "□ * 1", "□ < □"),
		probe.Fill([]string{"4294967296"}, "□ * □", "□ == 0", "□ > 1", "□ >= 1", "□ <= 1", "1 + □", "1 - □", "1 * □", "0 == □", "1 < □", "1 <= □", "1 > □", "1 >= □", "(5, 6)[□]"), []string{"2147483648 * -2147483648", "0 - " + least, most + " + 1", least + " - 1", least + " + -1", most + " - -1", most + " * 2"},
	)
}

func tupleProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"-1", "0", "1", "2"}, "(5, 6)[□]", "()[□]", "let t = (5, 6) in t[□] := 7; t"),
		probe.Fill([]string{"(1,)", "(1, 2)", "()", "nil"}, "□", "istuple(□)", "equal(□, □)", "let (a, b) = □ in a", "let (a) = □ in a"),
		probe.Around("let t = (1, nil) in □", "t == t", "(t, t)", "t[1] := t", "t[1] := t; (t, t)", "t[1] := t; equal(t, t)", "t[1] := t; equal(t, (1, t))", "t[1] := (2, t); t",
			"let u = t in u[0] := 2; t", "(t,)[0][0] := 2; t", "(lambda(u): u[0] := 2)(t); t", "(lambda: t[0] := 2)(); t", "let (a, b) = t in t[0] := 2; a", "print(t) == t",
			"let u = (1, nil) in t[1] := t; u[1] := u; equal(t, u)"),
		[]string{
			"() == ()", "(1,) == (1,)", "nil == nil", "nil == ()", "0 == false", "nil == false", "0 == nil", "equal(1, 1)", "equal(1, true)", "equal((1, 2), (1, 3))", "equal((1, 2), (3, 2))",
			"equal(((1,),), ((1,),))", "equal((((1,),),), (((1,),),))", "equal(((1,),), ((2,),))", "let f = (lambda: (1,)) in f() == f()", "let (a, b) = (1, 2, 3) in a",
			"let (a, (b, c)) = (1, (2, 3)) in (c, b, a)", "let (_, _) = (1, 2) in 3", "(1, 2, 3, 4, 5, 6, 7, 8, 9)", "((1, 2), (true, nil), -3)", "((1, 2, 3), (4,))[1][0]",
		},
	)
}

func scopeProbes() []string {
	return []string{
		"let x = 1 in (let x = 2 in x) + x", "let x = 1 in (lambda(x): x)(2) + x", "let x = 1 in let x = x + 1 in x", "let x = 1, y = x in y", "let x = 1 in let x = 2, y = x in y",
		"let x = 1, f = (lambda: x) in let x = 2 in f()", "let x = 1, f = (lambda: x) in (lambda(x): f())(2)", "let x = 1 in (let (x, y) = (2, 3) in x) + x",
		"let x = 1 in (let rec x = (lambda: 2) in x()) + x", "let rec f = (lambda(f): f) in f(1)", "def f(f): f\nf(1)", "def f(): 1\nlet f = 2 in f",
		"def f(): 1\ndef g(): f()\ndef f(): 2\n(f(), g())", "def f(): g()\nand def g(): 1\nf()", "let rec f = (lambda: g()), g = (lambda: 1) in f()",
		"let print = (lambda(x): 2) in print(1)", "let equal = (lambda: 2) in equal()", "let f = (lambda(x): (lambda: x)), g = f(1), h = f(2) in (g(), h())",
		"let x = 1 in (lambda: (lambda: x))()()", "let f = (lambda: 1) in f == f", "let f = (lambda: 1) in equal(f, f)", "let f = (lambda: (lambda: 1)) in f() == f()", "print == print",
		"let a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9 in (lambda: (a, b, c, d, e, f, g, h, i))()",
		"(let a = 1 in a) + (let b = 2, c = 3 in b * c)", "let a = (let b = 1 in b + 1), c = (let d = 5 in d) in a - c",
	}
}

// callProbes passes more arguments than there are registers, and moves them about in tail calls.
// The last two need more fuel than the oracle has unless it is asked.
func callProbes() []string {
	return []string{
		"(lambda(a): 1)()", "(lambda: 1)(2)", "(lambda(a, b): 1)(2)", "def f(a): 1\nif true: 2 else: f()", "(lambda((a, b), c): b)((1, 2), 3)", "let p = print in p(1)", "let p = print in p(1, 2)",
		"def f(n, a, b): if n == 0: a - b else: f(n - 1, b, a)\nf(1, 5, 3)", "def f(a, b): (a, b)\ndef g(a, b): f(b, a)\ng(1, 2)", "def f(a): a\nf(1) - f(2)",
		"def f(a, b, c, d): (a, b, c, d)\ndef g(a, b, c, d): f(d, a, b, c)\ng(1, 2, 3, 4)", "def f(a, b, c, d): (a, b, c, d)\ndef g(a, b, c, d): f(b, c, d, a)\ng(1, 2, 3, 4)",
		"def f(a, b, c): (a, b, c)\ndef g(a): f(2, a, a)\n(g(1), 3)", "def f(a): a\ndef g(a, b, c): f(c)\n(g(1, 2, 3), 4)",
		"(lambda(a, b, c, d, e, f, g): (a, b, c, d, e, f, g))(1, 2, 3, 4, 5, 6, 7)", "(lambda(a, b, c, d, e, f, g, h, i): (f, g, h, i))(1, 2, 3, 4, 5, 6, 7, 8, 9)",
		"def f(a, b, c, d, e, g, h, i): (a, h, i)\ndef k(a): f(a, 2, 3, 4, 5, 6, 7, 8)\nlet x = 9 in (k(1), x)",
		"def f(a, b, c, d, e, g, h, i): if a == 0: (h, i) else: f(0, b, c, d, e, g, i, h)\nf(1, 2, 3, 4, 5, 6, 7, 8)",
		"def f(n): if n == 0: 0 else: n + f(n - 1)\nf(40)", "def f(n, t): if n == 0: t else: f(n - 1, (n, t))\nf(20, nil)",
		"def f(n): if n == 0: 0 else: f(n - 1)\nf(500000)", "def f(n): if n == 0: 0 else: 1 + f(n - 1)\nf(9000)",
	}
}

func groupingProbes() []string {
	return []string{
		"2 + 3 * 4", "5 - 3 - 1", "2 * 3 + 4", "1 + 2 == 3", "3 == 1 + 2", "1 < 2 == true", "true || false && false", "true && 1 < 2", "false && true == false",
		"if true: 1 else: 2; 3", "if true: 1 else: 2 + 3", "let x = 1 in 2; x", "let t = (1, 2) in t[0] := t[1] := 3; t", "let t = (1,) in t[0] := 2 + 3; t",
		"1 + (5, 6)[1]", "((lambda: (1,)),)[0]()[0]", "begin 1; 2 end", "1 + try { 2 } catch { 3 }", "try { 1; } finally { 2; }",
	}
}

// errorProbes has each error caught by its own name, with the value that it carries, by another name, and by a bare catch.
func errorProbes() (texts []string) {
	for _, kind := range [][]string{
		{"Comparison", "nil < true", "1 >= true"}, {"Arithmetic", "nil + true", "1 - true", "nil * true", "add1(true)", "sub1(true)"},
		{"Logic", "!(1)", "1 && 2", "true && 2", "1 || 2", "false || 2"}, {"Conditional", "if 1: 2 else: 3"},
		{"Overflow", "add1(4611686018427387903)", "-4611686018427387904 - 2", "4611686018427387903 * 3"},
		{"NonTupleAccess", "1[true]", "1[0] := 2", "let (a, b) = 1 in a"}, {"NonNumberIndex", "(1,)[true]", "(1,)[true] := 2"},
		{"LowIndex", "(1,)[-1]", "(1,)[-1] := 2"}, {"HighIndex", "(5,)[1]", "(5,)[2] := 3"}, {"NonClosureCall", "1(2)"}, {"Arity", "(lambda: 1)(2)", "(lambda(a, b): 1)(2)"},
	} {
		texts = slices.Concat(texts, probe.Around("try { □ } catch ("+kind[0]+"Exception v) { v }", kind[1:]...),
			probe.Fill(kind[1:2], "try { □ } catch { 9 }", "try { □ } catch (NilDereferenceException) { 9 }"))
	}
	return slices.Concat(texts,
		probe.Fill([]string{"nil[true]", "nil[0] := 1", "let (a, b) = nil in a", "let (a, b) = (1,) in a", "input()"}, "try { □ } catch (NilDereferenceException) { 9 }", "try { □ } catch { 9 }"),
		probe.Around("try { □ } catch (HighIndexException _) { 9 }", "(1,)[-1]", "let (a, b) = (1,) in a"), probe.Around("try { □ } catch (ArithmeticException _) { 9 }", "1 < true", "add1(4611686018427387903)"))
}

func handlerProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"print(1)", "print(2) + nil"}, "try { □ } catch { □ }", "try { □ } finally { □ }", "try { □ } catch { □ } finally { □ }", "try { try { □ } finally { print(3) } } catch { □ }"),
		probe.Around("try { □ } catch (ArithmeticException v) { v }", "try { 1 + true } finally { 1 + nil }", "try { 1 + true } finally { try { 1 + nil } catch { 2 } }",
			"try { 1 + true } catch { 1 + nil }", "try { 1 + true } catch (LogicException w) { 2 }", "try { 1 } catch { 2 } + nil", "try { (lambda: 1 + nil) } catch { 2 }()",
			"try { try { 1 + true } finally { print(1) } } finally { print(2) }", "(lambda: 1 + true)()"),
		[]string{
			"def f(): nil[0]\ntry { f() } catch { 1 }", "def f(): nil[0]\ndef g(): try { f() } catch { 1 }\ng()", "def f(): 1\ndef g(): try { f() } finally { print(2) }\ng()",
			"def f(n): if n == 0: nil[0] else: 1 + f(n - 1)\nlet x = 5 in try { f(3) } catch { x } + x", "let t = (1,) in try { t[0] := 2; nil[0] } catch { t }",
			"let t = (1,) in try { t + 1 } catch (ArithmeticException v) { v == t }", "let v = 1 in (try { 1 + true } catch (ArithmeticException v) { v }, v)",
			"let x = 1 in try { let x = 2 in nil[0] } catch { x }", "try { try { nil[0] } catch { 1 } } catch { 2 }", "try { nil[0] } catch { 1 }; try { nil[0] } catch { 2 }",
			"let t = (0,) in try { nil[0] } catch { t[0] := t[0] + 1; if t[0] == 1: nil[0] else: 2 }",
		},
	)
}

func inputProbes() (all []family.Probe) {
	for _, word := range []string{"", "1", "+4", "007", "false", "nil", "1x", "-", "4294967296", "-4611686018427387904", "4611686018427387904", strings.Repeat("0", 30), strings.Repeat("0", 31)} {
		all = append(all, probe.Reading(word, "input()")...)
	}
	for _, line := range []string{"1\n", "0\n", "-7\n", "4294967296\n", "-4611686018427387904\n"} {
		all = append(all, probe.Reading(line, "input()")...)
	}
	return slices.Concat(all, probe.Reading("5\n3\n", "input() - input()", "let f = (lambda: input()) in (f(), f())"), probe.Reading("-7 true", "(input(), input())"), probe.Reading("\n 5\n\t3\n", "input() - input()"), probe.Reading("word 2", "try { input() } catch { input() }"))
}
