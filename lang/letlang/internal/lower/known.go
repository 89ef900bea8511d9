package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A test of list<T> walks the list, so a function that takes one apart would test all
// the rest again at each step. The lowerer therefore remembers the types of parameters
// and of results, and leaves out the walk of a list that is known to pass.

// knowledge holds only what is true of a variable wherever it is in scope.
type knowledge struct {
	definitions map[string]term
	parameters  map[string]*knownType
	results     map[term]*knownType // of calls
	// quietClasses says that no class has an effect, so no program can tell whether it was tested.
	quietClasses bool
}

func newKnowledge(modules []*module) knowledge {
	k := knowledge{definitions: map[string]term{}, parameters: map[string]*knownType{}, results: map[term]*knownType{}, quietClasses: true}
	for _, m := range modules {
		for _, d := range m.Declarations {
			if d.Keyword == "class" && d.Body != nil && !m.isQuiet(d.Body) {
				k.quietClasses = false
			}
		}
	}
	return k
}

// isQuiet reports whether n has no effect but to throw, provided that no class has.
func (m *module) isQuiet(n *parse.Node) bool {
	switch n.Kind {
	case parse.Perform, parse.Spawn, parse.Receive:
		return false
	case parse.Call:
		if !m.namesAQuietFunction(n.Parts[0]) {
			return false
		}
	}
	return all(n.Parts, m.isQuiet)
}

// namesAQuietFunction holds of the standard functions that neither perform nor call.
func (m *module) namesAQuietFunction(n *parse.Node) bool {
	name := bareName(n.Text)
	path := strings.TrimSuffix(n.Text, "::"+name)
	if imported := m.imported[path]; imported != nil {
		path = imported.Source.Name
	}
	calls := slices.Contains([]string{"map", "filter", "fold"}, name)
	return n.Kind == parse.Name && n.Text != name && !calls && slices.Contains([]string{"std::math", "std::string", "std::list"}, path)
}

// A knownType is a type whose test has no effect. Nil says nothing of a value.
type knownType struct {
	key string // of a list; equal keys are equal types
	// fields has the types of the parts of a tuple. For a list it has nil, and the list's own type.
	fields []*knownType
}

func (t *knownType) isList() bool { return t != nil && len(t.fields) == 2 && t.fields[1] == t }

// holdsAList reports whether t is a list, or a tuple with one inside.
func (t *knownType) holdsAList() bool {
	return t.isList() || t != nil && slices.ContainsFunc(t.fields, (*knownType).holdsAList)
}

func (l *lowerer) know(t *parse.Node) *knownType {
	if !l.known.quietClasses && !l.isBuiltIn(t) {
		return nil
	}
	known := &knownType{}
	switch _, hidden := l.typeParams[t.Text]; {
	case t.Kind == parse.Tuple:
		known.fields = each(t.Parts, l.know)
	case t.Kind == parse.Name && t.Text == "list" && !hidden && len(t.Parts) == 1:
		known.key, known.fields = l.typeKey(t), []*knownType{nil, known}
	}
	return known
}

// typeKey is like typeText, but tells apart classes and type parameters of one name.
func (l *lowerer) typeKey(t *parse.Node) string {
	name := t.Text
	if _, builtIn := builtInTypes[name]; t.Kind == parse.Literal {
		name = values.Show(t.Value)
	} else if predicate, ok := l.typeParams[name]; ok && t.Kind == parse.Name {
		name = predicate
	} else if t.Kind == parse.Name && !builtIn {
		name = l.resolve(t, "class").unique
	}
	return fmt.Sprint(t.Kind, name, each(t.Parts, l.typeKey))
}

// origin follows variables, and fields of data that is made in view, to the term that gave e its value.
func (l *lowerer) origin(e term) term {
	if v, ok := e.(*semantics.Var); ok && l.known.definitions[v.Name] != nil {
		return l.origin(l.known.definitions[v.Name])
	}
	if field := primitive(e, semantics.Field); field != nil {
		if data := primitive(l.origin(field.Args[0]), semantics.MakeData); data != nil && field.Prim.Index < len(data.Args) {
			return l.origin(data.Args[field.Prim.Index])
		}
	}
	return e
}

func (l *lowerer) typeOf(e term) *knownType {
	e = l.origin(e)
	if v, ok := e.(*semantics.Var); ok {
		return l.known.parameters[v.Name]
	}
	if field := primitive(e, semantics.Field); field != nil {
		if whole := l.typeOf(field.Args[0]); whole != nil && field.Prim.Index < len(whole.fields) {
			return whole.fields[field.Prim.Index]
		}
	}
	return l.known.results[e]
}

// untested counts the elements of v that come before a list known to be in the type t, if it can.
func (l *lowerer) untested(t *parse.Node, v term) (count int, ok bool) {
	const mostUnrolled = 4
	for wanted := l.know(t); wanted != nil && count <= mostUnrolled; count++ {
		if known := l.typeOf(v); known.isList() && known.key == wanted.key {
			return count, true
		}
		pair := primitive(l.origin(v), semantics.MakeData)
		if pair == nil || pair.Prim.Tag != values.ConsTag {
			break
		}
		v = pair.Args[1]
	}
	return 0, false
}

func primitive(e term, op semantics.Op) *semantics.Primitive {
	if p, ok := e.(*semantics.Primitive); ok && p.Prim.Op == op {
		return p
	}
	return nil
}
