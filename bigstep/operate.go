package bigstep

import "github.com/unwind-lang/unwind/semantics"

// operate is the premise op(v̄, S) = ⟨r, S′⟩. An operation that has to wait is tried again when its process is resumed.
func (p *process) operate(e *semantics.Primitive, operands []semantics.Value, s *store) (result, *store) {
	for {
		p.applying, p.transaction = e, transaction{s, p.world}
		v, failure := e.Prim.Apply(operands, &p.transaction)
		p.applying, s = nil, p.transaction.store
		if failure != nil {
			return p.by(e.Prim.FailureRule(failure), failed(e, failure)), s
		}
		if v != nil {
			return p.by(e.Prim.ValueRule(), value(v)), s
		}
		var resumed bool
		if s, resumed = p.wait(e, s); !resumed {
			return failed(e, semantics.Limit(semantics.Interrupted)), s
		}
	}
}

// A transaction is the [semantics.Machine] of one primitive: it starts with the
// store before the primitive, and ends with the store after it.
type transaction struct {
	*store
	world *semantics.World
}

func (t *transaction) Allocate(row []semantics.Value) int {
	t.store = t.extend(row)
	return t.size
}

func (t *transaction) Update(address, index int, v semantics.Value) {
	t.store = t.update(address, index, v)
}

func (t *transaction) World() *semantics.World { return t.world }
