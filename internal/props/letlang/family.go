// Package letlang generates Letlang programs that are dense in handlers.
package letlang

import (
	"strings"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/tree"
	"github.com/unwind-lang/unwind/lang/letlang"
)

// Families returns Letlang's family.
func Families() []*family.Family {
	return []*family.Family{{Language: letlang.Language, Draw: draw, Laws: laws, Leaves: map[string][]string{"e": leaves[:2]}}}
}

// frame declares what the forms use. Only its last hole may call f, so every program ends.
const frame = `effect a(number) -> number;
effect b(number) -> number;
func t(n: number) -> number { std::io::println("" <> n); n }
func echo(to: pid, n: number) -> any { std::proc::send(to, n); cond { n < 2 => perform a(n), else => n } }
func f(n: number) -> number { □ }
n := 2;
do { f(1) + □ } intercept a(v) { t(v) + 3 } intercept b(v) { t(v) } catch (@x, v) { v };
`

var (
	leaves = []string{"0", "n", "1", "2", "0.1", "perform a(n)", "perform b(1)"}
	forms  = []string{
		"perform a(□)", "perform b(□)", "t(□)", "(□ + □)", "(throw (@x, □))",
		"do { □ } intercept a(n) { □ }", "do { □ } intercept b(1) { □ } catch (@x, n) { □ }",
		"do { □ } intercept a($(n)) { □ } intercept b(n) { □ } catch _ { □ }", "do { □ } catch (_, 1) { □ }",
		"do { □; □ }", "cond { □ => □, else => □ }", "do { let n: int { n < 4 }; n := □; □ }",
		"(□ / □)", "(□ ** □)", "(□ % □)", "(□ << □)", "(n := □)", "cond { □ < □ => □, else => □ }",
		"match [□, □] { [1 | _] => □, [_, n] => □ }", "{y: □, x: □}.x",
		"do { (_, p) := spawn echo(std::proc::self(), □); std::proc::link(p); □ }",
		"receive { message(_, n) => □, exited(_, @ok) => □ } after 1 { □ }",
		"do { match □ { 0 => t(), 1 => n(), 2 => (throw 1)(), _ => -@z } } catch e { std::io::println(\"\" <> e); □ }",
	}
)

func draw(t *rapid.T, o family.Options) family.Program {
	return family.Program{Tree: tree.Form("program", frame, expression(t, o.Size/2), expression(t, o.Size/2))}
}

func expression(t *rapid.T, size int) *tree.Node {
	if size <= 1 {
		return tree.Form("e", rapid.SampledFrom(leaves).Draw(t, "leaf"))
	}
	form := rapid.SampledFrom(forms).Draw(t, "form")
	parts := make([]*tree.Node, strings.Count(form, tree.Hole))
	for i := range parts {
		parts[i] = expression(t, (size-1)/len(parts))
	}
	return tree.Form("e", form, parts...)
}
