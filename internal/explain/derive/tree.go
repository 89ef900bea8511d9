// Package derive shows big-step derivations as text, LaTeX, HTML and JSON, shows
// a language's rules, and checks a derivation without the engine that made it.
package derive

import (
	"cmp"
	"errors"
	"slices"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// A Node is a judgement, as a reader sees it, with its premises.
type Node struct {
	// Definitions, at the root, are those of the names in the whole tree.
	Definitions []notation.Definition `json:"-"`
	// style, at the root, breaks terms into lines of a width, unless that is 0.
	style layout.Style
	width int
	// lists, at the root, follow the tree.
	lists []list
	// typing says that Term has an environment before it, and that Result is a type.
	typing bool

	Term   string `json:"term"`
	Before string `json:"store"`
	Result string `json:"result"`
	After  string `json:"store_after"`
	Rule   string `json:"rule"`
	// Failure says why no rule applies. Only the judgement at fault has one.
	Failure string `json:"failure,omitempty"`
	// Cut says that the premises are left out.
	Cut      bool    `json:"cut,omitempty"`
	Premises []*Node `json:"premises,omitempty"`

	origin
}

// Options say how much of a derivation to show.
type Options struct {
	notation.Notation
	// Depth is the number of levels to show; 0 is all.
	Depth int
	// Values asks for the premises that only say that a value evaluates to itself.
	Values bool
	// Width is that to which terms are broken into lines; 0 breaks none.
	Width int
	// MostText lowers the bound on the bytes of text, unless it is 0.
	MostText int
	// GiveUp, once it is closed, makes what is still to be shown too large.
	GiveUp <-chan struct{}
}

// mostText bounds the text of a derivation, in bytes: each judgement repeats a term and two stores.
const mostText = 32 << 20

// ErrTooLarge is the error of a derivation with too much text to show.
var ErrTooLarge = errors.New("the derivation is too large to show; cut it short with --depth")

// Show puts a derivation in words. One with names has no stores, in a language that has none.
func Show(d *bigstep.Derivation, o Options) (*Node, error) {
	s := shower{Options: o, hasStores: !o.Named || newCatalogue(o.Language).hasStore && !o.FromSource() || d.After.Len() > 0}
	if o.FromSource() {
		d = asWritten(d)
	} else if o.Named {
		s.namer = newNamer(o.Notation, d.Term)
		s.Notation = s.Abbreviating(s.namer.named)
	}
	root := s.node(d, 1)
	if s.isFull() {
		return nil, ErrTooLarge
	}
	root.Definitions, root.style, root.width = s.namer.definitions(), o.Style(), o.Width
	return root, nil
}

type shower struct {
	Options
	namer     *namer
	hasStores bool
	text      int
}

func (s *shower) isFull() bool {
	select {
	case <-s.GiveUp:
		return true
	default:
		return s.text > cmp.Or(s.MostText, mostText)
	}
}

func (s *shower) node(d *bigstep.Derivation, depth int) *Node {
	n := &Node{Term: s.Term(d.Term), Rule: d.Rule}
	if s.hasStores {
		n.Before = s.Store(d.Before, d.Before.Len())
	}
	s.text += len(n.Term) + len(n.Before) + indentWidth*depth
	atFault := halts(d) && !slices.ContainsFunc(d.Premises, halts)
	s.eachPremise(d, func(premise *bigstep.Derivation) {
		// A value that makes its form stuck is worth seeing.
		wanted := s.Values || atFault || premise.Rule != semantics.RuleValue
		if n.Cut = n.Cut || wanted && depth == s.Depth; wanted && !n.Cut {
			n.Premises = append(n.Premises, s.node(premise, depth+1))
		} else {
			s.pass(premise)
		}
	})
	if s.isFull() {
		return n
	}
	if n.Result = s.Result(d.End, d.Value, d.Returns); s.hasStores {
		n.After = s.Store(d.After, d.After.Len())
	}
	s.text += len(n.Result) + len(n.After)
	if halts(d) {
		n.Rule = ""
	}
	if atFault || halts(d) && n.Cut {
		n.Failure = d.Reason
	}
	if n.Failure == semantics.Interrupted && s.FromSource() {
		n.Failure = "the run ended while it waited for a signal"
	}
	return n
}

// eachPremise visits the premises of d while there is room for text, and keeps the names up to date.
func (s *shower) eachPremise(d *bigstep.Derivation, visit func(*bigstep.Derivation)) {
	var values []semantics.Value
	for _, premise := range d.Premises {
		if s.isFull() {
			return
		}
		s.namer.enter(d.Term, values, premise.Term)
		if visit(premise); premise.End == semantics.Normal {
			values = append(values, premise.Value)
		}
	}
	s.namer.leave(d.Term, values)
}

// pass goes through a derivation that is not shown, for the names that it gives.
func (s *shower) pass(d *bigstep.Derivation) {
	if s.namer != nil {
		s.eachPremise(d, s.pass)
	}
}

func halts(d *bigstep.Derivation) bool { return d.End == semantics.Stuck || d.End == semantics.Limited }
