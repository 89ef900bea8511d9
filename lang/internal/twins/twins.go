// Package twins pairs a language's Go routines with the C functions that do the same in native code.
package twins

import "github.com/unwind-lang/unwind/semantics"

// Run is the Go half of a routine that never looks at the store.
type Run = func(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure)

// In returns the maker of a language's routines. The twin of the routine NAME is LANGUAGE_NAME in the C text.
func In(language, c string) func(name string, run Run) *semantics.Routine {
	library := &semantics.Library{Name: language, C: c}
	return func(name string, run Run) *semantics.Routine {
		return &semantics.Routine{
			Name: language + "_" + name, Library: library,
			Run: func(args []semantics.Value, _ semantics.Heap, w *semantics.World) (semantics.Value, *semantics.Failure) {
				return run(args, w)
			},
		}
	}
}
