package oracle

import (
	"io"
	"os"
	"time"
)

// mostOutput caps each of a command's output streams, in bytes.
const mostOutput = 16 << 20

// A capture collects one output stream of a command. It stands in for the copying
// of os/exec, whose WaitDelay drops what is still unread when a busy machine stalls.
type capture struct {
	reader, writer *os.File
	done           chan struct{}
	kept           *excerpt // ready once done is closed
}

// newCapture starts to read a new pipe, and calls full if more than mostOutput comes.
func newCapture(kept *excerpt, full func()) (*capture, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	c := &capture{reader: reader, writer: writer, done: make(chan struct{}), kept: kept}
	go func() {
		defer close(c.done)
		if _, _ = io.Copy(kept, io.LimitReader(reader, mostOutput+1)); c.overflowed() {
			full()
		}
	}()
	return c, nil
}

func (c *capture) overflowed() bool { return c.kept.total > mostOutput }

// await waits for the end of the stream, which a child left behind may put off for ever.
// It counts short waits, so that one long stall of this process uses up only one of them.
func (c *capture) await(waits int) {
	_ = c.writer.Close()
	for range waits {
		select {
		case <-c.done:
			return
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// close stops reading. It may be called again.
func (c *capture) close() {
	_, _ = c.writer.Close(), c.reader.Close()
	<-c.done
}
