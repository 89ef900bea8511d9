package semantics

import (
	"bufio"
	"context"
	"io"
	"slices"
)

// A Config is what the caller gives to a run.
type Config struct {
	// Input is the program's input; nil is empty.
	Input io.Reader
	// Output and Log receive what the program writes, and its warnings. Where
	// one is nil, the text is kept in the [Outcome] instead.
	Output, Log io.Writer
	Limits      Limits
}

// A World is all that a run on a Go engine can touch besides its store: its
// streams, its processes and its limits.
type World struct {
	meter
	Processes Scheduler[Value]

	input       *bufio.Reader
	consumed    int
	output      *bufio.Writer
	log         io.Writer
	kept, noted []byte
	failure     *Failure
}

// NewWorld returns the world at the start of a run.
func NewWorld(ctx context.Context, c Config) *World {
	w := &World{meter: meter{ctx: ctx, limits: c.Limits.OrDefaults()}, log: c.Log}
	w.scheduleLook()
	if c.Input != nil {
		w.input = bufio.NewReaderSize(flushingReader{c.Input, w}, 512)
	}
	if c.Output != nil {
		w.output = bufio.NewWriter(c.Output)
	}
	return w
}

// Fork returns a copy of w that goes its own way, with input as the input that
// is still to come. It keeps its output and log, as if w's Config had no writers.
func (w *World) Fork(input io.Reader) *World {
	fork := NewWorld(w.ctx, Config{Input: input})
	fork.meter, fork.Processes, fork.consumed = w.meter, w.Processes.Clone(), w.consumed
	fork.kept, fork.noted = slices.Clip(w.kept), slices.Clip(w.noted)
	return fork
}

// flushingReader shows a prompt before the program waits for its answer.
type flushingReader struct {
	io.Reader
	world *World
}

func (r flushingReader) Read(p []byte) (int, error) {
	r.world.Flush()
	return r.Reader.Read(p)
}

// Peek returns the next byte of input. Input that cannot be read has ended.
func (w *World) Peek() (byte, bool) {
	if w.input == nil {
		return 0, false
	}
	next, err := w.input.Peek(1)
	if err != nil {
		w.input = nil
		w.fail(Cancellation(w.ctx))
		return 0, false
	}
	return next[0], true
}

// Consume passes the byte that Peek returned.
func (w *World) Consume() {
	n, _ := w.input.Discard(1) // it is in the buffer
	w.consumed += n
}

// Consumed returns how many bytes of input the program has consumed.
func (w *World) Consumed() int { return w.consumed }

// Write adds text to the output. See Failure.
func (w *World) Write(text string) {
	if w.output == nil {
		w.kept = append(w.kept, text...)
		return
	}
	_, err := w.output.WriteString(text)
	w.failToWrite(err)
}

// Warn adds text to the log.
func (w *World) Warn(text string) {
	if w.log == nil {
		w.noted = append(w.noted, text...)
		return
	}
	w.Flush()
	_, _ = io.WriteString(w.log, text) // there is nowhere left to report a broken log
}

// Flush sends buffered output on its way.
func (w *World) Flush() {
	if w.output != nil {
		w.failToWrite(w.output.Flush())
	}
}

// Kept returns the output and the log so far, where the Config had no writer for them.
func (w *World) Kept() (output, log string) { return string(w.kept), string(w.noted) }

// Failure returns the limit that ends the run because its output cannot be
// written, or because it was cancelled while it waited for input. Otherwise it is nil.
func (w *World) Failure() *Failure { return w.failure }

func (w *World) fail(f *Failure) {
	if w.failure == nil {
		w.failure = f
	}
}

func (w *World) failToWrite(err error) {
	if err != nil {
		w.fail(Limit(WriteFailed + ": " + err.Error()))
	}
}

// Finish flushes the output, and returns o with what the run read and wrote.
func (w *World) Finish(o Outcome) Outcome {
	if w.Flush(); w.failure != nil {
		o = Outcome{End: Limited, Reason: w.failure.Reason}
	}
	o.Output, o.Log = w.Kept()
	o.Consumed = w.consumed
	return o
}
