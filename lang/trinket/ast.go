package trinket

import "github.com/unwind-lang/unwind/semantics"

// A program is groups of defs, each binding a name to a lambda, and a main expression.
type program struct {
	groups [][]binding
	main   *expr
}

// A form is a kind of expression. The comments give the text and parts of an expr of that form.
type form uint8

const (
	constantForm form = iota // text is true, false or nil; in a lifted term, any value
	numberForm               // text
	nameForm                 // text
	unaryForm                // text(a)
	binaryForm               // a text b
	tupleForm                // (a, ...)
	indexForm                // a[b]
	assignForm               // a[b] := c
	callForm                 // a(b, ...)
	lambdaForm               // (lambda(patterns): a)
	letForm                  // let bindings in a
	letRecForm               // let rec bindings in a
	ifForm                   // if a: b else: c
	sequenceForm             // a; b
	beginForm                // begin a end
	catchForm                // try { a } catch (text patterns) { b }
	finallyForm              // try { a } finally { b }
)

// An expr is a node of the syntax tree.
type expr struct {
	form     form
	span     semantics.Span
	text     string
	parts    []*expr
	patterns []*pattern
	bindings []binding
	// builtin is set by check on a name that means a built-in function.
	builtin *builtin
	// marked asks the printer to say where it puts this expression.
	marked bool
}

type binding struct {
	pattern *pattern
	value   *expr
}

// A pattern is a name, the wildcard, or a tuple of one or more parts.
type pattern struct {
	span  semantics.Span
	name  string
	parts []*pattern
}

const wildcard = "_"

func (p *pattern) isTuple() bool { return p.parts != nil }

// appendBinders appends the patterns within ps that are names, in the order written.
func appendBinders(binders []*pattern, ps ...*pattern) []*pattern {
	for _, p := range ps {
		if p.isTuple() {
			binders = appendBinders(binders, p.parts...)
		} else if p.name != wildcard {
			binders = append(binders, p)
		}
	}
	return binders
}
