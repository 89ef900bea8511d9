package oracle

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/subprocess"
)

// The troubles of a command that had to be stopped.
const (
	Hung    = "does not end within the time limit"
	Flooded = "writes without end"
)

// A Command is an [Implementation] that starts a process for each program. It is not confined in any way.
type Command struct {
	// Words is the command line. "{}" in a word stands for the program's file.
	// With none, the source is on standard input, and the program gets no input.
	Words []string
	// Folder is where it runs, or is empty.
	Folder  string
	Dialect *family.Dialect
	Timeout time.Duration
	User    *subprocess.User
}

// TakesInput reports whether the command is given the program as a file, and so can be given input apart.
func (c Command) TakesInput() bool { return strings.Contains(strings.Join(c.Words, " "), "{}") }

// ArgsWord is the word of a command line that stands for a job's arguments.
const ArgsWord = "{args}"

// Run starts the command, and waits for it.
func (c Command) Run(ctx context.Context, job Job) (Answer, error) {
	switch {
	case !c.TakesInput() && c.Dialect.Oracle.Silent:
		return c.run(ctx, job, "", []byte(job.Source))
	case !c.TakesInput(): // a program that reads would find the final newline
		return c.run(ctx, job, "", []byte(strings.TrimRight(job.Source, "\r\n")))
	}
	path, remove, err := privateCopy(job, c.Dialect, c.User)
	if err != nil {
		return Answer{}, err
	}
	defer remove()
	return c.run(ctx, job, path, job.Input)
}

func (c Command) line(path string, args []string) []string {
	var words []string
	for i, word := range c.Words {
		if word == ArgsWord && i > 0 {
			words = append(words, args...)
		} else {
			words = append(words, strings.ReplaceAll(word, "{}", path))
		}
	}
	return words
}

func (c Command) run(parent context.Context, job Job, path string, stdin []byte) (Answer, error) {
	ctx, cancel := context.WithCancel(parent)
	if c.Timeout > 0 {
		defer cancel()
		ctx, cancel = context.WithTimeout(ctx, c.Timeout)
	}
	defer cancel()
	words := c.line(path, job.Args)
	stdout, err := newCapture(newExcerpt(stdoutRoom, job.Stdout), cancel)
	if err != nil {
		return Answer{}, err
	}
	defer stdout.close()
	stderr, err := newCapture(newExcerpt(stderrRoom, job.Stderr), cancel)
	if err != nil {
		return Answer{}, err
	}
	defer stderr.close()
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(stdin), stdout.writer, stderr.writer
	cmd.Dir = c.Folder
	cmd.WaitDelay = 200 * time.Millisecond // a child left behind may hold the input open
	endGroup := subprocess.OwnGroup(cmd)
	c.User.Adopt(cmd)
	var stopped atomic.Bool
	kill := cmd.Cancel
	cmd.Cancel = func() error { stopped.Store(true); return kill() } // it is called only while the command runs
	if err := subprocess.Start(cmd); err != nil {
		if ctx.Err() != nil {
			return Answer{Trouble: Hung}, nil
		}
		return Answer{}, err
	}
	_ = cmd.Wait() // the state says all that matters
	const briefly, amply = 10, 100
	stdout.await(briefly)
	endGroup()
	for _, stream := range []*capture{stdout, stderr} {
		stream.await(amply) // only a child that has left the group makes this long
		stream.close()
	}
	answer := Answer{Stdout: stdout.kept.String(), Stderr: stderr.kept.String(), Exit: cmd.ProcessState.ExitCode()}
	if stdout.overflowed() || stderr.overflowed() {
		const sample = 1000
		return Answer{Stdout: strings.Clone(answer.Stdout[:min(sample, len(answer.Stdout))]), Exit: answer.Exit, Trouble: Flooded}, nil
	}
	answer.Trouble = troubleOf(answer.Exit, cmd.ProcessState.String(), stopped.Load() && errors.Is(ctx.Err(), context.DeadlineExceeded))
	return answer, nil
}

// troubleOf does not ask the status whether the command was stopped, since on Windows that is an ordinary 1.
func troubleOf(exit int, state string, stoppedAtDeadline bool) string {
	switch {
	case stoppedAtDeadline:
		return Hung
	case subprocess.Crashed(exit):
		return "dies by " + state
	}
	return ""
}
