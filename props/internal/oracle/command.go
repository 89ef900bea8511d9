package oracle

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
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
}

// TakesInput reports whether the command is given the program as a file, and so can be given input apart.
func (c Command) TakesInput() bool { return strings.Contains(strings.Join(c.Words, " "), "{}") }

// Run starts the command, and waits for it.
func (c Command) Run(ctx context.Context, job Job) (Answer, error) {
	switch {
	case !c.TakesInput() && c.Dialect.Oracle.Silent:
		return c.run(ctx, "", []byte(job.Source))
	case !c.TakesInput(): // a program that reads would find the final newline
		return c.run(ctx, "", []byte(strings.TrimRight(job.Source, "\r\n")))
	case job.Path != "":
		path, err := job.Path, error(nil)
		if c.Folder != "" {
			if path, err = filepath.Abs(path); err != nil {
				return Answer{}, err
			}
		}
		return c.run(ctx, path, job.Input)
	}
	folder, err := os.MkdirTemp("", "unwind-oracle-")
	if err != nil {
		return Answer{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, c.Dialect.FileName())
	if err := os.WriteFile(path, []byte(job.Source), 0o600); err != nil {
		return Answer{}, err
	}
	return c.run(ctx, path, job.Input)
}

func (c Command) run(parent context.Context, path string, stdin []byte) (Answer, error) {
	ctx, cancel := context.WithCancel(parent)
	if c.Timeout > 0 {
		defer cancel()
		ctx, cancel = context.WithTimeout(ctx, c.Timeout)
	}
	defer cancel()
	words := make([]string, len(c.Words))
	for i, word := range c.Words {
		words[i] = strings.ReplaceAll(word, "{}", path)
	}
	stdout, err := newCapture(cancel)
	if err != nil {
		return Answer{}, err
	}
	defer stdout.close()
	stderr, err := newCapture(cancel)
	if err != nil {
		return Answer{}, err
	}
	defer stderr.close()
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(stdin), stdout.writer, stderr.writer
	cmd.Dir = c.Folder
	cmd.WaitDelay = 200 * time.Millisecond // a child left behind may hold the input open
	endGroup := subprocess.OwnGroup(cmd)
	if err := cmd.Start(); err != nil {
		if ctx.Err() != nil {
			return Answer{Trouble: Hung}, nil
		}
		return Answer{}, fmt.Errorf("cannot start the command: %w", err)
	}
	_ = cmd.Wait() // the state says all that matters
	const briefly, amply = 10, 100
	stdout.await(briefly)
	endGroup()
	for _, stream := range []*capture{stdout, stderr} {
		stream.await(amply) // only a child that has left the group makes this long
		stream.close()
	}
	answer := Answer{Stdout: string(stdout.data), Stderr: string(stderr.data), Exit: cmd.ProcessState.ExitCode()}
	switch {
	case stdout.overflowed() || stderr.overflowed():
		const sample = 1000
		answer = Answer{Stdout: strings.Clone(answer.Stdout[:min(sample, len(answer.Stdout))]), Exit: answer.Exit, Trouble: Flooded}
	case !cmd.ProcessState.Exited() && errors.Is(ctx.Err(), context.DeadlineExceeded):
		answer.Trouble = Hung
	case !cmd.ProcessState.Exited():
		answer.Trouble = "dies by " + cmd.ProcessState.String()
	}
	return answer, nil
}
