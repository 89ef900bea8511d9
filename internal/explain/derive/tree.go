// Package derive shows big-step derivations as text, LaTeX, HTML and JSON, shows
// a language's rules, and checks a derivation without the engine that made it.
package derive

import (
	"errors"
	"slices"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/notation"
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
	if o.FromSource() {
		d = asWritten(d)
	}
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
	n := &Node{
		Term: s.Term(d.Term), Before: s.Store(d.Before, d.Before.Len()),
		Result: s.Result(d.End, d.Value, d.Returns), After: s.Store(d.After, d.After.Len()), Rule: d.Rule,
	}
	s.text += len(n.Term) + len(n.Before) + len(n.Result) + len(n.After) + indentWidth*depth
	atFault := halts(d) && !slices.ContainsFunc(d.Premises, halts)
	var premises []*bigstep.Derivation
	for _, premise := range d.Premises {
		// A value that makes its form stuck is worth seeing.
		if s.Values || atFault || premise.Rule != semantics.RuleValue {
			premises = append(premises, premise)
		}
	}
	if n.Cut = depth == s.Depth && len(premises) > 0; n.Cut {
		premises = nil
	}
	if halts(d) {
		n.Rule = ""
	}
	if atFault || halts(d) && n.Cut {
		n.Failure = d.Reason
	}
	if n.Failure == semantics.Interrupted && s.FromSource() {
		n.Failure = "the run ended while it waited for a signal"
	}
	for _, premise := range premises {
		if s.text <= mostText {
			n.Premises = append(n.Premises, s.node(premise, depth+1))
		}
	}
	return n
}

func halts(d *bigstep.Derivation) bool { return d.End == semantics.Stuck || d.End == semantics.Limited }
