package props

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/words"
	"github.com/unwind-lang/unwind/semantics"
)

// A Definition is a language of your own, and how to test it.
type Definition struct {
	// Syntax needs a Name, an extension, Lower and PrintValue. The rest is optional.
	Syntax *lang.Language
	// Draw makes a program of about size nodes that the language accepts, and its
	// input. It takes all its randomness from t.
	Draw func(t *rapid.T, size int) (program Text, input []byte)
	// Leaves gives, for each sort of [Text], its simplest texts, simplest first.
	// The reducer tries them in place of larger ones.
	Leaves map[string][]string
	// Laws must hold of every generated program.
	Laws []Law
	// Probes are small programs that the oracle tries first. Some may be ones that must be refused.
	Probes []string
	// Mistakes let the oracle say what is wrong with an implementation. It names one only if the answers tell it from the others.
	Mistakes []Mistake
}

// A Law is a property of every generated program.
type Law struct {
	Name string
	// Check gets a program, its outcome, and a function that runs any other program on the
	// reference with the same input. That run may reach a limit, which breaks no law.
	// Check returns how the law is broken, in words that do not vary between runs, or nil.
	Check func(p *semantics.Program, outcome semantics.Outcome, run func(*semantics.Program) semantics.Outcome) error
}

// A Mistake is a way in which implementations go wrong.
type Mistake struct {
	// ID is a short name with hyphens.
	ID string
	// Sentence tells a student what their implementation seems to do, and what it should do.
	Sentence string
	// Rewrite is given each term of a program, from the leaves up. It returns one that
	// does on the reference what the faulty implementation does, or else that very term.
	Rewrite func(semantics.Term) semantics.Term
}

// Define returns the language that d describes, or says what d lacks.
func Define(d Definition) (*Language, error) {
	if err := d.validate(); err != nil {
		return nil, fmt.Errorf("props.Define: %w", err)
	}
	dialect := &family.Dialect{Language: d.completeSyntax(), Draw: d.draw, Leaves: d.Leaves, Oracle: d.oracle()}
	for _, law := range d.Laws {
		dialect.Laws = append(dialect.Laws, family.Law{Name: law.Name, Check: func(_ context.Context, t family.Trial) error {
			return law.Check(t.Program, t.Outcome, t.Run)
		}})
	}
	return wrap(dialect), nil
}

func (d Definition) validate() error {
	switch s := d.Syntax; {
	case s == nil || s.Lower == nil || s.PrintValue == nil:
		return errors.New("a language needs a Syntax with Lower and PrintValue")
	case s.Name == "" || s.Name != strings.ToLower(s.Name):
		return fmt.Errorf("a language needs a Name in small letters, not %q", s.Name)
	case len(s.Extensions) == 0 || !strings.HasPrefix(s.Extensions[0], "."):
		return fmt.Errorf("%s needs an extension for its files, such as %q", s.Name, "."+s.Name)
	case d.Draw == nil:
		return fmt.Errorf("%s needs Draw, to generate its programs", s.Name)
	case slices.ContainsFunc(d.Laws, func(l Law) bool { return l.Name == "" || l.Check == nil }):
		return fmt.Errorf("each law of %s needs a Name and a Check", s.Name)
	case slices.ContainsFunc(d.Mistakes, func(m Mistake) bool { return m.ID == "" || m.Rewrite == nil }):
		return fmt.Errorf("each mistake of %s needs an ID and a Rewrite", s.Name)
	}
	return nil
}

// completeSyntax fills in what the commands take for granted.
func (d Definition) completeSyntax() *lang.Language {
	syntax := *d.Syntax
	if syntax.Title == "" {
		syntax.Title = syntax.Name
	}
	if syntax.Rules == nil {
		syntax.Rules = func() []semantics.Rule { return nil }
	}
	return &syntax
}

func (d Definition) draw(dice *family.Dice, o family.Options) family.Program {
	text, input := d.Draw(dice.Rapid(), o.Size)
	dice.Below(1) // rapid refuses a generator that draws nothing, as one may for the smallest size
	return family.Program{Tree: text.tree(), Input: input}
}

func (d Definition) oracle() family.Oracle {
	var leaves []string
	for _, sort := range slices.Sorted(maps.Keys(d.Leaves)) {
		leaves = append(leaves, d.Leaves[sort]...)
	}
	var probes []family.Probe
	for _, source := range d.Probes {
		probes = append(probes, family.Probe{Source: source})
	}
	var mistakes []family.Mistake
	for _, m := range d.Mistakes {
		mistakes = append(mistakes, family.Mistake{ID: m.ID, Sentence: m.Sentence, Rewrite: func(body semantics.Term) semantics.Term {
			return semantics.Rewrite(body, m.Rewrite)
		}})
	}
	return family.Oracle{
		Lexer: words.Infix, Leaves: leaves,
		Probes:   func(family.Options) []family.Probe { return probes },
		Mistakes: func() []family.Mistake { return mistakes },
	}
}
