package letlang

import (
	"math"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/words"
	s "github.com/unwind-lang/unwind/semantics"
)

func catalogue(language *lang.Language) []family.Mistake {
	return slices.Concat(handlerMistakes(), typeMistakes(), libraryMistakes(), []family.Mistake{
		m.New("less-includes-equal", "< is true of equal numbers.", m.Becomes(s.FloatLess, s.FloatLessEqual)),
		m.New("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", m.Swapped(s.FloatSubtract)),
		m.New("remainder-keeps-sign", "% has the sign of its left operand; it should never be negative.",
			operationBecomes(s.FloatModulo, func(v []s.Value) s.Value { return s.Float(math.Mod(float64(v[0].(s.Float)), float64(v[1].(s.Float)))) })),
		m.New("tail-is-an-element", "[h | t] gives a list of two elements; it should give h and then the elements of t.", m.EachOp(tailAsElement, s.MakeData)),
		m.New("receive-keeps-signal", "A receive leaves the signal that it matched in the mailbox; it should remove it.", m.Becomes(s.TakeSignal, s.PeekSignal)),
		m.New("link-does-nothing", "A process that links to another is not told when it ends; it should get an exited signal.", m.Becomes(s.Link, s.Unlink)),
		m.New("unlink-does-nothing", "A process that has unlinked is still told when the other ends; it should not be.", m.Becomes(s.Unlink, s.Link)),
		m.Respelling("pin-binds", "The pattern $(x) binds x anew; it should match only a value equal to x.", m.Replacing(`\$\(([a-z]+)\)`, "$1")),
		m.Respelling("pattern-drops-sign", "A negative number in a pattern matches the positive one; it should keep its sign.", m.Replacing(`-([\d.]+ =>)`, "$1")),
		m.Respelt("not-in-is-in", "`not in` gives what `in` would.", " not in ", " in "),
		m.Respelt("is-not-is-is", "`is not` gives what `is` would.", " is not ", " is "),
		m.Respelling("logic-short-circuits", "`and` and `or` skip their right operand when the left one decides; they should evaluate both.", lazyLogic),
		m.Respelling("last-catch-wins", "Of two catch clauses that match, the last runs; the first should.", clausesReversed("catch")),
		m.UnboundOverlooked(language, "in scope", "(throw 0)"),
	})
}

func handlerMistakes() []family.Mistake {
	const thrown, aborted = "mistake thrown", "mistake aborted"
	flag := func() s.Term { return &s.Var{Name: "mistake flag"} }
	flagged := func(e s.Term) s.Term {
		return &s.Let{Name: "mistake flag", Bound: m.Op(s.MakeCell, m.Lit(s.Bool(false))), Body: e}
	}
	raiseFlag := func(e s.Term) s.Term { return m.Seq(m.Op(s.Set, flag(), m.Lit(s.Bool(true))), e) }
	tagged := func(tag string, e s.Term) s.Term { return m.Applied(e, &s.Prim{Op: s.MakeData, Tag: tag}, e) }
	return []family.Mistake{
		m.New("handler-sees-own-perform", "An intercept clause runs inside its own do; what it performs should go to the blocks outside.",
			eachDo(func(e *s.Handle) s.Term {
				return withClauses(e, e.Body, func(c s.Clause) s.Term { return &s.Handle{Body: c.Body, Clauses: e.Clauses} })
			})),
		m.New("perform-twice", "A perform runs its handler twice; it should do so once.",
			eachDo(func(e *s.Handle) s.Term {
				return withClauses(e, e.Body, func(c s.Clause) s.Term { return m.Seq(c.Body, c.Body) })
			})),
		m.New("resumes-twice", "The body of a do is resumed a second time after a clause has answered; it should be resumed exactly once.",
			eachDo(func(e *s.Handle) s.Term {
				body := m.With(e.Body, func(v s.Term) s.Term { return m.Cond(m.Op(s.Get, flag()), e.Body, v) })
				return flagged(withClauses(e, body, func(c s.Clause) s.Term { return raiseFlag(c.Body) }))
			})),
		m.New("handler-used-once", "A do handles only its first effect; it should stay in force for later ones.",
			eachDo(func(e *s.Handle) s.Term {
				return flagged(withClauses(e, e.Body, func(c s.Clause) s.Term {
					outward := &s.Perform{Effect: c.Effect}
					for _, param := range c.Params {
						outward.Args = append(outward.Args, &s.Var{Name: param})
					}
					return m.Cond(m.Op(s.Get, flag()), outward, raiseFlag(c.Body))
				}))
			})),
		m.New("handler-does-not-resume", "The value of an intercept clause ends the whole do, as that of a catch would; it should resume the perform.",
			eachDo(func(e *s.Handle) s.Term {
				body := withClauses(e, e.Body, func(c s.Clause) s.Term { return &s.Raise{Exn: tagged(aborted, c.Body)} })
				return &s.Try{Body: body, Tag: aborted, Name: "mistake value", Handler: &s.Var{Name: "mistake value"}}
			})),
		m.New("clause-throws-at-perform", "What an intercept clause throws is thrown at the perform; it should leave the whole do, past the catch clauses inside it.",
			m.Together(m.Each(func(e *s.Perform) s.Term {
				return m.With(e, func(v s.Term) s.Term {
					return m.Cond(m.Applied(v, &s.Prim{Op: s.HasTag, Tag: thrown}, v), &s.Raise{Exn: m.Op(s.Field, v)}, v)
				})
			}), eachDo(func(e *s.Handle) s.Term {
				return withClauses(e, e.Body, func(c s.Clause) s.Term { return m.Caught(c.Body, func(v s.Term) s.Term { return tagged(thrown, v) }) })
			}))),
		m.New("unknown-effect-throws", "An effect that no block handles is thrown as an exception; it should crash the process, past every catch.",
			m.Each(func(e *s.Perform) s.Term {
				if e.Effect != "crash." {
					return e
				}
				return &s.Raise{Node: e.Node, Exn: m.Lit(s.Symbol("@unknown_effect"))}
			})),
		m.Respelling("last-intercept-wins", "Of two intercept clauses that match, the last runs; the first should.", clausesReversed("intercept")),
		m.Respelling("intercept-ignores-pattern", "An intercept clause takes an effect whose argument does not match its pattern; it should let it pass.",
			m.Replacing(`(intercept \w+\()\d+\)`, "${1}_)")),
	}
}

