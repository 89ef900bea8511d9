package letlang_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

var refusals = map[string]string{
	`"open`:                               "1:1: unclosed string",
	`"\q"`:                                "1:2: invalid escape",
	`"\u{d800}"`:                          "invalid escape",
	"@''":                                 "an atom cannot be empty",
	"@ ok":                                "the name of an atom",
	"1 ? 2":                               "1:3: unexpected character '?'",
	"0b12":                                "1:4: expected `;`",
	"x := [1, (2":                         "1:10: unclosed bracket `(`",
	"func f() -> int { g(1; }":            "the bracket `(` at line 1, column 20 is unclosed",
	"func f() -> int { 1;\nfunc g":        "the bracket `{` at line 1, column 17 is unclosed",
	"// note":                             "a comment starts with `#`",
	"1; /* note":                          "a comment starts with `#`",
	"Func f() -> int { 1 }":               "write `func`, not `Func`",
	"do { 1 } Catch x { 2 }":              "write `catch`, not `Catch`",
	"True":                                "write `true`, not `True`",
	"cond { true => 1, Else => 2 }":       "write `else`, not `Else`",
	"total := 1; totl":                    "did you mean `total`?",
	`println("a")`:                        "did you mean `std::io::println`?",
	"std::oi::println":                    "did you mean `std::io`?",
	"1 is Int":                            "did you mean `int`?",
	"cond { else => 1 }":                  "expected an expression",
	"cond { true => 1 }":                  "must end with an `else`",
	"match 1 {}":                          "expected a branch",
	"match 1 { -x => 0 }":                 "expected a pattern",
	"[a, b | c] := []":                    "expected `,` or `]`",
	"1 == 1":                              "write `=`, not `==`",
	"true && true":                        "write `and`",
	"1 |> 2":                              "expected a call",
	"spawn 1":                             "expected a call",
	"1 is int and true":                   "expected `;`",
	"receive { message(a, b,) => 0 }":     "takes two patterns",
	"receive { letter(a, b) => 0 }":       "`message` or `exited`",
	"do {} catch _ {} intercept e() {}":   "must come before",
	"{a: 1, a: 2}":                        "named twice",
	"1 is {a: int, a: int}":               "named twice",
	"module m; 1":                         "only a script",
	"func main() -> int { 1 } 2":          "only a script",
	"func main(a: any, b: any) -> 1 {}":   "one parameter at most",
	"x := 1; func f() -> int { x }":       "`x` is not in scope",
	"do { x := 1 } catch _ { x }":         "`x` is not in scope",
	"cond { x := false => 1, else => x }": "`x` is not in scope",
	"let x: int { x < y }; y := 1":        "`y` is not in scope",
	"effect e() -> int; e()":              "is an effect, but a function is needed",
	"func f() -> int { 1 } 1 is f":        "is a function, but a type is needed",
	"class c(x: any); perform c()":        "is a type, but an effect is needed",
	"effect e(nothing) -> int;":           "`nothing` is not in scope",
	"effect e(int) -> int; perform e()":   "takes 1, not 0",
	"do {} intercept __println() {}":      "takes 1, not 0",
	"1 is list":                           "takes 1, not 0",
	"func f(x: any<int>) -> any {}":       "takes 0, not 1",
	"func f<T>() -> T {} f<int, int>()":   "takes 1, not 2",
	"class c<T>(x: T); 1 is c":            "takes 1, not 0",
	"x := 1; x<int>;":                     "cannot have type arguments",
	"effect a() -> 1; class a(x: 1);":     "declared twice",
	"class list(x: any);":                 "built-in type",
	"cond { true => 1, else => 1 is func[() -> u] }": "`u` is not in scope",
}

func TestRefusals(t *testing.T) {
	for text, want := range refusals {
		got := langtest.Run(t, letlang.Language, text, "", lang.Options{})
		assert.Contains(t, got.Stderr, want, text)
		assert.Equal(t, 2, got.Exit, text)
	}
}

func TestOnlyUnfinishedTextAsksForMore(t *testing.T) {
	for text, want := range map[string]bool{"do {": true, "1 +": true, `"a`: true, "f(1,": true, "func f() -> int": true, "(1 2": false, "1 }": false} {
		_, err := letlang.Language.Compile("f", []byte(text), lang.Options{})
		var refusal lang.Diagnostics
		require.ErrorAs(t, err, &refusal, text)
		assert.Equal(t, want, refusal[0].Incomplete, text)
	}
}

func TestNestingIsBounded(t *testing.T) {
	for _, opener := range []string{"(", "[", "-", "do {", "x := ", "throw ", "1 + ", "match ", "final[", "1 is list<"} {
		text := strings.Repeat(opener, 200)
		if prefix, inner, ok := strings.Cut(opener, "is "); ok {
			text = prefix + "is " + strings.Repeat(inner, 200)
		}
		assert.Equal(t, 3, langtest.Run(t, letlang.Language, text, "", lang.Options{MaxNesting: 100}).Exit, opener)
	}
}

func TestFormat(t *testing.T) {
	tidy, err := letlang.Language.Format(&semantics.Source{Text: "func  f<T>(x :T)->T{# why\nmatch x{1=>- 1,_=>x . y}}f<int>( 1 )"})
	require.NoError(t, err)
	require.Equal(t, "func f<T>(x: T) -> T {\n  # why\n  match x {\n    1 => -1,\n    _ => x.y\n  }\n}\nf<int>(1)\n", tidy)
}

func FuzzCompile(f *testing.F) {
	for text := range refusals {
		f.Add(text)
	}
	for _, text := range annotatedPrograms(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { langtest.AnyText(t, letlang.Language, text) })
}
