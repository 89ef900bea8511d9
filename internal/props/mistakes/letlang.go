package mistakes

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/words"
	s "github.com/unwind-lang/unwind/semantics"
)

func letlang() []family.Mistake {
	return slices.Concat(letlangHandlers(), letlangTypes(), []family.Mistake{
		mistake("less-includes-equal", "< is true of equal numbers.", becomes(s.FloatLess, s.FloatLessEqual)),
		mistake("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", swapped(s.FloatSubtract)),
		mistake("link-does-nothing", "A process that links to another is not told when it ends; it should get an exited signal.", becomes(s.Link, s.Unlink)),
		mistake("unlink-does-nothing", "A process that has unlinked is still told when the other ends; it should not be.", becomes(s.Unlink, s.Link)),
		respelt("not-in-is-in", "`not in` gives what `in` would.", " not in ", " in "),
		respelt("is-not-is-is", "`is not` gives what `is` would.", " is not ", " is "),
		respelling("logic-short-circuits", "`and` and `or` skip their right operand when the left one decides; they should evaluate both.", lazyLogic),
		respelling("last-catch-wins", "Of two catch clauses that match, the last runs; the first should.", clausesReversed("catch")),
	})
}

func letlangHandlers() []family.Mistake {
	const thrown, aborted = "mistake thrown", "mistake aborted"
	flag := func() s.Term { return &s.Var{Name: "mistake flag"} }
	flagged := func(e s.Term) s.Term {
		return &s.Let{Name: "mistake flag", Bound: op(s.MakeCell, lit(s.Bool(false))), Body: e}
	}
	raiseFlag := func(e s.Term) s.Term { return seq(op(s.Set, flag(), lit(s.Bool(true))), e) }
	tagged := func(tag string, e s.Term) s.Term { return applied(e, &s.Prim{Op: s.MakeData, Tag: tag}, e) }
	return []family.Mistake{
		mistake("handler-sees-own-perform", "An intercept clause runs inside its own do; what it performs should go to the blocks outside.",
			eachDo(func(e *s.Handle) s.Term {
				return withClauses(e, e.Body, func(c s.Clause) s.Term { return &s.Handle{Body: c.Body, Clauses: e.Clauses} })
			})),
		mistake("perform-twice", "A perform runs its handler twice; it should do so once.",
			eachDo(func(e *s.Handle) s.Term {
				return withClauses(e, e.Body, func(c s.Clause) s.Term { return seq(c.Body, c.Body) })
			})),
		mistake("resumes-twice", "The body of a do is resumed a second time after a clause has answered; it should be resumed exactly once.",
			eachDo(func(e *s.Handle) s.Term {
				body := with(e.Body, func(v s.Term) s.Term { return cond(op(s.Get, flag()), e.Body, v) })
				return flagged(withClauses(e, body, func(c s.Clause) s.Term { return raiseFlag(c.Body) }))
			})),
		mistake("handler-used-once", "A do handles only its first effect; it should stay in force for later ones.",
			eachDo(func(e *s.Handle) s.Term {
				return flagged(withClauses(e, e.Body, func(c s.Clause) s.Term {
					outward := &s.Perform{Effect: c.Effect}
					for _, param := range c.Params {
						outward.Args = append(outward.Args, &s.Var{Name: param})
					}
					return cond(op(s.Get, flag()), outward, raiseFlag(c.Body))
				}))
			})),
		mistake("handler-does-not-resume", "The value of an intercept clause ends the whole do, as that of a catch would; it should resume the perform.",
			eachDo(func(e *s.Handle) s.Term {
				body := withClauses(e, e.Body, func(c s.Clause) s.Term { return &s.Raise{Exn: tagged(aborted, c.Body)} })
				return &s.Try{Body: body, Tag: aborted, Name: "mistake value", Handler: &s.Var{Name: "mistake value"}}
			})),
		mistake("clause-throws-at-perform", "What an intercept clause throws is thrown at the perform; it should leave the whole do, past the catch clauses inside it.",
			together(each(func(e *s.Perform) s.Term {
				return with(e, func(v s.Term) s.Term {
					return cond(applied(v, &s.Prim{Op: s.HasTag, Tag: thrown}, v), &s.Raise{Exn: op(s.Field, v)}, v)
				})
			}), eachDo(func(e *s.Handle) s.Term {
				return withClauses(e, e.Body, func(c s.Clause) s.Term { return caught(c.Body, func(v s.Term) s.Term { return tagged(thrown, v) }) })
			}))),
		respelling("last-intercept-wins", "Of two intercept clauses that match, the last runs; the first should.", clausesReversed("intercept")),
		respelling("intercept-ignores-pattern", "An intercept clause takes an effect whose argument does not match its pattern; it should let it pass.",
			replacing(`(intercept \w+\()\d+\)`, "${1}_)")),
	}
}

func letlangTypes() []family.Mistake {
	return []family.Mistake{
		respelling("int-is-number", "The type int contains numbers with a fraction; it should not.", replacing(`\bint\b`, "number")),
		respelling("result-unchecked", "A function's result is not checked against its declared type; a wrong one should throw.", replacing(`\) -> \w+ \{`, ") -> any {")),
		respelling("argument-unchecked", "An argument is not checked against its declared type; a wrong one should throw.", parametersUnchecked("func", "tailrec")),
		respelling("effect-argument-unchecked", "A perform does not check its arguments against the effect's signature; a wrong one should throw.", parametersUnchecked("effect")),
		respelling("effect-answer-unchecked", "A perform does not check the handler's value against the effect's signature; a wrong one should throw.",
			replacing(`(effect \w+\(.*?\) -> )[^;]+;`, "${1}any;")),
		respelling("constraint-type-unchecked", "The type of a let constraint is not enforced; a binding outside it should throw.", replacing(`(let \w+: )\w+( \{|;)`, "${1}any${2}")),
		respelling("class-predicate-ignored", "A class contains all of its base type; it should contain only what its predicate accepts.", func(source string) string {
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

// eachDo rewrites the handlers that the program wrote, and not the runtime's.
func eachDo(change func(*s.Handle) s.Term) rewrite {
	return each(func(e *s.Handle) s.Term {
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

func withoutGroups(parts []string) []string { return slices.DeleteFunc(parts, isList) }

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
					copy(parts[start:], slices.Concat(reversed(clauses)...))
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
