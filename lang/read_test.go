package lang_test

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang"
)

// mending mends all it can, outside comments that run from # to the end of the line.
var mending = &lang.Language{Lexis: lang.Lexis{Strings: true, Apostrophes: true, Arrows: true, Verbatim: func(text string) int {
	if text[0] != '#' {
		return 0
	}
	comment, _, _ := strings.Cut(text, "\n")
	return len(comment)
}}}

func TestReadMendsPastedText(t *testing.T) {
	for _, c := range []struct{ pasted, mended, cautious string }{
		{"\ufeffa\u00a0b\u2003c\r\n", "a b c\n", "a b c\n"},
		{"a\u200bb\u00adc", "abc", "abc"},
		{"1 − 2", "1 - 2", "1 - 2"},
		{"x → ‘y’", "x -> 'y'", "x → ‘y’"},
		{"“a−b”", `"a−b"`, "“a-b”"},
		{"“a\nb”", "“a\nb”", "“a\nb”"},
		{"# −\n−", "# −\n-", "# -\n-"},
		{"a – b", "a – b", "a – b"},
	} {
		for language, want := range map[*lang.Language]string{mending: c.mended, {}: c.cautious} {
			src, err := language.Read("f", []byte(c.pasted), lang.Options{})
			require.NoError(t, err)
			require.Equal(t, want, src.Text, "%q", c.pasted)
		}
	}
}

func TestColumnsAreThoseOfTheUsersFile(t *testing.T) {
	src, err := mending.Read("f", []byte("→\né → → x"), lang.Options{})
	require.NoError(t, err)
	x := strings.Index(src.Text, "x")
	require.Equal(t, "f:2:7", src.Span(x, x+1).String())
}

func TestALargeSourceIsALimit(t *testing.T) {
	_, err := mending.Read("f", []byte("123"), lang.Options{MaxSource: 3})
	require.NoError(t, err)
	_, err = mending.Read("f", []byte("1234"), lang.Options{MaxSource: 3})
	var refused lang.Diagnostics
	require.ErrorAs(t, err, &refused)
	require.ErrorContains(t, err, "f:1:1: the source is larger than 3 bytes")
	require.Equal(t, 3, refused.Exit())
	require.Equal(t, 2, append(refused, lang.Diagnostic{Message: "wrong"}).Exit())
}

func TestImport(t *testing.T) {
	files := lang.Options{ReadFile: fstest.MapFS{"lib": {Data: []byte("−1\r\n")}}.ReadFile}
	src, err := mending.Import("lib", files)
	require.NoError(t, err)
	require.Equal(t, "-1\n", src.Text)
	_, err = mending.Import("other", files)
	require.ErrorIs(t, err, fs.ErrNotExist)
	_, err = mending.Import("lib", lang.Options{})
	require.ErrorIs(t, err, lang.ErrNoFiles)
}
