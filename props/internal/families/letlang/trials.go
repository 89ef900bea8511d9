package letlang

// A trial is a small expression that tries one construct on operands that are often equal, or at a
// boundary. A program shows its value, or what it threw. Portable programs have no trials.
//
// Trials and their parts are all leaves, so they take no share of a program's size.
const (
	trial      = "trial"
	shownTrial = "shown trial"
)

var trialLeaves = map[string][]choice{
	shownTrial: {of(always, 1, "show(do { ‹trial› } catch x { (@threw, x) })")},
	trial: {
		of(always, 12,
			"do { a := ‹edge›; b := ‹edge›; (a ‹arithmetic› b, b ‹arithmetic› a, a ‹arithmetic› a) }",
			"do { ‹ordered pair›; (a ‹order› a, a ‹order› b, b ‹order› a) }",
			"do { a := ‹datum›; (a is ‹shape›, a is ‹shape›, a is not ‹simple›, a is ‹simple›) }"),
		of(always, 4,
			"(‹edge› % ‹edge›, ‹small› % ‹small›, ‹small› ** ‹small›)", "(-‹edge›, ~‹edge›, maths::sqrt(‹edge›))",
			"do { a := ‹datum›; b := ‹datum›; (a = a, a = b, b != a, a <> b) }",
			"do { a := 0; b := 0; match ‹datum› { ‹outline› => (1, a, b), ‹outline› => (2, a, b), ‹outline› => (3, a, b) } }",
			"do { a := 0; b := 0; (‹outline› := ‹datum›, a, b) }",
			"do { a := 0; b := 0; do { throw ‹datum› } catch ‹outline› { (1, a, b) } catch ‹outline› { (2, a, b) } }",
			"do { a := ‹flag›; b := ‹flag›; (a and b, a or b, not a, cond { a => 1, b => 2, else => 3 }) }"),
		of(always, 2,
			"(trace(1), a := trace(‹small›), trace(a + 1), cond { (a := a + 1) > ‹small› => a, else => -a }, a)",
			"(do {}, cond { ‹flag› => {}, else => { ‹small›; } }, console::println(‹string›))",
			"(‹string› <> ‹datum› <> 1 <> ‹scalar› <> 2 <> trace(3) <> 4 <> (5 <> 6) <> 7 <> ‹string›, ‹string›)",
			"do { trace := ‹callee›; (trace, trace = ‹callee›, trace is func[() -> any], trace is func[(any) -> any]) }"),
		of(data, 8,
			"do { a := ‹scalar›; (a in [], a in [‹scalar›, a], a not in [‹scalar›, ‹scalar›], [a, 1] in [[a], [a, ‹small›]]) }",
			"do { a := [‹scalar›, ‹scalar›]; (a is list<‹simple›>, a = [‹scalar›, ‹scalar›], (a, 1) is (list<‹simple›>, ‹simple›)) }",
			"do { a := {y: trace(‹small›), x: ‹scalar›}; (a, a.x, a.y, a is {y: ‹simple›, x: ‹simple›}, a is {x: any}) }",
			"do { a := 0; b := 0; match (‹scalar›, [‹scalar›, ‹scalar›]) { (‹piece›, [‹piece›, ‹piece›]) => (a, b), (a, [‹piece› | b]) => [a, b] } }"),
		of(data, 6,
			"do { a := ‹list›; ([1 | a], [trace(1), trace(2) | hide(a)], [a | [a | a]], [‹small› | ‹small›], [1, ‹edge› | hide(‹datum›)]) }",
			"do { a := ‹list›; (behead(a), grow(a, ‹scalar›), part(a)) }"),
		of(library, 8,
			"do { a := ‹list›; b := ‹list›; (lists::length(a), lists::reverse(a), lists::append(a, b), lists::range(‹whole›, ‹whole›)) }",
			"do { a := ‹list›; (lists::filter(a, hide), lists::fold(a, 0, couple), lists::map(a, ‹callee›)) }",
			"do { a := ‹phrase›; (strings::length(a), strings::chars(a), strings::trim(a), strings::slice(a, ‹whole›, ‹whole›)) }",
			"do { a := strings::split(‹phrase›, ‹separator›); (a, strings::join(a, ‹separator›)) }",
			"(strings::to_number(‹numeral› <> ‹numeral›), strings::to_number(‹numeral› <> ‹numeral› <> ‹numeral›), strings::to_number(\"\" <> ‹edge›))",
			"do { a := ‹edge›; b := ‹edge›; (maths::floor(a), maths::ceil(a), maths::abs(a), maths::‹extreme›(a, b), maths::‹extreme›(b, a), maths::‹extreme›(a, -a)) }"),
		of(library, 3, "‹standard›(‹operand›)", "‹standard›(‹operand›, ‹operand›)", "hide(‹standard›)(‹operand›, ‹operand›)", "‹standard›(‹operand›, ‹whole›, ‹operand›)"),
		of(constraints, 8,
			"do { ‹let›; ‹let›; a := ‹small›; b := ‹small›; (a, b) }", "do { a := ‹small›; ‹let›; ‹let›; show(a); (b, a) := (‹small›, ‹small›) }",
			"do { ‹let›; do { ‹let›; match ‹small› { 0 => a := 3, a => a } }; do { throw ‹small› } catch a { a } }",
			"do { let a: ‹shape›; let a: ‹simple›; a := ‹datum› }"),
		of(generics, 8, "pass<‹simple›, ‹simple›>(‹scalar›, ‹scalar›)", "(pass(‹scalar›, 1), same = same<int>, same<‹shape›>(‹datum›))", "mask<‹simple›>(‹scalar›)"),
		of(classes, 8, "do { a := ‹scalar›; (a is alias, a is vague, a is among<‹simple›>, (a, (1, ())) is chain) }", "(‹small› is (loud & loud | !loud), (1, 2) is (loud, loud))"),
		of(tailrec, 8, "spin(‹small›)", "do { a := ‹action›; (a, a = ‹action›, obey(a)) }"),
		of(effects, 3,
			"do { perform query(‹scalar›) } intercept query(‹piece›) { ‹scalar› } intercept query(_) { 1 }",
			"do { do { perform query(1) } intercept ping() { 0 } catch _ { perform ping() } } intercept ping() { 2 } intercept query(a) { throw a }",
			"do { (perform ping(), perform std::io::__println(‹string›)) } intercept ping() { ‹datum› } intercept console::__println(\"a\") { ‹status› }"),
		of(processes, 8,
			"do { me := std::proc::self(); ‹post›; ‹post›; ‹post›; (‹fetch›, ‹fetch›, ‹fetch›) }",
			"do { (_, p) := spawn nap(‹timeout›); me := std::proc::self(); (‹tie›, ‹tie›, ‹fetch›, ‹tie›, p = me, p is pid, p) }"),
		of(input, 8, `do { console::readline(‹string›) } intercept __readline("a") { ‹status› }`, `[std::io::readline(""), std::io::readline("")]`),
		of(mistakes, 10,
			"admit(‹datum›)", "admit(‹scalar›)", "yield(‹datum›)", "(‹scalar› ‹any operator› ‹scalar›)", "(‹datum› ‹any operator› ‹datum›)",
			"(‹prefix› ‹scalar›)", "‹callee›(‹scalar›)", "do { a := ‹callee›; a(‹scalar›) }", "‹callee›(‹scalar›, ‹scalar›)", "(‹datum›).y"),
	},

	"small": {of(always, 1, "0", "1", "2", "3", "(-1)", "(-2)", "0.5", "(-2.5)", "7", "(-7)", "hide(1)", "hide(2)")},
	"edge": {
		of(always, 12, "‹small›"), of(always, 6, "‹boundary›"), of(always, 4, "hide(‹edge›)"),
		of(always, 1, "32", "(-33)", "2147483648", "(-2147483648)", "(-2147483649)", "(-1e999)"),
	},
	"flag":   {of(always, 1, "true", "false", "hide(true)", "hide(false)")},
	"string": {of(always, 1, `"a"`, "‹text›", "hide(‹text›)", `"\r\t \u{1f}\u{7f}~é"`)},
	"atom":   {of(always, 1, "@x", "@y", "@'x'", "hide(@x)")},
	"callee": {of(always, 1, "trace", "hide", "std::math::sqrt", "std::io::println"), of(processes, 1, "std::proc::self", "std::proc::send", "std::proc::link")},
	"scalar": {of(always, 3, "1", "‹small›"), of(always, 1, "‹edge›", "‹flag›", "‹string›", "‹atom›", "@x", "‹callee›"), of(processes, 1, "std::proc::self()")},
	"datum": {
		of(always, 4, "‹scalar›"), of(always, 2, "hide(‹datum›)"), of(tailrec, 1, "‹action›"),
		of(always, 1, "()", "(‹scalar›,)", "(‹scalar›, ‹scalar›)"),
		of(data, 2, "[]", "[‹scalar›]", "[1, ‹datum›]", "[1, 1, 2]", "{}", "{x: ‹scalar›}", "{y: 1, x: ‹datum›}"),
	},
	"list":  {of(always, 1, "[]", "[‹scalar›]", "[1, 2, 3]", "[‹small›, ‹small›]", "[true, ‹datum›, false]", "[‹string›, ‹string›]", "[‹small› | ‹list›]")},
	"whole": {of(always, 1, "0", "1", "2", "3", "(-1)", "(-0)", "9", "hide(2)")},
	"phrase": {
		of(always, 1, "‹string›", `"a,b"`, `",a,,b,"`, `"aaa"`, `" a b\t\n"`, `"é😀,"`, `"\u{a0}\u{2003}\u{200b}\u{85}"`), of(always, 3, "(‹phrase› <> ‹phrase›)"),
		of(input, 4, `match std::io::readline("") { (@ok, line) => line, _ => "" }`),
	},
	"separator": {of(always, 1, `","`, `""`, `"a"`, `"aa"`, `"é"`)},
	"numeral":   {of(always, 2, `""`, `"1"`, `"25"`), of(always, 1, `"-"`, `"+"`, `"."`, `"e"`, `"E-"`, `"0x"`, `"_"`, `" "`, `"inf"`, `"e999"`)},
	"standard": {of(always, 1,
		"lists::length", "lists::reverse", "lists::append", "lists::range", "lists::map", "lists::filter", "lists::fold", "maths::floor", "maths::min",
		"strings::length", "strings::slice", "strings::chars", "strings::trim", "strings::split", "strings::join", "strings::to_number")},
	"operand": {of(always, 1, "‹list›", "‹string›", "‹small›", "‹callee›")},
	"action":  {of(always, 1, "final[‹scalar›]", "final[1]", "recurse[final[1]]", "recurse[]", "recurse[1, 2]", "1")},
	"status":  {of(always, 1, "@ok", "@x", `(@ok, "b")`, "(@error, @eof)", `(@error, (@io, "b"))`)},

	"ordered pair": {of(always, 2, "a := ‹edge›; b := ‹edge›"), of(always, 1, "a := ‹flag›; b := ‹flag›", "a := ‹string›; b := ‹string›", "a := ‹atom›; b := ‹atom›")},
	"arithmetic":   {of(always, 4, "‹operator›"), of(always, 1, "+", "-", "*")},
	"any operator": {of(always, 3, "‹arithmetic›", "‹order›"), of(always, 1, "and", "or", "in", "not in")},
	"prefix":       {of(always, 1, "-", "~", "not")},

	"simple": {of(always, 2, "int", "number", "any"), of(always, 1, "string", "atom", "bool", "boolean", "pid", "1", "-1", "-2.5", "@x", `"a"`, "true")},
	"shape": {
		of(always, 4, "‹simple›"),
		of(always, 1,
			"(‹simple› | ‹shape›)", "(‹shape› & ‹simple›)", "!‹shape›", "!(‹simple› ‹type operator› ‹simple›)",
			"((‹simple› ‹type operator› ‹simple›) ‹type operator› (‹simple› ‹type operator› ‹simple›))",
			"()", "(‹simple›,)", "(‹shape›, ‹simple›)", "func[(‹simple›) -> ‹simple›]", "func[(any, int) -> ‹simple›]"),
		of(data, 2, "list<‹shape›>", "{}", "{x: ‹simple›}", "{y: ‹simple›, x: ‹shape›}"),
	},
	"element":       {of(always, 2, "any", "number", "int"), of(always, 1, "‹simple›"), of(classes, 3, "small", "watched")},
	"type operator": {of(always, 1, "|", "&")},

	"piece": {of(always, 2, "a", "b"), of(always, 1, "1", "-1", "-0", "@x", "$(1)", "$(‹scalar›)", `"a"`, "true")},
	"outline": {
		of(always, 1, "‹piece›", "()", "(‹piece›,)", "(‹piece›, ‹piece›)", "(a, $(a))", "$(‹datum›)", "$(throw ‹small›)"),
		of(data, 1, "[]", "[‹piece›]", "[a, ‹outline›]", "[$(trace(1)), b]", "[‹piece› | ‹outline›]", "{}", "{x: ‹piece›}", "{y: ‹piece›, x: b}"),
	},
	"let": {of(always, 1,
		"let a: int", "let a: number { a < 2 }", "let a: number { a > 0, a != 2 }", "let a: any { trace(a) < 3 }", "let b: !1",
		"let a: any { (a := 5) > 0 }", "let a: any { ‹flag›, hide(a) != 0 }")},

	"post": {of(always, 2, "std::proc::send(me, ‹small›)"), of(always, 1, "spawn work(me, trace, ‹small›)", "spawn nap(‹timeout›)")},
	"tie":  {of(always, 2, "std::proc::link(p)"), of(always, 1, "std::proc::unlink(p)", "std::proc::send(p, @never)")},
	"fetch": {of(always, 1,
		"receive { message(a, b) => (a, b), exited(a, b) => [a, b] } after ‹timeout› { @late }",
		"receive { message($(me), $(‹small›)) => @mine, exited(_, @ok) => @gone } after ‹edge› { @late }")},
}

