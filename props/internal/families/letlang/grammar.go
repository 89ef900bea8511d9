package letlang

// The sorts that the generator or the reducer knows by name.
const (
	number   = "number"
	truth    = "bool"
	value    = "value" // of any type
	function = "function"
	someType = "type"
	pattern  = "pattern"
	script   = "script"
)

// A choice is some texts of one sort, each with the same weight, that need a
// feature. In a text, ‹sort› is a hole. The variable n is always a number.
type choice struct {
	feature string
	weight  int
	texts   []string
}

func of(feature string, weight int, texts ...string) choice { return choice{feature, weight, texts} }

// leaves are chosen when the size has run out, and are all that some sorts have.
var leaves = map[string][]choice{
	number: {
		of(always, 6, "0", "1", "2", "n", "n"),
		of(always, 3, "‹boundary›"),
		of(effects, 12, "perform ask(n)", "perform tell(1)"),
		of(effects, 3, "perform both(n, @x)"),
	},
	truth:    {of(always, 1, "true", "false", "(n < 2)", "(n = 1)")},
	function: {of(always, 1, "trace")},
	value: {
		of(always, 4, "1", "n", "true", "@x", `"s"`),
		of(always, 1, "‹boundary›", "‹text›", "trace", "std::math::sqrt", "@'a b'"),
		of(data, 2, "[]", "()", "{}", "[1, n]", "(1, @x)", "{x: n}"),
		of(processes, 2, "std::proc::self()"),
	},
	someType: {
		of(always, 2, "any", "int", "number", "string", "atom", "bool", "1", "-1", "@x", "func[(number) -> any]"),
		of(processes, 1, "pid"),
		of(classes, 8, "small", "watched"),
	},
	pattern: {of(always, 1, "_", "x", "1", "-1", "@x", "$(n)"), of(data, 1, "[]", "()")},

	"plain":    {of(always, 1, "trace(n)", "(n + 1)", "(throw (@x, n))"), of(effects, 2, "perform ask(n)", "perform tell(n)")},
	"boundary": {of(always, 1, "0.1", "2.5", "(-0)", "(-3)", "31", "0xffff_ffff", "2147483647", "9007199254740993", "1e21", "1e-7", "1e308", "5e-324", "1e999", "(0 % 0)")},
	"text":     {of(always, 1, `""`, `"a"`, `"ab"`, `"q\"\\\n"`, `"\u{1b}\u{0}"`)},
	"timeout":  {of(always, 1, "0", "1", "2", "n", "(-1)")},
	"index":    {of(always, 1, "0", "1", "2", "3")},
	"words":    {of(always, 1, `"a,,b"`, `" a, b "`, `"-2.5"`, `"\u{e9}1"`, `""`)},
	"rounding": {of(always, 1, "floor", "ceil", "abs")},
	"extreme":  {of(always, 1, "min", "max")},
	"operator": {of(always, 1, "/", "%", "**", "&", "|", "^", "<<", ">>")},
	"order":    {of(always, 1, "<", "<=", ">", ">=", "=", "!=")},
}

