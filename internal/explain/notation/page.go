package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/semantics"
)

// A Page writes terms with the names that values have at one time, and remembers the names that it has used.
//
// It puts variables and calls in the place of values, so a language's printer need know nothing of names.
type Page struct {
	names *Names
	time  int
	uses  []Use
	used  map[string]bool
	// bound counts the binders of each variable around the term in hand.
	bound map[string]int
	// left is how many more terms may be written. Values share parts, so a small one can have an enormous text.
	left int
}

// A Use is a name that has been written, with what it stands for.
type Use struct {
	Name  string
	value semantics.Value
	names *Names
}

const mostTerms = 200_000

// At returns a page for some time.
func (n *Names) At(time int) *Page {
	return &Page{names: n, time: time, used: map[string]bool{}, bound: map[string]int{}, left: mostTerms}
}

// Uses returns the names that have been written, in order.
func (p *Page) Uses() []Use { return p.uses }

// Term returns e with names in the place of the values that have them.
func (p *Page) Term(e semantics.Term) semantics.Term {
	p.left = mostTerms
	return p.whole(e)
}

// Written returns how many terms the last call of Term went through.
func (p *Page) Written() int { return mostTerms - p.left }

func (p *Page) whole(e semantics.Term) semantics.Term {
	if _, isFunction := e.(*semantics.Fun); !isFunction { // which a LetRec cannot do without
		if p.left--; p.left < 0 {
			return ellipsis()
		}
	}
	return p.mapParts(p.open(e, true), func(_ int, part semantics.Term) semantics.Term { return p.whole(part) })
}

// mapParts is [semantics.MapParts], with the variables in scope kept up to date.
func (p *Page) mapParts(e semantics.Term, f func(position int, part semantics.Term) semantics.Term) semantics.Term {
	position := -1
	return semantics.MapParts(e, func(part semantics.Term, bound []string) semantics.Term {
		for _, name := range bound {
			p.bound[name]++
		}
		position++
		part = f(position, part)
		for _, name := range bound {
			p.bound[name]--
		}
		return part
	})
}

// open returns, for a value, a term that shows its outermost level. If that is a name, it may count as a use.
func (p *Page) open(e semantics.Term, use bool) semantics.Term {
	lit, ok := e.(*semantics.Lit)
	if !ok {
		return e
	}
	l := p.names.labelAt(lit.Value, p.time)
	if l.name == "" {
		return p.contents(lit.Value)
	}
	if p.bound[l.name] > 0 { // a variable would hide the name here
		l.name = p.names.numbered(l.name, 1)
	}
	if use && !p.used[l.name] {
		p.used[l.name], p.uses = true, append(p.uses, Use{l.name, lit.Value, p.names})
	}
	return &semantics.Var{Name: l.name}
}

// contents returns the term that makes v, or else v itself.
func (p *Page) contents(v semantics.Value) semantics.Term {
	switch v := v.(type) {
	case *semantics.Closure:
		if call := p.names.labelAt(v, p.time).call; call != nil {
			return &semantics.Apply{Fun: &semantics.Lit{Value: call[0]}, Args: literals(call[1:])}
		}
		if !v.Fun.Glue || p.names.notation.Language.PrintTerm == nil {
			return v.Fun
		}
	case *semantics.Record:
		if builder := p.names.builders[""]; builder != nil {
			prim := *builder
			prim.Labels = v.Labels
			return &semantics.Primitive{Prim: &prim, Args: literals(v.Fields)}
		}
	case *semantics.Data:
		if builder := p.names.builders[v.Tag]; builder != nil && builder.Op == semantics.MakeData && p.names.notation.Language.PrintTerm != nil {
			return &semantics.Primitive{Prim: builder, Args: literals(v.Fields)}
		}
	}
	return &semantics.Lit{Value: v}
}

// Function returns the text of c, even if it has a name.
func Function(c *semantics.Closure) semantics.Term { return c.Group.Substitution().Apply(c.Fun) }

func literals(values []semantics.Value) []semantics.Term {
	terms := make([]semantics.Term, len(values))
	for i, v := range values {
		terms[i] = &semantics.Lit{Value: v}
	}
	return terms
}

// A Definition says what a name stands for.
type Definition struct {
	Name string `json:"name"`
	Term string `json:"term"`
}

// String returns the definition as name = term.
func (d Definition) String() string {
	if strings.HasPrefix(d.Term, "\n") {
		return d.Name + " =" + d.Term
	}
	return d.Name + " = " + d.Term
}

// Broken returns the definition with line breaks in its term, so that its String fits a width.
func (d Definition) Broken(style layout.Style, width int) Definition {
	if width > 0 && utf8.RuneCountInString(d.String()) > width {
		d.Term = "\n" + layout.Hang("  ", style.Break(d.Term, width-2))
	}
	return d
}

// meaning returns the term that the name stands for, and the names in that.
func (u Use) meaning() (semantics.Term, []Use) {
	const endOfTime = 1 << 62
	l := u.names.labelAt(u.value, endOfTime)
	page := u.names.At(l.since)
	e := page.contents(u.value)
	if c, ok := u.value.(*semantics.Closure); l.name != u.Name {
		e = &semantics.Lit{Value: u.value}
	} else if ok && l.call == nil {
		e = Function(c)
	}
	return page.whole(e), page.uses
}

// A Glossary holds the names that have been defined for a reader.
type Glossary map[string]bool

// Define returns the definitions that are new to g, of some names and then of the names in those, up to a number.
func (g Glossary) Define(uses []Use, most int) (fresh []Definition) {
	g.Visit(uses, most, func(name string, meaning semantics.Term) {
		fresh = append(fresh, Definition{name, uses[0].names.notation.Marked(meaning, nil).Text})
	})
	return fresh
}

// Visit is Define, for a caller that wants each meaning as a term.
func (g Glossary) Visit(uses []Use, most int, visit func(name string, meaning semantics.Term)) {
	for pending := slices.Clone(uses); len(pending) > 0 && most > 0; pending = pending[1:] {
		if u := pending[0]; !g[u.Name] {
			meaning, more := u.meaning()
			g[u.Name], pending, most = true, append(pending, more...), most-1
			visit(u.Name, meaning)
		}
	}
}
