package props

import (
	"fmt"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// A Program is a generated program, with its input.
type Program struct {
	Source string
	Input  []byte
	// Options are those with which Source is to be read.
	Options lang.Options
	// Core is Source once lowered, ready for an engine.
	Core *semantics.Program

	wellTyped bool
}

// GoString gives the source and the input, which is what rapid shows of a failing draw.
func (p Program) GoString() string {
	return fmt.Sprintf("program %q on the input %q", p.Source, p.Input)
}

// Programs returns a generator of the language's programs, of about size nodes.
// It uses the features named or, with none, the usual ones.
func (l *Language) Programs(size int, features ...string) (*rapid.Generator[Program], error) {
	d := l.dialect()
	options, err := d.Options(max(size, 1), features)
	if err != nil {
		return nil, err
	}
	drawn := d.Generator(options)
	return rapid.Custom(func(t *rapid.T) Program {
		p := drawn.Draw(t, "text")
		source := p.Tree.String()
		_, core, err := d.Lower(source, p.Options)
		if err != nil {
			t.Fatalf("the generator of %s made a program that is refused: %v", d.Language.Title, err)
		}
		return Program{source, p.Input, p.Options, core, p.WellTyped}
	}), nil
}

func (p Program) drawn() family.Program {
	return family.Program{Tree: tree.Form("", p.Source), Input: p.Input, Options: p.Options, WellTyped: p.wellTyped}
}
