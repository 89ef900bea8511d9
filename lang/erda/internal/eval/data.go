package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// None of the functions of a data type looks at the invariant, and in bare mode none wraps or unwraps.
var (
	dataMake  = rule("Data-Make", "ρ ⊢ ei ⇓ (Good vi)", "‹D› is a data type").Gives("ρ ⊢ (D e1 … en) ⇓ (Good (D v1 … vn))")
	dataTest  = rule("Data-Test", "ρ ⊢ e ⇓ (Good v)", "the result says whether ‹v› is an instance of ‹D›").Gives("ρ ⊢ (D? e) ⇓ (Good t)")
	dataField = rule("Data-Field", "ρ ⊢ e ⇓ (Good (D v1 … vn))", "‹x› is field number ‹i›").Gives("ρ ⊢ (D-x e) ⇓ (Good vi)")
)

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
		m.By(dataMake, trace.Word(f.Data.Name))
		m.Allocate(1 + count)
		return &instance{f.Data, args}, nil
	}
	v, ok := args[0].(*instance)
	switch ok = ok && v.of == f.Data; {
	case f.Role == ast.Predicate:
		m.By(dataTest, args[0], trace.Word(f.Data.Name))
		return ok, nil
	case !ok:
		return nil, expected(f.Name, "an instance of "+f.Data.Name, args[0])
	}
	m.By(dataField, trace.Word(f.Data.Fields[f.Role].Name), int64(f.Role+1))
	return v.fields[f.Role], nil
}

var invariantBroken = rule("Invariant-Broken", "(f r1 … rn) ⇓ (Good v)", "[the fields of v] ⊢ invariant ⇓ #f", "‹v› is an instance of a data type").
	Gives("ρ ⊢ (f e1 … en) ⇓ (Bad broken-DI«v» f r1 … rn)", trace.Raises)

// invariant gives nil for a result that breaks none.
func (m *evaluator) invariant(a attempt, r value) (value, *exception) {
	g, isGood := r.(*good)
	if !isGood || !is[*instance](g.bare) {
		return nil, nil
	}
	v := g.bare.(*instance)
	if holds, err := m.eval(v.of.Invariant, m.bindAll(nil, v.of.Fields, v.fields)); err != nil || holds != false {
		return nil, err
	}
	m.By(invariantBroken, v)
	return m.alert(a, "broken-DI", r, nil), nil
}
