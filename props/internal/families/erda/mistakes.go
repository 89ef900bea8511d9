package erda

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/words"
)

// Lowering spreads each of Erda's forms over many terms, so its mistakes are macros on the source.
func catalogue(language *lang.Language) []family.Mistake {
	return append([]family.Mistake{
		m.Respelling("bad-argument-runs-body", "A regular function runs even when an argument is Bad; the application should stop with bad-arg.",
			eachForm("define", func(parts []string) []string {
				if len(parts) < 3 || !words.IsGroup(parts[1]) || parts[2] == "#:handler" || parts[2] == "#:direct" {
					return nil
				}
				return slices.Insert(parts, 2, "#:handler")
			})),
		m.Respelt("handler-stops-at-bad", "A #:handler function stops at a Bad argument; it should be called with it.", " #:handler", ""),
		m.Respelt("direct-stops-at-bad", "A #:direct function stops at a Bad argument; it should be called with no checks.", " #:direct", ""),
		m.Respelling("arguments-after-bad-run", "The arguments after a Bad one are still evaluated; the application should stop at once.", argumentsFirst(false)),
		m.Respelling("arguments-right-to-left", "Arguments are evaluated from last to first; they run in order.", argumentsFirst(true)),

		m.Respelling("alerts-in-reverse", "Alerts are checked from last to first; the first written that fires should win.", eachAlertList(m.Reversed)),
		m.Respelling("pre-alerts-ignored", "Pre-conditions are not checked; one that fires should keep the function from running.", withoutAlerts("pre-")),
		m.Respelling("post-alerts-ignored", "Post-conditions are not checked; one that fires should make the result Bad.", withoutAlerts("post-")),
		m.Respelling("on-throw-ignored", "An on-throw alert lets its exception pass; it should turn it into a Bad value.", withoutAlerts("on-throw")),
		m.Respelt("pre-unless-is-when", "A pre-unless alert fires when its test holds; it should fire when it does not.", " pre-unless ", " pre-when "),
		m.Respelt("post-unless-is-when", "A post-unless alert fires when its test holds; it should fire when it does not.", " post-unless ", " post-when "),
		m.Respelt("pre-when-runs-late", "A pre-when alert is checked after the call; it should keep the function from running.", " pre-when ", " post-when "),
		m.Respelling("invariant-unchecked", "A data invariant is not checked; a result that breaks it should be Bad.",
			eachForm("define-data", func(parts []string) []string { return append(parts[:len(parts)-1], "#t") })),

		m.Respelling("bad-test-is-false", "if takes a Bad test as false; the result should be Bad, and neither branch should run.", badTestIs("#f")),
		m.Respelling("bad-test-is-true", "if takes a Bad test as true; the result should be Bad, and neither branch should run.", badTestIs("#t")),
		m.Respelt("if-not-is-if", "if-not takes the branch that if would.", "(if-not ", "(if "),
		m.Respelling("or-runs-all", "or evaluates every operand; it should stop at the first that is not #f.", eachForm("or", func(parts []string) []string { return boundFirst(parts, false) })),
		m.Respelling("and-runs-all", "and evaluates every operand; it should stop at the first that is #f.", eachForm("and", func(parts []string) []string { return boundFirst(parts, false) })),
		m.Respelt("begin0-gives-last", "begin0 gives its last value; it should give its first.", "(begin0 ", "(let () "),
		m.Respelt("let-is-sequential", "A binding of let sees the ones before it, as in let*; it should see none of them.", "(let (", "(let* ("),
		m.Respelling("cleanup-skipped", "The #:cleanup items never run; they should when the test is Bad.", func(source string) string {
			return words.Lisp.Rewrite(source, func(parts []string) []string {
				if at := slices.Index(parts, "#:cleanup"); at >= 0 {
					return parts[:at]
				}
				return nil
			})
		}),

		m.Respelt("default-always-falls-back", "default gives its second expression even when the first is good.", "(default ", "(let () "),
		m.Respelling("default-runs-both", "default evaluates its second expression even when the first is good; it should not.",
			eachForm("default", func(parts []string) []string { return boundFirst(parts, false) })),
		m.Respelling("try-catches-all", "The first clause of a try catches every Bad value; it should catch only those whose origin it names.",
			eachCatchList(func(clauses []string) []string {
				return []string{bracketed(append([]string{"_"}, words.Lisp.Parts(clauses[0])[1:]...))}
			})),
		m.Respelling("try-last-clause-wins", "Of two clauses of a try that name an alert, the last runs; the first should.",
			eachCatchList(func(clauses []string) []string {
				if last := len(clauses) - 1; words.Lisp.Parts(clauses[last])[0] == "_" {
					return append(m.Reversed(clauses[:last]), clauses[last])
				}
				return m.Reversed(clauses)
			})),
		m.Respelling("on-alert-first-clause-wins", "Of two clauses of an on-alert that list a function, the first runs; the last should.",
			eachForm("on-alert", func(parts []string) []string {
				return slices.Replace(parts, 1, 2, bracketed(m.Reversed(words.Lisp.Parts(parts[1]))))
			})),
		m.UnboundOverlooked(language, "unbound", "(not)"),
	}, numberMistakes()...)
}

