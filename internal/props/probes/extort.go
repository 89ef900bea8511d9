package probes

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/words"
)

func extort() family.Oracle {
	return family.Oracle{
		Probes: extortProbes, Header: "#lang racket\n", Lexer: words.Lisp, Leaves: []string{"0", "1", "#f", "#t"},
		Syntax: map[string]string{"arithmetic": `\([-+] `}, Same: sameInExtort, UsesBytes: true, ErrorAnswer: "'err",
	}
}

func extortProbes(family.Options) []family.Probe {
	forms := []form{
		formOf("(add1 □)", "1"), formOf("(sub1 □)", "1"), formOf("(zero? □)", "1"), formOf("(char? □)", "1"), formOf("(eof-object? □)", "1"),
		formOf("(char->integer □)", `#\a`), formOf("(integer->char □)", "97"), formOf("(write-byte □)", "97"), formOf("(+ □ □)", "5", "3"), formOf("(- □ □)", "5", "3"),
		formOf("(if □ 1 2)", "#t"), formOf("(if #t □ 2)", "1"), formOf("(if #f 1 □)", "2"), formOf("(begin □ □)", "1", "2"),
	}
	kinds := []string{"0", "65", "#t", "#f", `#\a`, `#\nul`, "eof", "(void)"}
	bounds := strings.Fields("-1 0 1 10 13 127 128 255 256 55295 55296 56320 57343 57344 65536 1114111 1114112 4294967361 -4294967231")
	characters := strings.Fields("0 8 9 10 11 12 13 32 40 65 92 126 127 128 233 955 2047 2048 8364 65535 65536 128512 1114111")
	reads := fill([]string{"(read-byte)", "(peek-byte)"}, "□", "(eof-object? □)", "(begin □ □)", "(begin □ (begin □ □))", "(write-byte □)", "(if □ □ 0)", "(- □ □)")
	return inOrder(
		topic(kinds, illTyped(forms, kinds)),
		topic(fill(bounds, "(write-byte □)", "(char->integer (integer->char □))")),
		topic(fill(characters, "(integer->char □)"), fill(strings.Fields(`#\space #\newline #\tab #\0 #\A`), "□", "(char->integer □)")),
		topic(fill(strings.Fields("-1 2147483647 2147483648 -2147483648 -2147483649 4294967296 4611686018427387902 -4611686018427387903"), "□", "(add1 □)", "(sub1 □)", "(zero? □)")),
		topic(atEach(forms, "□", "(add1 #f)"), atEach(forms, "(begin □ (write-byte 66))", "(add1 #f)"),
			fill([]string{"(add1 #f)", "(write-byte 65)"}, "(if #t 1 □)", "(if #f □ 1)", "(begin (write-byte 66) □)", "(+ #t □)", "(- #t □)")),
		topic(atEach(forms, "□", "(begin (write-byte 65) ◇)"), atAll(forms, "□", "(begin (write-byte 7□) ◇)"),
			[]string{"(+ (+ 1 2) (+ 3 4))", "(- (- 9 2) (- 4 1))", "(if (if #f #t #f) (if #t 1 2) (if #t 3 4))", "(+ 1 (begin (write-byte 65) (+ 2 (begin (write-byte 66) 3))))"}),
		slices.Concat(reading("", reads...), reading("AB", reads...)),
		slices.Concat(reading("\xff\x00", reads...), reading("\x00", reads...), reading("\r\n", reads[0], reads[4]), reading("\x80", reads[:2]...), reading("\x1a", reads[0])),
	)
}
