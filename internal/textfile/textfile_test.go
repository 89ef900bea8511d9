package textfile_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/textfile"
)

func TestDecode(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"empty":                  {"", ""},
		"UTF-8":                  {"λx\n", "λx\n"},
		"UTF-8 with a mark":      {"\xef\xbb\xbfλ", "λ"},
		"only a mark":            {"\xff\xfe", ""},
		"line ends":              {"a\r\nb\rc\n\r\r\n", "a\nb\nc\n\n\n"},
		"UTF-16LE with a mark":   {"\xff\xfe\xbb\x03\r\x00\n\x00", "λ\n"},
		"UTF-16BE with a mark":   {"\xfe\xff\x03\xbb\xd8\x3d\xde\x00", "λ😀"},
		"UTF-16LE with no mark":  {"a\x00b\x00", "ab"},
		"UTF-16BE with no mark":  {"\x00a\x00b", "ab"},
		"UTF-16 cut short":       {"\xff\xfea\x00b", "a\ufffd"},
		"one stray zero in text": {"abc\x00defg", "abc\x00defg"},
		"Windows-1252":           {"\x93caf\xe9\x94\xa0", "“café”\u00a0"},
	} {
		require.Equal(t, c.want, textfile.Decode([]byte(c.data)), name)
	}
}
