package probes

import "github.com/unwind-lang/unwind/internal/props/family"

func letlang(o family.Options) []family.Program {
	kinds := []string{"1", "2.5", "true", `"s"`}
	const ask = "effect ask() -> any;\n"
	return programs(o, nil, "",
		fill(kinds, "□ + □", "□ - □", "□ / 0", "□ < □", "□ = □", "□ and □", "□ <> □", "not □", "□ in [1]", "□ not in [1]", "□ is int", "□ is not string"),
		fill(kinds, "func f(x: int) -> any { x }\nf(□)", "func f() -> int { □ }\nf()", "effect e() -> int;\ndo { perform e() } intercept e() { □ }"),
		around(ask+"do { □ } intercept ask() { std::io::println(\"in\"); 1 }", "perform ask()", "perform ask() + perform ask()", "2", "throw 2"),
		around(ask+"do { do { perform ask() } intercept ask() { □ } catch _ { 2 } } intercept ask() { 3 } catch _ { 4 }", "1", "perform ask()", "throw 1"),
		[]string{ask + "do { perform ask() } catch _ { 1 }", "false and (throw 1)", "true or (throw 1)", "cond { true => 1, else => y }", "x := 1; do { x := 2 }; x"},
	)
}
