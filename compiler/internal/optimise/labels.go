package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	jumpCrosses       = ir.Point("simplify: moving a label's steps held back by a Try or a loop")
	labelMoved        = ir.Point("simplify: label's steps moved to its only jump")
	labelCopied       = ir.Point("simplify: label's return or jump copied to each jump")
	testThreaded      = ir.Point("simplify: test moved back to each jump")
	labelDropped      = ir.Point("simplify: label with no jump left dropped")
	labelMerged       = ir.Point("simplify: label merged with its last jump")
	tryKept           = ir.Point("simplify: Try kept for a step that may raise")
	tryDropped        = ir.Point("simplify: Try dropped")
	tryMadeBlock      = ir.Point("simplify: Try made a block")
	constantParameter = ir.Point("simplify: label's parameter found constant")
)

// A label is what the simplifier knows of an [ir.Label].
type label struct {
	// uses counts the jumps to it before simplifying. One out of a Try or a Loop counts twice, as
	// the steps after the label cannot move there. barriers counts those around the label.
	uses, barriers int
	// only holds the steps after the label, if they are to move to the only jump.
	only []*ir.Step
	// instead holds steps that are copied in the place of each jump.
	instead []*ir.Step
	// renames holds the variables that its parameters stand for in the steps after it.
	renames []*ir.Var

	// Of the jumps that are left: how many, the kinds of their arguments, and the constants that all pass.
	jumps     int
	kinds     []semantics.Kind
	constants []*ir.Var
	// start and lessons say how far the simplifier was before the step that holds the first.
	start, lessons int
}

func (s *simplifier) label(l *ir.Label) *label {
	entry := s.labels.At(l.ID)
	if *entry == nil {
		*entry = &label{}
	}
	return *entry
}

// census counts the uses of variables and labels in a block, notes how deeply it is inlined, and returns its size.
func (s *simplifier) census(block []*ir.Step, barriers int, inlined uint8) int {
	size := len(block)
	for _, step := range block {
		step.Inlined = inlined
		for _, a := range step.Args {
			s.vars.At(a.ID).uses++
		}
		for _, f := range step.Funcs {
			size += s.census(f.Body, barriers, inlined)
		}
		inner := barriers
		switch step.Op {
		case ir.Jump:
			s.countJump(step, barriers)
		case ir.Block:
			s.label(step.Label).barriers = barriers
		case ir.Try, ir.Loop:
			inner++
		}
		if step.Body != nil {
			size += s.census(step.Body, inner, inlined)
		}
	}
	return size
}

func (s *simplifier) countJump(jump *ir.Step, barriers int) {
	to := s.label(jump.Label)
	if to.uses++; s.CountIf(to.barriers != barriers, jumpCrosses) {
		to.uses++
	}
	for i, a := range jump.Args {
		if a.Const != nil || s.vars.At(a.ID).telling || a.Origin != nil && (a.Origin.Op == ir.Truth || a.Origin.Does(semantics.MakeData)) {
			s.vars.At(jump.Label.Params[i].ID).telling = true
		}
	}
}

// join simplifies a Block.
func (s *simplifier) join(out []*ir.Step, step *ir.Step, rest []*ir.Step) (done, next []*ir.Step) {
	l, first := s.label(step.Label), rest[0]
	switch {
	case l.uses <= 1:
		s.Count(labelMoved)
		l.only = rest
		return out, step.Body
	case l.renames == nil && (first.Op == ir.Return || first.Op == ir.Jump && s.label(first.Label).only == nil):
		s.Count(labelCopied)
		l.instead = rest
		return out, step.Body
	case first.Op == ir.If && slices.ContainsFunc(first.Args, func(a *ir.Var) bool {
		return s.vars.At(a.ID).telling && slices.Contains(step.Label.Params, a)
	}):
		s.Count(testThreaded)
		return s.join(out, s.thread(step, first), rest[1:])
	}
	// The steps before the first jump move out of the Block, so that what they show is known after it.
	out = s.steps(out, step.Body, l)
	if s.CountIf(l.jumps == 0, labelDropped) {
		return out, nil
	}
	if last := ir.Last(out); l.jumps == 1 && last.Op == ir.Jump && last.Label == step.Label {
		s.Count(labelMerged)
		s.pass(last)
		return out[:len(out)-1], rest
	}
	s.forget(l.lessons)
	step.Body = slices.Clone(out[l.start:])
	s.arrive(step.Label)
	return append(out[:l.start], step), rest
}

