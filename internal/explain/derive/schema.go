package derive

import s "github.com/unwind-lang/unwind/semantics"

// This file has the vocabulary of rules, and table.go has the rules. Each word
// is read in two ways: write.go prints it, and holds.go matches it against a
// judgement. So no rule can be printed that is not also checked.

// A schema is a rule about one form, over metavariables.
type schema struct {
	name naming
	// premises are the judgements and the side conditions, each after those that bind its metavariables.
	premises   []premise
	conclusion template
}

// A naming ties a schema to the entries of a language's catalogue that it stands for.
type naming interface {
	covers(r s.Rule) bool
	nameIn(in *instance) string
}

type (
	// named is the name of a rule of the core.
	named string
	// afterOperation is the name that a primitive gives to its rule.
	afterOperation struct{}
	// afterFault is the name that the fault of a demand gives to its rule.
	afterFault demand
	// afterBubble is the name of the rule by which an end passes up from the operand at a position.
	afterBubble struct {
		end      s.End
		position int
	}
)

const anyPosition = -1

// A premise is a judgement or a side condition.
type premise interface {
	write(w *writer)
	holds(in *instance) bool
}

type (
	// evaluates is the judgement that a subject has a result.
	evaluates struct {
		subject subject
		result  pattern
	}
	// operands says that each operand left gives a value. Those values are v1, v2 and so on.
	operands struct{}
	// abruptOperand says that the operands give values, up to one that has a result.
	abruptOperand struct{ result pattern }

	// isValue says that the whole term is a value.
	isValue struct{ is value }
	// isNot says that a result does not have a shape.
	isNot struct {
		result anyResult
		shape  pattern
	}
	// recursive makes the closures of a Let Rec.
	recursive struct{}
	// checksPass says that the operands pass the checks of the primitive.
	checksPass struct{}
	// operates says that the primitive's operation gives a value.
	operates struct{ gives value }
	// fails says that a demand is not met, and that its fault raises.
	fails demand
	// holding says what is at a place in the store.
	holding struct {
		place place
		is    value
	}
	// inForce puts the term's own handler in force, under a name if it has one.
	inForce struct{ as handlerName }
	// notOwn says that a handler is not the term's own.
	notOwn struct{ handler handlerName }
	// innermost finds the handler of a Perform, and leaves in force only those outside it.
	innermost struct{ is handlerName }
	// spawns makes a process.
	spawns struct{ number value }
)

// A demand is what a form asks of its operands.
type demand uint8

const (
	aFunction demand = iota
	asManyArguments
	aBoolean
	anException
	everyCheck
	aResult // of the operation, which may overflow, or be a routine that raises
)

// A subject is the term that a premise evaluates. Subjects are compared with ==.
type subject interface {
	text(w *writer) string
	term(in *instance) s.Term
}

type (
	// part is an immediate subterm, counted from 0.
	part int
	// whole is the term of the conclusion.
	whole struct{}
	// substituted is a part, with a value for the variable that the form binds in it.
	substituted struct {
		part  part
		value value
	}
	// unrolled is the body of a Let Rec, with the closures for their names.
	unrolled struct{}
	// functionBody is the body of the first operand, with the others for its parameters.
	functionBody struct{}
	// clauseBody is the body of the clause that innermost found, with the operands for its parameters.
	clauseBody struct{}
)

// A pattern is the shape of a result. Matching it binds its metavariables.
type pattern interface {
	text(w *writer) string
	matches(in *instance, r result) bool
}

// A template is a result made from metavariables that are bound.
type template interface {
	text(w *writer) string
	build(in *instance) result
}

// These are both patterns and templates.
type (
	// anyResult is a metavariable for a result.
	anyResult string
	// value is a metavariable for a value.
	value string
	// operand is the value of the operand at a position.
	operand int
	// constant is one value.
	constant struct{ is s.Value }
	// raised is the Raise of an exception. Other sets it apart from one that the rule has already.
	raised struct {
		exception value
		other     bool
	}
	// returned is the Return of a value or, where Returns nest, of another Return.
	returned struct{ of anyResult }
	// abandoned is an exception on its way to a handler, from one of its clauses.
	abandoned struct {
		to        handlerName
		exception value
	}
)

// A handlerName is a metavariable for a handler.
type handlerName string

// These are only patterns.
type (
	// function is a first operand that takes the others as arguments.
	function struct{}
	// cell is a first operand that is a cell.
	cell struct{}
	// truthy is what a condition takes for true. The name is printed where that is more than True.
	truthy struct{ name value }
	// raisable is a value that the Raise takes.
	raisable struct{ exception value }
	// caught is a Raise that the Try catches, with what its variable then stands for.
	caught struct{ carries value }
)

// These are only templates.
type (
	// faulted is the Raise by the demand that failed.
	faulted struct{}
	// returnedAgain is the Return of a Return.
	returnedAgain struct{ of returned }
	// built is the record or the exception that has the operands as its fields.
	built struct{}
	// allocated is a new cell or tuple, which holds the operands.
	allocated struct{ kind s.Kind }
	// stored is an operand, which is also put at a place in the store.
	stored struct {
		place place
		value operand
	}
)

// A place is the cell that is the first operand, or the element of that tuple which the second selects.
type place uint8

const (
	inCell place = iota
	inTuple
)
