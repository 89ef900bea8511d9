package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// failingPrograms has, for each language, a file that runs and then fails on its last line.
var failingPrograms = map[string]string{
	"p.d":       "(* café *)\nLet f = Function x -> x - 1 In\nf 2 + f True\n",
	"p.extort":  "#lang racket\n; café\n(begin (write-byte 65)\n  (+ -1 #\\é))\n",
	"p.trinket": "# café\nlet x = 3 - 1 in\nprint(x) + true\n",
}

func TestSavedFormsOfAFile(t *testing.T) {
	t.Parallel()
	encode := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			encoded, err := e.NewEncoder().String(text)
			require.NoError(t, err)
			return encoded
		}
	}
	forms := map[string]func(string) string{
		"a byte-order mark":      encode(unicode.UTF8BOM),
		"UTF-16, little-endian":  encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, big-endian":     encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 with no mark":    encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":           encode(charmap.Windows1252),
		"CRLF":                   strings.NewReplacer("\n", "\r\n").Replace,
		"bare CR":                strings.NewReplacer("\n", "\r").Replace,
		"no final newline":       strings.TrimSpace,
		"no-break spaces":        strings.NewReplacer(" ", "\u00a0").Replace,
		"zero-width spaces":      strings.NewReplacer(" ", "\u200b ").Replace,
		"typeset minus or arrow": strings.NewReplacer("->", "→", " -", " −").Replace,
	}
	run := func(name, text string) result {
		cmd := command(t, "unwind", "run", name)
		cmd.Dir = t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(cmd.Dir, name), []byte(text), 0o600))
		return finish(t, cmd)
	}
	// The line that a diagnostic quotes may keep the odd characters of a comment.
	headline := func(r result) result {
		r.Stderr, _, _ = strings.Cut(strings.ToLower(r.Stderr), "\n")
		return r
	}
	for name, text := range failingPrograms {
		want := headline(run(name, text))
		require.Equal(t, 1, want.Exit, want.Stderr)
		require.Regexp(t, `^p\.\w+:[2-9]:\d+: `, want.Stderr)
		for form, save := range forms {
			require.Equal(t, want, headline(run(name, save(text))), "%s with %s", name, form)
		}
		require.Equal(t, want, headline(run(strings.ToUpper(name), text)), "%s named in capitals", name)
	}
}

func TestLongChains(t *testing.T) {
	t.Parallel()
	const links = 5000
	programs := map[string]string{
		"sum.d":       "0" + strings.Repeat(" + 1", links),
		"lets.d":      "Let x = 0 In " + strings.Repeat("Let x = x + 1 In ", links) + "x",
		"nest.extort": strings.Repeat("(add1 ", links) + "0" + strings.Repeat(")", links),
	}
	onEveryEngine(t, func(t *testing.T, engine string) {
		for name, text := range programs {
			got := unwind(t, []byte(text), "run", "--engine", engine, "--lang", filepath.Ext(name)[1:], "-")
			require.Equal(t, result{Stdout: "5000\n"}, got, name)
		}
	})
}
