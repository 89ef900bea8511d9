package d

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

func (d dialect) laws() []family.Law {
	laws := []family.Law{{Name: "well-typed programs do not go wrong", Check: checkSoundness}}
	if d.has(returns) {
		laws = append(laws, family.Law{Name: "Return agrees with its encoding by exceptions", Check: checkReturnEncoding})
	}
	if d.has(sequences) || d.has(loops) {
		laws = append(laws, family.Law{Name: "; and While agree with their macros", Check: checkMacros})
	}
	return laws
}

func checkSoundness(_ context.Context, t family.Trial) error {
	if !t.WellTyped {
		return nil
	}
	if t.Outcome.End == semantics.Stuck {
		return fmt.Errorf("a program with no type error ends at %s: %s", t.Outcome.Where, t.Outcome.Reason)
	}
	if exception, ok := t.Outcome.Value.(*semantics.Data); ok && slices.Contains(errorTags, exception.Tag) {
		return fmt.Errorf("a program with no type error raises %s at %s", exception.Tag, t.Outcome.Where)
	}
	return nil
}

func checkReturnEncoding(_ context.Context, t family.Trial) error {
	if !contains[*semantics.Return](t.Program.Body) {
		return nil
	}
	encoded := t.Run(t.Program.WithBody(semantics.Rewrite(t.Program.Body, encodeReturn)))
	return sameOutcome(t.Outcome, decodeReturn(encoded), "with Return encoded by exceptions")
}

// The macros wrap code in functions, which would stop a Return, so they hold only without one.
func checkMacros(_ context.Context, t family.Trial) error {
	body := t.Program.Body
	if contains[*semantics.Return](body) || !contains[*semantics.Seq](body) && !contains[*semantics.While](body) {
		return nil
	}
	return sameOutcome(t.Outcome, t.Run(t.Program.WithBody(semantics.Rewrite(body, expandMacro))), "with ; and While expanded")
}

func sameOutcome(direct, translated semantics.Outcome, how string) error {
	want, got := direct.Canonical(), translated.Canonical()
	if translated.End == semantics.Limited || reflect.DeepEqual(want, got) {
		return nil
	}
	return fmt.Errorf("the outcome is %+v, but %s it is %+v", want, how, got)
}

func contains[T semantics.Term](e semantics.Term) (found bool) {
	semantics.Walk(e, func(e semantics.Term) bool {
		_, is := e.(T)
		found = found || is
		return !found
	})
	return found
}
