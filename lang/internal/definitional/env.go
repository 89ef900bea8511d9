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
func (env *Env[V]) Lookup(b *Budget, name string) V { return env.binding(b, name).Value }

// Find is Lookup for a name that may not be bound.
func (env *Env[V]) Find(b *Budget, name string) (v V, bound bool) {
	if env = env.binding(b, name); env == nil {
		return v, false
	}
	return env.Value, true
}

func (env *Env[V]) binding(b *Budget, name string) *Env[V] {
	links := 0
	for ; env != nil && env.name != name; env = env.outer {
		links++
	}
	b.Scan(links)
	return env
}
