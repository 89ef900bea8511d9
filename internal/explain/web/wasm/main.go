//go:build js && wasm

// Command wasm answers the static page from inside its worker. scripts/site builds it.
package main

import (
	"context"
	"runtime/debug"
	"slices"
	"syscall/js"
	"time"

	"github.com/unwind-lang/unwind/internal/explain/web/api"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/lang/trinket"
)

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
	// The list in props would bring the generators with it. A test sees that this one lacks no language.
	known := slices.Concat(d.Dialects(), extort.Dialects(), trinket.Dialects(), letlang.Dialects(), erda.Dialects())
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
