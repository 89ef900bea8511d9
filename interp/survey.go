package interp

import "github.com/unwind-lang/unwind/semantics"

// A survey is what the translator must know about a program before it starts.
type survey struct {
	usages        map[*semantics.Let]*usage
	nestedReturns bool
	hasReturns    bool
	remembers     bool
	// mentions counts the variables of each name.
	mentions map[string]int

	visible map[string][]*usage // innermost last
	depth   int                 // of functions around the term in hand
}

// A usage says how the body of a Let uses its name. Uses of a parameter that
// hides the name count too, which errs on the safe side.
type usage struct {
	depth int
	// escapes is false if its own function only reads and writes it as a cell, and no other mentions it.
	escapes bool
	// fields is one more than the highest field that its own function takes from it.
	fields int
}

func surveyOf(e semantics.Term) *survey {
	s := &survey{usages: map[*semantics.Let]*usage{}, visible: map[string][]*usage{}, mentions: map[string]int{}}
	semantics.Walk(e, s.visit)
	return s
}

// visit is for [semantics.Walk]: it reports whether the parts of e are still to be visited.
func (s *survey) visit(e semantics.Term) bool {
	switch e := e.(type) {
	case *semantics.Var:
		s.mentions[e.Name]++
		if u := s.usageOf(e); u != nil {
			u.escapes = true
		}
	case *semantics.Let:
		s.let(e)
		return false
	case *semantics.Fun:
		s.function(e.Body)
		return false
	case *semantics.Spawn:
		s.function(e.Body)
		return false
	case *semantics.Handle:
		semantics.Walk(e.Body, s.visit)
		for _, c := range e.Clauses {
			s.function(c.Body)
		}
		return false
	case *semantics.Primitive:
		return s.primitive(e)
	case *semantics.Return:
		s.hasReturns, s.nestedReturns = true, s.nestedReturns || e.Nested
	}
	return true
}

func (s *survey) let(e *semantics.Let) {
	semantics.Walk(e.Bound, s.visit)
	u := &usage{depth: s.depth}
	s.usages[e], s.visible[e.Name] = u, append(s.visible[e.Name], u)
	semantics.Walk(e.Body, s.visit)
	s.visible[e.Name] = s.visible[e.Name][:len(s.visible[e.Name])-1]
}

func (s *survey) function(body semantics.Term) {
	s.depth++
	semantics.Walk(body, s.visit)
	s.depth--
}

func (s *survey) primitive(e *semantics.Primitive) bool {
	s.remembers = s.remembers || e.Prim.Op == semantics.Remember || e.Prim.Op == semantics.Recall
	if len(e.Args) == 0 {
		return false
	}
	u := s.usageOf(e.Args[0])
	switch {
	case u == nil || u.depth != s.depth:
	case e.Prim.Op == semantics.Field:
		u.fields = max(u.fields, e.Prim.Index+1)
	case onlyNeedsCell(e):
		s.mentions[e.Args[0].(*semantics.Var).Name]++
		for _, stored := range e.Args[1:] {
			semantics.Walk(stored, s.visit)
		}
		return false
	}
	return true
}

// usageOf returns nil unless e is a variable that a Let binds.
func (s *survey) usageOf(e semantics.Term) *usage {
	if v, ok := e.(*semantics.Var); ok {
		if usages := s.visible[v.Name]; len(usages) > 0 {
			return usages[len(usages)-1]
		}
	}
	return nil
}

// onlyNeedsCell reports whether e is a Get or a Set that cannot fail if its first operand is a cell.
func onlyNeedsCell(e *semantics.Primitive) bool {
	for _, c := range e.Prim.Checks {
		if c.Test != semantics.OfKind || c.Operand != 0 || c.Kinds&semantics.CellKind == 0 {
			return false
		}
	}
	return e.Prim.Op == semantics.Get && len(e.Args) == 1 || e.Prim.Op == semantics.Set && len(e.Args) == 2
}
