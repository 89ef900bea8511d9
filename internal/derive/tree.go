// Package derive shows big-step derivations as text, LaTeX, HTML and JSON, shows
// a language's rules, and checks a derivation without the engine that made it.
package derive

import (
	"errors"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// A Node is a judgement, as a reader sees it, with its premises.
type Node struct {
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

	line int // in the text that it was read from
}

// Options say how much of a derivation to show.
type Options struct {
	notation.Notation
	// Depth is the number of levels to show; 0 is all.
	Depth int
	// Values asks for the premises that only say that a value evaluates to itself.
	Values bool
}

// mostText bounds the text of a derivation, in bytes: each judgement repeats a term and two stores.
const mostText = 32 << 20

// ErrTooLarge is the error of a derivation with too much text to show.
var ErrTooLarge = errors.New("the derivation is too large to show; cut it short with --depth")

// Show puts a derivation in words.
func Show(d *bigstep.Derivation, o Options) (*Node, error) {
	s := shower{Options: o}
	if root := s.node(d, 1); s.text <= mostText {
		return root, nil
	}
	return nil, ErrTooLarge
}

type shower struct {
	Options
	text int
}

func (s *shower) node(d *bigstep.Derivation, depth int) *Node {
	n := &Node{Term: s.Term(d.Term), Before: s.store(d.Before), Result: s.Result(d.End, d.Value, d.Returns), After: s.store(d.After), Rule: d.Rule}
	s.text += len(n.Term) + len(n.Before) + len(n.Result) + len(n.After) + indentWidth*depth
	premises := s.visible(nil, d)
	if n.Cut = depth == s.Depth && len(premises) > 0; n.Cut {
		premises = nil
	}
	if halts(d) {
		if n.Rule = ""; len(premises) == 0 || !halts(premises[len(premises)-1]) {
			n.Failure = d.Reason
		}
	}
	for _, premise := range premises {
		if s.text <= mostText {
			n.Premises = append(n.Premises, s.node(premise, depth+1))
		}
	}
	return n
}

func halts(d *bigstep.Derivation) bool { return d.End == semantics.Stuck || d.End == semantics.Limited }

// visible adds d's premises to shown, with those of a folded premise in its place.
func (s *shower) visible(shown []*bigstep.Derivation, d *bigstep.Derivation) []*bigstep.Derivation {
	for _, premise := range d.Premises {
		switch {
		case s.Folds(premise.Term):
			shown = s.visible(shown, premise)
		case s.Values || premise.Rule != semantics.RuleValue || halts(d) && d.Rule == "" && !halts(d.Premises[len(d.Premises)-1]):
			shown = append(shown, premise) // a value that makes its form stuck is worth seeing
		}
	}
	return shown
}

func (s *shower) store(store bigstep.Store) string {
	if s.FromSource() { // such a store holds only what the lowering put there
		return "{}"
	}
	return s.Store(store, store.Len())
}
