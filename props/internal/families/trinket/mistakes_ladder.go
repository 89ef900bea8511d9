package trinket

import (
	"errors"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// The phrases of some static errors.
const (
	unboundPhrase   = "is not in scope"
	duplicatePhrase = "duplicates"
	rangePhrase     = "is not supported"
	arityPhrase     = "expected an arity"
)

// mistakesNeeding lists those of Garter's mistakes that show only with a group of forms. The others need just booleans.
var mistakesNeeding = map[string]string{
	functions: "call-right-to-left arguments-reversed",
	tuples: `sequence-skips-first sequence-gives-first pattern-length-unchecked tuple-reversed same-is-structural equal-is-identity nil-is-no-tuple
		tuple-right-to-left index-0-refused length-unchecked negative-index-unchecked store-gives-tuple store-right-to-left nil-unchecked tuple-unchecked
		index-unchecked get-length-unchecked store-length-unchecked store-negative-unchecked store-nil-unchecked pattern-tuple-unchecked isbool-tests-one-bit`,
	closures: "parameter-does-not-shadow arity-unchecked closure-unchecked closure-is-tuple",
}

// mistakes returns Garter's as far as they apply, and on a rung without closures those of a first compiler.
func (r rung) mistakes() (mistakes []family.Mistake) {
	add := func(group string, more ...family.Mistake) {
		if r.has(group) {
			mistakes = append(mistakes, more...)
		}
	}
	if r.has(booleans) {
		mistakes = slices.Concat(r.garterMistakes(), checkMistakes())
	}
	for group, ids := range mistakesNeeding {
		if !r.has(group) {
			mistakes = slices.DeleteFunc(mistakes, func(mistake family.Mistake) bool { return slices.Contains(strings.Fields(ids), mistake.ID) })
		}
	}
	add(tryFeature, tryMistakes()...)
	if r.has(closures) {
		return mistakes
	}
	if !r.has(booleans) {
		add("", m.New("32-bit-literals", "Integer literals are cut to 32 bits; integers have 64.", m.Each(m.Narrowed)), m.LetDoesNotShadow(),
			m.New("32-bit-arithmetic", "Arithmetic keeps only 32 bits of its result; use the 64-bit registers.", m.Wrapped(s.Add, s.Subtract, s.Multiply)),
			r.overlooked("unbound-allowed", "A name that is not in scope is given some value; the program should be refused.", unboundPhrase, "0"))
		add(infix, boaMistakes()...)
	}
	add("",
		r.overlooked("duplicates-allowed", "A name may be bound twice in one list of bindings; the program should be refused.", duplicatePhrase, "unused"),
		r.overlooked("literal-range-unchecked", "A literal that is too large for an integer is accepted; the program should be refused.", rangePhrase, "0"),
		m.New("add1-sub1-swapped", "add1 subtracts 1, and sub1 adds it.", m.Altered(func(p *s.Prim) {
			if len(p.Extra) > 0 {
				p.Extra = []s.Value{s.Int(-1)}
			}
		}, s.Add, s.Subtract)),
		m.New("bindings-share-slot", "The bindings of one let overwrite one another; each needs a place of its own.", eachPairOfBindings(func(first, second *s.Let) *s.Let {
			return &s.Let{Node: second.Node, Name: second.Name, Bound: second.Bound, Body: &s.Let{Name: first.Name, Bound: &s.Var{Name: second.Name}, Body: second.Body}}
		})),
		m.New("bindings-not-in-turn", "A binding cannot see the one before it in the same let; it should.", eachPairOfBindings(func(first, second *s.Let) *s.Let {
			return &s.Let{Node: second.Node, Name: second.Name, Bound: m.ReplaceFree(second.Bound, first.Name, refused()), Body: second.Body}
		})))
	add(infix, m.New("operands-share-slot", "Where both operands must be calculated, the right one overwrites the left; each needs a place of its own.",
		m.EachOp(operandsShareSlot, s.Add, s.Subtract, s.Multiply)))
	add(functions,
		r.overlooked("static-arity-unchecked", "A call with the wrong number of arguments is compiled; the program should be refused.", arityPhrase, "0"),
		m.New("defs-in-order", "A def cannot call one that comes after it; all defs should see one another.", m.Each(defsInOrder)),
		m.New("tail-call-overwrites", "A tail call overwrites a parameter that a later argument still needs; copy them all first.", m.Each(func(e *s.Fun) s.Term {
			if body := overwriting(e.Body, e.Params); body != e.Body {
				return &s.Fun{Node: e.Node, Name: e.Name, Params: e.Params, Body: body}
			}
			return e
		})))
	return mistakes
}

func boaMistakes() []family.Mistake {
	testing := func(test func(n s.Term) s.Term) m.Rewrite {
		return m.EachOp(func(e *s.Primitive) s.Term { // the only routine is the test of an if
			return m.With(e.Args[0], func(n s.Term) s.Term { return m.Cond(m.IsKind(s.IntKind, n), test(n), m.Lit(s.Bool(true))) })
		}, s.CallRoutine)
	}
	zero := m.Lit(s.Int(0))
	return []family.Mistake{
		m.MinusSwapped(), m.BranchesSwapped(nil), timesBindsTighter(), m.New("32-bit-immediates", immediatesSentence, narrowedOnTheRight(m.Narrowed, s.Add, s.Subtract, s.Multiply)),
		m.New("if-negative-false", "if takes a negative number for false; only 0 is false.", testing(func(n s.Term) s.Term { return m.Op(s.Greater, n, zero) })),
		m.New("if-only-1-true", "if takes only 1 for true; every number but 0 is true.", testing(func(n s.Term) s.Term { return m.Op(s.Same, n, m.Lit(s.Int(1))) })),
		m.New("if-tests-32-bits", "if looks at only the low 32 bits of its test; every number but 0 is true.",
			testing(func(n s.Term) s.Term {
				return m.Op(s.Not, m.Op(s.Same, m.Op(s.Remainder, n, m.Lit(s.Int(1<<32))), zero))
			})),
	}
}

// overlooked is the mistake of lacking the static check that has a phrase. It puts a harmless text in place of each offender.
func (r rung) overlooked(id, sentence, phrase, harmless string) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Static: true, Arbitrary: true, Respell: func(source string) string {
		_, err := r.Lower(&s.Source{Text: source}, lang.Options{})
		var refusal lang.Diagnostics
		if !errors.As(err, &refusal) {
			return source
		}
		respelt, done := "", 0
		for _, d := range refusal { // in source order, and one may be inside another
			if strings.Contains(d.Message, phrase) && d.Span.Start >= done {
				respelt, done = respelt+source[done:d.Span.Start]+harmless, d.Span.End
			}
		}
		return respelt + source[done:]
	}}
}

