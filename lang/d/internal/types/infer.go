package types

import (
	"github.com/unwind-lang/unwind/internal/typing"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file has the rules that infer types. They refuse only an unbound variable: all else
// is left to the equations. The checker gathers those of the premises, so a rule adds just its own.

func inferInfix(operator string, operand, result *typ) *typing.Rule {
	return typing.NewRule(operator,
		`Γ ⊢ e1 : τ1 \ E1    Γ ⊢ e2 : τ2 \ E2`,
		"Γ ⊢ e1 "+operator+" e2 : "+Text(result)+` \ E1 ∪ E2 ∪ {τ1 = `+Text(operand)+", τ2 = "+Text(operand)+"}",
		func(c *checker, Γ *env, e *s.Primitive) *typ {
			τ1, τ2 := c.Type(Γ, e.Args[0]), c.Type(Γ, e.Args[1])
			c.Equate(e.Args[0], τ1, operand)
			c.Equate(e.Args[1], τ2, operand)
			return result
		})
}

var inferNot = typing.NewRule("Not",
	`Γ ⊢ e : τ \ E`,
	`Γ ⊢ Not e : Bool \ E ∪ {τ = Bool}`,
	func(c *checker, Γ *env, e *s.Primitive) *typ {
		c.Equate(e.Args[0], c.Type(Γ, e.Args[0]), typing.Bool)
		return typing.Bool
	})

var inferIf = typing.NewRule("If",
	`Γ ⊢ e1 : τ1 \ E1    Γ ⊢ e2 : τ2 \ E2    Γ ⊢ e3 : τ3 \ E3    α is fresh`,
	`Γ ⊢ If e1 Then e2 Else e3 : α \ E1 ∪ E2 ∪ E3 ∪ {τ1 = Bool, τ2 = α, τ3 = α}`,
	func(c *checker, Γ *env, e *s.If) *typ {
		τ1, τ2, τ3, α := c.Type(Γ, e.Cond), c.Type(Γ, e.Then), c.Type(Γ, e.Else), c.Fresh()
		c.Equate(e.Cond, τ1, typing.Bool)
		c.Equate(e.Then, τ2, α)
		c.Equate(e.Else, τ3, α)
		return α
	})

var inferFunction = typing.NewRule("Function",
	`Γ, x : α ⊢ e : τ \ E    α is fresh`,
	`Γ ⊢ (Function x -> e) : α -> τ \ E`,
	func(c *checker, Γ *env, e *s.Fun) *typ {
		α := c.Fresh()
		return typing.Arrow(α, c.Type(withParameter(Γ, e, α), e.Body))
	})

var inferApplication = typing.NewRule("Application",
	`Γ ⊢ e1 : τ1 \ E1    Γ ⊢ e2 : τ2 \ E2    α is fresh`,
	`Γ ⊢ e1 e2 : α \ E1 ∪ E2 ∪ {τ1 = τ2 -> α}`,
	func(c *checker, Γ *env, e *s.Apply) *typ {
		τ1, τ2, α := c.Type(Γ, e.Fun), c.Type(Γ, e.Args[0]), c.Fresh()
		c.Equate(e, τ1, typing.Arrow(τ2, α))
		return α
	})

// Every use of x has the one type τ1: there is no polymorphism.
var inferLet = typing.NewRule("Let",
	`Γ ⊢ e1 : τ1 \ E1    Γ, x : τ1 ⊢ e2 : τ2 \ E2`,
	`Γ ⊢ (Let x = e1 In e2) : τ2 \ E1 ∪ E2`,
	func(c *checker, Γ *env, e *s.Let) *typ { return c.Type(Γ.With(e.Name, c.Type(Γ, e.Bound)), e.Body) })

var inferLetRec = typing.NewRule("Let Rec",
	`Γ, f : α -> β, x : α ⊢ e1 : τ1 \ E1    Γ, f : α -> β ⊢ e2 : τ2 \ E2    α and β are fresh`,
	`Γ ⊢ (Let Rec f x = e1 In e2) : τ2 \ E1 ∪ {τ1 = β} ∪ E2`,
	func(c *checker, Γ *env, e *s.LetRec) *typ {
		f, α, β := e.Funs[0], c.Fresh(), c.Fresh()
		Γ = Γ.With(e.Names[0], typing.Arrow(α, β))
		c.Equate(f.Body, c.Type(withParameter(Γ, f, α), f.Body), β)
		return c.Type(Γ, e.Body)
	})