func bracketed(parts []string) string { return "(" + strings.Join(parts, " ") + ")" }

// eachForm rewrites every list that has a head and something after it.
func eachForm(head string, change func(parts []string) []string) func(string) string {
	return func(source string) string {
		return words.Lisp.Rewrite(source, func(parts []string) []string {
			if len(parts) < 2 || parts[0] != head {
				return nil
			}
			return change(parts)
		})
	}
}

// boundFirst evaluates all the operands of a form, in order or backwards, before the form sees them.
func boundFirst(parts []string, backwards bool) []string {
	var bindings []string
	form := slices.Clone(parts)
	for i, operand := range parts[1:] {
		form[i+1] = fmt.Sprint("mistake-", i)
		bindings = append(bindings, bracketed([]string{form[i+1], operand}))
	}
	if backwards {
		slices.Reverse(bindings)
	}
	return []string{"let", bracketed(bindings), bracketed(form)}
}

// argumentsFirst does as boundFirst in each application of a function that the module defines.
func argumentsFirst(backwards bool) func(string) string {
	return func(source string) string {
		var headers, functions []string
		eachForm("define", func(parts []string) []string {
			if header := words.Lisp.Parts(parts[1]); len(header) > 2 {
				headers, functions = append(headers, bracketed(header)), append(functions, header[0])
			}
			return nil
		})(source)
		return words.Lisp.Rewrite(source, func(parts []string) []string {
			if len(parts) < 3 || !slices.Contains(functions, parts[0]) || slices.Contains(headers, bracketed(parts)) {
				return nil
			}
			return boundFirst(parts, backwards)
		})
	}
}

func eachAlertList(change func(alerts []string) []string) func(string) string {
	return func(source string) string {
		return words.Lisp.Rewrite(source, func(parts []string) []string {
			at := slices.Index(parts, "#:alert") + 1
			if at == 0 || at == len(parts) {
				return nil
			}
			return slices.Replace(parts, at, at+1, bracketed(change(words.Lisp.Parts(parts[at]))))
		})
	}
}

func withoutAlerts(kind string) func(string) string {
	return eachAlertList(func(alerts []string) []string {
		return slices.DeleteFunc(alerts, func(alert string) bool {
			parts := words.Lisp.Parts(alert)
			return len(parts) > 1 && strings.HasPrefix(parts[1], kind)
		})
	})
}

func eachCatchList(change func(clauses []string) []string) func(string) string {
	return eachForm("try", func(parts []string) []string {
		at := slices.Index(parts, "#:catch") + 1
		if at == 0 || at == len(parts) || slices.ContainsFunc(parts[at:], func(clause string) bool { return len(words.Lisp.Parts(clause)) == 0 }) {
			return nil
		}
		return append(parts[:at:at], change(parts[at:])...)
	})
}

func badTestIs(truth string) func(string) string {
	return eachForm("if", func(parts []string) []string {
		return slices.Replace(parts, 1, 2, bracketed([]string{"default", parts[1], truth}))
	})
}
