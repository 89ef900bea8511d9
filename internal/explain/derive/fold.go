package derive

import (
	"cmp"
	"slices"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// asWritten folds a derivation into one with a judgement for the program and
// for each expression of the source that is evaluated.
func asWritten(d *bigstep.Derivation) *bigstep.Derivation {
	root := expression(d)
	if _, written := notation.Written(d.Term); written {
		return root
	}
	if root.Rule = d.Rule; len(root.Premises) == 1 && root.Premises[0].End == d.End && root.Premises[0].Value == d.Value {
		return root.Premises[0]
	}
	return root
}

// expression returns d with the next expressions above it as its premises. Its rule is
// that of its first step that is no glue, or that of a primitive if it is an operation.
func expression(d *bigstep.Derivation) *bigstep.Derivation {
	folded := *d
	folded.Premises, folded.Rule = nil, ""
	whole, _ := notation.Written(d.Term)
	var gather func(part *bigstep.Derivation, called bool)
	gather = func(part *bigstep.Derivation, called bool) {
		w, written := notation.Written(part.Term)
		if part.Rule == semantics.RuleValue {
			return
		}
		// A derived form may have parts with its own span. So has a call whose body is that call.
		if written && part != d && (called || w.Span != whole.Span) {
			folded.Premises = adopt(folded.Premises, expression(part))
			return
		}
		if !part.Term.Info().Glue && !called && (folded.Rule == "" || part.Rule == semantics.RuleTryCatch) {
			folded.Rule = part.Rule
		}
		call, _ := part.Term.(*semantics.Apply)
		for i, premise := range part.Premises {
			gather(premise, called || call != nil && i > len(call.Args))
		}
	}
	gather(d, false)
	if notation.IsOperation(d.Term) && !notation.HasOwnRules(d.Term) && (whole.Role == lang.Operation || folded.Rule == "") {
		folded.Rule = operationRule(&folded)
	}
	folded.Rule = cmp.Or(folded.Rule, d.Rule)
	return &folded
}

func operationRule(d *bigstep.Derivation) string {
	var unnamed semantics.Prim
	switch {
	case d.End != semantics.Raised:
		return unnamed.ValueRule()
	case len(d.Premises) > 0 && d.Premises[len(d.Premises)-1].End == semantics.Raised:
		return semantics.BubbleRule(&semantics.Primitive{Prim: &unnamed}, 0, d.End)
	}
	return unnamed.FailureRule(&semantics.Failure{})
}

// adopt adds d to its siblings. Those just before it that are written inside
// it become its first premises: they are operands that lowering has moved out.
func adopt(siblings []*bigstep.Derivation, d *bigstep.Derivation) []*bigstep.Derivation {
	outer, _ := notation.Written(d.Term)
	first := len(siblings)
	for ; first > 0; first-- {
		w, _ := notation.Written(siblings[first-1].Term)
		if inner := w.Span; inner == outer.Span || inner.Source != outer.Span.Source || inner.Start < outer.Span.Start || inner.End > outer.Span.End {
			break
		}
	}
	if first < len(siblings) {
		d.Before, d.Premises = siblings[first].Before, slices.Concat(siblings[first:], d.Premises)
	}
	return append(siblings[:first], d)
}