// trialDeclarations come before the other declarations, which they may mention.
var trialDeclarations = []declaration{
	{"admit", "func admit(x: ‹shape›) -> any { x }"},
	{"yield", "func yield(x: any) -> ‹shape› { x }"},
	{"pass", "func pass<A, B>(a: A, b: any) -> (A, B) | !list<B> & B { (same<A>(a), same<B | 1>(b)) }"},
	{"mask", "func mask<boolean>(x: boolean) -> boolean { x }"},
	{"alias", "class alias(x: ‹shape›);"},
	{"vague", "class vague(x: any) { x }"},
	{"among", "class among<T>(x: T | other<T>);"},
	{"chain", "class chain(x: () | (‹simple›, chain));"},
	{"loud", "class loud(x: number) { trace(x) < 2 }"},
	{"spin", "tailrec spin(k: int) -> ‹simple› { match k { 0 => final[k], 1 => {}, 2 => ‹action›, k => cond { k < 0 => recurse[-k], else => recurse[k - 3] } } }"},
	{"query", "effect query(‹simple›) -> ‹simple›;"},
	{"ping", "effect ping() -> any;"},
	{"grow", "func grow(xs: list<‹element›>, x: any) -> list<‹element›> { cond { xs = [] => [x | xs], else => [1, x | behead(xs)] } }"},
	{"part", "func part(xs: list<‹element›>) -> (any, list<‹element›>) { match xs { [] => (0, xs), [x | ys] => (x, behead(ys)) } }"},
	{"behead", "func behead(xs: list<‹element›>) -> list<‹element›> { match xs { [] => xs, [_ | ys] => ys } }"},
	{"couple", "func couple(a: any, b: any) -> any { (a, b) }"},
	{"hide", "func hide(x: any) -> any { x }"},
	{"console", "import std::io as console;"},
	{"lists", "import std::list as lists;"},
	{"strings", "import std::string as strings;"},
	{"maths", "import std::math as maths;"},
}

// programFrames are the files other than a script. Their holes are for declarations, and then for propositions.
var programFrames = []choice{
	of(always, 3,
		"□\nfunc main() -> any {\n□\n}\n",
		"module app::start;\n□\npub func main(args: list<string>) -> any {\nstd::io::println(\"\" <> args);\n□\n}\n"),
	of(always, 1, "module library;\n□\npub func run() -> any {\n□\n}\n"),
	of(tailrec, 3, "□\ntailrec main() -> any {\n□;\nfinal[0]\n}\n"),
	of(generics, 3, "□\nfunc main<T>(args: T) -> T {\n□\n}\n"),
	of(mistakes, 2, "□\nfunc main() -> atom {\n□\n}\n", "□\nfunc main(count: int) -> any {\n□\n}\n"),
}
