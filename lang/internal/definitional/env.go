package definitional

// An Env binds names to values, the innermost first. Nil is the empty one.
type Env[V any] struct {
	// Value is that of the innermost name. A recursive binding sets it once its closure is made.
	Value V
	name  string
	outer *Env[V]
}

// Bind returns env with one more binding.
func (env *Env[V]) Bind(b *Budget, name string, v V) *Env[V] {
	b.Allocate(1)
	return &Env[V]{v, name, env}
}

// Lookup returns the value of a name, which must be bound.
func (env *Env[V]) Lookup(b *Budget, name string) V {
	const linksPerStep = 64 // a search through a huge scope is not free
	links := 0
	for ; env.name != name; env = env.outer {
		links++
	}
	b.Spend(links / linksPerStep)
	return env.Value
}
