package derive

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// A Marking says how to check what a person wrote.
type Marking struct {
	Language *lang.Language
	Options  lang.Options
	// Strict requires every premise: those for values, and those that are only cited.
	Strict bool
	// Input is what the program reads; nil is empty.
	Input io.Reader
	// Fuel bounds the rules that are used to evaluate premises taken as given; 0 is 100,000.
	Fuel int64
}

// A Verdict is what [Mark] found. Each span has a line and a column.
type Verdict struct {
	// Flaw is nil if the derivation is right.
	Flaw *lang.Diagnostic
	// NotShown has the premises that are true, but were taken as given.
	NotShown lang.Diagnostics
	// Notes says how the text was read, where it could be read otherwise.
	Notes lang.Diagnostics
}

// The distances between tab stops that editors have.
const wideTab, narrowTab = 8, 4

// Mark checks the derivations in a text, with the freedom of notation that a person needs.
// If the text cannot be read, or checking it reaches a limit, the error is a [lang.Diagnostics].
func Mark(ctx context.Context, src *semantics.Source, m Marking) (Verdict, error) {
	if m.Language.Types != nil && IsTyping(src.Text) {
		return markTyping(ctx, src, m)
	}
	k := marker{Marking: m, ctx: ctx, terms: map[string]semantics.Term{}, budget: newBudget(ctx, len(src.Text))}
	wide, err := read(src, wideTab)
	verdict, err := k.markAll(wide, err)
	if !strings.Contains(src.Text, "\t") || isLimit(err) {
		return verdict, err
	}
	narrow, narrowErr := read(src, narrowTab)
	differs := firstDifference(wide, narrow)
	if differs == nil {
		return verdict, err
	}
	other, narrowErr := k.markAll(narrow, narrowErr)
	const ambiguous = "tabs make this tree ambiguous: it has one shape if a tab is %d columns wide, and another if it is %d"
	note := lang.Diagnostic{Span: differs.span, Message: fmt.Sprintf(ambiguous, wideTab, narrowTab), Hint: "replace the tabs with spaces"}
	rightWith := func(v Verdict, width int) (Verdict, error) {
		note.Message += fmt.Sprintf("; it was read with %d, with which it is right", width)
		v.Notes = lang.Diagnostics{note}
		return v, nil
	}
	switch {
	case err == nil && verdict.Flaw == nil:
		return rightWith(verdict, wideTab)
	case narrowErr == nil && other.Flaw == nil:
		return rightWith(other, narrowTab)
	case err == nil && narrowErr == nil && *verdict.Flaw == *other.Flaw:
		return verdict, nil
	}
	note.Message += "; it is right with neither"
	return Verdict{}, lang.Diagnostics{note}
}

func isLimit(err error) bool {
	var refusal lang.Diagnostics
	return errors.As(err, &refusal) && refusal[0].Limit
}

// firstDifference returns a judgement whose premises differ in two readings of a text, or nil.
func firstDifference(a, b []written) *Node {
	for i := range min(len(a), len(b)) {
		if n := differingNode(a[i].root, b[i].root, map[*Node]bool{}); n != nil {
			return n
		}
	}
	switch {
	case len(a) > len(b):
		return a[len(b)].root
	case len(b) > len(a):
		return b[len(a)].root
	}
	return nil
}

func differingNode(a, b *Node, seen map[*Node]bool) *Node {
	samePlace := func(a, b *Node) bool { return a.span == b.span }
	if !samePlace(a, b) || a.layout != b.layout || a.Rule != b.Rule || !slices.EqualFunc(a.Premises, b.Premises, samePlace) {
		return a
	}
	if a.part != nil && b.part != nil && !seen[a.part] {
		seen[a.part] = true
		return differingNode(a.part, b.part, seen)
	}
	for i := range a.Premises {
		if n := differingNode(a.Premises[i], b.Premises[i], seen); n != nil {
			return n
		}
	}
	return nil
}

// A marker holds what the attempts at one text share.
type marker struct {
	Marking
	ctx    context.Context
	terms  map[string]semantics.Term
	budget *budget
	// consumed is the input that has been read, since each attempt starts from its beginning.
	consumed bytes.Buffer
}

