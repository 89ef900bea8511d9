package config

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestErrorsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"\nlnag = 'fb'":             `f:2: there is no key "lnag"; did you mean "lang"?`,
		"language = 'fb'":           `did you mean "lang"?`,
		"colour = 1":                "the keys are: batch, ",
		"# a\n\ntimeout = 30":       `f:3: timeout: it must be a time with its unit, in quotes, as in timeout = "30s"`,
		"command = './a {}'":        "f:1: command: it must be a list",
		"command = []":              "f:1: command: it must be a list",
		"ignore = [\n1]":            "f:1: ignore: it must be a list of texts",
		"failures = 0":              "1 or more",
		"lang.name = 'fb'":          "f:1: lang: it must be a text",
		"seed = 1\nlang = fb":       `f:2: this is not TOML`,
		"seed = 1\nseed = 2":        "f:2: seed is already set on line 1",
		"\n[oracle]\nlang = 'fb'":   "f:2: this file has no sections",
		`command = ["C:\Users\me"]`: "single quotes",
	} {
		_, err := parse("f", []byte(text))
		require.ErrorContains(t, err, want, text)
	}
}

func TestAFileSavedOnWindows(t *testing.T) {
	path := filepath.Join(t.TempDir(), Name)
	require.NoError(t, os.WriteFile(path, []byte("\ufefflang = 'fb'\r\nbatch = true\r\n"), 0o600))
	f, err := Load(path)
	require.NoError(t, err)
	require.Equal(t, []string{"lang", "batch"}, f.Keys())
	require.Equal(t, []string{"fb"}, f.Words("lang"))
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	words := []string{`C:\it's "here"`, "two\nlines", "λ $x", "{}"}
	text, err := Text(Setting{Comment: "one\ntwo", Key: Command, Value: words})
	require.NoError(t, err)
	f, err := parse("f", []byte(text))
	require.NoError(t, err)
	require.Equal(t, words, f.Words(Command))
}
