package semantics

import "fmt"

// A LoweringError says that a program breaks a rule of the core. The mistake is in
// the language that lowered the program: not in its source, nor in an engine.
type LoweringError struct {
	// Where is the place of the term or, if that has none, of the nearest term around it.
	Where  Span
	Reason string
}

// Error returns "file:line:col: invalid core program: " and the reason.
func (e *LoweringError) Error() string {
	text := "invalid core program: " + e.Reason
	if e.Where.Source == nil {
		return text
	}
	return e.Where.String() + ": " + text
}

func invalid(format string, args ...any) *LoweringError {
	return &LoweringError{Reason: fmt.Sprintf(format, args...)}
}

// at gives e a place, unless it has one or is nil.
func (e *LoweringError) at(span Span) *LoweringError {
	if e != nil && e.Where.Source == nil {
		e.Where = span
	}
	return e
}

// Unchecked is for engines. It returns the error of a run in which e met values that it
// cannot work on, and has no fault for them. The cause is what a primitive panicked with, if it did.
func Unchecked(e Term, cause any) *LoweringError {
	err := invalid("a term met values that it cannot work on")
	switch e := e.(type) {
	case *Apply:
		err = invalid("an Apply with no Faults called what is not a function of %s", count(len(e.Args), "parameter"))
	case *Try:
		err = invalid("a Try caught Data with the tag %q that has no field", e.Tag)
	case *Perform:
		err = invalid("this Perform has %s, and the clause that it reached does not take that many", count(len(e.Args), "argument"))
	case *Primitive:
		if err = invalid("no check stopped operands that the operation %q cannot take", e.Prim.Op); e.Prim.Op == CallRoutine {
			err = invalid("the routine %q failed", e.Prim.Routine.Name)
		}
	}
	if cause != nil {
		err.Reason += fmt.Sprint(": ", cause)
	}
	return err.at(e.Info().Span)
}
