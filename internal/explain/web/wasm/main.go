//go:build js && wasm

// Command wasm answers the static page from inside its worker. scripts/site builds it.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"
	"time"

	"github.com/unwind-lang/unwind/internal/explain/web/api"
	"github.com/unwind-lang/unwind/internal/languages"
)

// known is filled by a file that scripts/site adds, because the list in props would bring the generators with it.
var known languages.Set

// A clock is a context that looks at the time when asked, since no timer can fire while the one thread is at work.
// Each request moves the deadline, because a remembered run keeps its context.
type clock struct {
	context.Context
	deadline time.Time
}

func (c *clock) Err() error {
	if time.Now().After(c.deadline) {
		return context.DeadlineExceeded
	}
	return nil
}

func main() {
	// The collector shares the one thread, and a short run is over before it is needed.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(api.MostMemory / 2)
	service, ctx := &api.Service{Known: known, Remember: true}, &clock{Context: context.Background()}
	js.Global().Set("unwindAnswer", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		ctx.deadline = time.Now().Add(api.WorkingTime)
		body, err := service.Answer(ctx, arguments[0].String(), []byte(arguments[1].String()))
		if err != nil {
			body = api.Refusal(err)
		}
		return string(body)
	}))
	select {}
}
