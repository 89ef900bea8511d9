package letlang

import (
	"fmt"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// modulus keeps sums exact: every number is a float.
const modulus = " % 1099511627689"

var deepGrammar = sync.OnceValue(func() *deep.Grammar {
	return &deep.Grammar{
		Program: "□\n□\n", NodeSort: number,
		Let: "do { • := □; □ }", If: "cond { □ => □, else => □ }", Equal: "(□ = □)",
		Add: "(□ + □)", Subtract: "(□ - □)", Triple: "(3 * □)", Wrap: "(□" + modulus + ")",
		Call: "□(□)", Comma: ", ", Mutual: true, Global: defineFunctions,
		Sorts: deepSorts(), Rules: deepRules(),
		Library: []deep.Declaration{
			{Name: "total", Text: "func total(l: any) -> number { match l { (head, tail) => (head - total(tail))" + modulus + ", @nil => 0 } }"},
			{Name: "weigh", Text: "func weigh(m: any) -> number { match m { {a: a, b: _} => a, [x | _] => x, @none => 3, x => cond { x is number => x, else => 4 } } }"},
			{Name: "twice", Text: "func twice<T>(job: func[(T) -> T], x: T) -> T { job(job(x)) }"},
			{Name: "same", Text: "func same<T>(x: T) -> T { x }"},
			{Name: "echo", Text: "func echo(x: number) -> number { x }"},
			{Name: "little", Text: "class little(n: int) { n < 3 }"},
			{Name: "added", Text: "func added(l: list<int>) -> number { match l { [head | tail] => (head - added(tail))" + modulus + ", [] => 0 } }"},
			{Name: "tree", Text: "class tree(t: @leaf | (tree, int, tree));"},
			{Name: "treetop", Text: "func treetop(t: tree) -> int { match t { (_, n, _) => n, @leaf => 0 } }"},
			{Name: "serve", Text: "tailrec serve(sum: number) -> any { receive { message(from, @stop) => final[std::proc::send(from, sum)], " +
				"message(from, (@ask, n)) => { std::proc::send(from, sum); recurse[(sum - n)" + modulus + "] }, " +
				"message(_, n) => recurse[(3 * sum + n)" + modulus + "] } }"},
			{Name: "ask(", Text: "effect ask(n: number) -> number;"},
			{Name: "swap(", Text: "effect swap(any, n: int) -> any;"},
		},
	}
})

// defineFunctions declares the true type of about half of the parameters, and any for the rest.
func defineFunctions(dice *family.Dice, group []deep.Function) string {
	var text strings.Builder
	for _, f := range group {
		declared := func(i int) string { return family.Pick(dice, "any", f.Types[i]) }
		params := make([]string, len(f.Params))
		for i, name := range f.Params {
			params[i] = name + ": " + declared(i)
		}
		text.WriteString("func " + f.Name + "(" + strings.Join(params, ", ") + ") -> " + declared(len(params)) + " { □ }\n")
	}
	return text.String()
}

func deepSorts() []deep.Sort {
	of := func(templates ...string) []string { return templates }
	return []deep.Sort{
		{Name: deep.Int, Type: "int", Leaves: of("1", "0", "(-2)", "7", "100", "‹small›"), Digest: "•", Next: of("(• + 1)", "((• - ‹int›)"+modulus+")")},
		{Name: deep.Count, Type: "int", Digest: "•"},
		{
			Name: deep.Bool, Type: "bool", Leaves: of("true", "false", "(‹small› = ‹small›)", "(‹$count› % 3 = 0)", "(‹int› < ‹int›)"),
			Digest: "cond { • => 5, else => 8 }", Next: of("(not •)"),
		},
		// A small integer goes round, so that a test of it varies from turn to turn.
		{Name: "small", Type: "0 | 1 | 2", Leaves: of("0", "1", "2"), Digest: "•", Next: of("((• + 1) % 3)", "(2 - •)")},
		{
			Name: "real", Type: "number", Leaves: of("0.5", "(‹int› / 8)", "(-0)", "1e308", "(0 % 0)", "‹small›"), Next: of("(• * 0.75 + ‹small›)", "(1 - • / 3)", "(• + 0.1)"),
			Digest: "cond { • > 1 => 1, • <= 0.5 => 2, else => 3 }", Whole: `do { std::io::println("" <> •); 1 }`,
		},
		{
			Name: "fun", Type: "func[(int) -> int]", Leaves: of("echo", "func job#(x#: int) -> number { ‹int top fun x#:int› } ⇒ job#"), Digest: "•(3)",
			Next: of("cond { ‹bool› => •, else => ‹fun› }"),
		},
		{
			Name: "text", Type: "string", Leaves: of(`"a"`, `""`, `("n" <> ‹small›)`),
			Next:   of("(• <> ‹small›)", `("b" <> •)`, `(• <> "12345678")`, `(• <> "é")`, "(std::string::slice(•, 1, 90) <> ‹small›)", `(• <> " " <> ‹atom› <> ‹real›)`),
			Digest: `cond { • < "b" => 1, else => std::string::length(•) }`, Whole: "do { std::io::println(•); 1 }",
		},
		{Name: "atom", Type: "@x | @y", Leaves: of("@x", "@y"), Digest: "match • { @x => 1, @y => 2 }", Next: of("cond { • = @x => @y, else => @x }")},
		{Name: "pair", Needs: data, Type: "{a: int, b: int}", Leaves: of("{a: ‹int›, b: ‹int›}", "{b: ‹int›, a: ‹int›}"), Digest: "((2 * •.a - •.b)" + modulus + ")", Next: of("{a: •.b, b: ‹int›}")},
		{Name: "row", Needs: data, Type: "list<int>", Leaves: of("[‹int›]", "[‹int›, ‹int›, ‹int›]"), Digest: "match • { [x] => x, [_ | [x | _]] => x }"},
		{Name: "list", Needs: data, Type: "@nil | (int, any)", Leaves: of("@nil"), Digest: "match • { (x, _) => x, _ => 0 }", Whole: "total(•)", Next: of("(‹int›, •)")},
		// These three grow, so that a test of a type meets parts that have passed it, or have passed another.
		{
			Name: "chain", Needs: data, Type: "list<int>", Leaves: of("[]", "std::list::range(‹small›, 9)"), Next: of("[‹int› | •]", "[‹small›, ‹small› | •]"),
			Digest: "match • { [x | _] => x, _ => 0 }", Whole: "added(•)",
		},
		{
			Name: "motley", Needs: data, Type: "list<number | atom>", Leaves: of("[1, 2, 0, 1, 2, 0, 1]", "[0, 1, 0, 1, 0, 2.5, 1]", "‹chain›"),
			Next:   of("[‹small› | •]", "[cond { ‹bool› => ‹small›, ‹bool› => 0.5, else => ‹atom› } | •]", "match • { [_ | rest] => rest, _ => ‹motley› }"),
			Digest: "cond { • is list<0 | 1 | 2> => 1, • is list<int> => 2, • is list<number> => 3, else => 4 }",
		},
		{
			Name: "grove", Needs: classes, Type: "tree", Leaves: of("@leaf", "(@leaf, ‹int›, @leaf)"), Next: of("(•, ‹int›, @leaf)", "((@leaf, 1, @leaf), ‹small›, •)"),
			Digest: "treetop(•)",
		},
		{
			Name: "mixed", Needs: data, Type: "!string", Leaves: of("‹int›", "‹pair›", "‹row›", "@none", "‹bool›"), Digest: "weigh(•)",
			Next: of("cond { • is int => ‹pair›, else => ‹int› }"),
		},
		{Name: "server", Digest: "0"},
	}
}

func deepRules() []deep.Rule {
	rules := deep.Rules
	wrapped := func(text string) string { return "((" + text + ")" + modulus + ")" }
	// risky does an operation on what is a number only on some turns.
	risky := func(operation string) string {
		return "do { x# := cond { ‹bool› => ‹int›, else => @none }; y# := ‹int›; cond { (x# " + operation + ") = 1 => 3, else => 4 } } catch _ { ‹int› }"
	}
	return []deep.Rule{
		rules(deep.Int, "", 4, wrapped("‹int› + ‹int›"), wrapped("‹int› - ‹int›"), wrapped("‹int› * ‹small›"), "(‹int› % 7)", "‹$fun›(‹int›)", "(‹pair›).a", "weigh(‹mixed›)"),
		rules(deep.Int, "", 1,
			"(‹int› & 255)", "(‹int› ^ ‹int›)", "(‹small› | 4)", "(‹small› << ‹small›)", "(‹int› >> ‹small›)", "(‹small› ** 2)", "(-‹int›)", "(‹int› |> echo())",
			"match ‹small› { 0 => ‹int›, $(‹small›) => ‹int›, x# => ‹int x#:small› }", "do { (x#, {a: y#, b: _}) := (‹int›, ‹pair›); ‹int x#:int y#:int› }"),
		rules(deep.Int, "", 2,
			"func down#(n#: number) -> number { cond { n# < 0 => 1, else => 2 * down#(n# - 0.75) - 1 + n# * 4 } } ⇒ down#(‹small›)",
			`func wide#(n#: int) -> string { cond { n# < 0 => "", n# % 3 = 0 => "(é" <> wide#(n# - 1), else => wide#(n# - 1) <> n# <> "12345" } } ⇒ `+
				"do { s# := wide#(20 + ‹small›); t# := s# <> ‹small›; std::io::println(s# <> t#); std::string::length(s# <> t#) }"),
		rules(deep.Int, generics, 2, "twice<int>(‹fun›, ‹int›)", "same<number>(‹int›)"),
		rules(deep.Int, constraints, 2, "do { let x#: int { x# != 0.5 }; x# := ‹int›; ‹int x#:int› }"),
		rules(deep.Int, tailrec, 3,
			"tailrec loop#(n#: int, s#: number, k#: int) -> number { cond { n# = 0 => final[s#], else => recurse[n# - 1, "+
				wrapped("3 * s# + ‹int top loop n#:count k#:small›")+", (k# + 1) % 3] } } ⇒ loop#(‹turns›, ‹int›, 0)"),
		rules("real", "", 3, "(‹real› + ‹real›)", "(‹real› - ‹real›)", "(‹real› * ‹real›)", "(‹real› / 4)", "(‹real› % 2.5)", "std::math::sqrt(‹real›)"),
		rules("real", "", 1,
			"(‹real› ** 0.3)", "(‹real› ** ‹small›)", "(‹real› % ‹real›)", "std::math::floor(‹real›)", "std::math::ceil(‹real›)", "std::math::abs(‹real›)",
			"std::math::min(‹real›, ‹real›)", "std::math::max(‹real›, ‹real›)", manyReals()),
		rules("text", "", 2, "std::string::slice(‹text›, ‹small›, 70)", `std::string::join(std::string::split(‹text›, "1"), "é")`, `std::string::join(std::string::chars(‹text›), "")`),
		rules("text", "", 1, `do { s# := "é" <> ‹text›; t# := ‹text› <> "→"; std::string::slice(s#, 1, 3) <> std::string::slice(t#, ‹small›, 40) <> std::string::slice(s#, ‹small›, 4) }`),
		rules("chain", data, 2, "std::list::reverse(‹chain›)", "std::list::append(‹row›, ‹chain›)", "std::list::map(‹row›, ‹fun›)"),
		rules(deep.Bool, data, 1, typeTests()...),
		rules(deep.Int, data, 1, manyTypes(7), manyTypes(8), manyTypes(9)),
		rules(deep.Bool, "", 2,
			"(not ‹bool›)", "(‹bool› and ‹bool›)", "(‹bool› or ‹bool›)", "(‹small› < ‹small›)", "(‹small› <= ‹small›)", "(‹small› > ‹small›)", "(‹small› >= ‹small›)",
			"(‹small› != ‹small›)", "(‹real› < ‹real›)", "(‹real› >= ‹real›)", "(‹real› = ‹real›)", "(‹real› is int)", "(‹mixed› = ‹mixed›)", "(‹mixed› is {a: int, b: any})",
			"(‹text› <= ‹text›)", "(‹text› = ‹text›)", "(‹small› in ‹row›)", "(‹atom› = ‹atom›)"),
		rules(deep.Bool, classes, 3, "(‹int› is little)", "((‹grove›, ‹real›, ‹grove›) is tree)"),
		rules(deep.Effect, "", 1, `std::io::println("" <> ‹int›)`, `std::io::println("" <> ‹mixed›)`),
		rules("*", "", 3, "do { ‹effect›; ‹*› }", "do { ‹* +a› } catch (@a, x#) { ‹= x#:int› }", "do { ‹* +a +b› } catch (@b, x#) { ‹= x#:pair› } catch (@a, _) { ‹=› }"),
		rules("*", "", 4, "‹!a›(throw (@a, ‹int›))", "‹!b›(throw (@b, ‹pair›))"),
		rules("*", mistakes, 2, "do { ‹* +type› } catch (@type_error, _) { ‹=› }", "‹!type›echo(‹bool›)", "‹!type›(‹int› + ‹atom›)"),
		rules(deep.Int, mistakes, 3, risky("+ y#"), risky("- y#"), risky("* y#"), risky("/ y#"), risky("+ 1"), risky("< y#"), risky(">= 2")),
		rules("*", effects, 4,
			"do { ‹* +ask› } intercept ask(x#) { ‹int often x#:int› }",
			"do { ‹* +ask +swap› } intercept swap(x#, 0) { ‹mixed often› } intercept swap(x#, _) { x# } intercept ask(x#) { ‹int often x#:int› }",
			"‹?ask›do { ‹*› } intercept ask(1) { ‹int often› }",
			"do { do { ‹* +ask› } intercept ask(x#) { cond { x# % 61 = 60 => throw (@a, x#), else => ‹int often x#:int› } } } catch (@a, x#) { ‹= x#:int› }"),
		rules(deep.Int, effects, 1, manyEffects()),
		rules(deep.Int, effects, 10, "‹?ask›perform ask(‹int›)", "‹?swap›weigh(perform swap(‹mixed›, ‹small›))"),
		rules(deep.Int, processes, 3,
			"do { (_, p#) := spawn serve(1); r# := ‹int p#:server›; std::proc::send(p#, @stop); receive { message($(p#), s#) => "+wrapped("r# + s#")+" } }",
			"func work#(boss: pid, x#: int) -> any { std::proc::send(boss, ‹int top alone x#:int›) } ⇒ "+
				"do { (_, p#) := spawn work#(std::proc::self(), ‹int›); r# := ‹int›; receive { message($(p#), s#) => "+wrapped("r# - s#")+" } }",
			"do { (_, p#) := spawn echo(‹int›); std::proc::link(p#); receive { exited($(p#), _) => ‹int› } after 5 { 0 } }",
			"receive { message(_, @never) => 0 } after ‹small› { ‹int› }"),
		rules(deep.Int, processes, 12, "do { std::proc::send(‹$server›, (@ask, ‹int›)); receive { message($(‹$server›), r#) => r# } }"),
		rules(deep.Effect, processes, 6, "std::proc::send(‹$server›, ‹int›)"),
	}
}

// typeTests asks of each sort whether it is in types that hold all of it, some of it or none of it. The lowering answers what it can itself.
func typeTests() (tests []string) {
	for _, row := range [][]string{
		{"small", "0 | 1", "int & !2", "number"},
		{"real", "!int", "0 | 0.5"},
		{"pair", "{a: 0 | 1, b: int}", "{a: int}"},
		{"chain", "list<number>", "list<!7>", "list<!1>", "list<!100>", "list<0 | 1 | 2>"},
		{"motley", "list<int>", "list<number>", "list<int | atom>", "list<!@x>", "list<!0.5>", "list<any> & !list<int>"},
		{"mixed", "int | bool", "list<int> | @none", "!{a: int, b: int}"},
	} {
		for _, name := range row[1:] {
			tests = append(tests, "(‹"+row[0]+"› is "+name+")")
		}
	}
	return tests
}

// manyTypes tests one list, twice over, against about as many types as a header has bits for.
func manyTypes(count int) string {
	var tests []string
	for _, name := range strings.Fields("!0 !1 !2 !7 !0.5 !@x !@y int number")[:count] {
		tests = append(tests, "l is list<"+name+">")
	}
	all := strings.Join(tests, ", ")
	return "func sort#(l: any) -> any { [" + all + ", " + all + "] } ⇒ do { std::io::println(\"\" <> sort#(‹motley›)); 1 }"
}

// manyEffects has more effects than native code has places for, and handles some of them further in.
func manyEffects() string {
	const count = 36
	var declarations, performs, inner, outer string
	for i := range count {
		declarations += fmt.Sprintf("effect e%dx#() -> int; ", i)
		performs += fmt.Sprintf(" + %d * perform e%dx#()", i+1, i)
		outer += fmt.Sprintf(" intercept e%dx#() { %d }", i, i)
		if i%3 == 0 {
			inner += fmt.Sprintf(" intercept e%dx#() { perform e%dx#() + 1 }", i, count-1-i)
		}
	}
	return declarations + "⇒ do { do { ‹small›" + performs + " }" + inner + " }" + outer
}

// manyReals keeps more floats alive than a compiler can follow.
func manyReals() string {
	const count = 70
	bindings, sum := "r0x# := ‹real› + 1; ", "r0x#"
	for i := 1; i < count; i++ {
		bindings += fmt.Sprintf("r%dx# := r%dx# * 0.5 + %d; ", i, i-1, i)
		sum = fmt.Sprintf("r%dx# - (%s)", i, sum)
	}
	return "do { " + bindings + "‹real› + " + sum + " }"
}
