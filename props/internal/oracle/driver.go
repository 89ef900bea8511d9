package oracle

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/props/internal/subprocess"
)

// The most bytes in a line of a batch command's answers, and the most that are kept of its standard error.
const (
	longestReply   = 16 << 20
	mostComplaints = 64 << 10
)

// A driver is one running copy of a [Batch]'s command.
type driver struct {
	cmd        *exec.Cmd
	requests   io.WriteCloser
	output     *os.File
	replies    *bufio.Reader
	complaints head
	exited     chan struct{}
	endGroup   func()
}

func startDriver(words []string, folder string, user *subprocess.User) (*driver, error) {
	// The pipe is ours because Wait would close one from os/exec with a last answer still unread.
	output, writer, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = writer.Close() }()
	d := &driver{cmd: exec.CommandContext(context.Background(), words[0], words[1:]...), output: output, replies: bufio.NewReaderSize(output, stdoutRoom), exited: make(chan struct{})}
	d.cmd.Dir, d.cmd.Stdout, d.cmd.Stderr = folder, writer, &d.complaints
	d.cmd.WaitDelay = 200 * time.Millisecond // a child left behind may hold standard error open
	d.endGroup = sync.OnceFunc(subprocess.OwnGroup(d.cmd))
	user.Adopt(d.cmd)
	if d.requests, err = d.cmd.StdinPipe(); err == nil {
		err = subprocess.Start(d.cmd)
	}
	if err != nil {
		_ = output.Close()
		return nil, err
	}
	go func() {
		_ = d.cmd.Wait() // the state says all that matters
		d.endGroup()     // or a child could hold the output open
		close(d.exited)
	}()
	return d, nil
}

// exchange sends a line, and returns the next one that is not blank. After any trouble the driver has ended.
func (d *driver) exchange(ctx context.Context, request []byte) (_ replyLine, trouble string) {
	d.complaints.reset()
	go func() { _, _ = d.requests.Write(request) }() // a command that does not read shows as dead or hung
	read := make(chan error)
	abandoned := make(chan struct{})
	defer close(abandoned)
	var line replyLine
	go func() {
		var err error
		line, err = readReplyLine(d.replies)
		select {
		case read <- err:
		case <-abandoned:
			line.discard()
		}
	}()
	trouble = Hung
	select {
	case <-ctx.Done():
	case err := <-read:
		if err == nil {
			return line, ""
		}
		if line.discard(); !errors.Is(err, io.EOF) {
			trouble = Flooded
			break
		}
		select {
		case <-ctx.Done():
		case <-d.exited:
			trouble = "dies without an answer (" + d.cmd.ProcessState.String() + ")"
		}
	}
	d.end()
	return replyLine{}, trouble
}

// dismiss gives the command a moment to tidy up at the end of its input.
func (d *driver) dismiss() {
	_ = d.requests.Close()
	select {
	case <-d.exited:
	case <-time.After(time.Second):
	}
	d.end()
}

func (d *driver) end() {
	d.endGroup()
	<-d.exited
	_ = d.output.Close()
}

// A head keeps the start of what is written to it.
type head struct {
	mu   sync.Mutex
	data []byte
}

func (h *head) Write(p []byte) (int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.data = append(h.data, p[:min(len(p), mostComplaints-len(h.data))]...)
	return len(p), nil
}

func (h *head) reset() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.data = h.data[:0]
}

func (h *head) String() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return string(h.data)
}
