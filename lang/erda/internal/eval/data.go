package eval

import "github.com/unwind-lang/unwind/lang/erda/internal/ast"

// Data-Make, Data-Test, Data-Field: the functions of a define-data make an instance, test for
// one and read a field. None of them looks at the invariant.
func (m *evaluator) callData(f *ast.Function, args []value) (value, *exception) {
	count := 1
	if f.Role == ast.Constructor {
		count = len(f.Data.Fields)
	}
	if !m.defined[f.Data.ID] {
		return nil, tooEarly(f.Name)
	}
	if err := checkCount(f.Name, len(args), count, count); err != nil {
		return nil, err
	}
	if f.Role == ast.Constructor {
		m.Allocate(1 + count)
		return &instance{f.Data, args}, nil
	}
	v, ok := args[0].(*instance)
	switch ok = ok && v.of == f.Data; {
	case f.Role == ast.Predicate:
		return ok, nil
	case !ok:
		return nil, expected(f.Name, "an instance of "+f.Data.Name, args[0])
	}
	return v.fields[f.Role], nil
}

// invariant is the rules
//
//	f(r₁, …, rₙ) ⇓ Good(v)   v is an instance   [its fields] ⊢ invariant ⇓ #f
//	───────────────────────────────────────────────────────────────────────── Invariant-Broken
//	             (f r₁ … rₙ) ⇓ (Bad broken-DI«Good(v)» f r₁ … rₙ)
//
// Sound: every other result is sound, and for those it gives nil.
func (m *evaluator) invariant(a attempt, r value) (value, *exception) {
	g, isGood := r.(*good)
	if !isGood || !is[*instance](g.bare) {
		return nil, nil
	}
	v := g.bare.(*instance)
	if holds, err := m.eval(v.of.Invariant, m.bindAll(nil, v.of.Fields, v.fields)); err != nil || holds != false {
		return nil, err
	}
	return m.alert(a, "broken-DI", r, nil), nil
}
