package d

import (
	"context"
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// This file tests the dialects that have types. Their laws are the two halves of type soundness.

// The forms that give a dialect types.
const (
	annotations = "annotations"
	inference   = "inference"
)

// The features that only such dialects have.
const (
	// cycles lets the oracle ask about programs in which a type would contain itself.
	cycles = "cycles"
	// kitTry, which is off unless it is asked for, checks programs with the kit's rule for Try. The laws then fail.
	kitTry = "kit-try"
)

func (d dialect) withTypes() *family.Dialect {
	defaults := []string{functions, lets, recursion, typeErrors, cycles}
	features := defaults
	if d.has(annotations) {
		defaults = slices.Concat([]string{functions, recursion}, family.FormsAmong(d.Language, records, state, exceptions), []string{typeErrors})
		features = append(slices.Clone(defaults), kitTry)
	}
	return &family.Dialect{
		Language: d.Language, Features: features, Defaults: defaults, Draw: d.drawTyped, Oracle: d.typeOracle(), Courses: d.courses(),
		Programs: 20_000, Leaves: map[string][]string{expression: {"0", "1", "True", "False"}},
		Laws: []family.Law{
			{Name: "a well-typed program is never stuck (progress)", Check: checkProgress},
			{Name: "every step keeps the program's type (preservation)", Check: d.checkPreservation},
		},
	}
}

func checkProgress(ctx context.Context, t family.Trial) error {
	outcome, err := smallstep.Run(ctx, t.Program, semantics.Config{})
	if err == nil && outcome.End == semantics.Stuck {
		return fmt.Errorf("the machine ends at %s: %s", outcome.Where, outcome.Reason)
	}
	return err
}

// checkPreservation types each state of the machine. Its type may be more general than the
// program's, as when an If has dropped a branch, but it must always cover that.
func (d dialect) checkPreservation(ctx context.Context, t family.Trial) error {
	const bytesTyped = 4 << 20 // a step costs about as much as the whole program, so the run of a huge one is cut short
	cells := storeTyping{system: d.Types, Setting: typing.Setting{Variations: d.Types.Variants[t.Options.Typing]}}
	program := d.Types.Check(t.Program.Body, cells.Setting)
	if program.Error != nil {
		return program.Error
	}
	m := smallstep.New(ctx, t.Program, semantics.Config{})
	for step := 1; step*len(t.Source.Text) < bytesTyped && m.Step(); step++ {
		term, store, _ := m.Plug()
		now := cells.extend(store)
		if now == nil {
			now = d.Types.Check(term, cells.Setting)
		}
		if now.Error == nil && typing.Covers(now.Type, program.Type) {
			continue
		}
		found := "has type " + now.Report().Stdout
		if now.Error != nil {
			found = "has a " + now.Error.Message
		}
		return fmt.Errorf("the program has type %sbut after step %d, by the rule %s, it is %s\nwhich %s",
			program.Report().Stdout, step, m.Rule(), d.PrintTerm(term, nil).Text, found)
	}
	return m.Err()
}

// A storeTyping gives each cell a type, which later steps may only make more exact.
type storeTyping struct {
	typing.Setting
	system *typing.System
	// contents has what each cell held when it was last typed.
	contents []semantics.Value
}

// extend types each cell that is new or has changed, as the assignment of what it holds. It returns a check that fails, or nil.
func (Σ *storeTyping) extend(store [][]semantics.Value) *typing.Result {
	for i, row := range store {
		if i == len(Σ.Store) {
			Σ.Store, Σ.contents = append(Σ.Store, typing.Bottom), append(Σ.contents, nil)
		}
		if row[0] == Σ.contents[i] {
			continue
		}
		operands := []semantics.Term{&semantics.Lit{Value: semantics.Cell(i + 1)}, &semantics.Lit{Value: row[0]}}
		r := Σ.system.Check(&semantics.Primitive{Prim: &semantics.Prim{Op: semantics.Set}, Args: operands}, Σ.Setting)
		if r.Error != nil {
			return r
		}
		Σ.Store[i], Σ.contents[i] = r.Type, row[0]
	}
	return nil
}
