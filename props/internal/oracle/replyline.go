package oracle

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
)

// A replyLine is a line from a batch command. A long one waits in a file, so that
// memory holds one at a time, however many copies of the command there are.
type replyLine struct {
	text  string
	spool *os.File
	size  int
}

var longLineInMemory sync.Mutex

// readReplyLine returns the next line that is not blank. The error is io.EOF at the end of the stream.
func readReplyLine(r *bufio.Reader) (line replyLine, err error) {
	part, err := r.ReadSlice('\n')
	for err == nil && strings.TrimSpace(string(part)) == "" {
		part, err = r.ReadSlice('\n')
	}
	if !errors.Is(err, bufio.ErrBufferFull) {
		if line.text = strings.TrimSpace(string(part)); line.text == "" {
			return line, io.EOF
		}
		return line, nil
	}
	if line.spool, err = os.CreateTemp("", "unwind-reply-"); err != nil {
		return line, err
	}
	_ = os.Remove(line.spool.Name()) // Windows refuses until the file is closed
	for more := true; ; {
		if line.size += len(part); line.size > longestReply {
			return line, bufio.ErrTooLong
		}
		if _, err := line.spool.Write(part); err != nil || !more {
			return line, err
		}
		part, err = r.ReadSlice('\n')
		more = errors.Is(err, bufio.ErrBufferFull)
	}
}

// use gives f the line, which f must not keep, and then discards it.
func (l replyLine) use(f func(text string) error) error {
	if l.spool == nil {
		return f(l.text)
	}
	defer l.discard()
	longLineInMemory.Lock()
	defer longLineInMemory.Unlock()
	var text strings.Builder
	text.Grow(l.size)
	if _, err := io.Copy(&text, io.NewSectionReader(l.spool, 0, int64(l.size))); err != nil {
		return err
	}
	return f(text.String())
}

func (l replyLine) discard() {
	if l.spool != nil {
		_, _ = l.spool.Close(), os.Remove(l.spool.Name())
	}
}