// markAll takes the results of read.
func (k *marker) markAll(all []written, unread error) (verdict Verdict, _ error) {
	if unread != nil {
		return verdict, unread
	}
	for _, w := range all {
		e, err := k.program(w)
		if err != nil {
			return Verdict{}, err
		}
		c, flaw := k.bestAttempt(w, e)
		if flaw == nil {
			verdict.NotShown = append(verdict.NotShown, c.notShown...)
			continue
		}
		found := lang.Diagnostic{Span: flaw.Node.span, Message: flaw.Message, Limit: flaw.limit}
		if flaw.limit {
			return Verdict{}, lang.Diagnostics{found}
		}
		return Verdict{Flaw: &found}, nil
	}
	return verdict, nil
}

// conventions are the points on which courses write derivations of different shapes. A derivation keeps to one side of each.
type conventions struct {
	// delaysLetRec puts Fun x -> Let Rec f x = e In f x for the inner f, as the book's rule does.
	delaysLetRec bool
	// showsOperations lets an operation on the values of its operands be a last premise.
	showsOperations bool
}

// bestAttempt checks a derivation under each convention. If it fits none, the flaw is that of the attempt that got furthest.
func (k *marker) bestAttempt(w written, e semantics.Term) (best *checker, bestFlaw *Flaw) {
	for _, style := range []conventions{{}, {delaysLetRec: true}, {showsOperations: true}, {true, true}} {
		if style.delaysLetRec && (k.Language.ReadTerm == nil || !hasLetRec(e)) {
			continue
		}
		c := k.checker(style)
		c.useNames(e)
		flaw := c.check(w.root, e, w.definitions...)
		if flaw == nil || flaw.limit {
			return c, flaw
		}
		if best == nil || c.progress > best.progress {
			best, bestFlaw = c, flaw
		}
	}
	return best, bestFlaw
}

func hasLetRec(e semantics.Term) (found bool) {
	semantics.Walk(e, func(part semantics.Term) bool {
		_, isOne := part.(*semantics.LetRec)
		found = found || isOne
		return !found
	})
	return found
}

func (k *marker) checker(style conventions) *checker {
	const usualFuel = 100_000
	var config semantics.Config
	if k.Input != nil {
		config.Input = io.MultiReader(bytes.NewReader(k.consumed.Bytes()), io.TeeReader(k.Input, &k.consumed))
	}
	shown := notation.Notation{Language: k.Language}
	hand := &byHand{Notation: shown, cells: map[semantics.Cell]string{}, terms: k.terms, budget: k.budget}
	return &checker{
		Notation: shown, reading: hand, world: semantics.NewWorld(k.ctx, config),
		homework: homework{hand: hand, conventions: style, strict: k.Strict, fuel: cmp.Or(k.Fuel, usualFuel), inUse: map[*Node]bool{}},
	}
}

// program lowers the heading, if that is a program, and otherwise the term of the conclusion.
func (k *marker) program(w written) (semantics.Term, error) {
	isElided := strings.Contains(prooftext.Masked(w.root.Term), "...")
	if e, _ := k.compile(w.heading); e != nil && (isElided || !isNumbering(e)) {
		return e, nil
	}
	e, refusal := k.compile(w.root.Term)
	switch {
	case e == nil && isElided:
		e, _ = k.compile(w.preface)
		refusal.Message, refusal.Hint = "write it whole, or write the program on a line above", ""
	case e == nil && k.Language.ReadTerm != nil && !k.Options.NestedReturn:
		// The reader of terms takes all that is printed, which the reader of programs does not.
		if term, err := k.Language.ReadTerm(w.root.Term); err == nil && semantics.ValidateState(term, nil) == nil {
			e = term
		}
	}
	if e == nil {
		refusal.Span, refusal.Message = w.root.span, "the term of the conclusion is no program of "+k.Language.Title+": "+refusal.Message
		return nil, lang.Diagnostics{refusal}
	}
	return e, nil
}

// isNumbering reports whether a heading that reads as a program is rather the number of a problem.
func isNumbering(e semantics.Term) bool {
	_, ok := e.(*semantics.Lit)
	return ok
}

// compile returns nil for a text that is not one program, and why.
func (k *marker) compile(text string) (semantics.Term, lang.Diagnostic) {
	o := k.Options
	o.Typed = true
	programs, err := k.Language.Compile("", []byte(text), o)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		return nil, refusal[0]
	}
	if err != nil || len(programs) != 1 {
		return nil, lang.Diagnostic{Message: "it is not one program"}
	}
	return programs[0].Body, lang.Diagnostic{}
}
