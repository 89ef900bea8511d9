package definitional

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/semantics"
)

// Attach lets a tracer see what b's run writes, and show its values. Each is shown on a small budget of its own.
func (b *Budget) Attach(t *trace.Tracer, show func(b *Budget, v any) string) {
	const fuel = 1 << 14
	t.Attach(func(v any) string {
		text := "…"
		Run(fuel, func(b *Budget) semantics.Report {
			text = show(b, v)
			return semantics.Report{}
		})
		return text
	}, func() []byte { return b.stdout })
}

// Variables implements [trace.Scope].
func (env *Env[V]) Variables(yield func(name string, value any) bool) {
	for env != nil && yield(env.name, env.Value) {
		env = env.outer
	}
}
