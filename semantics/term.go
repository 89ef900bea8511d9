package semantics

// A Term is an expression of the core: a pointer to one of the types that embed [Node].
type Term interface{ Info() *Node }

// A Node is what every term knows about itself. It never affects a result.
type Node struct {
	Span Span
	// Glue marks a term that exists only because of lowering. A stepper folds its steps.
	Glue bool
	// Note is the language's own remark to its printer. Rewriting keeps it.
	Note any

	free *freeNames
}

// Info implements [Term].
func (n *Node) Info() *Node { return n }

// At returns the node of a term written at span.
func At(span Span) Node { return Node{Span: span} }

// Lit is a value. In a program as lowered it is never a cell, a tuple or a
// function, nor holds one.
type Lit struct {
	Node
	Value Value
}

// Var is a variable.
type Var struct {
	Node
	Name string
}

// Fun makes a function. Its parameters are distinct. Name binds nothing.
type Fun struct {
	Node
	Name   string
	Params []string
	Body   Term
}

// Apply calls a function. In tail position it takes no stack. A [Return] in the
// function's body stops here.
type Apply struct {
	Node
	Fun  Term
	Args []Term
	// Faults is nil where the lowering knows that the call is right.
	Faults *CallFaults
}

// CallFaults says what a wrong call does. For both faults, operand 0 is the
// value called and operand 1 is the number of arguments given.
type CallFaults struct {
	NotFunction, Arity Fault
}

// Let evaluates Bound, then Body with Name standing for its value.
type Let struct {
	Node
	Name        string
	Bound, Body Term
}

// LetRec binds distinct names to functions that see one another, and evaluates Body.
type LetRec struct {
	Node
	Names []string
	Funs  []*Fun
	Body  Term
}

// If evaluates Else if Cond is false, and otherwise Then.
type If struct {
	Node
	Cond, Then, Else Term
	// NotBool is the fault of a condition, operand 0, that is no boolean. Where
	// it is nil, such a condition counts as true.
	NotBool *Fault
}

// Seq evaluates First, drops its value, and evaluates Second.
type Seq struct {
	Node
	First, Second Term
}

// While evaluates Body as long as Cond is true, and gives the integer 0.
type While struct {
	Node
	Cond, Body Term
	// NotBool is as in [If].
	NotBool *Fault
}

// Primitive applies a primitive to operands.
type Primitive struct {
	Node
	Prim *Prim
	Args []Term
}

// Raise raises the value of Exn.
type Raise struct {
	Node
	Exn Term
	// NotData is the fault of a value, operand 0, that is no [Data]. Where it
	// is nil, any value can be raised.
	NotData *Fault
}

// Try evaluates Body, and Handler if Body raises what it catches. With a Tag,
// it catches [Data] of that tag, and Name stands for the first field, which that
// must have. With none, it catches every value, and Name stands for the value.
// Handler is in tail position.
type Try struct {
	Node
	Body    Term
	Tag     string
	Name    string
	Handler Term
}

// Catches reports whether e catches the raised value v, and what its name then stands for.
func (e *Try) Catches(v Value) (Value, bool) {
	if e.Tag == "" {
		return v, true
	}
	if d, ok := v.(*Data); ok && d.Tag == e.Tag {
		if len(d.Fields) == 0 {
			panic(Unchecked(e, nil))
		}
		return d.Fields[0], true
	}
	return nil, false
}

// Finally evaluates Body and then Cleanup, even if Body raises. Its result is
// Cleanup's, except that if Body raised and Cleanup gives a value, Body's
// exception goes on, with the place where it was first raised.
//
// A program with Finally has no [Return], [Handle] or [Spawn].
type Finally struct {
	Node
	Body, Cleanup Term
}

// Return leaves the nearest enclosing call with the value of Result.
//
// A program with Return has no [Finally], [Handle] or [Spawn], and all of its
// Returns agree on Nested.
type Return struct {
	Node
	Result Term
	// Nested says what happens when Result itself gives a Return that would
	// leave n calls: the whole leaves n+1 if it is set, and n if not. Tail
	// calls count as calls.
	Nested bool
}

// Perform evaluates Args and runs the clause of the innermost [Handle] of its
// process that has one for Effect. The clause's value is the value of the
// Perform. With no such clause the program is stuck, with the reason [Unhandled].
type Perform struct {
	Node
	Effect string
	Args   []Term
}

// Unhandled is the reason why a [Perform] with no handler is stuck.
const Unhandled = "an effect has no handler"

// Handle evaluates Body with Clauses in force, one at most for each effect.
//
// A clause runs outside its Handle: neither that Handle nor any Handle or [Try]
// between it and the [Perform] sees what the clause performs or raises. What
// the clause raises is raised by the Handle as a whole.
type Handle struct {
	Node
	Body    Term
	Clauses []Clause
}

// A Clause handles one effect. It has a parameter for each argument of the [Perform].
type Clause struct {
	Effect string
	Params []string
	Body   Term
}

// Spawn makes a process that will evaluate Body, with no handlers in force, and
// gives its number. What that process gives or raises is dropped, but if it is
// stuck or reaches a limit, so does the run. See [Scheduler].
type Spawn struct {
	Node
	Body Term
}

// Called is the body of a function in mid-call. It arises only when a machine
// state is plugged back into a term. It stands for Calls nested calls, all but
// the outermost of them tail calls, each of which stops one level of [Return].
type Called struct {
	Node
	Calls int
	Body  Term
}

// Outside is the body of a [Clause] in mid-run, at the place of its [Perform].
// It arises only when a machine state is plugged back into a term. Body runs
// outside the innermost Skip handlers in force, the last of which is the clause's own.
type Outside struct {
	Node
	Skip int
	Body Term
}
