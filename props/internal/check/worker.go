package check

import (
	"bufio"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/subprocess"
	"github.com/unwind-lang/unwind/semantics"
)

// Workers are processes that examine programs. Go cannot stop a goroutine that spins,
// nor survive one that overflows its stack, but a worker can be ended and replaced.
type Workers struct {
	// Command is a command line that calls [Serve].
	Command []string

	mutex sync.Mutex
	idle  []*worker
}

// A request is all that a worker needs to know.
type request struct {
	Language string
	Engines  []string
	Limits   semantics.Limits
	Subjects []subject
	Manner   manner
	Coverage bool
}

func (c *Checker) request(subjects []subject, m manner) request {
	return request{c.Dialect.Language.Name, c.engineNames(), c.Limits, subjects, m, c.measuresCoverage()}
}

// Serve answers requests until they end, or until some work will not stop.
func Serve(ctx context.Context, known family.Registry, in io.Reader, out io.Writer) error {
	requests, responses := gob.NewDecoder(bufio.NewReader(in)), gob.NewEncoder(out)
	for {
		var q request
		if err := requests.Decode(&q); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		dialect, err := known.Named(q.Language)
		if err != nil {
			return err
		}
		c, err := New(dialect, q.Limits, q.Engines...)
		if err != nil {
			return err
		}
		if q.Coverage {
			c.MeasureCoverage()
		}
		c.alone = true
		r := c.respond(ctx, q.Subjects, q.Manner)
		if err := responses.Encode(r); err != nil || r.Trouble != nil && r.Trouble.Lingers {
			return err
		}
	}
}

type worker struct {
	process   *exec.Cmd
	endGroup  func()
	input     io.Closer
	requests  *gob.Encoder
	responses *gob.Decoder
	lastWords firstBytes
}

// ask reports false if no worker can be started.
func (ws *Workers) ask(ctx context.Context, q request) (r response, started bool) {
	w, err := ws.take()
	if err != nil {
		return r, false
	}
	stop := context.AfterFunc(ctx, w.endGroup)
	if err = w.requests.Encode(q); err == nil {
		err = w.responses.Decode(&r)
	}
	switch interrupted := !stop(); {
	case err != nil:
		w.end()
		r = response{Trouble: &trouble{Reason: w.causeOfDeath()}}
	case interrupted || r.Trouble != nil:
		w.end()
	default:
		ws.mutex.Lock()
		defer ws.mutex.Unlock()
		ws.idle = append(ws.idle, w)
	}
	return r, true
}

func (ws *Workers) take() (*worker, error) {
	ws.mutex.Lock()
	defer ws.mutex.Unlock()
	if last := len(ws.idle) - 1; last >= 0 {
		w := ws.idle[last]
		ws.idle = ws.idle[:last]
		return w, nil
	}
	w := &worker{process: exec.CommandContext(context.Background(), ws.Command[0], ws.Command[1:]...)}
	w.process.Stderr, w.endGroup = &w.lastWords, subprocess.OwnGroup(w.process)
	// There is a worker for each core. Go preempts an engine that spins, so the watch needs no thread of its own.
	w.process.Env = append(os.Environ(), "GOMAXPROCS=1")
	in, errIn := w.process.StdinPipe()
	out, errOut := w.process.StdoutPipe()
	if err := errors.Join(errIn, errOut); err != nil {
		return nil, err
	}
	w.input, w.requests, w.responses = in, gob.NewEncoder(in), gob.NewDecoder(bufio.NewReader(out))
	return w, w.process.Start()
}

// Close ends the workers, all of which must be idle.
func (ws *Workers) Close() {
	for _, w := range ws.idle {
		_ = w.input.Close() // it then leaves by itself
		_ = w.process.Wait()
	}
	ws.idle = nil
}

// end also ends any native code that w has left running.
func (w *worker) end() {
	w.endGroup()
	_ = w.process.Wait() // the state says all that matters
}

// causeOfDeath gives Go's reason for ending a worker, and the function of ours that was running.
func (w *worker) causeOfDeath() string {
	reason := regexp.MustCompile(`(?m)^(?:fatal error|panic): (.*)`).FindSubmatch(w.lastWords)
	if reason == nil {
		return "the process that ran the engines ended with " + w.process.ProcessState.String()
	}
	cause := fmt.Sprintf("the process that ran the engines died: %s", reason[1])
	if function := regexp.MustCompile(`(?m)^\S+/unwind/(\S+)\(.*\)$`).FindSubmatch(w.lastWords); function != nil {
		cause += fmt.Sprintf(", in %s", function[1])
	}
	return cause
}

// firstBytes keeps the start of what is written to it.
type firstBytes []byte

func (b *firstBytes) Write(data []byte) (int, error) {
	const most = 1 << 14
	*b = append(*b, data[:min(len(data), most-len(*b))]...)
	return len(data), nil
}