// thread moves a test that follows a Block to each jump, where its answer may be known.
// It returns the Block for the steps after the test.
//
//	block L {…}; if t {X}  ⇒  block No { block Yes {…}; X }, where jump L is if t {jump Yes}; jump No
func (s *simplifier) thread(block, test *ir.Step) *ir.Step {
	params := block.Label.Params
	yes, no := s.program.NewLabel(), s.program.NewLabel(params...)
	for _, param := range params {
		yes.Params = append(yes.Params, copyVar(s.program, param))
	}
	*s.label(yes), *s.label(no) = label{uses: 2, renames: params}, label{uses: 2}
	s.label(block.Label).instead = []*ir.Step{
		{Op: ir.If, Span: test.Span, Test: test.Test, Args: test.Args, Body: []*ir.Step{{Op: ir.Jump, Label: yes, Args: params}}},
		{Op: ir.Jump, Label: no, Args: params},
	}
	return &ir.Step{Op: ir.Block, Label: no, Body: append([]*ir.Step{{Op: ir.Block, Label: yes, Body: block.Body}}, test.Body...)}
}

// guard simplifies a Try. One whose body cannot raise is just a Block.
func (s *simplifier) guard(out []*ir.Step, step *ir.Step, rest []*ir.Step) (done, next []*ir.Step) {
	outer := s.place
	s.try, s.raises = step.Label, false
	step.Body = s.block(step.Body)
	raises := s.raises
	s.place = outer
	if !s.CountIf(raises, tryKept) {
		if s.CountIf(s.label(step.Label).jumps == 0, tryDropped) {
			return append(out, step.Body...), nil
		}
		s.Count(tryMadeBlock)
		step.Op = ir.Block
		s.arrive(step.Label)
	}
	return append(out, step), rest
}

// jump returns the steps that take the place of a jump, or notes it and returns nil.
func (s *simplifier) jump(step *ir.Step) []*ir.Step {
	l := s.label(step.Label)
	switch {
	case l.only != nil:
		s.pass(step)
		return l.only
	case l.instead != nil:
		return substitute(l.instead, step.Label.Params, step.Args)
	case l.jumps == 0:
		l.kinds, l.constants = make([]semantics.Kind, len(step.Args)), slices.Clone(step.Args)
	}
	l.jumps++
	for i, a := range step.Args {
		if l.kinds[i] |= a.Kinds; a.Const == nil || l.constants[i] != nil && !sameOperand(a, l.constants[i]) {
			l.constants[i] = nil
		}
	}
	return nil
}

// pass makes the arguments of the only jump to a label stand for its parameters.
func (s *simplifier) pass(jump *ir.Step) {
	params := jump.Label.Params
	if renames := s.label(jump.Label).renames; renames != nil {
		params = renames
	}
	for i, param := range params {
		s.replace(param, jump.Args[i])
	}
}

// arrive tells the parameters of a label what all the jumps to it have in common.
func (s *simplifier) arrive(to *ir.Label) {
	l := s.label(to)
	for i, param := range to.Params {
		s.CountIf(l.constants[i] != nil, constantParameter)
		param.Kinds &= l.kinds[i]
		s.vars.At(param.ID).alias = l.constants[i]
		if l.renames != nil {
			s.replace(l.renames[i], s.resolve(param))
		}
	}
}

// substitute copies steps that set no variable, with other operands in the place of some.
func substitute(block []*ir.Step, params, args []*ir.Var) []*ir.Step {
	var out []*ir.Step
	for _, step := range block {
		c := *step
		c.Args, c.Body = slices.Clone(step.Args), substitute(step.Body, params, args)
		for i, a := range c.Args {
			if at := slices.Index(params, a); at >= 0 {
				c.Args[i] = args[at]
			}
		}
		out = append(out, &c)
	}
	return out
}
