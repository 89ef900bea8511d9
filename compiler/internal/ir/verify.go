package ir

import "fmt"

// A Verifier checks one program, pass after pass. It numbers every block that it enters, in
// all its runs, so that nothing has to be cleared when it leaves a block or starts again.
type Verifier struct {
	// homes has, for each variable, the number of the latest block that set it.
	homes Table[int32]
	// open says, for each block of this run, whether the verifier is in it. The one before them is numbered past.
	open []bool
	past int32

	nested  bool
	owners  Table[*Func] // of the labels in scope
	current *Func
	tries   int
	err     error
}

// Verify checks the invariants in the package comment and, once closures are
// converted, that every function is closed.
func (v *Verifier) Verify(p *Program) error {
	v.homes.At(p.vars)
	v.owners.At(p.labels)
	v.past, v.open, v.nested, v.err = v.past+int32(len(v.open)), v.open[:0], p.Funcs == nil, nil
	if v.nested {
		v.function(p.Main)
	}
	for _, f := range p.Funcs {
		v.function(f)
	}
	return v.err
}

func (v *Verifier) require(ok bool, what any, fault string) {
	if !ok {
		v.fail(what, fault)
	}
}

func (v *Verifier) fail(what any, fault string) {
	if v.err == nil {
		v.err = fmt.Errorf("%v %s", what, fault)
	}
}

// enter returns the number of a new block, which starts with some variables set.
func (v *Verifier) enter(given []*Var) (home int32) {
	v.open = append(v.open, true)
	home = v.past + int32(len(v.open))
	for _, x := range given {
		v.define(x, home)
	}
	return home
}

func (v *Verifier) define(x *Var, home int32) {
	v.require(v.homes[x.ID] <= v.past, x, "is set twice")
	v.homes[x.ID] = home
}

func (v *Verifier) visible(x *Var) bool {
	home := v.homes[x.ID]
	return home > v.past && v.open[home-v.past-1] || x.Fixed()
}

func (v *Verifier) function(f *Func) {
	outer, tries, home := v.current, v.tries, v.enter(f.Params)
	if v.current, v.tries = f, 0; f.Self != nil {
		v.define(f.Self, home)
	}
	v.block(f.Body, home)
	v.current, v.tries = outer, tries
}

func (v *Verifier) block(block []*Step, home int32) {
	v.require(len(block) > 0, "a block", "is empty")
	for i, s := range block {
		v.require(s.Leaves() == (i == len(block)-1), s, "must leave its block just if it is last")
		v.step(s, home)
	}
	v.open[home-v.past-1] = false
}

func (v *Verifier) step(s *Step, home int32) {
	if s.Op == Closures {
		v.closures(s, home)
	}
	for _, a := range s.Args {
		v.require(v.visible(a), a, "is out of scope")
	}
	if s.Dest != nil {
		v.define(s.Dest, home)
		v.require(s.Dest.Origin == s, s, "is not the origin of its result")
	}
	v.rawness(s)
	v.require(s.Op != TailCall || v.tries == 0, s, "is inside a try")
	v.require(s.Callee == nil || len(s.Args)-1 == len(s.Callee.Params), s, "has the wrong number of arguments")
	if s.Op == Jump || s.Op == Loop {
		v.require(len(s.Args) == len(s.Label.Params), s, "has the wrong number of arguments")
	}
	switch {
	case s.Op == Jump:
		v.require(v.owners[s.Label.ID] == v.current, s, "is outside its label")
	case s.Label != nil:
		v.labelled(s, home)
	case s.Body != nil:
		v.block(s.Body, v.enter(nil))
	}
}

// rawness checks that a raw float goes just where one is expected.
func (v *Verifier) rawness(s *Step) {
	for i, a := range s.Args {
		v.require(s.ReadsFloats() || a.Raw == s.WantsRaw(i, v.current), s, "takes a raw float for an object, or an object for a raw float")
	}
	if s.Op == Call || s.Op == TailCall {
		given := s.Op == Call && s.Dest.Raw || s.Op == TailCall && v.current.GivesRaw()
		v.require(given == s.Callee.GivesRaw(), s, "does not agree with its callee on whether the result is raw")
	}
}

func (v *Verifier) closures(s *Step, home int32) {
	captures := 0
	for _, f := range s.Funcs {
		v.define(f.Bound, home)
		captures += f.Captures
	}
	v.require(len(s.Args) == captures, s, "has the wrong number of values to capture")
	for _, f := range s.Funcs {
		if v.nested {
			v.function(f)
		}
	}
}

func (v *Verifier) labelled(s *Step, home int32) {
	tries := v.tries
	if v.owners[s.Label.ID] = v.current; s.Op == Try {
		v.tries++
	}
	if s.Op == Loop {
		v.block(s.Body, v.enter(s.Label.Params))
	} else {
		v.block(s.Body, v.enter(nil))
		for _, param := range s.Label.Params {
			v.define(param, home)
		}
	}
	v.owners[s.Label.ID], v.tries = nil, tries
}
