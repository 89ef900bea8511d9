package derive

import (
	"slices"

	s "github.com/unwind-lang/unwind/semantics"
)

// schemaOf returns the schema that stands for an entry of a catalogue, or nil.
func schemaOf(r s.Rule) *schema {
	schemas := schemasOf(r.Form)
	if i := slices.IndexFunc(schemas, func(c schema) bool { return c.name.covers(r) }); i >= 0 {
		return &schemas[i]
	}
	return nil
}

func isOwn(r s.Rule) bool { return r.Fault == nil && r.Bubbles == s.Normal }

func (n named) covers(r s.Rule) bool    { return isOwn(r) && r.Name == string(n) }
func (n named) nameIn(*instance) string { return string(n) }

func (afterOperation) covers(r s.Rule) bool       { return isOwn(r) }
func (afterOperation) nameIn(in *instance) string { return in.prim().ValueRule() }

func (n afterBubble) covers(r s.Rule) bool {
	return r.Bubbles == n.end && (n.position == anyPosition || n.position == r.Position)
}

func (n afterBubble) nameIn(in *instance) string {
	return s.BubbleRule(in.form, len(in.checked)-1, n.end)
}

func (n afterFault) covers(r s.Rule) bool { return r.Fault != nil && demandOf(r) == demand(n) }

func (afterFault) nameIn(in *instance) string {
	if e, ok := in.form.(*s.Primitive); ok {
		return e.Prim.FailureRule(in.failure)
	}
	return in.failure.Rule
}

// demandOf returns the demand whose fault r is about.
func demandOf(r s.Rule) demand {
	switch e := r.Form.(type) {
	case *s.Apply:
		if e.Faults != nil && r.Fault.Rule == e.Faults.NotFunction.Rule {
			return aFunction
		}
		return asManyArguments
	case *s.Primitive:
		if r.Fault != e.Prim.Overflow && slices.ContainsFunc(e.Prim.Checks, raisesBy(r)) {
			return everyCheck
		}
		return aResult
	case *s.Raise:
		return anException
	}
	return aBoolean
}

// raisesBy returns the test of whether a check raises by the rule r.
func raisesBy(r s.Rule) func(s.Check) bool {
	return func(c s.Check) bool { return c.Fault.End == s.Raised && c.Fault.Rule == r.Fault.Rule }
}
