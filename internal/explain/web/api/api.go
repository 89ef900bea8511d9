// Package api answers the questions of the stepper's page, from JSON to JSON.
//
// It knows nothing of HTTP, so the same answers come from a server and from WebAssembly in a worker.
package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// The limits of one request.
const (
	MostBytes   = 128 << 10
	MostMemory  = 256 << 20
	mostNesting = 2000
	mostSteps   = 50_000
	mostTime    = 5 * time.Second
)

// A run gets only a part of those. A text that grows is held several times over, as it is
// copied and then escaped, and the time must last to show where the run stopped.
const (
	WorkingTime  = mostTime - time.Second
	longestProof = MostMemory / 64
)

// SourceName is the file name of the program in the editor.
const SourceName = "program"

// Columns is the width to which terms are broken, unless the request gives another.
const Columns = 68

var (
	limits  = semantics.Limits{Fuel: mostSteps, MaxMemory: MostMemory / 6}
	reading = lang.Options{Typed: true, MaxNesting: mostNesting}
)

// The errors of a request that is not even read.
var (
	ErrTooLarge  = fmt.Errorf("a program and its input may have %d bytes here", MostBytes)
	ErrMalformed = errors.New("the request is malformed")
)

// A Service answers for some languages.
type Service struct {
	Known languages.Set
	// Assemble compiles a program. It is nil where there is no compiler.
	Assemble func(*semantics.Program) (string, error)
	// Remember keeps the last run, so that the next step need not repeat it. The
	// service must then get one request at a time, and all with the same context.
	Remember bool

	lastRun      run
	lastTimeline *stepper.Timeline
}

// A run is all that decides the steps.
type run struct {
	Language string `json:"lang"`
	Source   string `json:"source"`
	Input    string `json:"input"`
	Core     bool   `json:"core"`
	// Names asks for names and definitions.
	Names bool `json:"names"`
}

type request struct {
	run
	Width int `json:"width"`
	Step  int `json:"step"`
	// Explain asks for the explanation of a step, which names imply, and Practice for the questions about it.
	Explain  bool `json:"explain"`
	Practice bool `json:"practice"`
	// Jump starts at Step.
	Jump        stepper.Jump `json:"jump"`
	Breakpoints []int        `json:"breakpoints"`
	// Tree asks for a derivation as data, and not as HTML.
	Tree bool `json:"tree"`
	// Proof is a derivation that a person wrote.
	Proof  string `json:"proof"`
	Strict bool   `json:"strict"`

	notation notation.Notation
}

type reply = map[string]any

var routes = map[string]func(*Service, context.Context, *request) (reply, error){
	"step": (*Service).step, "derivation": (*Service).derivation, "assembly": (*Service).assembly,
	"rules": (*Service).rules, "check": (*Service).check, "tokens": (*Service).tokens,
}

// Routes returns the names of the questions that a service answers.
func Routes() []string { return slices.Sorted(maps.Keys(routes)) }

// Answer returns the JSON that answers a question. [Refusal] puts its error in JSON.
func (s *Service) Answer(ctx context.Context, route string, question []byte) (_ []byte, err error) {
	const fewestColumns, mostColumns = 24, 120
	answer, q := routes[route], &request{}
	if answer == nil {
		return nil, fmt.Errorf("%w: there is no route %q", ErrMalformed, route)
	}
	if len(question) > MostBytes {
		return nil, ErrTooLarge
	}
	if err := json.NewDecoder(bytes.NewReader(question)).Decode(q); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	if q.notation.Language, err = s.Known.Named(q.Language); err != nil {
		return nil, err
	}
	q.notation.Core, q.notation.Named = q.Core, q.Names
	q.Width = max(fewestColumns, min(cmp.Or(q.Width, Columns), mostColumns))
	body, err := answer(s, ctx, q)
	if err != nil {
		return nil, err
	}
	return json.Marshal(body)
}

// Refusal returns the JSON for an error, with the place of each diagnostic in it.
func Refusal(err error) []byte {
	body := reply{"error": err.Error()}
	if diagnostics, ok := errors.AsType[lang.Diagnostics](err); ok {
		body["problems"] = problems(diagnostics)
	}
	encoded, _ := json.Marshal(body) // it holds only strings and integers
	return encoded
}

type problem struct {
	Origin  *stepper.Origin `json:"origin,omitempty"`
	Message string          `json:"message"`
}

func problems(diagnostics lang.Diagnostics) []problem {
	all := make([]problem, len(diagnostics))
	for i, d := range diagnostics {
		all[i] = problem{stepper.OriginOf(d.Span), d.Message}
	}
	return all
}

func (q *request) program() (*semantics.Program, error) {
	programs, err := q.notation.Language.Compile(SourceName, []byte(q.Source), reading)
	if err != nil {
		return nil, err
	}
	if len(programs) != 1 {
		return nil, fmt.Errorf("there are %d programs here, and the stepper takes one", len(programs))
	}
	return programs[0], nil
}

func (q *request) record(ctx context.Context) (*trace.Run, error) {
	config := semantics.Config{Input: strings.NewReader(q.Input), Limits: limits}
	return q.notation.Record(ctx, SourceName, []byte(q.Source), reading, config)
}

func (s *Service) assembly(_ context.Context, q *request) (reply, error) {
	if s.Assemble == nil {
		return nil, errors.New("this page has no compiler; `unwind serve` has")
	}
	program, err := q.program()
	if err != nil {
		return nil, err
	}
	text, err := s.Assemble(program)
	return reply{"text": text}, err
}
