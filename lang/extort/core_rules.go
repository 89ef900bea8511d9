package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// shapedSamples use the forms that have a shape. Each E stands for an expression that can fail.
var shapedSamples = []string{
	"(let ((x E)) x)", "(let* ((x E)) x)", "(+ E E E)", "(cond [E E] [else E])", "(case E [(0) E] [else E])",
	"(match E [(cons x 0) E])", "(list E)", "(vector E)", "(with-handlers ([E E]) E)", "(E E)",
	"(define (f x) E) (f E E)", "(define (f . x) E) (f E)", "(define f (case-lambda [(x) E])) (f E)", "(define (f x) E) (apply f E)",
}

// coreRules returns the rules of the core that the dialect's lowered programs can reach.
func (d dialect) coreRules() []semantics.Rule {
	direct := []term{&semantics.Lit{Value: semantics.Int(0)}}
	samples := slices.Clone(shapedSamples)
	for _, f := range forms {
		switch {
		case !d.Has(f.group) || f.operands == varying:
		case (dialect{family.Row{Forms: extort}}).Has(f.group):
			direct = append(direct, lowerDirectly(semantics.Node{}, f.name, metavariables(f.operands)))
		default:
			samples = append(samples, "("+f.name+strings.Repeat(" E", f.operands)+")")
		}
	}
	rules := semantics.Catalogue(direct, semantics.Raised)
	for _, sample := range samples {
		program, err := d.parse(&semantics.Source{Text: strings.ReplaceAll(sample, "E", "(add1 0)")}, lang.Options{})
		if err != nil { // the dialect lacks the form
			continue
		}
		semantics.Walk(lower(program), func(e term) bool {
			for _, rule := range d.rulesAt(e) {
				if !slices.ContainsFunc(rules, func(known semantics.Rule) bool { return known.Name == rule.Name }) {
					rules = append(rules, rule)
				}
			}
			return true
		})
	}
	return rules
}

// rulesAt returns the rules that can apply to a term of a lowered program.
func (d dialect) rulesAt(e term) []semantics.Rule {
	return slices.DeleteFunc(semantics.Catalogue([]term{schema(e)}, semantics.Raised), func(r semantics.Rule) bool {
		if r.Name == callFaults.NotFunction.Rule {
			return !d.Has(group.Lambda)
		}
		operands := semantics.Operands(e)
		return r.Bubbles == semantics.Raised && (r.Position >= len(operands) || !canRaise(operands[r.Position]))
	})
}

func canRaise(e term) (can bool) {
	semantics.Walk(e, func(part term) bool {
		_, raises := part.(*semantics.Raise)
		can = can || raises || slices.ContainsFunc(semantics.Faults(part), func(f *semantics.Fault) bool { return f.End == semantics.Raised })
		return !can
	})
	return can
}

// schema returns the form of a term, with metavariables for its parts.
func schema(e term) term {
	m := metavariables(3)
	switch e := e.(type) {
	case *semantics.Primitive:
		if e.Prim.Name == "" { // one stands for all that the source has no name for
			return &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.Identity}, Args: m[:1]}
		}
		return &semantics.Primitive{Prim: e.Prim, Args: m[:len(e.Args)]}
	case *semantics.Apply:
		return &semantics.Apply{Fun: m[0], Args: m[1:2], Faults: e.Faults}
	case *semantics.Let:
		return &semantics.Let{Name: "x", Bound: m[0], Body: m[1]}
	case *semantics.LetRec:
		return &semantics.LetRec{Names: []string{"f"}, Funs: []*semantics.Fun{{Name: "f", Params: []string{"x"}, Body: m[0]}}, Body: m[1]}
	case *semantics.If:
		return &semantics.If{Cond: m[0], Then: m[1], Else: m[2]}
	case *semantics.Seq:
		return &semantics.Seq{First: m[0], Second: m[1]}
	case *semantics.Raise:
		return &semantics.Raise{Exn: m[0]}
	case *semantics.Try:
		return &semantics.Try{Body: m[0], Tag: e.Tag, Name: "x", Handler: m[1]}
	}
	return &semantics.Lit{Value: semantics.Int(0)}
}

func metavariables(n int) []term {
	return []term{&semantics.Var{Name: "e1"}, &semantics.Var{Name: "e2"}, &semantics.Var{Name: "e3"}}[:n]
}
