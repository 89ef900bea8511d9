package textfile

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// Lines is a file that several programs may have added to. A stray byte in it spoils
// nothing else, and a line that is not changed is written back as it was.
type Lines struct {
	wide encoding.Encoding // nil unless the file is in UTF-16
	mark string
	// Each text has its line end, which only the last may lack.
	texts, ends []string
}

// SplitLines reads a file in any form that [Decode] does.
func SplitLines(data []byte) *Lines {
	l := &Lines{}
	if e := detect(data); e != nil && e != encoding.Encoding(charmap.Windows1252) {
		l.wide = e
		data, _ = e.NewDecoder().Bytes(data) // it replaces what it cannot read
	}
	rest, marked := strings.CutPrefix(string(data), "\ufeff")
	if marked {
		l.mark = "\ufeff"
	}
	for rest != "" {
		at, end := strings.IndexAny(rest, "\r\n"), ""
		switch {
		case at < 0:
			at = len(rest)
		case strings.HasPrefix(rest[at:], "\r\n"):
			end = "\r\n"
		default:
			end = rest[at : at+1]
		}
		l.texts, l.ends, rest = append(l.texts, rest[:at]), append(l.ends, end), rest[at+len(end):]
	}
	return l
}

// Len returns the number of lines.
func (l *Lines) Len() int { return len(l.texts) }

// Text returns a line in UTF-8, and whether it has bytes that had to be read as Windows-1252.
func (l *Lines) Text(i int) (text string, guessed bool) {
	line := l.texts[i]
	if utf8.ValidString(line) {
		return line, false
	}
	var decoded strings.Builder
	for line != "" {
		r, size := utf8.DecodeRuneInString(line)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(line[0])
		}
		decoded.WriteRune(r)
		line = line[size:]
	}
	return decoded.String(), true
}

// Set replaces a line.
func (l *Lines) Set(i int, text string) { l.texts[i] = text }

// Append adds a line, which ends as the first one does.
func (l *Lines) Append(text string) {
	end := "\n"
	if last := len(l.ends) - 1; last >= 0 {
		end = cmp.Or(l.ends[0], end)
		l.ends[last] = cmp.Or(l.ends[last], end)
	}
	l.texts, l.ends = append(l.texts, text), append(l.ends, end)
}

// Bytes returns the file, in the encoding that it had.
func (l *Lines) Bytes() ([]byte, error) {
	data := bytes.NewBufferString(l.mark)
	for i, text := range l.texts {
		data.WriteString(text + l.ends[i])
	}
	if l.wide != nil {
		return l.wide.NewEncoder().Bytes(data.Bytes())
	}
	return data.Bytes(), nil
}
