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
func Derive(ctx context.Context, p *semantics.Program, c semantics.Config) (*Derivation, semantics.Outcome, error) {
	top := &Derivation{}
	r := run{world: semantics.NewWorld(ctx, c), fired: func(string) {}, parent: top}
	outcome, err := r.program(p)
	if err != nil {
		return nil, outcome, err
	}
	return top.Premises[0], outcome, nil
}

// A judgement is a derivation that is still open.
type judgement struct {
	*Derivation
	// calls is how many calls its chain had entered when it was opened.
	calls int
}

// open begins the judgement of e, as a premise of the innermost open one.
func (p *process) open(e semantics.Term, s *store, calls int) {
	d := &Derivation{Term: e, Before: s}
	parent := p.judgements[len(p.judgements)-1]
	parent.Premises = append(parent.Premises, d)
	p.judgements = append(p.judgements, judgement{d, calls})
}

// close gives the innermost open judgement its result.
func (p *process) close(r result, s *store) {
	last := len(p.judgements) - 1
	d, o := p.judgements[last], r.outcome(s)
	d.After, d.End, d.Value, d.Returns, d.Reason = s, o.End, o.Value, o.Returns, o.Reason
	p.judgements = p.judgements[:last]
}

// fire notes the use of a rule.
func (p *process) fire(rule string) {
	if p.fired != nil {
		p.fired(rule)
	}
	if n := len(p.judgements); n > 0 {
		p.judgements[n-1].Rule = rule
	}
}
