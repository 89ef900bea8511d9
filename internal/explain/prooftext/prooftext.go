// Package prooftext finds the proof trees in a text, as people lay them out: indented
// under the conclusion, drawn with bars, in named parts, or pasted from a PDF, which
// loses both bars and indentation.
//
// It knows a judgement only by the symbol in its middle, and leaves the two sides as
// text. Every line is a heading, a part of a tree, or an error, so no claim goes unread.
package prooftext

import (
	"regexp"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// A Form is a kind of judgement.
type Form struct {
	// Relation matches the symbol between the sides, once symbols are in ASCII.
	Relation *regexp.Regexp
	// Usage is the message for a line that is no judgement.
	Usage string
	// typing says that the relation is a turnstile. See [Typing].
	typing bool
}

// A Claim is a judgement, an equation, or a citation that stands for a premise.
type Claim struct {
	Span semantics.Span
	// Left and Right are the sides, in ASCII symbols. A citation has none.
	Left, Right string
	// Equation says that this is a side condition, such as 1 + 2 = 3.
	Equation bool
	Rule     string
	Premises []*Claim
	// Source is what a citation names, and Part is the tree of that name, if the text has one.
	Source string
	Part   *Tree
}

// A Layout says where the premises of a tree's judgements are.
type Layout int

const (
	// Nested means that each judgement has its own.
	Nested Layout = iota
	// Downward and Upward mean that the text does not show whose they are. They come
	// after their conclusion, or before it, and only the rules can tell the rest.
	Downward
	Upward
)

// A Tree is one derivation, or one part of it.
type Tree struct {
	Root   *Claim
	Layout Layout
	// Loose holds, in order, all claims but the root, unless the layout is Nested.
	Loose []*Claim
	// Heading is the paragraph above the tree, which may be the program. Preface
	// is that above the parts that lead up to it.
	Heading, Preface string

	names []string
}

// Read returns the trees that no other tree cites. Tab stops are tabWidth columns apart.
// An error is a [lang.Diagnostics].
func Read(src *semantics.Source, form Form, tabWidth int) (_ []*Tree, err error) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case lang.Diagnostics:
			err = stopped
		default:
			panic(stopped)
		}
	}()
	r := reader{form, src}
	var trees []*Tree
	lines := plainLines(src.Text, tabWidth)
	if form.typing {
		lines = typingLines(lines)
	}
	for _, s := range r.sections(r.joinBroken(lines)) {
		found := r.trees(s.rows)
		if len(found) > 0 {
			found[0].Heading, found[0].names = strings.Join(s.heading, "\n"), s.names
		}
		trees = append(trees, found...)
	}
	if trees == nil {
		refuse(src.Span(0, 0), "there is no derivation here: "+form.Usage)
	}
	return linkParts(trees), nil
}

type reader struct {
	Form
	src *semantics.Source
}

func (r reader) trees(rows []row) []*Tree {
	if isDrawn(rows) {
		return r.drawnTrees(rows)
	}
	return r.listedTrees(rows)
}

func refuse(at semantics.Span, message string) { panic(lang.Diagnostics{{Span: at, Message: message}}) }

// lazyPattern compiles a pattern at its first use, so that other commands start sooner.
func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
