// Package web is the stepper as a web page: served, built for a static host, or written out with one trace in it.
//
// The server keeps no state, runs no native code, and lets no program read a file.
package web

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"strings"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/explain/web/api"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/semantics"
)

// CollectAt is the size at which a process that serves should collect its garbage, to keep to the limit.
const CollectAt = api.MostMemory * 5 / 8

// Handler serves the page for some languages. It answers requests addressed to localhost, to an IP address, or to host.
func Handler(host string, known languages.Set) http.Handler {
	mux, busy, page := http.NewServeMux(), make(chan struct{}, runtime.GOMAXPROCS(0)), editorPage(known, false)
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write([]byte(page)) // the client may have gone
	})
	service := &api.Service{Known: known, Assemble: assemble}
	for _, route := range api.Routes() {
		mux.HandleFunc("POST /api/"+route, func(w http.ResponseWriter, r *http.Request) {
			status, body := answer(r, route, service, busy)
			w.Header().Set("Content-Type", "application/json")
			w.WriteHeader(status)
			_, _ = w.Write(body) // the client may have gone
		})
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

// answer waits for a place in busy, which bounds the requests that are worked on at once.
func answer(r *http.Request, route string, service *api.Service, busy chan struct{}) (status int, body []byte) {
	question, err := io.ReadAll(io.LimitReader(r.Body, api.MostBytes+1))
	if err != nil {
		return http.StatusBadRequest, api.Refusal(err)
	}
	ctx, cancel := context.WithTimeout(r.Context(), api.WorkingTime)
	defer cancel()
	select {
	case busy <- struct{}{}:
		defer func() { <-busy }()
	case <-ctx.Done():
		return http.StatusServiceUnavailable, api.Refusal(errors.New("the server is busy"))
	}
	switch body, err = service.Answer(ctx, route, question); {
	case err == nil:
		return http.StatusOK, body
	case errors.Is(err, api.ErrTooLarge):
		return http.StatusRequestEntityTooLarge, api.Refusal(err)
	case errors.Is(err, api.ErrMalformed):
		return http.StatusBadRequest, api.Refusal(err)
	}
	return http.StatusUnprocessableEntity, api.Refusal(err)
}

func assemble(p *semantics.Program) (string, error) {
	// With its literals in view, the optimiser would leave little of a closed program.
	return compiler.Emit([]*semantics.Program{p}, semantics.Limits{}, compiler.Options{HideLiterals: true}, "asm")
}
