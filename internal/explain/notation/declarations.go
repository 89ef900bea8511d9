package notation

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// Spaced is Marked, with a second space after each declaration that no keyword ends, for [layout.Style] to break at.
func (n Notation) Spaced(e, mark semantics.Term) lang.Printed {
	const mostDeclarations = 50 // each takes a printing
	p, added := n.Marked(e, mark), 0
	for rest := e; !n.Core && added < mostDeclarations; added++ {
		group, ok := rest.(*semantics.LetRec)
		if !ok || group.Note == nil { // a lowering notes what is no plain Let Rec
			break
		}
		rest = group.Body
		at := n.declarationEnd(e, group) + added
		if at <= added || at > len(p.Text) {
			break
		}
		p.Text = p.Text[:at] + " " + p.Text[at:]
		if p.MarkStart >= at {
			p.MarkStart++
		}
		if p.MarkEnd > at {
			p.MarkEnd++
		}
	}
	return p
}

// declarationEnd returns where, in the text of e, the body of one of its outermost groups starts.
func (n Notation) declarationEnd(e semantics.Term, group *semantics.LetRec) int {
	body := &semantics.Var{Name: Ellipsis}
	var cut func(e semantics.Term) semantics.Term
	cut = func(e semantics.Term) semantics.Term {
		outer := *e.(*semantics.LetRec)
		if e == group {
			outer.Body = body
		} else {
			outer.Body = cut(outer.Body)
		}
		return &outer
	}
	return n.Marked(cut(e), body).MarkStart
}
