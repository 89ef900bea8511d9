package semantics

// An End is the way in which a run, or the evaluation of a term, ended.
type End uint8

// The ends.
const (
	Normal   End = iota // with a value
	Raised              // with an exception that nothing caught
	Returned            // with a Return that no call stopped
	Stuck               // at a term to which no rule applies
	Limited             // at a limit; this says nothing about the program's meaning
)

// String returns "value", "raise", "return", "stuck" or "limit".
func (e End) String() string { return [...]string{"value", "raise", "return", "stuck", "limit"}[e] }

// An Outcome is all that a run did. Compare outcomes by [Outcome.Canonical].
type Outcome struct {
	End End
	// Value is the value given, raised or returned, and Heap has its cells and tuples.
	Value Value
	Heap  Heap
	// Returns is how many calls a Return had still to leave: 1, or more if Returns nest.
	Returns int
	// Where is the span of the term that raised or is stuck. A limit may have one too.
	Where Span
	// Reason says why the run is stuck, or which limit it reached.
	Reason string
	// Output and Log hold what the run wrote, where its [Config] had no writer for it.
	Output, Log string
	// Consumed is how many bytes of input it consumed.
	Consumed int
}
