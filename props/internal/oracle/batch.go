package oracle

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/subprocess"
)

// A Batch keeps copies of a command running, and sends each many programs: a line of JSON
// for a program, and a line back for its answer. It starts a copy only when none is idle.
type Batch struct {
	Words []string
	// Folder is where the command runs, or is empty.
	Folder string
	// Timeout bounds each answer. A copy has as long again to start.
	Timeout time.Duration
	User    *subprocess.User

	mu   sync.Mutex
	idle []*driver
}

// For returns the implementation that gives the command programs in one language.
func (b *Batch) For(d *family.Dialect) Implementation { return batchOf{b, d} }

// Close ends every copy of the command. No run may be under way.
func (b *Batch) Close() {
	var all sync.WaitGroup
	for _, d := range b.idle {
		all.Go(d.dismiss)
	}
	all.Wait()
	b.idle = nil
}

type batchOf struct {
	*Batch
	dialect *family.Dialect
}

type batchRequest struct {
	File     string   `json:"file"`
	Source   string   `json:"source"`
	StdinHex string   `json:"stdin_hex"`
	Args     []string `json:"args,omitempty"`
}

func (batchOf) TakesInput() bool { return true }

func (b batchOf) Run(ctx context.Context, job Job) (Answer, error) {
	path, remove, err := privateCopy(job, b.dialect, b.User)
	if err != nil {
		return Answer{}, err
	}
	defer remove()
	return b.ask(ctx, job, batchRequest{path, job.Source, hex.EncodeToString(job.Input), job.Args})
}

func (b *Batch) ask(ctx context.Context, job Job, request batchRequest) (Answer, error) {
	line, err := json.Marshal(request)
	if err != nil {
		return Answer{}, err
	}
	d, allowed := b.takeIdle(), b.Timeout
	if d == nil {
		if d, err = startDriver(b.Words, b.Folder, b.User); err != nil {
			return Answer{}, err
		}
		allowed *= 2
	}
	if allowed > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, allowed)
		defer cancel()
	}
	reply, trouble := d.exchange(ctx, append(line, '\n'))
	if trouble != "" {
		return Answer{Stderr: d.complaints.String(), Exit: -1, Trouble: trouble}, nil
	}
	var answer Answer
	err = reply.use(func(text string) (err error) {
		if answer, err = parseReply(text); err != nil {
			return fmt.Errorf("the command wrote %.200q, which is no answer: %w", text, err)
		}
		answer.Stdout, answer.Stderr = excerptOf(answer.Stdout, stdoutRoom, job.Stdout), excerptOf(answer.Stderr, stderrRoom, job.Stderr)
		return nil
	})
	if err != nil {
		d.end()
		return Answer{}, fmt.Errorf("%w.\n"+
			`With --batch, it must write just one line for each program, such as {"stdout": "42\n", "exit": 0}. Banners and debugging belong on standard error`, err)
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.idle = append(b.idle, d)
	return answer, nil
}

// takeIdle returns a copy that has no program to answer, or nil.
func (b *Batch) takeIdle() *driver {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.idle) > 0 {
		d := b.idle[len(b.idle)-1]
		b.idle = b.idle[:len(b.idle)-1]
		select {
		case <-d.exited: // it answered its last program, so no program is to blame
			d.end()
		default:
			return d
		}
	}
	return nil
}

func parseReply(line string) (Answer, error) {
	var reply struct {
		Stdout    *string `json:"stdout"`
		StdoutHex *string `json:"stdout_hex"`
		Stderr    string  `json:"stderr"`
		Exit      *int    `json:"exit"`
	}
	var wrongType *json.UnmarshalTypeError
	switch err := json.Unmarshal([]byte(strings.TrimPrefix(line, "\ufeff")), &reply); {
	case errors.As(err, &wrongType) && wrongType.Field != "":
		return Answer{}, fmt.Errorf("%q cannot be a %s", wrongType.Field, wrongType.Value)
	case err != nil:
		return Answer{}, errors.New("it is not a JSON object")
	case reply.Exit == nil:
		return Answer{}, errors.New(`it has no "exit"`)
	case reply.Stdout == nil && reply.StdoutHex == nil:
		return Answer{}, errors.New(`it has neither "stdout" nor "stdout_hex"`)
	}
	answer := Answer{Stderr: reply.Stderr, Exit: *reply.Exit}
	if reply.StdoutHex == nil {
		answer.Stdout = *reply.Stdout
	} else if stdout, err := hex.DecodeString(*reply.StdoutHex); err == nil {
		answer.Stdout = string(stdout)
	} else {
		return Answer{}, errors.New(`"stdout_hex" is not pairs of hexadecimal digits`)
	}
	if answer.Exit < 0 {
		answer.Trouble = fmt.Sprintf("dies by signal %d", -answer.Exit)
	} else {
		answer.Trouble = troubleOf(answer.Exit, fmt.Sprintf("exit status %#x", answer.Exit), false)
	}
	return answer, nil
}
