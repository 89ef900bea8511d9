// Package coretest lets tests write core terms as text, and holds the programs
// that an engine must answer whatever the language.
package coretest

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// Read turns an S-expression into a term, and panics if it is malformed.
//
//	(fun (x y) e)   (f a b)         (let x e e)   (rec f (x) e g (y) e … e)
//	(if e e e)      (do e e …)      (while e e)   (spawn e)
//	(raise e)       (try e x e)     (try-tag T e x e)   (finally e e)
//	(return e)      (return+ e)     (perform op e …)    (handle e op (x) e …)
//
// In (trusted e), nothing checks the kind of an operand, a test or a callee.
// The second Return nests. The primitives are those in the table of that name.
func Read(text string) semantics.Term {
	r := reader{source: &semantics.Source{Name: "test", Text: text}}
	e := r.term()
	if r.peek() != 0 {
		panic("coretest: text after the term in " + text)
	}
	return e
}

// Program is the program whose body is Read(text).
func Program(text string) *semantics.Program { return &semantics.Program{Body: Read(text)} }

type reader struct {
	source *semantics.Source
	offset int
}

// peek passes white space and returns the next byte, or 0 at the end.
func (r *reader) peek() byte {
	for ; r.offset < len(r.source.Text); r.offset++ {
		if b := r.source.Text[r.offset]; b > ' ' {
			return b
		}
	}
	return 0
}

func (r *reader) expect(b byte) {
	if r.peek() != b {
		panic(r.source.Span(r.offset, r.offset).Diagnose("coretest: expected " + string(b)))
	}
	r.offset++
}

func (r *reader) word() string {
	r.peek()
	rest := r.source.Text[r.offset:]
	if end := strings.IndexAny(rest, " \t\n()"); end >= 0 {
		rest = rest[:end]
	}
	r.offset += len(rest)
	return rest
}

func (r *reader) name() string {
	name := r.word()
	if name == "" {
		panic(r.source.Span(r.offset, r.offset).Diagnose("coretest: expected a name"))
	}
	return name
}

func (r *reader) names() (names []string) {
	for r.expect('('); r.peek() != ')'; {
		names = append(names, r.name())
	}
	r.expect(')')
	return names
}

func (r *reader) terms() (terms []semantics.Term) {
	for r.peek() != ')' {
		terms = append(terms, r.term())
	}
	return terms
}

func (r *reader) term() semantics.Term {
	first := r.peek()
	at := semantics.At(r.source.Span(r.offset, r.offset+1))
	if first != '(' {
		return atom(at, r.name())
	}
	r.expect('(')
	e := r.form(at)
	r.expect(')')
	return e
}

func atom(at semantics.Node, word string) semantics.Term {
	if n, err := strconv.ParseInt(word, 10, 64); err == nil {
		return &semantics.Lit{Node: at, Value: semantics.Int(n)}
	}
	if x, err := strconv.ParseFloat(word, 64); err == nil {
		return &semantics.Lit{Node: at, Value: semantics.Float(x)}
	}
	if word == "true" || word == "false" {
		return &semantics.Lit{Node: at, Value: semantics.Bool(word == "true")}
	}
	return &semantics.Var{Node: at, Name: word}
}

func (r *reader) form(at semantics.Node) semantics.Term {
	start := r.offset
	switch head := r.word(); head {
	case "fun":
		return &semantics.Fun{Node: at, Params: r.names(), Body: r.term()}
	case "let":
		return &semantics.Let{Node: at, Name: r.name(), Bound: r.term(), Body: r.term()}
	case "rec":
		return r.letRec(at)
	case "if":
		return &semantics.If{Node: at, Cond: r.term(), Then: r.term(), Else: r.term(), NotBool: &typeError}
	case "do":
		return sequence(at, r.terms())
	case "while":
		return &semantics.While{Node: at, Cond: r.term(), Body: r.term(), NotBool: &typeError}
	case "raise":
		return &semantics.Raise{Node: at, Exn: r.term()}
	case "try":
		return &semantics.Try{Node: at, Body: r.term(), Name: r.name(), Handler: r.term()}
	case "try-tag":
		return &semantics.Try{Node: at, Tag: r.name(), Body: r.term(), Name: r.name(), Handler: r.term()}
	case "finally":
		return &semantics.Finally{Node: at, Body: r.term(), Cleanup: r.term()}
	case "return", "return+":
		return &semantics.Return{Node: at, Result: r.term(), Nested: head == "return+"}
	case "perform":
		return &semantics.Perform{Node: at, Effect: r.name(), Args: r.terms()}
	case "handle":
		e := &semantics.Handle{Node: at, Body: r.term()}
		for r.peek() != ')' {
			e.Clauses = append(e.Clauses, semantics.Clause{Effect: r.name(), Params: r.names(), Body: r.term()})
		}
		return e
	case "spawn":
		return &semantics.Spawn{Node: at, Body: r.term()}
	case "trusted":
		e := r.term()
		semantics.Walk(e, trust)
		return e
	default:
		if prim, ok := primitives[head]; ok {
			return &semantics.Primitive{Node: at, Prim: prim, Args: r.terms()}
		}
		r.offset = start
		return &semantics.Apply{Node: at, Fun: r.term(), Args: r.terms(), Faults: &callFaults}
	}
}

func trust(e semantics.Term) bool {
	switch e := e.(type) {
	case *semantics.Apply:
		e.Faults = nil
	case *semantics.If:
		e.NotBool = nil
	case *semantics.While:
		e.NotBool = nil
	case *semantics.Primitive:
		bare := *e.Prim
		bare.Checks = slices.DeleteFunc(slices.Clone(bare.Checks), func(c semantics.Check) bool { return c.Test == semantics.OfKind })
		e.Prim = &bare
	}
	return true
}

// letRec reads functions up to the body, which must be in parentheses.
func (r *reader) letRec(at semantics.Node) semantics.Term {
	e := &semantics.LetRec{Node: at}
	for r.peek() != '(' {
		name := r.name()
		e.Names = append(e.Names, name)
		e.Funs = append(e.Funs, &semantics.Fun{Node: at, Name: name, Params: r.names(), Body: r.term()})
	}
	e.Body = r.term()
	return e
}

func sequence(at semantics.Node, terms []semantics.Term) semantics.Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return &semantics.Seq{Node: at, First: terms[0], Second: sequence(at, terms[1:])}
}
