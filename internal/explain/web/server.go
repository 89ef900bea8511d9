// Package web is the stepper as a web page: served, or written out with one trace in it.
//
// The server keeps no state, runs no native code, and lets no program read a file.
package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"strings"
	"time"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// The limits of one request.
const (
	mostBytes   = 128 << 10
	mostNesting = 2000
	mostSteps   = 50_000
	mostMemory  = 256 << 20
	mostTime    = 5 * time.Second
)

// CollectAt is the size at which a process that serves should collect its garbage, to keep to the limit.
const CollectAt = mostMemory * 5 / 8

const mostDefinitions = 20

// A run gets only a part of those. A text that grows is held several times over, as it is
// copied and then escaped, and the time must last to show where the run stopped.
const (
	workingTime  = mostTime - time.Second
	longestProof = mostMemory / 64
)

var limits = semantics.Limits{Fuel: mostSteps, MaxMemory: mostMemory / 6}

type request struct {
	Language string `json:"lang"`
	Source   string `json:"source"`
	Input    string `json:"input"`
	Step     int    `json:"step"`
	Core     bool   `json:"core"`
	// Names asks for names and definitions, and Explain for the explanation of a step, which names imply.
	Names   bool `json:"names"`
	Explain bool `json:"explain"`

	notation notation.Notation
	program  *semantics.Program
}

// Handler serves the page for some languages. It answers requests addressed to localhost, to an IP address, or to host.
func Handler(host string, known languages.Set) http.Handler {
	mux, busy, page := http.NewServeMux(), make(chan struct{}, runtime.GOMAXPROCS(0)), editorPage(known)
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write([]byte(page)) // the client may have gone
	})
	for name, answer := range map[string]func(context.Context, *request) (any, error){"step": step, "derivation": derivation, "assembly": assembly} {
		mux.HandleFunc("POST /api/"+name, func(w http.ResponseWriter, r *http.Request) { serve(w, r, known, busy, answer) })
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("X-Frame-Options", "DENY")
		// Another name could be one that a foreign site has pointed at this machine.
		name := (&url.URL{Host: r.Host}).Hostname()
		origin := r.Header.Get("Origin")
		if name != "localhost" && !strings.EqualFold(name, host) && net.ParseIP(name) == nil || origin != "" && origin != "http://"+r.Host {
			http.Error(w, "this server answers only its own page", http.StatusForbidden)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

func serve(w http.ResponseWriter, r *http.Request, known languages.Set, busy chan struct{}, answer func(context.Context, *request) (any, error)) {
	reply := func(status int, body any) {
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_ = json.NewEncoder(w).Encode(body) // the client may have gone
	}
	refuse := func(status int, err error) { reply(status, map[string]string{"error": err.Error()}) }
	var q request
	if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, mostBytes)).Decode(&q); errors.As(err, new(*http.MaxBytesError)) {
		refuse(http.StatusRequestEntityTooLarge, fmt.Errorf("a program and its input may have %d bytes here", mostBytes))
		return
	} else if err != nil {
		refuse(http.StatusBadRequest, err)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), workingTime)
	defer cancel()
	select {
	case busy <- struct{}{}:
		defer func() { <-busy }()
	case <-ctx.Done():
		refuse(http.StatusServiceUnavailable, errors.New("the server is busy"))
		return
	}
	var body any
	err := q.lower(known)
	if err == nil {
		body, err = answer(ctx, &q)
	}
	if err != nil {
		refuse(http.StatusUnprocessableEntity, err)
		return
	}
	reply(http.StatusOK, body)
}

func (q *request) lower(known languages.Set) (err error) {
	if q.notation.Language, err = known.Named(q.Language); err != nil {
		return err
	}
	q.notation.Core, q.notation.Named = q.Core, q.Names
	programs, err := q.notation.Language.Compile("program", []byte(q.Source), lang.Options{Typed: true, MaxNesting: mostNesting})
	if err != nil {
		return err
	}
	if len(programs) != 1 {
		return fmt.Errorf("there are %d programs here, and the stepper takes one", len(programs))
	}
	q.program = programs[0]
	return nil
}

func step(ctx context.Context, q *request) (any, error) {
	timeline := stepper.New(ctx, q.program, q.notation, strings.NewReader(q.Input), limits)
	last := timeline.Last()
	var view stepper.View
	if at := max(0, min(q.Step, last)); q.Names || q.Explain {
		view = timeline.Explain(at, Columns)
		view.Definitions = timeline.Broken(timeline.Define(view, notation.Glossary{}, mostDefinitions), Columns)
	} else {
		view = timeline.View(at)
	}
	view = timeline.InContext(view)
	if view.End == semantics.Limited.String() { // the reason names a flag that the page does not have
		view.Result = "the page's limit was reached; `unwind step` can go further"
	}
	return map[string]any{"last": last, "view": view}, nil
}

func derivation(ctx context.Context, q *request) (any, error) {
	d, outcome, err := bigstep.Derive(ctx, q.program, semantics.Config{Input: strings.NewReader(q.Input), Limits: limits})
	if err != nil {
		return nil, err
	}
	if outcome.End == semantics.Limited {
		return nil, errors.New("the program reaches a limit, so it has no derivation here")
	}
	options := derive.Options{Notation: q.notation, MostText: longestProof, GiveUp: ctx.Done()}
	if q.Names {
		options.Width = Columns
	}
	root, err := derive.Show(d, options)
	if err != nil {
		return nil, errors.New("the derivation is too large for the page; `unwind derive --depth` cuts it short")
	}
	return map[string]string{"html": derive.Fragment(root)}, nil
}

func assembly(_ context.Context, q *request) (any, error) {
	// With its literals in view, the optimiser would leave little of a closed program.
	text, err := compiler.Emit([]*semantics.Program{q.program}, semantics.Limits{}, compiler.Options{HideLiterals: true}, "asm")
	return map[string]string{"text": text}, err
}
