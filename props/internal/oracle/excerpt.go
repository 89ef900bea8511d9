package oracle

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
)

// An excerpt keeps the start and the end of a stream, and of the rest only the texts that are sought.
type excerpt struct {
	room       int // at each end
	head, tail []byte
	total      int
	hasShed    bool
	sought     []string
	found      []string
}

// The room at each end of a command's streams, beyond what the sought texts need.
const (
	stdoutRoom = 32 << 10
	stderrRoom = 32 << 10
)

func newExcerpt(room int, sought []string) *excerpt {
	const stretch = 4 // a right answer may be spaced more widely
	for _, text := range sought {
		room += stretch * len(text)
	}
	return &excerpt{room: room, sought: slices.Clone(sought)}
}

func (e *excerpt) Write(p []byte) (int, error) {
	e.total += len(p)
	fits := min(len(p), e.room-len(e.head))
	e.head = append(e.head, p[:fits]...)
	for chunk := range slices.Chunk(p[fits:], e.room) {
		if e.tail = append(e.tail, chunk...); len(e.tail) > 2*e.room {
			e.shed()
		}
	}
	return len(p), nil
}

// shed drops the older part of the tail.
func (e *excerpt) shed() {
	searched := e.tail
	if !e.hasShed { // a text may lie across the end of the head
		searched, e.hasShed = slices.Concat(e.head, e.tail), true
	}
	e.sought = slices.DeleteFunc(e.sought, func(text string) bool {
		seen := bytes.Contains(searched, []byte(text))
		if seen {
			e.found = append(e.found, text)
		}
		return seen
	})
	e.tail = append(e.tail[:0], e.tail[len(e.tail)-e.room:]...)
}

func (e *excerpt) String() string {
	dropped := e.total - len(e.head) - len(e.tail)
	if dropped == 0 {
		return string(e.head) + string(e.tail)
	}
	return fmt.Sprintf("%s\n[%d bytes are left out]\n%s\n%s", e.head, dropped, strings.Join(e.found, "\n"), e.tail)
}

func excerptOf(text string, room int, sought []string) string {
	e := newExcerpt(room, sought)
	_, _ = io.Copy(e, io.LimitReader(strings.NewReader(text), int64(len(text)))) // in pieces, with no copy of the whole
	return e.String()
}