// refused is stuck, which stands for a compiler's refusal of a good program.
func refused() s.Term {
	never := s.Check{Test: s.OfKind, Kinds: s.NilKind, Fault: s.Fault{End: s.Stuck, Reason: "a name " + unboundPhrase}}
	return &s.Primitive{Prim: &s.Prim{Op: s.Identity, Checks: []s.Check{never}}, Args: []s.Term{m.Lit(s.Int(0))}}
}

// eachPairOfBindings changes the second of each two neighbouring names that one let binds.
func eachPairOfBindings(change func(first, second *s.Let) *s.Let) m.Rewrite {
	return m.Each(func(first *s.Let) s.Term {
		second, ok := first.Body.(*s.Let)
		if !ok || second.Span != first.Span || first.Span.Source == nil || first.Note != nil || second.Note != nil {
			return first
		}
		return &s.Let{Node: first.Node, Name: first.Name, Bound: first.Bound, Body: change(first, second)}
	})
}

func operandsShareSlot(e *s.Primitive) s.Term {
	if len(e.Args) != 2 || slices.ContainsFunc(e.Args, func(operand s.Term) bool { return len(s.Parts(operand)) == 0 }) {
		return e
	}
	return m.Named(e.Args, false, func(v []s.Term) s.Term { return m.Applied(e, e.Prim, v[1], v[1]) })
}

func defsInOrder(e *s.LetRec) s.Term {
	for i, f := range e.Funs {
		if slices.ContainsFunc(e.Names[i+1:], func(later string) bool { return m.ReplaceFree(f.Body, later, refused()) != f.Body }) {
			return refused()
		}
	}
	return e
}

// overwriting makes each tail call in e store its arguments over params from the first on, as it reads them.
func overwriting(e s.Term, params []string) s.Term {
	switch e := e.(type) {
	case *s.If:
		if yes, no := overwriting(e.Then, params), overwriting(e.Else, params); yes != e.Then || no != e.Else {
			return &s.If{Node: e.Node, Cond: e.Cond, Then: yes, Else: no, NotBool: e.NotBool}
		}
	case *s.Let:
		if body := overwriting(e.Body, params); body != e.Body && !slices.Contains(params, e.Name) {
			return &s.Let{Node: e.Node, Name: e.Name, Bound: e.Bound, Body: body}
		}
	case *s.Apply:
		return m.Named(e.Args, false, func(v []s.Term) s.Term {
			args := slices.Clone(v)
			for i, arg := range e.Args {
				if name, ok := arg.(*s.Var); ok && slices.Contains(params[:min(i, len(params))], name.Name) {
					args[i] = args[slices.Index(params, name.Name)]
				}
			}
			return &s.Apply{Node: e.Node, Fun: e.Fun, Args: args}
		})
	}
	return e
}
