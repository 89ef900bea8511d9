package eval

import (
	"strings"

	"github.com/unwind-lang/unwind/lang/d/internal/tree"
)

// A function prints as the text that substitution would have left: each variable
// that it captured shows its value. A name that the text itself binds is bound
// to nil here, and shows as itself.

// folded is what a recursive function's name stands for inside its own text.
type folded struct{ *closure }

func (p printer) function(f *closure, place tree.Level) {
	ρ := f.env
	if f.letRec != nil {
		ρ = ρ.Bind(p.Budget, f.letRec.Name, folded{f})
	}
	if !f.hidesParameter() {
		p.expr(f.function, ρ, place)
		return
	}
	p.within(place, tree.OpenLevel, func(place tree.Level) {
		p.Write("Function ", f.function.Name, f.function.Text, " -> ")
		p.expr(f.function.Parts[0], ρ, besideKeyword(place))
	})
}

// folded writes "Let Rec f x = … In f".
func (p printer) folded(f folded, place tree.Level) {
	name := f.letRec.Name
	parts := []*tree.Expr{f.function, {Form: tree.Variable, Name: name}}
	p.expr(&tree.Expr{Form: tree.LetRec, Name: name, Text: f.letRec.Text, Parts: parts}, f.env, place)
}

func (p printer) expr(e *tree.Expr, ρ env, place tree.Level) {
	p.Enter()
	defer p.Leave()
	switch e.Form {
	case tree.Integer, tree.Boolean, tree.String:
		p.value(literal(e), place)
	case tree.Variable:
		if v := ρ.Lookup(p.Budget, e.Name); v != nil {
			p.value(v, place)
		} else {
			p.Write(e.Name)
		}
	default:
		p.within(place, p.level(e), func(place tree.Level) { p.compound(e, ρ, place) })
	}
}

func (p printer) level(e *tree.Expr) tree.Level {
	switch e.Form {
	case tree.Sequence:
		return tree.SequenceLevel
	case tree.Function, tree.Let, tree.LetRec, tree.Try, tree.Match:
		return tree.OpenLevel
	case tree.If, tree.While:
		return tree.StatementLevel
	case tree.Infix:
		return tree.Infixes[e.Text].Level
	case tree.Raise, tree.Exception:
		level, _ := p.exceptionLevels(tree.SequenceLevel)
		return level
	case tree.Prefix, tree.Return, tree.Variant, tree.Create:
		if e.Text == "!" && p.TightBang {
			return tree.BangLevel
		}
		return tree.PrefixLevel
	case tree.Apply:
		return tree.ApplyLevel
	}
	return tree.AtomLevel
}

// besideKeyword admits anything, except that directly inside braces a ";" would end the field.
func besideKeyword(place tree.Level) tree.Level {
	if place == tree.FieldLevel {
		return place
	}
	return tree.SequenceLevel
}

func (p printer) compound(e *tree.Expr, ρ env, place tree.Level) {
	// open is the place beside a keyword, and last is that of the end of an If or a While.
	open, last := besideKeyword(place), tree.OpenLevel
	if place == tree.FieldLevel || place == tree.StatementLevel {
		last = place
	}
	part := func(before string, i int, place tree.Level) {
		inner := ρ
		if e.Binds(i) {
			inner = ρ.Bind(p.Budget, e.Name, nil)
		}
		p.Write(before)
		p.expr(e.Parts[i], inner, place)
	}
	_, thrown := p.exceptionLevels(open)
	switch e.Form {
	case tree.Function:
		part(map[bool]string{true: "Fun ", false: "Function "}[p.Actors]+e.Name+e.Text+" -> ", 0, open)
	case tree.Apply:
		part("", 0, tree.ApplyLevel)
		part(" ", 1, tree.BangLevel)
	case tree.Let:
		part("Let "+e.Name+" = ", 0, open)
		part(" In ", 1, open)
	case tree.LetRec:
		f := e.Parts[0]
		p.Write("Let Rec ", e.Name, " ", f.Name, f.Text, " = ")
		p.expr(f.Parts[0], ρ.Bind(p.Budget, e.Name, nil).Bind(p.Budget, f.Name, nil), open)
		part(e.Text+" In ", 1, open)
	case tree.If:
		part("If ", 0, open)
		part(" Then ", 1, open)
		part(" Else ", 2, last)
	case tree.While:
		part("While ", 0, open)
		part(" Do ", 1, last)
	case tree.Sequence:
		part("", 0, tree.Infixes[";"].Left)
		part("; ", 1, tree.Infixes[";"].Right)
	case tree.Infix:
		part("", 0, tree.Infixes[e.Text].Left)
		part(tree.Spaced(e.Text), 1, tree.Infixes[e.Text].Right)
	case tree.Prefix:
		switch {
		case e.Text != "!":
			part(e.Text+" ", 0, tree.BangLevel)
		case p.TightBang:
			part("!", 0, tree.BangLevel)
		default:
			part("!", 0, tree.AtomLevel)
		}
	case tree.Record:
		p.fields(e.Labels, func(i int) { part("", i, tree.FieldLevel) })
	case tree.Select:
		part("", 0, tree.AtomLevel)
		p.Write(".", e.Text)
	case tree.Exception:
		if p.Annotations { // a Ref would be read as the end of the type
			thrown = tree.ApplyLevel
		}
		part(e.Text+" ", 0, thrown)
	case tree.Raise:
		part("Raise ", 0, thrown)
	case tree.Try:
		part("Try ", 0, open)
		part(" With "+e.Text+" "+e.Name+" -> ", 1, open)
	case tree.Return:
		part("Return ", 0, tree.BangLevel)
	case tree.Variant:
		part(e.Text+" ", 0, tree.BangLevel)
	case tree.Create:
		part("Create(", 0, tree.PairLevel)
		part(", ", 1, tree.OrLevel)
		p.Write(")")
	case tree.List:
		p.Write("[")
		for i := range e.Parts {
			part(strings.Repeat("; ", min(i, 1)), i, tree.StatementLevel)
		}
		p.Write("]")
	case tree.Match:
		part("Match ", 0, open)
		p.arms(e, ρ, open)
	}
}

// arms puts parentheses round any but the last that could end with a Match, which would take those after it.
func (p printer) arms(match *tree.Expr, ρ env, last tree.Level) {
	p.Write(" With")
	for i, arm := range match.Parts[1:] {
		place := tree.StatementLevel
		if i == len(match.Labels)-1 {
			place = last
		}
		p.Write(" | ", match.Labels[i], " ", arm.Name, " -> ")
		p.expr(arm.Parts[0], ρ.Bind(p.Budget, arm.Name, nil), place)
	}
}
