package bigstep

import (
	"context"

	"github.com/unwind-lang/unwind/semantics"
)

// A Derivation is the judgement ⟨Term, Before⟩ ⇒ ⟨result, After⟩ with its proof.
type Derivation struct {
	Term          semantics.Term
	Before, After Store
	// End, Value and Returns are the result, as in [semantics.Outcome]. If End is
	// Stuck or Limited, the proof is partial and Reason says why.
	End     semantics.End
	Value   semantics.Value
	Returns int
	Reason  string
	// Rule concludes the judgement from Premises. Under a Spawn stands the derivation of its process.
	Rule     string
	Premises []*Derivation
}

// A Store is a heap with the addresses from 1 to Len.
type Store interface {
	semantics.Heap
	Len() int
}

// Len implements [Store].
func (s *store) Len() int { return s.size }

// Derive is [Run], and also returns the derivation. That takes memory for every rule used.
func Derive(ctx context.Context, p *semantics.Program, c semantics.Config) (_ *Derivation, _ semantics.Outcome, err error) {
	defer recoverInto(&err)
	r := run{world: semantics.NewWorld(ctx, c), fired: func(string) {}, parent: &Derivation{}}
	top := r.parent
	outcome := r.complete(semantics.Prepare(p.Body), &store{})
	return top.Premises[0], outcome, nil
}

// open begins the judgement of e, as a premise of the innermost open one.
func (p *process) open(e semantics.Term, s *store) {
	d := &Derivation{Term: e, Before: s}
	parent := p.judgements[len(p.judgements)-1]
	parent.Premises = append(parent.Premises, d)
	p.judgements = append(p.judgements, d)
}

// conclude ends the judgements that one eval opened, the innermost of which gave r.
// Each of the others has the next as its last premise.
func (p *process) conclude(outer int, r result, s *store) result {
	for innermost := true; len(p.judgements) > outer; innermost = false {
		d := p.judgements[len(p.judgements)-1]
		if _, isCall := d.Term.(*semantics.Apply); isCall && !innermost {
			r = p.endCalls(1, r)
		}
		o := r.outcome(s)
		d.After, d.End, d.Value, d.Returns, d.Reason = s, o.End, o.Value, o.Returns, o.Reason
		p.judgements = p.judgements[:len(p.judgements)-1]
	}
	return r
}
