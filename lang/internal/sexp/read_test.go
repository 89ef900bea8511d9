package sexp

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

var everything = Dialect{Characters: true, Radixes: true}

func read(text string, dialect Dialect) (Module, error) {
	return Read(&semantics.Source{Name: "f", Text: text}, dialect, lang.Options{MaxNesting: 10})
}

func describe(data []*Datum) string {
	var parts []string
	for _, d := range data {
		switch {
		case d.Kind == List && d.Tail != nil:
			parts = append(parts, "("+describe(d.Items)+" . "+describe([]*Datum{d.Tail})+")")
		case d.Kind == List:
			parts = append(parts, "("+describe(d.Items)+")")
		case d.Kind == HugeInteger:
			parts = append(parts, "huge")
		case d.Value != nil:
			parts = append(parts, fmt.Sprintf("%s:%#v", d.Kind, d.Value))
		default:
			parts = append(parts, d.Kind.String()+":"+d.Name)
		}
	}
	return strings.Join(parts, " ")
}

func TestReads(t *testing.T) {
	for text, want := range map[string]string{
		"(a [b {}] . c)":                 "(symbol:a (symbol:b ()) . symbol:c)",
		"' a":                            "(symbol:quote symbol:a)",
		"#t #true #f #false":             "boolean:true boolean:true boolean:false boolean:false",
		"+7 -0 007 #x-fF #o17 #B+101":    "integer:7 integer:0 integer:7 integer:-255 integer:15 integer:5",
		"4611686018427387903":            "integer:4611686018427387903",
		"-4611686018427387904":           "integer:-4611686018427387904",
		"4611686018427387904":            "huge",
		"-4611686018427387905":           "huge",
		"+ ... 1+ a#b λ #%app 1_0":       "symbol:+ symbol:... symbol:1+ symbol:a#b symbol:λ symbol:#%app symbol:1_0",
		"|12| a| (|b ||":                 "symbol:12 symbol:a (b symbol:",
		"#:k #::":                        "keyword:k keyword::",
		`"a\n\e\"\\;"x`:                  `string:"a\n\x1b\"\\;" symbol:x`,
		"1 ; 2\n#| 3 #| 4 |# 5 |# 6":     "integer:1 integer:6",
		"#;#;1 2 3 (#;(4))":              "integer:3 ()",
		`(#\(#\)#\ #\;)`:                 "(character:40 character:41 character:32 character:59)",
		`#\u #\u3bb #\U1F600 #\u00411`:   "character:117 character:955 character:128512 character:65 integer:1",
		`#\null #\linefeed #\Space #\a1`: "character:0 character:10 character:32 character:97 integer:1",
	} {
		m, err := read(text, everything)
		require.NoError(t, err, text)
		require.Equal(t, want, describe(m.Data), text)
	}
}

func TestRefuses(t *testing.T) {
	for _, c := range []struct {
		text, want string
		incomplete bool
	}{
		{"(a (b)", "f:1:1: unclosed `(`", true},
		{` "a\"`, "f:1:2: unclosed string", true},
		{"#| #| |#", "f:1:1: unclosed comment", true},
		{"a|b", "f:1:2: unclosed `|`", true},
		{"1 #;", "f:1:3: `#;` needs something", true},
		{"(')", "f:1:2: `'` needs something", false},
		{"[a\n)", "f:2:1: expected `]` to close the `[` at 1:1", false},
		{"a)", "f:1:2: unexpected `)`", false},
		{"(. a)", "f:1:2: unexpected `.`", false},
		{"(a . b c)", "f:1:8: only one thing", false},
		{",a", "f:1:1: unexpected character", false},
		{`a\b`, "f:1:2: unexpected character", false},
		{`"\q"`, "f:1:2: unknown escape", false},
		{"1/2", "not written as an integer", false},
		{"-.5", "not written as an integer", false},
		{"1e3", "not written as an integer", false},
		{"#b12", "in base 2", false},
		{"#tru", "`#tru` is not a notation", false},
		{"#(1)", "`#` is not a notation", false},
		{`#\`, "needs a character", false},
		{`#\uD800`, "no character has the code", false},
		{`#\UFFFFFFFF`, "no character has the code", false},
		{`#\101`, "several digits", false},
		{`#\newlin`, "did you mean `newline`?", false},
		{"#lang\n1", "needs the name", false},
		{"1\n#lang racket", "f:2:1: a file has one `#lang` line", false},
		{strings.Repeat("('", 6), "nested more than 10 deep", false},
	} {
		_, err := read(c.text, everything)
		require.ErrorContains(t, err, c.want, c.text)
		require.Equal(t, c.incomplete, err.(lang.Diagnostics)[0].Incomplete, c.text)
	}
}

func TestNotationsAreOptional(t *testing.T) {
	for _, text := range []string{`#\a`, "#x10"} {
		_, err := read(text, Dialect{})
		require.ErrorContains(t, err, "is not a notation")
	}
}

func TestLangLine(t *testing.T) {
	for text, want := range map[string]string{
		"; note\n#| |# #lang erda/rvm ; more\n(": "erda/rvm", "1 #lang racket": "", "#| open": "", "#language x": "", "": "",
	} {
		require.Equal(t, want, LangLine(text), text)
	}
}

func TestCharactersReadBack(t *testing.T) {
	for c := rune(0); c <= utf8.MaxRune; c += 1 + c/300 {
		if !utf8.ValidRune(c) {
			continue
		}
		m, err := read(WriteCharacter(c)+" "+SpellCharacter(c), everything)
		require.NoError(t, err)
		require.Equal(t, fmt.Sprintf("character:%d character:%[1]d", c), describe(m.Data))
	}
}

func TestAnyTextIsReadOrRefusedWithAPlace(t *testing.T) {
	pieces := strings.Split(`( ) [ ] # \ | ; " ' . u U x 1 - λ #\ #; #| |# #: #% #lang`, " ")
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(rapid.SampledFrom(append(pieces, " ", "\n"))).Draw(t, "pieces"), "")
		require.LessOrEqual(t, Verbatim(text), len(text))
		if _, err := read(text, everything); err != nil {
			require.Regexp(t, `^f:\d+:\d+: `, err.Error())
		}
	})
}
