package cli

import (
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/semantics"
)

// guardMemory bounds the work that no engine meters, such as reading and
// compiling a huge source, so that it ends in a message and not in a kill by the kernel.
func guardMemory(cmd *cobra.Command) {
	limit := int64(semantics.DefaultMaxMemory)
	if flag := cmd.Flags().Lookup("max-memory"); flag != nil {
		limit = max(limit, int64(*flag.Value.(*byteSize)))
	}
	// An engine stops its run well short of this, and says where.
	ceiling := 2 * limit
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(ceiling + limit) // so that garbage does not hide the growth
	}
	// The deepest source that a parser accepts needs more stack than Go allows by default.
	debug.SetMaxStack(2_000_000_000)
	watch := func() {
		awaitLiveMemory(ceiling)
		os.Exit(explain(Limit(errors.New(semantics.OutOfMemory))))
	}
	// There is nothing to see before the first collection, and a short run has none.
	runtime.AddCleanup(new(*byte), func(start func()) { go start() }, watch)
}

// awaitLiveMemory returns once a collection has found more than so many bytes in use.
func awaitLiveMemory(bytes int64) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for range time.Tick(100 * time.Millisecond) {
		if metrics.Read(live); int64(live[0].Value.Uint64()) > bytes {
			return
		}
	}
}