// forms have parts, among which the size is shared.
var forms = map[string][]choice{
	script: {
		of(always, 1, "‹number›", "do { ‹number› } catch (@x, n) { n }"),
		of(effects, 12,
			"do { ‹number› }\nintercept ask(v) { trace(v) + 3 }\nintercept tell(v) { v }\nintercept both(v, _) { v }\ncatch (@x, n) { n }",
			"do { ‹number› }\nintercept ask(v) { v + 1 }\nintercept tell(v) { trace(v) }\nintercept both(v, @x) { 5 }",
			"do { ‹number› }\nintercept ask(v) { v * 2 }\nintercept tell(v) { 1 }\nintercept both(v, _) { v }\ncatch x { x }"),
	},
	number: {
		of(always, 8, "(‹number› + ‹number›)", "do { ‹number›; ‹number› }", "cond { ‹bool› => ‹number›, else => ‹number› }"),
		of(always, 24, "‹function›(‹number›)"),
		of(always, 7, "do { ‹number› } catch (@x, n) { ‹number› }", "(‹number› ‹operator› ‹number›)"),
		of(always, 3, "(throw (@x, ‹number›))"),
		of(always, 2,
			"(‹number› - ‹number›)", "(‹number› * ‹number›)", "(n := ‹number›)", "(‹number› |> ‹function›())",
			"do { ‹number› } catch (_, 1) { ‹number› }", "do { ‹number› } catch x { show(x); ‹number› }",
			"do { show(‹value›); ‹number› }", "match ‹number› { 1 => ‹number›, $(n) => ‹number›, n => ‹number› }"),
		of(always, 1,
			"(-‹number›)", "(~‹number›)", "std::math::sqrt(‹number›)", "(throw ‹value›)",
			"do { call := ‹function›; call(‹number›) }", "cond { ‹bool› => ‹function›, else => throw (@x, 0) }(‹number›)",
			"match ‹number› { 0 => ‹function›, 1 => std::math::abs, n => throw (@x, n) }(‹number›)",
			"do { ‹number› } catch ‹pattern› { ‹number› } catch (@x, $(‹number›)) { ‹number› }"),

		of(effects, 10, "perform ask(‹number›)", "perform tell(‹number›)"),
		of(effects, 9,
			"do { ‹number› } intercept ask(n) { ‹number› }",
			"do { ‹function›(‹number›) } intercept ask(n) { ‹number› } catch (@x, n) { ‹number› }",
			"do { ‹number› } intercept tell(1) { ‹number› } catch (@x, n) { ‹number› }"),
		of(effects, 4,
			"do { ‹number› } intercept ask($(n)) { ‹number› } intercept tell(n) { ‹number› } catch _ { ‹number› }",
			"do { ‹number› } intercept ask(n) { throw (@x, ‹number›) }",
			"do { ‹number› } intercept tell(n) { perform tell(n + 1) + ‹number› }",
			"do { ‹number› } intercept both(0, _) { ‹number› } intercept both(n, @x) { ‹number› }"),
		of(effects, 1,
			"do { ‹number› } intercept ask($(‹number›)) { ‹number› }", "perform both(‹number›, ‹value›)",
			"do { ‹number› } intercept __println(line) { ‹number›; std::io::println(\"> \" <> line) }"),

		of(processes, 9,
			"do { (_, p) := spawn work(std::proc::self(), ‹function›, ‹number›); std::proc::link(p); ‹number› }",
			"receive { message(_, n) => ‹number›, exited(_, x) => { show(x); ‹number› } } after ‹timeout› { ‹number› }",
			"do { (@ok, p) := spawn relay(std::proc::self()); std::proc::send(p, ‹number›); receive { message($(p), n) => ‹number› } }",
			"do { (_, p) := spawn ‹function›(‹number›); std::proc::link(p); receive { exited($(p), x) => { show(x); ‹number› } } }"),
		of(processes, 3,
			"do { (_, p) := spawn work(std::proc::self(), ‹function›, 1); std::proc::link(p); ‹number›; show(std::proc::unlink(p)); n }",
			"do { spawn watch(std::proc::self()); nap(‹timeout›); ‹number› }",
			"do { std::proc::send(std::proc::self(), ‹number›); receive { message(_, 1) => ‹number› } after ‹timeout› { ‹number› } }",
			"do { spawn nap(‹timeout›); spawn nap(‹timeout›); ‹number› }"),
		of(processes, 1, "receive { message(_, n) => ‹number› }"),

		of(data, 5,
			"match [‹number›, ‹number›] { [1 | _] => ‹number›, [_, n] => ‹number› }", "{y: ‹value›, x: ‹number›}.x",
			"do { (n, {x: x}) := (‹number›, {x: ‹value›}); show(x); ‹number› }",
			"match ‹value› { ‹pattern› => ‹number›, ‹pattern› => ‹number›, x => { show(x); n } }", "do { show(‹value›); ‹number› }"),
		of(data, 3, "match [‹number›, n | [‹number›]] { [-1 | _] => ‹number›, [_ | [n | _]] => ‹number› }", "do { [n | _] := each([‹number›, n], ‹function›); ‹number› }"),
		of(library, 6,
			"do { show(std::list::map([n, ‹number›], ‹function›)); ‹number› }", "std::list::fold([‹number›, 1], ‹number›, step)",
			"std::list::length(std::list::filter([n, ‹number›, 1], below))", "std::math::‹rounding›(‹number›)", "std::math::‹extreme›(‹number›, ‹number›)"),
		of(library, 3,
			"std::list::fold(std::list::range(‹index›, ‹index›), ‹number›, step)", "std::math::‹rounding›(‹number› / -2)",
			"do { show(std::string::split(‹words›, \",\")); ‹number› }", "do { show(std::string::slice(‹words›, ‹index›, ‹index›)); ‹number› }",
			"(std::string::length(std::string::trim(‹words›)) + ‹number›)", "match std::string::to_number(‹words›) { (@ok, n) => ‹number›, _ => ‹number› }"),
		of(constraints, 6,
			"do { let n: int { n < 4 }; n := ‹number›; ‹number› }", "do { let n: number { ‹bool› }; ‹number› }",
			"do { let m: ‹type›; m := ‹value›; ‹number› }"),
		of(constraints, 1, "do { let m: number; ‹number› + m }"),
		of(generics, 6,
			"same<number>(‹number›)", "same(‹number›)", "do { show(same<‹type›>(‹value›)); ‹number› }", "twice<int>(‹function›, ‹number›)"),
		of(classes, 6, "shrink(‹number›)", "cond { ‹number› is watched => ‹number›, else => ‹number› }"),
		of(tailrec, 8, "repeat(2, ‹number›)", "iterate(‹function›, 3, ‹number›)"),
		of(tailrec, 2, "obey(final[‹number›])", "obey(recurse[final[‹number›]])", "total([‹number›, n], ‹number›)"),
		of(input, 12, "match std::io::readline(\"?\") { (@ok, line) => { show(line); ‹number› }, (@error, @eof) => ‹number› }"),
		of(input, 4, "do { show(std::io::readline(‹text›)); ‹number› }"),

		of(mistakes, 2, "‹function›()", "do { x := ‹value›; x(‹number›); n }"),
		of(mistakes, 1,
			"(‹value› + ‹number›)", "(‹number› ‹operator› ‹value›)", "(-‹value›)", "‹function›(‹value›)",
			"do { x := ‹value›; x(1, ‹number›); n }", "do { (‹value›).x; n }",
			"do { ‹pattern› := ‹value›; n }", "cond { ‹value› => ‹number›, else => ‹number› }",
			"cond { ‹value› ‹order› ‹value› => 1, else => 0 }", "cond { ‹value› and ‹bool› => 1, ‹value› in ‹value› => 2, else => 0 }"),
	},
	truth: {
		of(always, 10, "(‹number› ‹order› ‹number›)"),
		of(always, 2, "(‹bool› and ‹bool›)", "(‹bool› or ‹bool›)", "(not ‹bool›)", "(‹value› = ‹value›)", "(‹value› is ‹type›)"),
		of(always, 1, "(‹bool› ‹order› ‹bool›)", "(‹text› ‹order› ‹text›)", "(@x ‹order› @'x')", "(‹value› is not ‹type›)"),
		of(data, 3, "(‹number› in [1, ‹number›])", "(‹value› not in [‹value›, 0])"),
		of(classes, 8, "(‹value› is ‹type›)"),
	},
	value: {
		of(always, 4, "‹number›"),
		of(always, 2, "‹bool›", "(‹value› <> ‹value›)"),
		of(data, 4, "(‹value›, ‹value›)", "[‹value›, ‹value›]", "{y: ‹value›, x: ‹value›}", "(‹value›,)", "[‹number›]", "[‹value› | [‹value›]]"),
		of(tailrec, 1, "final[‹value›]", "recurse[‹value›, 1]"),
	},
	someType: {
		of(always, 2, "(‹type› | ‹type›)", "(‹type› & ‹type›)", "!‹type›"),
		of(data, 3, "list<‹type›>", "(‹type›, ‹type›)", "{y: ‹type›, x: ‹type›}"),
		of(classes, 4, "other<‹type›>"),
	},
	pattern: {
		of(always, 1, "$(‹value›)", "(@x, ‹pattern›)"),
		of(data, 2, "(‹pattern›, ‹pattern›)", "[‹pattern› | ‹pattern›]", "[‹pattern›, ‹pattern›]", "{x: ‹pattern›}"),
	},
}

