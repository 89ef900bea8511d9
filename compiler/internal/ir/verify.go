package ir

import "fmt"

// Verify checks the invariants in the package comment and, once closures are
// converted, that every function is closed.
func (p *Program) Verify() error {
	v := verifier{
		nested: p.Funcs == nil,
		set:    make([]bool, p.vars), visible: make([]bool, p.vars), owners: make([]*Func, p.labels),
	}
	if v.nested {
		v.function(p.Main)
	}
	for _, f := range p.Funcs {
		v.function(f)
	}
	return v.err
}

type verifier struct {
	nested       bool
	set, visible []bool
	scope        []*Var
	owners       []*Func // of the labels in scope
	current      *Func
	tries        int
	err          error
}

func (v *verifier) require(ok bool, what any, fault string) {
	if !ok && v.err == nil {
		v.err = fmt.Errorf("%v %s", what, fault)
	}
}

func (v *verifier) define(vars ...*Var) {
	for _, x := range vars {
		if x != nil {
			v.require(!v.set[x.ID], x, "is set twice")
			v.set[x.ID], v.visible[x.ID], v.scope = true, true, append(v.scope, x)
		}
	}
}

func (v *verifier) function(f *Func) {
	outer, tries := v.current, v.tries
	v.current, v.tries = f, 0
	v.block(f.Body, append([]*Var{f.Self}, f.Params...))
	v.current, v.tries = outer, tries
}

func (v *verifier) block(block []*Step, given []*Var) {
	mark := len(v.scope)
	v.define(given...)
	v.require(len(block) > 0, "a block", "is empty")
	for i, s := range block {
		v.require(s.Leaves() == (i == len(block)-1), s, "must leave its block just if it is last")
		v.step(s)
	}
	for _, x := range v.scope[mark:] {
		v.visible[x.ID] = false
	}
	v.scope = v.scope[:mark]
}

func (v *verifier) step(s *Step) {
	for _, f := range s.Funcs {
		v.define(f.Bound)
	}
	for _, a := range s.Args {
		v.require(a.Fixed() || v.visible[a.ID], a, "is out of scope")
	}
	for _, f := range s.Funcs {
		if v.nested {
			v.function(f)
		}
	}
	v.define(s.Dest)
	v.require(s.Op != TailCall || v.tries == 0, s, "is inside a try")
	if s.Op == Jump || s.Op == Loop {
		v.require(len(s.Args) == len(s.Label.Params), s, "has the wrong number of arguments")
	}
	switch {
	case s.Op == Jump:
		v.require(v.owners[s.Label.ID] == v.current, s, "is outside its label")
	case s.Label != nil:
		v.labelled(s)
	case s.Body != nil:
		v.block(s.Body, nil)
	}
}

func (v *verifier) labelled(s *Step) {
	tries := v.tries
	if v.owners[s.Label.ID] = v.current; s.Op == Try {
		v.tries++
	}
	if s.Op == Loop {
		v.block(s.Body, s.Label.Params)
	} else {
		v.block(s.Body, nil)
		v.define(s.Label.Params...)
	}
	v.owners[s.Label.ID], v.tries = nil, tries
}
