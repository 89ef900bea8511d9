package definitional

import (
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/semantics"
)

// Attach lets a tracer see what b's run writes, and show its values. Each is shown on a small
// budget of its own, with so many of its parts as there is room for.
func (b *Budget) Attach(t *trace.Tracer, show func(b *Budget, v any, parts int) string) {
	const fuel, fewestParts = 1 << 14, 3
	t.Attach(func(v any, room int) string {
		text := "…"
		Run(fuel, func(b *Budget) semantics.Report {
			for parts := room; parts >= fewestParts; parts = parts * 2 / 3 {
				if text = show(b, v, parts); utf8.RuneCountInString(text) <= room {
					break
				}
			}
			return semantics.Report{}
		})
		return text
	}, func() []byte { return b.stdout })
}

// An Abridger helps to copy a value with an ellipsis for the parts that there is no room for.
type Abridger[V any] struct {
	// Room counts the parts that can still be shown. Whoever copies one takes it off.
	Room int
	// Copy copies one value, within the room.
	Copy     func(V) V
	Ellipsis V
	// LongestString is in bytes.
	LongestString int
}

// All copies the parts of a tuple or the like. Each has a fair share of the room, so that a large one hides no other.
func (a *Abridger[V]) All(parts []V) (copies []V) {
	const always = 4
	left := a.Room
	for i, part := range parts {
		if left <= 0 && i >= always {
			copies = append(copies, a.Ellipsis)
			break
		}
		share := left / min(len(parts)-i, always)
		a.Room = share
		copies = append(copies, a.Copy(part))
		left -= share - a.Room
	}
	a.Room = left
	return copies
}

// Text cuts a long string short.
func (a *Abridger[V]) Text(s string) string {
	if len(s) <= a.LongestString {
		return s
	}
	return strings.ToValidUTF8(s[:a.LongestString], "") + "…"
}

// Variables implements [trace.Scope].
func (env *Env[V]) Variables(yield func(name string, value any) bool) {
	for env != nil && yield(env.name, env.Value) {
		env = env.outer
	}
}
