package cli

import (
	"bufio"
	"bytes"
	"context"
	"io"
)

// typedInput is standard input at a prompt, where entries and the input of their runs take turns. Each gets whole lines.
type typedInput struct {
	lines *bufio.Reader
	// ahead is the line that had to be read to see that an entry had ended, or nil.
	ahead []byte
	// awaited has the line that an interrupted run has asked for, which must not be lost.
	awaited chan typedLine
	// unread is what programs have been given and have not consumed, of which the run in progress has been offered some.
	unread  []byte
	offered int
}

type typedLine struct {
	text []byte
	err  error
}

// line returns the next line with its end, or a part of a very long one.
func (t *typedInput) line(ctx context.Context) ([]byte, error) {
	if line := t.ahead; line != nil {
		t.ahead = nil
		return line, nil
	}
	if t.awaited == nil {
		t.awaited = make(chan typedLine, 1)
		go func(awaited chan<- typedLine) {
			text, err := t.lines.ReadSlice('\n')
			if len(text) > 0 {
				err = nil
			}
			awaited <- typedLine{text, err}
		}(t.awaited)
	}
	select {
	case line := <-t.awaited:
		t.awaited = nil
		return line.text, line.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// entryLine returns the next line, whole and without its end.
func (t *typedInput) entryLine() (string, error) {
	var line []byte
	for !bytes.HasSuffix(line, []byte("\n")) {
		part, err := t.line(context.Background())
		if err != nil && line == nil {
			return "", err
		} else if err != nil {
			break
		}
		line = append(line, part...)
	}
	return string(bytes.TrimRight(line, "\r\n")), nil
}

// forRun returns the input of one run. It starts with what the last one left.
func (t *typedInput) forRun(ctx context.Context) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if t.offered == len(t.unread) {
			line, err := t.line(ctx)
			if t.unread = append(t.unread, line...); err != nil {
				return 0, err
			}
		}
		n := copy(p, t.unread[t.offered:])
		t.offered += n
		return n, nil
	})
}

// consumed ends a run that has used so many bytes.
func (t *typedInput) consumed(count int) { t.unread, t.offered = t.unread[min(count, t.offered):], 0 }

type readerFunc func(p []byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
