package extort

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

func (s site) cons(first, rest term) term { return s.primitive(primitiveNamed("cons"), first, rest) }

// part takes an element of a tuple, with no check.
func (s site) part(tuple term, index int) term { return s.Op(semantics.GetIndex, tuple, s.Int(index)) }

func (s site) isPair(v term) term { return s.IsKind(semantics.TupleKind, v) }

// list puts the values of some terms before a tail.
func (s site) list(elements []term, tail term) term {
	for _, e := range slices.Backward(elements) {
		tail = s.cons(e, tail)
	}
	return tail
}

// withLength gives err, for the operation of some name, unless v is a proper list.
func (s site) withLength(name string, v term, use func(length term) term) term {
	return s.named(s.help(countPairs, v, s.Int(0)), func(n term) term {
		return s.Branch(s.Op(semantics.Less, n, s.Int(0)), s.fail(name+" expects a list, but got ", v), use(n))
	})
}

func (s site) reversed(list term) term { return s.help(reverseOnto, list, s.Lit(semantics.Nil{})) }

// A helper is a loop in the core. It makes no checks, since an error belongs at the place of its caller.
type helper struct {
	name   string
	params []string
	// body is given the parameters, and a way to go round again.
	body func(s site, v []term, again func(...term) term) term
}

// help calls a helper, which is then a part of the program.
func (s site) help(h helper, args ...term) term {
	call := func(args ...term) term { return s.Call(h.name, args...) }
	if !slices.Contains(s.helpers.Names, h.name) {
		var params []term
		for _, name := range h.params {
			params = append(params, s.Var(name))
		}
		s.helpers.Names = append(s.helpers.Names, h.name)
		s.helpers.Funs = append(s.helpers.Funs, s.Fun(h.name, h.params, h.body(s, params, call)))
	}
	return call(args...)
}

// countPairs gives -1 for what is not a proper list.
var countPairs = helper{"count pairs", []string{"list", "count"}, func(s site, v []term, again func(...term) term) term {
	list, count := v[0], v[1]
	return s.Branch(s.isPair(list),
		again(s.part(list, 1), s.Op(semantics.Add, count, s.Int(1))),
		s.Branch(s.IsKind(semantics.NilKind, list), count, s.Int(-1)))
}}

var reverseOnto = helper{"reverse onto", []string{"list", "tail"}, func(s site, v []term, again func(...term) term) term {
	list, tail := v[0], v[1]
	return s.Branch(s.isPair(list), again(s.part(list, 1), s.cons(s.part(list, 0), tail)), tail)
}}

// storeAll puts the elements of a list in a tuple, from an index on, and gives the tuple.
var storeAll = helper{"store all", []string{"list", "tuple", "index"}, func(s site, v []term, again func(...term) term) term {
	list, tuple, index := v[0], v[1], v[2]
	return s.Branch(s.isPair(list),
		s.Then(s.Op(semantics.SetIndex, tuple, index, s.part(list, 0)), again(s.part(list, 1), tuple, s.Op(semantics.Add, index, s.Int(1)))),
		tuple)
}}

// listElements puts so many of the first elements of a tuple before a tail.
var listElements = helper{"list elements", []string{"tuple", "count", "tail"}, func(s site, v []term, again func(...term) term) term {
	tuple, count, tail := v[0], v[1], v[2]
	return s.Branch(s.Op(semantics.Same, count, s.Int(0)), tail,
		s.named(s.Op(semantics.Subtract, count, s.Int(1)), func(last term) term {
			return again(tuple, last, s.cons(s.Op(semantics.GetIndex, tuple, last), tail))
		}))
}}