func typeMistakes() []family.Mistake {
	return []family.Mistake{
		m.Respelling("int-is-number", "The type int contains numbers with a fraction; it should not.", m.Replacing(`\bint\b`, "number")),
		m.Respelling("result-unchecked", "A function's result is not checked against its declared type; a wrong one should throw.", m.Replacing(`\) -> \w+ \{`, ") -> any {")),
		m.Respelling("argument-unchecked", "An argument is not checked against its declared type; a wrong one should throw.", parametersUnchecked("func", "tailrec")),
		m.Respelling("effect-argument-unchecked", "A perform does not check its arguments against the effect's signature; a wrong one should throw.", parametersUnchecked("effect")),
		m.Respelling("effect-answer-unchecked", "A perform does not check the handler's value against the effect's signature; a wrong one should throw.",
			m.Replacing(`(effect \w+\(.*?\) -> )[^;]+;`, "${1}any;")),
		m.Respelling("constraint-type-unchecked", "The type of a let constraint is not enforced; a binding outside it should throw.", m.Replacing(`(let \w+: )\w+( \{|;)`, "${1}any${2}")),
		m.Respelling("class-predicate-ignored", "A class contains all of its base type; it should contain only what its predicate accepts.", func(source string) string {
			return words.Infix.Rewrite(source, func(parts []string) (changed []string) {
				for i := 3; i < len(parts); i++ {
					if parts[i-3] == "class" && parts[i][0] == '{' {
						parts[i], changed = ";", parts
					}
				}
				return changed
			})
		}),
	}
}

// tailAsElement changes the pair that [h | t] makes. No other pair in brackets has a variable for its rest.
func tailAsElement(e *s.Primitive) s.Term {
	if e.Prim.Tag != "cons" || e.Span.Source == nil || e.Span.Source.Text[e.Span.Start] != '[' {
		return e
	}
	if _, isTail := e.Args[1].(*s.Var); !isTail {
		return e
	}
	return m.Applied(e, e.Prim, e.Args[0], m.Applied(e, e.Prim, e.Args[1], m.Lit(s.Nil{})))
}

// eachDo rewrites the handlers that the program wrote, and not the runtime's.
func eachDo(change func(*s.Handle) s.Term) m.Rewrite {
	return m.Each(func(e *s.Handle) s.Term {
		if e.Glue || e.Span.Source == nil || !strings.HasPrefix(e.Span.Source.Text[e.Span.Start:], "do") {
			return e
		}
		return change(e)
	})
}

func withClauses(e *s.Handle, body s.Term, change func(s.Clause) s.Term) s.Term {
	clauses := slices.Clone(e.Clauses)
	for i, c := range clauses {
		clauses[i].Body = change(c)
	}
	return &s.Handle{Node: e.Node, Body: body, Clauses: clauses}
}

// parametersUnchecked gives the type any to each parameter of the declarations that start with some keywords.
func parametersUnchecked(keywords ...string) func(string) string {
	return func(source string) string {
		return words.Infix.Rewrite(source, func(parts []string) (changed []string) {
			for i := 2; i < len(parts); i++ {
				if !slices.Contains(keywords, parts[i-2]) || parts[i][0] != '(' || parts[i] == "()" {
					continue
				}
				params := strings.Split(strings.Join(withoutGroups(words.Infix.Parts(parts[i])), ""), ",")
				for j, param := range params {
					params[j] = param[:strings.Index(param, ":")+1] + "any"
				}
				parts[i], changed = "("+strings.Join(params, ", ")+")", parts
			}
			return changed
		})
	}
}

func withoutGroups(parts []string) []string { return slices.DeleteFunc(parts, words.IsGroup) }

// clausesReversed reverses each run of a do's clauses that start with a keyword.
func clausesReversed(keyword string) func(string) string {
	return func(source string) string {
		return words.Infix.Rewrite(source, func(parts []string) (changed []string) {
			for start := 0; start < len(parts); start++ {
				var clauses [][]string
				end := start
				for end+1 < len(parts) && parts[end] == keyword {
					block := end + 2 + slices.IndexFunc(parts[end+2:], func(part string) bool { return part[0] == '{' })
					clauses, end = append(clauses, parts[end:block+1]), block+1
				}
				if len(clauses) > 1 {
					copy(parts[start:], slices.Concat(m.Reversed(clauses)...))
					changed = parts
				}
				start = max(start, end-1)
			}
			return changed
		})
	}
}

// lazyLogic makes a match of each `and` and `or` that is alone in its brackets.
func lazyLogic(source string) string {
	return words.Infix.Rewrite(source, func(parts []string) []string {
		if len(parts) != 3 || parts[1] != "and" && parts[1] != "or" {
			return nil
		}
		decisive := map[string]string{"and": "false", "or": "true"}[parts[1]]
		return []string{"match", parts[0], "{", decisive, "=>", decisive, ", mistake => mistake", parts[1], parts[2], "}"}
	})
}
