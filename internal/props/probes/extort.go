package probes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
)

var extortSyntax = map[string]string{"arithmetic": `\([-+] `}

func extort(o family.Options) []family.Program {
	kinds := []string{"0", "65", "#t", "#f", `#\a`, "eof", "(void)", "(add1 #f)"}
	unary := []string{
		"□", "(add1 □)", "(sub1 □)", "(zero? □)", "(char? □)", "(char->integer □)", "(integer->char □)", "(eof-object? □)",
		"(write-byte □)", "(if □ 1 2)", "(if #t 1 □)", "(if #f □ 1)", "(begin □ 1)", "(begin (write-byte 65) □)", "(begin □ (write-byte 65))",
	}
	bounds := []string{"-1", "0", "1", "127", "128", "255", "256", "55295", "55296", "57343", "57344", "65536", "1114111", "1114112", "4294967361"}
	reads := fill([]string{"(read-byte)", "(peek-byte)"}, "□", "(eof-object? □)", "(begin □ □)", "(begin □ (begin □ □))", "(write-byte □)", "(if □ □ 0)", "(- □ □)")
	files := func(input string, texts ...[]string) []family.Program {
		return programs(o, extortSyntax, input, around("#lang racket\n□", slices.Concat(texts...)...))
	}
	all := files("",
		fill(kinds, unary...), fill(bounds, "(write-byte □)", "(char->integer (integer->char □))"), reads,
		fill([]string{"2147483647", "2147483648", "-2147483649", "4294967296", "1099511627776"}, "□", "(add1 □)", "(sub1 □)", "(zero? □)"),
		fill([]string{"0", "9", "10", "32", "127", "955", "8364", "128512"}, "(integer->char □)"),
		fill([]string{"1", "3", "#t", "(write-byte 65)", "(begin (write-byte 66) 2)"}, "(+ □ □)", "(- □ □)"),
	)
	return slices.Concat(all, files("AB", reads), files("\xff\x00", reads), files("\x00", reads))
}
