package runtime

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os/exec"
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// A server talks to a host. c/world.c describes the messages.
type server struct {
	path     string
	image    []byte
	sites    []semantics.Span
	configs  []semantics.Config
	outcomes []semantics.Outcome
	reached  map[string]int

	from *bufio.Reader
	to   io.Writer
}

// runRest starts a process for the programs that have not run. It returns early if it has to stop one.
func (s *server) runRest(ctx context.Context) error {
	process := exec.CommandContext(ctx, s.path, strconv.Itoa(len(s.outcomes)))
	var complaint bytes.Buffer
	process.Stderr = &complaint
	to, err := process.StdinPipe()
	if err != nil {
		return err
	}
	from, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	s.from, s.to = bufio.NewReaderSize(from, 1<<16), to
	_, _ = to.Write(s.image) // if the process has gone, receive says so
	for stopped := false; !stopped && err == nil && len(s.outcomes) < len(s.configs); {
		stopped, err = s.serve(ctx, s.configs[len(s.outcomes)])
	}
	_ = process.Process.Kill() // it may have ended already
	status := process.Wait()
	if err != nil {
		return fmt.Errorf("native code failed in program %d (%v): %w %s", len(s.outcomes)+1, status, err, complaint.Bytes())
	}
	return nil
}

// serve answers one program until it has an outcome, or must be stopped.
func (s *server) serve(ctx context.Context, c semantics.Config) (stopped bool, err error) {
	world, kept := semantics.NewWorld(ctx, c), int64(0)
	var limit *semantics.Failure
	for limit == nil {
		kind, body, err := s.receive()
		if err != nil {
			if limit = semantics.Cancellation(ctx); limit == nil {
				return true, err
			}
			break
		}
		switch kind {
		case 'O':
			world.Write(string(body))
			world.Flush()
		case 'L':
			world.Warn(string(body))
		case 'C':
			s.reached[string(body[wordSize:])] += int(binary.LittleEndian.Uint64(body))
		case 'R':
			s.supply(ctx, c.Input)
		default:
			o := decodeOutcome(body, s.sites)
			finished := world.Finish(o)
			finished.Consumed = o.Consumed
			s.outcomes = append(s.outcomes, finished)
			return false, nil
		}
		if kind == 'O' && c.Output == nil || kind == 'L' && c.Log == nil {
			kept += int64(len(body))
		}
		if limit = world.Failure(); kept > world.Limits().MaxMemory {
			limit = semantics.Limit(semantics.OutOfMemory)
		}
	}
	s.outcomes = append(s.outcomes, world.Finish(semantics.Outcome{End: semantics.Limited, Reason: limit.Reason}))
	return true, nil
}

func (s *server) receive() (kind byte, body []byte, err error) {
	var head [1 + wordSize]byte
	if _, err := io.ReadFull(s.from, head[:]); err != nil {
		return 0, nil, err
	}
	body = make([]byte, binary.LittleEndian.Uint64(head[1:]))
	_, err = io.ReadFull(s.from, body)
	return head[0], body, err
}

// supply sends some input, or none once it has ended or cannot be read.
func (s *server) supply(ctx context.Context, input io.Reader) {
	message, n := make([]byte, wordSize+4096), 0
	if input != nil {
		n, _ = io.ReadAtLeast(input, message[wordSize:], 1)
	}
	if ctx.Err() != nil {
		return // the process is being killed, and must not take that for the end of its input
	}
	binary.LittleEndian.PutUint64(message, uint64(n))
	_, _ = s.to.Write(message[:wordSize+n]) // if the process has gone, receive says so
}
