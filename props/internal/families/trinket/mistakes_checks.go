package trinket

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// checkMistakes are those of leaving one check out of the code for one form.
func checkMistakes() (mistakes []family.Mistake) {
	const indexings = "Index Assign"
	for _, row := range []struct{ id, sentence, forms, kind string }{
		{"add1-unchecked", "add1 and sub1 accept what is no number; that should be an error.", "add1 sub1", "Arithmetic"},
		{"times-unchecked", "* accepts what is no number; that should be an error.", "*", "Arithmetic"},
		{"nil-unchecked", "nil is indexed as if it were a tuple; that should be an error.", indexings, "NilDereference"},
		{"tuple-unchecked", "What is no tuple can be indexed; that should be an error.", indexings, "NonTupleAccess"},
		{"index-unchecked", "An index need not be a number; that should be an error.", indexings, "NonNumberIndex"},
		{"get-length-unchecked", "t[i] does not check that i is below the length of t.", "Index", "HighIndex"},
		{"store-length-unchecked", "t[i] := v does not check that i is below the length of t.", "Assign", "HighIndex"},
		{"store-negative-unchecked", "t[i] := v does not check that i is at least 0.", "Assign", "LowIndex"},
		{"store-nil-unchecked", "t[i] := v does not check that t is not nil.", "Assign", "NilDereference"},
		{"pattern-tuple-unchecked", "A tuple pattern does not check that it is given a tuple.", "Match", "NonTupleAccess"},
	} {
		mistakes = append(mistakes, m.Unchecked(row.id, row.sentence, m.Each(func(e *s.Primitive) s.Term {
			if !slices.Contains(strings.Fields(row.forms), e.Prim.Name) || e.Glue {
				return e
			}
			return m.Named(e.Args, false, func(v []s.Term) s.Term { return surviving(m.Applied(e, e.Prim, v...), row.kind) })
		})))
	}
	calls := func(kind string) m.Rewrite {
		return m.Each(func(e *s.Apply) s.Term {
			return m.Named(s.Operands(e), false, func(v []s.Term) s.Term {
				return surviving(&s.Apply{Node: e.Node, Fun: v[0], Args: v[1:], Faults: e.Faults}, kind)
			})
		})
	}
	testsAlso := func(test, more s.Kind) m.Rewrite {
		return m.Altered(func(p *s.Prim) {
			if p.Kinds&test != 0 {
				p.Kinds |= more
			}
		}, s.IsKind)
	}
	wraps := func(names ...string) m.Rewrite {
		return m.Altered(func(p *s.Prim) {
			if slices.Contains(names, p.Name) {
				p.Overflow = nil
			}
		}, s.Add, s.Subtract)
	}
	return append(mistakes,
		m.New("add1-wraps", "add1 and sub1 wrap round; a result that does not fit is an overflow error.", wraps("add1", "sub1")),
		m.New("plus-wraps", "+ wraps round; a result that does not fit is an overflow error.", wraps("+")),
		m.New("minus-wraps", "- wraps round; a result that does not fit is an overflow error.", wraps("-")),
		m.Unchecked("arity-unchecked", "A call does not check the number of its arguments; a wrong number should be an error.", calls("Arity")),
		m.Unchecked("closure-unchecked", "A call does not check that it calls a closure; anything else should be an error.", calls("NonClosureCall")),
		m.New("isbool-tests-one-bit", "isbool is true of everything but numbers; it should test the whole tag.", testsAlso(s.BoolKind, s.AnyKind&^s.IntKind)),
		m.New("closure-is-tuple", "istuple is true of a closure; it should test the whole tag.", testsAlso(s.TupleKind, s.FunctionKind)),
	)
}

// surviving gives some value, as stray memory might, where a term raises one kind of error.
func surviving(e s.Term, kind string) s.Term {
	stray := m.Op(s.MakeTuple, m.Lit(s.Int(0)), m.Lit(s.Int(0)))
	return &s.Try{Body: e, Tag: kind + "Exception", Name: "mistake error", Handler: stray}
}
