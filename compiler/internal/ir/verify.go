package ir

import "fmt"

// Verify checks the invariants in the package comment and, once closures are
// converted, that every function is closed.
func (p *Program) Verify() error {
	v := verifier{nested: p.Funcs == nil, set: make([]bool, p.vars), visible: make([]bool, p.vars)}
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
	err          error
}

func (v *verifier) require(ok bool, what any, fault string) {
	if !ok && v.err == nil {
		v.err = fmt.Errorf("%v %s", what, fault)
	}
}

func (v *verifier) define(x *Var) {
	if x != nil {
		v.require(!v.set[x.ID], x, "is set twice")
		v.set[x.ID], v.visible[x.ID], v.scope = true, true, append(v.scope, x)
	}
}

func (v *verifier) use(atoms []Atom) {
	for _, a := range atoms {
		v.require(a.Var == nil || v.visible[a.Var.ID], a.Var, "is out of scope")
	}
}

func (v *verifier) function(f *Func) { v.block(f.Body, append([]*Var{f.Self}, f.Params...)...) }

func (v *verifier) block(block []*Step, given ...*Var) {
	mark := len(v.scope)
	for _, x := range given {
		v.define(x)
	}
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
	v.use(s.Args)
	for _, f := range s.Funcs {
		v.define(f.Bound)
	}
	for _, f := range s.Funcs {
		if v.use(f.Captures); v.nested {
			v.function(f)
		}
	}
	for i, inner := range s.Blocks {
		if i == 0 {
			v.block(inner)
		} else {
			v.block(inner, s.Caught)
		}
	}
	v.define(s.Dest)
}
