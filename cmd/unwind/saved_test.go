package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// failingPrograms has files that run and then fail, by the name of the main one. The last two fail in a file that they import.
var failingPrograms = map[string]map[string]string{
	"p.d":       {"p.d": "(* café *)\nLet f = Function x -> x - 1 In\nf 2 + f True\n"},
	"p.extort":  {"p.extort": "#lang racket\n; café\n(begin (write-byte 65)\n  (+ -1 #\\é))\n"},
	"p.trinket": {"p.trinket": "# café\nlet x = 3 - 1 in\nprint(x) + true\n"},
	"p.let": {
		"p.let":   "# café\nimport lib;\nstd::io::println(\"é\" <> 3 - 1);\nlib::f(1)\n",
		"lib.let": "module lib;\n# café\npub func f(n: int) -> int {\n  throw (\"é\", n - 1)\n}\n",
	},
	"p.rkt": {
		"p.rkt":   "#lang erda/rvm\n; café\n(require \"lib.rkt\")\n\"é\"\n(f -1)\n",
		"lib.rkt": "#lang erda/rvm\n(require (only-in racket/base car))\n(provide f) ; café\n(define (f n)\n  (car -1))\n",
	},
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
		"curly quotes":           strings.NewReplacer(`"é"`, "“é”", `"lib.rkt"`, "“lib.rkt”").Replace,
	}
	run := func(main string, files map[string]string, save func(string) string) result {
		cmd := process(t, "unwind", "run", main)
		cmd.Dir = t.TempDir()
		for name, text := range files {
			if strings.EqualFold(name, main) {
				name = main
			}
			require.NoError(t, os.WriteFile(filepath.Join(cmd.Dir, name), []byte(save(text)), 0o600))
		}
		return finish(t, cmd)
	}
	guess := regexp.MustCompile(`.* was read as Windows-1252.*\n`)
	// The line that a diagnostic quotes may keep the odd characters of a comment.
	headline := func(r result) result {
		r.Stderr, _, _ = strings.Cut(strings.ToLower(guess.ReplaceAllString(r.Stderr, "")), "\n")
		return r
	}
	for name, files := range failingPrograms {
		want := headline(run(name, files, strings.Clone))
		require.Equal(t, 1, want.Exit, want.Stderr)
		require.Regexp(t, `^(p|lib)\.\w+:[2-9]:\d+: `, want.Stderr)
		for form, save := range forms {
			require.Equal(t, want, headline(run(name, files, save)), "%s with %s", name, form)
		}
		require.Equal(t, want, headline(run(strings.ToUpper(name), files, strings.Clone)), "%s named in capitals", name)
	}
}
