package smallstep

import "github.com/unwind-lang/unwind/semantics"

// A frame is a form that is being evaluated.
type frame struct {
	// The form is term[bindings]. Copying it to substitute would cost time at each call, and memory while that lasts.
	term     semantics.Term
	bindings *semantics.Substitution
	// values holds what the hole has given so far in this phase.
	values []semantics.Value
	below  *frame

	// handlers is the innermost Handle in force in the hole, and depth the
	// number of frames in the phase inCall, this one included.
	handlers *frame
	depth    int32
	phase    phase

	calls   int     // inCall: this call and the tail calls made since
	owner   *frame  // inClause: the Handle whose clause it is
	pending *signal // inCleanup: the exception that is to go on
}

// A phase says where a frame's hole is.
type phase uint8

const (
	inOperand  phase = iota // at operand len(values) of any form
	inCall                  // at the body of the function that an Apply called
	inLoopBody              // at the body of a While
	inCleanup               // at the cleanup of a Finally whose body raised
	inClause                // at the clause that a Perform runs
)

// next returns the operand that f must evaluate next, or nil if f is ready to be contracted.
func (f *frame) next() semantics.Term {
	if f.phase != inOperand {
		return nil
	}
	i := len(f.values)
	switch e := f.term.(type) {
	case *semantics.Apply:
		if i == 0 {
			return e.Fun
		}
		return nth(i-1, e.Args...)
	case *semantics.Primitive:
		return nth(i, e.Args...)
	case *semantics.Perform:
		return nth(i, e.Args...)
	case *semantics.Let:
		return nth(i, e.Bound)
	case *semantics.If:
		return nth(i, e.Cond)
	case *semantics.Seq:
		return nth(i, e.First)
	case *semantics.While:
		return nth(i, e.Cond)
	case *semantics.Raise:
		return nth(i, e.Exn)
	case *semantics.Return:
		return nth(i, e.Result)
	case *semantics.Try:
		return nth(i, e.Body)
	case *semantics.Finally:
		return nth(i, e.Body)
	case *semantics.Handle:
		return nth(i, e.Body)
	}
	return nil
}

func nth(i int, terms ...semantics.Term) semantics.Term {
	if i < len(terms) {
		return terms[i]
	}
	return nil
}

// begin moves f's hole to another part of its form.
func (f *frame) begin(next phase) { f.phase, f.values = next, nil }

// outerHandlers returns the innermost Handle in force around f.
func (f *frame) outerHandlers() *frame {
	if f.below == nil {
		return nil
	}
	return f.below.handlers
}

// handlersThrough counts the Handles in force, from innermost out to last, both included.
func handlersThrough(innermost, last *frame) int {
	count := 1
	for h := innermost; h != last; h = h.outerHandlers() {
		count++
	}
	return count
}
