package semantics

import (
	"hash/maphash"
	"slices"
)

// Substitute returns e[values/names]: e with each free occurrence of a name
// replaced by its value. Values are closed, so nothing is captured.
func Substitute(e Term, names []string, values []Value) Term {
	return (*Substitution)(nil).With(names, values).Apply(e)
}

// A Substitution maps names to values. It never changes, and nil is the empty one.
//
// Values are closed, so e[v/x][w/y] is e[v/x, w/y]. An engine may therefore
// gather substitutions, and apply them only to the parts that it reaches. Applied
// one at a time, n of them would copy a term n times.
type Substitution struct {
	// The latest bindings are a list, since most scopes are small, and the rest are in a trie.
	binding
	earlier *Substitution
	listed  int
	rest    *trie
}

// A binding with a nil value hides those before it.
type binding struct {
	name  string
	value Value
}

const mostListed = 16

// With returns s with each name bound to its value, in place of any that it had.
func (s *Substitution) With(names []string, values []Value) *Substitution {
	for i, name := range slices.Backward(names) {
		s = s.with(binding{name, values[i]})
	}
	return s
}

// Without returns what s does under a form that binds some names.
func (s *Substitution) Without(names []string) *Substitution {
	for _, name := range names {
		if s.Lookup(name) != nil {
			s = s.with(binding{name: name})
		}
	}
	return s
}

// Lookup returns the value of a name, or nil.
func (s *Substitution) Lookup(name string) Value {
	if s == nil {
		return nil
	}
	for link := s; link != nil; link = link.earlier {
		if link.name == name {
			return link.value
		}
	}
	return s.rest.lookup(name)
}

// Apply returns e with each free variable that s binds replaced by its value.
// It shares the subterms that it does not change.
func (s *Substitution) Apply(e Term) Term {
	switch e := e.(type) {
	case *Lit:
		return e
	case *Var:
		if v := s.Lookup(e.Name); v != nil {
			return &Lit{Node{Span: e.Span, Glue: e.Glue, Note: e.Note}, v}
		}
		return e
	}
	free := e.Info().free
	if s == nil || free != nil && !s.bindsAny(free.names) {
		return e
	}
	var result Term
	if group, ok := e.(*LetRec); ok { // its parts share one scope, which may be large
		inner := s.Without(group.Names)
		result = MapParts(e, func(part Term, _ []string) Term { return inner.Apply(part) })
	} else {
		result = MapParts(e, func(part Term, bound []string) Term { return s.Without(bound).Apply(part) })
	}
	if result != e {
		result.Info().free = free
	}
	return result
}

// ApplyToFunctions is Apply for just the functions of e, and leaves its body as it is.
func (s *Substitution) ApplyToFunctions(e *LetRec) *LetRec {
	inner, closed := s.Without(e.Names), *e
	closed.Funs = make([]*Fun, len(e.Funs))
	for i, f := range e.Funs {
		closed.Funs[i] = inner.Apply(f).(*Fun)
	}
	return &closed
}

func (s *Substitution) bindsAny(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return s.Lookup(name) != nil })
}

func (s *Substitution) with(b binding) *Substitution {
	switch {
	case s == nil:
		return &Substitution{binding: b, listed: 1}
	case s.listed < mostListed:
		return &Substitution{b, s, s.listed + 1, s.rest}
	default:
		return &Substitution{binding: b, listed: 1, rest: s.all()}
	}
}

// all returns every binding of s as a trie.
func (s *Substitution) all() *trie {
	rest := s.rest
	if s.earlier != nil {
		rest = s.earlier.all()
	}
	return rest.with(s.binding, hashOf(s.name))
}

// A trie is a persistent map. The digits of a name's hash are the path on which to look for it.
type trie struct {
	binding
	children [trieFanOut]*trie
}

const trieFanOut = 4

var trieSeed = maphash.MakeSeed()

func hashOf(name string) uint64 { return maphash.String(trieSeed, name) }

func (t *trie) lookup(name string) Value {
	if t == nil {
		return nil
	}
	for hash := hashOf(name); t != nil; t, hash = t.children[hash%trieFanOut], hash/trieFanOut {
		if t.name == name {
			return t.value
		}
	}
	return nil
}

func (t *trie) with(b binding, hash uint64) *trie {
	if t == nil {
		return &trie{binding: b}
	}
	changed := *t
	if t.name == b.name {
		changed.binding = b
	} else {
		changed.children[hash%trieFanOut] = t.children[hash%trieFanOut].with(b, hash/trieFanOut)
	}
	return &changed
}
