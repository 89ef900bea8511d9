package extort

import (
	"slices"
	"strings"

	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// These are the mistakes in calls, in match and in exceptions.

// inTails changes the expressions in the tail positions of each definition.
func inTails(change func(e, f *datum, isCall func(*datum) bool)) func(string) string {
	return each("define", func(f, program *datum) {
		calls := program.allCalls()
		for _, e := range slices.Backward(f.at(2).tails()) {
			change(e, f, func(d *datum) bool { return slices.Contains(calls, d) })
		}
	})
}

// takenForTail makes a call, in a part of a form that is no tail position, return straight from the function.
func takenForTail(id, place, name string, part func(*datum) *datum) shelf {
	needs := "tail-calls"
	if name == "match" {
		needs += " match"
	}
	return on(needs, m.Respelling(id, "A call in "+place+" is compiled as a tail call, and so the rest of the form never runs.", inTails(func(e, _ *datum, isCall func(*datum) bool) {
		if e.is(name) && isCall(part(e)) {
			*e = *part(e)
		}
	})))
}

// betweenArities spoils a tail call, by how many more arguments it has than its caller.
func betweenArities(spoilt func(more int) bool) func(string) string {
	return inTails(func(e, f *datum, isCall func(*datum) bool) {
		if isCall(e) && spoilt(len(e.items)-len(f.at(1).items)) {
			e.becomes(garbage)
		}
	})
}

// faulty changes what a call does with a wrong operator, or a wrong number of arguments.
func faulty(change func(*s.CallFaults)) m.Rewrite {
	return m.Each(func(e *s.Apply) s.Term {
		if e.Faults == nil {
			return e
		}
		faults := *e.Faults
		change(&faults)
		return &s.Apply{Node: e.Node, Fun: e.Fun, Args: e.Args, Faults: &faults}
	})
}

// freeIn returns the variables of a program that a lambda uses and does not bind.
func freeIn(lambda, program *datum) (uses []*datum) {
	outer, inner := program.variables(), lambda.variables()
	return slices.DeleteFunc(lambda.expressions(), func(use *datum) bool { return !slices.Contains(outer, use.atom) || slices.Contains(inner, use.atom) })
}

// overlooked rejects a program in which a lambda has a free variable only inside a form of some name.
func overlooked(name string) func(string) string {
	return rejected("(lambda ", func(program *datum) bool {
		return slices.ContainsFunc(program.find("lambda"), func(lambda *datum) bool {
			hidden, free := (&datum{items: lambda.at(2).find(name)}).expressions(), freeIn(lambda, program)
			return slices.ContainsFunc(free, func(use *datum) bool {
				return !slices.ContainsFunc(free, func(other *datum) bool { return other.atom == use.atom && !slices.Contains(hidden, other) })
			})
		})
	})
}

const reverser = "(define (%reverse l r) (if (cons? l) (%reverse (cdr l) (cons (car l) r)) r)) "

// reversing lets a respelling call %reverse.
func reversing(respell func(string) string) func(string) string {
	return func(source string) string {
		if text := respell(source); text != source {
			return header + reverser + strings.TrimPrefix(text, header)
		}
		return source
	}
}

func callMistakes() []shelf {
	plain, first := m.Respelling, func(e *datum) *datum { return e.at(1) }
	return []shelf{
		on("functions",
			m.Unchecked("arity-unchecked", "A function accepts the wrong number of arguments; that should be err.", faulty(func(f *s.CallFaults) { f.Arity = crash })),
			plain("parameters-reversed", "A function gets its arguments in reverse order.", each("define", func(f, _ *datum) {
				if params := f.at(1).from(1); len(namesIn(params...)) == len(params) {
					slices.Reverse(params)
				}
			})),
			wild("argument-offset", "A variable among the arguments of a call is read from the wrong place on the stack. Count the return address, and each argument that has been pushed.",
				editing(func(program *datum) {
					variables := program.variables()
					for _, call := range program.allCalls() {
						for _, arg := range call.from(2) {
							if slices.Contains(variables, arg.atom) {
								arg.atom = garbage
							}
						}
					}
				}))),
		on("tail-calls",
			wild("tail-call-grows", "A tail call goes wrong if it has more arguments than its caller. Move the deepest argument first, so that none is overwritten.",
				betweenArities(func(more int) bool { return more > 0 })),
			wild("tail-call-shrinks", "A tail call goes wrong if it has fewer arguments than its caller. Pop the whole of the caller's frame.", betweenArities(func(more int) bool { return more < 0 }))),
		takenForTail("test-as-tail", "the test of an if", "if", first),
		takenForTail("first-part-as-tail", "the first part of a begin", "begin", first),
		takenForTail("binding-as-tail", "the binding of a let", "let", func(e *datum) *datum { return e.at(1).at(0).at(1) }),
		takenForTail("subject-as-tail", "the subject of a match", "match", first),
		on("lambda",
			m.Unchecked("operator-unchecked", "A call does not check that its operator is a procedure; anything else should give err.", faulty(func(f *s.CallFaults) { f.NotFunction = crash })),
			wild("free-variables-mixed-up", "A closure with several free variables gets them mixed up. Copy them to the stack in the order of the environment.", each("lambda", func(e, program *datum) {
				free := freeIn(e, program)
				if names := namesIn(free...); len(slices.Compact(names)) > 1 {
					for _, use := range free {
						use.atom = garbage
					}
				}
			})),
			wild("free-in-match-overlooked", "A variable that a lambda uses only inside a match is not counted as free.", overlooked("match")),
			wild("free-in-lambda-overlooked", "A variable that a lambda uses only inside another lambda is not counted as free.", overlooked("lambda"))),
		on("exceptions", wild("free-in-handlers-overlooked", "A variable that a lambda uses only inside with-handlers is not counted as free.", overlooked("with-handlers"))),
		on("rest",
			m.Unchecked("rest-arity-unchecked", "A function with a rest parameter accepts too few arguments; that should be err.", neverFails("define lambda")),
			plain("rest-reversed", "A rest parameter gets its arguments in reverse order.", reversing(each("define lambda", func(f, _ *datum) {
				if params := f.at(1); params.at(len(params.items)-2).atom == "." {
					f.at(2).becomes("(let ((" + params.last().atom + " (%reverse " + params.last().atom + " '()))) $0)")
				}
			})))),
		on("case-lambda", plain("case-lambda-takes-last", "case-lambda tries its clauses from the last; it should take the first that allows the count.",
			each("case-lambda", func(e, _ *datum) { slices.Reverse(e.from(1)) }))),
		on("apply",
			plain("apply-reverses", "apply passes the elements of its list in reverse order.", reversing(each("apply", func(e, _ *datum) {
				e.last().becomes("(let ((%l $0)) (if (cons? %l) (%reverse %l '()) %l))")
			})))),
	}
}

// inPatterns changes each pattern of some name.
func inPatterns(name string, change func(pattern *datum)) func(string) string {
	return each("match", func(e, _ *datum) {
		for _, pattern := range slices.Backward((&datum{items: column(e.from(2), 0)}).everything()[1:]) {
			if pattern.is(name) {
				change(pattern)
			}
		}
	})
}

func (r rung) matchMistakes() []shelf {
	plain := m.Respelling
	assignment := "exceptions" // these two hand out an interpreter of their own
	if r.has("list-patterns") {
		assignment = "list-patterns"
	}
	stray := m.Handout(wild("match-error-runs-on", "When no clause of a match fits, 'err becomes a value and the program runs on; it should end with err.", each("match", func(e, program *datum) {
		if e != program.last() {
			e.items = append(e.items, &datum{atom: "[_ " + garbage + "]"})
		}
	})))
	return []shelf{
		on(assignment, stray),
		on("match",
			m.Unchecked("match-falls-through", "When no clause of a match fits, the answer should be err.", neverFails("match")),
			plain("match-takes-last", "match tries its clauses from the last; it should take the first that fits.", each("match", func(e, _ *datum) { slices.Reverse(e.from(2)) })),
			wild("match-subject-repeated", "match evaluates its subject more than once.", everyForm("match", "(begin $1 $0)")),
			plain("cons-pattern-swapped", "A cons pattern tries its first part on the cdr, and its second on the car.", inPatterns("cons", func(p *datum) { slices.Reverse(p.from(1)) }))),
		on("list-patterns", plain("list-pattern-takes-more", "A list pattern fits a list that is longer; the lengths must be equal.", inPatterns("list", func(p *datum) {
			text := "_"
			for _, part := range slices.Backward(p.from(1)) {
				text = "(cons " + part.String() + " " + text + ")"
			}
			*p = datum{atom: text}
		}))),
		on("vector-patterns", plain("vector-pattern-reversed", "A vector pattern takes the elements in reverse order.", inPatterns("vector", func(p *datum) { slices.Reverse(p.from(1)) }))),
	}
}

// leftInstalled crashes at any raise after a with-handlers whose body has returned.
func leftInstalled(body s.Term) s.Term {
	stale := &s.Var{Name: "mistake stale"}
	marked := m.Each(func(e *s.Try) s.Term {
		return &s.Try{Node: e.Node, Tag: e.Tag, Name: e.Name, Handler: e.Handler,
			Body: m.With(e.Body, func(v s.Term) s.Term { return m.Seq(m.Op(s.Set, stale, m.Lit(s.Bool(true))), v) })}
	})(body)
	if marked == body {
		return body
	}
	return &s.Let{Name: stale.Name, Bound: m.Op(s.MakeCell, m.Lit(s.Bool(false))), Body: m.Each(func(e *s.Raise) s.Term {
		if !isFrom(e, "raise") {
			return e
		}
		return m.Cond(m.Op(s.Get, stale), m.Stuck("the handler has returned"), e)
	})(marked)}
}

func handlerMistakes() []shelf {
	plain := m.Respelling
	predicates := func(template string) func(string) string {
		return each("with-handlers", func(e, _ *datum) {
			for _, p := range column(e.at(1).items, 0) {
				p.becomes("(let ((%p $0)) (lambda (%v) " + template + "))")
			}
		})
	}
	return []shelf{
		on("exceptions", m.HandlerCatchesItself(),
			m.Unchecked("handler-left-installed", "A handler stays installed after its body has returned, and gets a later raise. Remove it on both ways out.", leftInstalled),
			m.Unchecked("handler-catches-err", "A handler sees err; that is no exception, and ends the program at once.", m.Each(func(e *s.Try) s.Term {
				return &s.Try{Node: e.Node, Tag: e.Tag, Name: e.Name, Handler: e.Handler, Body: &s.Try{Body: e.Body, Tag: errorAnswer, Name: "mistake err", Handler: m.Stuck("err was caught")}}
			})),
			plain("predicate-ignored", "A handler runs even if its predicate gives #f; the value should go to the next handler out.", predicates("(begin (%p %v) #t)")),
			plain("predicate-needs-true", "A handler runs only if its predicate gives #t; anything but #f will do.", predicates("(eq? (%p %v) #t)")),
			plain("declined-raise-is-err", "A value that a handler declines gives err; it should go to the next handler out.", each("with-handlers", func(e, _ *datum) {
				e.at(1).last().at(0).becomes("(let ((%p $0)) (lambda (%v) (if (%p %v) #t (add1 #f))))")
			})),
			wild("raise-through-calls", "A raise inside a function goes wrong. Cut the stack back to where the handler was installed, however many calls lie between.",
				each("define", func(f, _ *datum) {
					for _, raise := range f.find("raise") {
						raise.becomes("(raise (begin $1 " + garbage + "))")
					}
				}))),
		on("exceptions n-ary-handlers", plain("handlers-reversed", "with-handlers tries its clauses from the last; it should try them in order.",
			each("with-handlers", func(e, _ *datum) { slices.Reverse(e.at(1).items) }))),
	}
}