// wrongUses are mistakes that need another feature too.
var wrongUses = []choice{
	of(effects, 1, "perform ask(‹value›)", "do { ‹number› } intercept ask(_) { ‹value› } catch x { show(x); n }"),
	of(tailrec, 1, "obey(‹value›)", "obey(recurse[‹number›, 1])"),
	of(processes, 1, "do { x := ‹value›; show(spawn x()); n }", "receive { message(_, n) => n } after ‹value› { n }"),
}

type declaration struct{ name, text string }

// declarations are what the texts above mention. A program has those that it
// needs. Each mentions only later ones.
var declarations = []declaration{
	{"work", "func work(boss: pid, job: func[(number) -> number], n: number) -> any { std::proc::send(boss, job(n)) }"},
	{"relay", "func relay(boss: pid) -> any { receive { message(_, n) => std::proc::send(boss, n + 1) } }"},
	{"watch", "func watch(boss: pid) -> any { std::proc::link(boss); receive { exited(_, why) => show(why) } }"},
	{"nap", "func nap(n: number) -> any { receive { message(_, @never) => 0 } after n { show(std::proc::self()) } }"},
	{"each", "func each(ns: list<number>, job: any) -> list<number> { match ns { [] => [], [n | rest] => [job(n) | each(rest, job)] } }"},
	{"total", "tailrec total(ns: list<number>, n: number) -> number { match ns { [] => final[n], [first | rest] => recurse[rest, first - n] } }"},
	{"step", "func step(sum: number, n: number) -> number { sum * 2 + ‹plain› }"},
	{"below", "func below(n: number) -> bool { ‹plain› < 2 }"},
	{"twice", "func twice<T>(job: func[(T) -> T], x: T) -> T { job(job(x)) }"},
	{"same", "func same<T>(x: T) -> T { x }"},
	{"shrink", "func shrink(n: small | 2) -> small { n - 1 }"},
	{"other", "class other<T>(x: !T) { x != 1 }"},
	{"small", "class small(n: int) { n < 2 }"},
	{"watched", "class watched(n: number) { ‹plain› < 2 }"},
	{"repeat", "tailrec repeat(k: int, n: number) -> number { cond { k = 0 => final[n], else => recurse[k - 1, ‹plain›] } }"},
	{"iterate", "tailrec iterate(job: any, k: int, n: number) -> number { next := cond { k > 0 => recurse[job, k - 1, job(n)], else => final[n] }; next }"},
	{"obey", "tailrec obey(action: any) -> number { action }"},
	{"trace", "func trace(n: number) -> number { show(n); n }"},
	{"show", `func show(x: any) -> any { std::io::println("" <> x) }`},
	{"ask", "effect ask(number) -> number;"},
	{"tell", "effect tell(n: number) -> number;"},
	{"both", "effect both(n: number, tag: any) -> number;"},
}
