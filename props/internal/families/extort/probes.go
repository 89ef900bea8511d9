package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
)

func oracle(language *lang.Language) family.Oracle {
	syntax := map[string]string{arithmetic: `\([-+] `}
	for form, sign := range map[string]string{characters: `#\\|char`, streams: `-byte|eof|void|begin`} {
		if !family.Has(language, form) { // it is no feature, so it is barred wherever it is listed
			syntax[form] = sign
		}
	}
	return family.Oracle{
		Probes: probes, Header: header, Lexer: words.Lisp, Leaves: []string{"0", "1", "#f", "#t"},
		Syntax: syntax, UsesBytes: true, ErrorAnswer: errorAnswer, Mistakes: catalogue, OpenPoints: openPoints,
		Parts: map[string]string{
			"begin": `\(begin `, "read-byte": `\(read-byte`, "peek-byte": `\(peek-byte`, "write-byte": `\(write-byte`, "eof-object": `\(eof-object`,
			"char-to-integer": `\(char->`, "integer-to-char": `\(integer->`, "void": `\(void\)`,
		},
		Optional: []string{"void"}, // in some years the course's own parser has no (void)
	}
}

func probes(family.Options) []family.Probe {
	forms := []probe.Form{
		probe.FormOf("(add1 □)", "1"), probe.FormOf("(sub1 □)", "1"), probe.FormOf("(zero? □)", "1"), probe.FormOf("(char? □)", "1"), probe.FormOf("(eof-object? □)", "1"),
		probe.FormOf("(char->integer □)", `#\a`), probe.FormOf("(integer->char □)", "97"), probe.FormOf("(write-byte □)", "97"), probe.FormOf("(+ □ □)", "5", "3"), probe.FormOf("(- □ □)", "5", "3"),
		probe.FormOf("(if □ 1 2)", "#t"), probe.FormOf("(if #t □ 2)", "1"), probe.FormOf("(if #f 1 □)", "2"), probe.FormOf("(begin □ □)", "1", "2"),
	}
	kinds := []string{"0", "65", "#t", "#f", `#\a`, `#\nul`, "eof", "(void)"}
	bounds := strings.Fields("-1 0 1 10 13 127 128 255 256 55295 55296 56320 57343 57344 65536 1114111 1114112 4294967361 -4294967231")
	characters := strings.Fields("0 8 9 10 11 12 13 32 40 65 92 126 127 128 233 955 2047 2048 8364 65535 65536 128512 1114111")
	reads := probe.Fill([]string{"(read-byte)", "(peek-byte)"}, "□", "(eof-object? □)", "(begin □ □)", "(begin □ (begin □ □))", "(write-byte □)", "(if □ □ 0)", "(- □ □)")
	return probe.InOrder(
		probe.Topic(kinds, probe.IllTyped(forms, kinds)),
		probe.Topic(probe.Fill(bounds, "(write-byte □)", "(char->integer (integer->char □))")),
		probe.Topic(probe.Fill(characters, "(integer->char □)"), probe.Fill(strings.Fields(`#\space #\newline #\tab #\0 #\A`), "□", "(char->integer □)")),
		probe.Topic(probe.Fill(strings.Fields("-1 2147483647 2147483648 -2147483648 -2147483649 4294967296 4611686018427387902 -4611686018427387903"), "□", "(add1 □)", "(sub1 □)", "(zero? □)")),
		probe.Topic(probe.AtEach(forms, "□", "(add1 #f)"), probe.AtEach(forms, "(begin □ (write-byte 66))", "(add1 #f)"),
			probe.Fill([]string{"(add1 #f)", "(write-byte 65)"}, "(if #t 1 □)", "(if #f □ 1)", "(begin (write-byte 66) □)", "(+ #t □)", "(- #t □)")),
		probe.Topic(probe.AtEach(forms, "□", "(begin (write-byte 65) ◇)"), probe.AtAll(forms, "□", "(begin (write-byte 7□) ◇)"),
			[]string{"(+ (+ 1 2) (+ 3 4))", "(- (- 9 2) (- 4 1))", "(if (if #f #t #f) (if #t 1 2) (if #t 3 4))", "(+ 1 (begin (write-byte 65) (+ 2 (begin (write-byte 66) 3))))"}),
		slices.Concat(probe.Reading("", reads...), probe.Reading("AB", reads...)),
		slices.Concat(probe.Reading("\xff\x00", reads...), probe.Reading("\x00", reads...), probe.Reading("\r\n", reads[0], reads[4]), probe.Reading("\x80", reads[:2]...), probe.Reading("\xc8", reads[:2]...), probe.Reading("\x1a", reads[0])),
	)
}
