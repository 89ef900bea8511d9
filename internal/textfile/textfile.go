// Package textfile decodes text as people's editors save it.
package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns data as UTF-8 with no byte-order mark, and with "\n" for CRLF
// and for a bare CR. It reads UTF-16 by its mark or its zero bytes, and what is
// not UTF-8 as Windows-1252.
func Decode(data []byte) string {
	if e := detect(data); e != nil {
		data, _ = e.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// IsGuessed reports whether [Decode] reads data as Windows-1252, which may be the wrong code page.
func IsGuessed(data []byte) bool { return detect(data) == encoding.Encoding(charmap.Windows1252) }

// GuessWarning is what to tell the owner of such a text, after its place.
const GuessWarning = "is not UTF-8, so it was read as Windows-1252; if it is in another code page, save it as UTF-8"

// detect returns the encoding of data, or nil for UTF-8.
func detect(data []byte) encoding.Encoding {
	var zeros [2]int
	if len(data)%2 == 0 && bytes.IndexByte(data, 0) >= 0 {
		for i, b := range data {
			if b == 0 {
				zeros[i%2]++
			}
		}
	}
	mostUnits := len(data) / 4
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), zeros[1] > mostUnits:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[0] > mostUnits:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), bytes.HasPrefix(data, []byte("\ufeff")):
		return nil
	}
	return charmap.Windows1252
}
