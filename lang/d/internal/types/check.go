package types

import (
	"github.com/unwind-lang/unwind/internal/typing"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file has the rules that check written types. Where the book lets a Raise have any type,
// it has Bottom here. So where a rule has one τ twice, the two need only merge.

func checkInfix(operator string, operand, result *typ) *typing.Rule {
	return typing.NewRule(operator,
		"Γ ⊢ e1 : "+Text(operand)+"    Γ ⊢ e2 : "+Text(operand),
		"Γ ⊢ e1 "+operator+" e2 : "+Text(result),
		func(c *checker, Γ *env, e *s.Primitive) *typ {
			expect(c, Γ, e.Args[0], operand)
			expect(c, Γ, e.Args[1], operand)
			return result
		})
}

var checkNot = typing.NewRule("Not",
	"Γ ⊢ e : Bool",
	"Γ ⊢ Not e : Bool",
	func(c *checker, Γ *env, e *s.Primitive) *typ {
		expect(c, Γ, e.Args[0], typing.Bool)
		return typing.Bool
	})

var checkIf = typing.NewRule("If",
	"Γ ⊢ e1 : Bool    Γ ⊢ e2 : τ    Γ ⊢ e3 : τ",
	"Γ ⊢ If e1 Then e2 Else e3 : τ",
	func(c *checker, Γ *env, e *s.If) *typ {
		expect(c, Γ, e.Cond, typing.Bool)
		return either(c, e, c.Type(Γ, e.Then), c.Type(Γ, e.Else))
	})

var checkFunction = typing.NewRule("Function",
	"Γ, x : τ1 ⊢ e : τ2",
	"Γ ⊢ (Function x : τ1 -> e) : τ1 -> τ2",
	func(c *checker, Γ *env, e *s.Fun) *typ {
		τ1 := declared(e).Parameter
		return typing.Arrow(τ1, c.Type(withParameter(Γ, e, τ1), e.Body))
	})

var checkApplication = typing.NewRule("Application",
	"Γ ⊢ e1 : τ1 -> τ2    Γ ⊢ e2 : τ1",
	"Γ ⊢ e1 e2 : τ2",
	func(c *checker, Γ *env, e *s.Apply) *typ {
		arrow := shaped(c, Γ, e.Fun, typing.Arrow(typing.Bottom, typing.Bottom), "τ1 -> τ2")
		expect(c, Γ, e.Args[0], arrow.Parts[0])
		return arrow.Parts[1]
	})

var checkLetRec = typing.NewRule("Let Rec",
	"Γ, f : τ1 -> τ2, x : τ1 ⊢ e1 : τ2    Γ, f : τ1 -> τ2 ⊢ e2 : τ",
	"Γ ⊢ (Let Rec f x : τ1 = e1 : τ2 In e2) : τ",
	func(c *checker, Γ *env, e *s.LetRec) *typ {
		f := e.Funs[0]
		τ1, τ2 := declared(f).Parameter, declared(f).Result
		Γ = Γ.With(e.Names[0], typing.Arrow(τ1, τ2))
		expect(c, withParameter(Γ, f, τ1), f.Body, τ2)
		return c.Type(Γ, e.Body)
	})

var checkRecord = typing.NewRule("Record",
	"Γ ⊢ ei : τi    i is each of 1 to n",
	"Γ ⊢ {l1 = e1; …; ln = en} : {l1 : τ1; …; ln : τn}",
	func(c *checker, Γ *env, e *s.Primitive) *typ {
		var fields []*typ
		for _, field := range e.Args {
			fields = append(fields, c.Type(Γ, field))
		}
		return typing.Record(e.Prim.Labels, fields)
	})

var checkProjection = typing.NewRule("Projection",
	"Γ ⊢ e : {…; l : τ; …}",
	"Γ ⊢ e.l : τ",
	func(c *checker, Γ *env, e *s.Primitive) *typ {
		l, wanted := e.Prim.Labels[0], "{"+e.Prim.Labels[0]+" : τ; …}"
		record := shaped(c, Γ, e.Args[0], typing.Record(e.Prim.Labels, []*typ{typing.Bottom}), wanted)
		τ := c.Field(record, l)
		if τ == nil {
			c.Fail(e.Args[0], misfit, wanted, c.Show(record))
		}
		return τ
	})

var checkRef = typing.NewRule("Ref",
	"Γ ⊢ e : τ",
	"Γ ⊢ Ref e : τ Ref",
	func(c *checker, Γ *env, e *s.Primitive) *typ { return typing.Cell(c.Type(Γ, e.Args[0])) })

var checkSet = typing.NewRule("Set",
	"Γ ⊢ e1 : τ Ref    Γ ⊢ e2 : τ",
	"Γ ⊢ e1 := e2 : τ",
	func(c *checker, Γ *env, e *s.Primitive) *typ {
		return expect(c, Γ, e.Args[1], contents(c, Γ, e.Args[0]))
	})

var checkGet = typing.NewRule("Get",
	"Γ ⊢ e : τ Ref",
	"Γ ⊢ !e : τ",
	func(c *checker, Γ *env, e *s.Primitive) *typ { return contents(c, Γ, e.Args[0]) })

var checkRaise = typing.NewRule("Raise",
	"Γ ⊢ e : τ1    τ is any type",
	"Γ ⊢ (Raise #xn@τ1 e) : τ",
	func(c *checker, Γ *env, e *s.Raise) *typ {
		operand, τ1 := raised(c, e)
		expect(c, Γ, operand, τ1)
		return typing.Bottom
	})

var checkTry = typing.NewRule("Try",
	"Γ ⊢ e1 : τ    Γ, x : τ1 ⊢ e2 : τ",
	"Γ ⊢ (Try e1 With #xn@τ1 x -> e2) : τ",
	func(c *checker, Γ *env, e *s.Try) *typ {
		body := c.Type(Γ, e.Body)
		return either(c, e, c.Type(Γ.With(e.Name, declared(e).Parameter), e.Handler), body)
	})

func declared(e s.Term) *typing.Declared { return e.Info().Note.(*typing.Declared) }

const misfit = "needs %s here, but this has type %s"

// expect derives Γ ⊢ e : τ, and returns the merge of τ with e's own type.
func expect(c *checker, Γ *env, e s.Term, τ *typ) *typ {
	actual := c.Type(Γ, e)
	merged := c.Match(actual, τ)
	if merged == nil {
		c.Fail(e, misfit, c.Show(τ), c.Show(actual))
	}
	return merged
}

// either returns the type of a form that gives the value of one branch or the other.
func either(c *checker, e s.Term, one, other *typ) *typ {
	merged := c.Match(one, other)
	if merged == nil {
		c.Fail(e, "needs one type for both branches, but they have %s and %s", c.Show(one), c.Show(other))
	}
	return merged
}

// shaped returns e's type, which must be of the same kind as least. Bottom gives least itself.
func shaped(c *checker, Γ *env, e s.Term, least *typ, wanted string) *typ {
	τ := c.Type(Γ, e)
	if τ.Kind == typing.BottomKind {
		return least
	}
	if τ.Kind != least.Kind {
		c.Fail(e, misfit, wanted, c.Show(τ))
	}
	return τ
}

// contents derives Γ ⊢ e : τ Ref, and returns τ.
func contents(c *checker, Γ *env, e s.Term) *typ {
	return shaped(c, Γ, e, typing.Cell(typing.Bottom), "τ Ref").Parts[0]
}

// merge takes, part by part, the side that is not Bottom. Fields keep the order that they have in a.
func merge(c *checker, a, b *typ) *typ {
	switch {
	case a.Kind == typing.BottomKind:
		return b
	case b.Kind == typing.BottomKind || a == b:
		return a
	}
	merged := &typ{Kind: a.Kind, Labels: a.Labels}
	fits := typing.Pairwise(a, b, func(a, b *typ) bool {
		part := c.Match(a, b)
		merged.Parts = append(merged.Parts, part)
		return part != nil
	})
	if !fits {
		return nil
	}
	return merged
}
