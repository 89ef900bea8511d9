package derive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/notation"
	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

// An Inference is a rule in words. Its premises are judgements, and then side conditions.
type Inference struct {
	Name       string   `json:"name"`
	Premises   []string `json:"premises"`
	Conclusion string   `json:"conclusion"`
}

// Inferences returns a language's rules, from the catalogue that the engines name them by.
func Inferences(language *lang.Language) (all []Inference) {
	for _, rule := range language.Rules() {
		w := writer{Notation: notation.Notation{Language: language}, Inference: Inference{Name: rule.Name, Premises: []string{}}}
		result := w.rule(rule)
		w.Conclusion = fmt.Sprintf("<%s, S0> ==> <%s, %s>", w.show(rule.Form), result, w.store())
		all = append(all, w.Inference)
	}
	return all
}

// RulesText returns each rule with its premises over a line.
func RulesText(rules []Inference) string {
	blocks := make([]string, len(rules))
	for i, r := range rules {
		above, width := "", len(r.Conclusion)
		for _, premise := range r.Premises {
			above, width = above+premise+"\n", max(width, len(premise))
		}
		blocks[i] = above + strings.Repeat("-", width) + " (" + r.Name + ")\n" + r.Conclusion + "\n"
	}
	return strings.Join(blocks, "\n")
}

// RulesLaTeX returns a display for each rule.
func RulesLaTeX(rules []Inference) (text string) {
	for _, r := range rules {
		separator := `\qquad `
		if len(strings.Join(r.Premises, "    ")) > wrapColumns*4/3 {
			separator = ` \\ `
		}
		var premises []string
		for _, premise := range r.Premises {
			premises = append(premises, typewriter(premise))
		}
		text += display(inference([]string{strings.Join(premises, separator)}, r.Conclusion, r.Name))
	}
	return text
}

// A writer threads the store through the premises of one rule.
type writer struct {
	notation.Notation
	Inference
	stores int
}

func (w *writer) show(e s.Term) string {
	if p, ok := e.(*s.Primitive); ok && p.Prim.Name == "" && w.Language.PrintTerm == nil {
		return "(op e1 ... en)"
	}
	return w.Marked(e, nil).Text
}

func (w *writer) store() string { return fmt.Sprint("S", w.stores) }

func (w *writer) evaluates(term, result string) string {
	before := w.store()
	w.stores++
	w.Premises = append(w.Premises, fmt.Sprintf("<%s, %s> ==> <%s, %s>", term, before, result, w.store()))
	return result
}

func (w *writer) where(format string, args ...any) {
	w.Premises = append(w.Premises, fmt.Sprintf(format, args...))
}

// operands evaluates terms to v1, v2 and so on.
func (w *writer) operands(terms []s.Term) {
	for i, term := range terms {
		w.evaluates(w.show(term), fmt.Sprint("v", i+1))
	}
}

// rule writes the premises, and returns the result.
func (w *writer) rule(r s.Rule) string {
	operands := s.Operands(r.Form)
	switch {
	case r.Bubbles != s.Normal:
		w.operands(operands[:r.Position])
		if _, isLoop := r.Form.(*s.While); isLoop && r.Position == 1 {
			w.where("v1 is true")
		}
		return w.evaluates(w.show(operands[r.Position]), map[s.End]string{s.Raised: "Raise v", s.Returned: "Return v"}[r.Bubbles])
	case r.Fault != nil:
		w.operands(operands)
		w.where("the first check that the values fail is one that raises %s", r.Fault.Tag)
		return "Raise " + r.Fault.Tag
	}
	switch e := r.Form.(type) {
	case *s.Apply:
		w.evaluates(w.show(e.Fun), "a function of x with the body b")
		w.operands(e.Args)
		if r.Name == s.RuleApplyReturn {
			w.evaluates("b[v/x]", "Return r")
			return "r"
		}
		w.evaluates("b[v/x]", "r")
		w.where("r is no Return, and v and x stand for all the arguments and parameters")
		return "r"
	case *s.Let:
		w.operands(operands)
		return w.evaluates(w.show(e.Body)+"[v1/"+e.Name+"]", "r")
	case *s.LetRec:
		w.evaluates(w.show(e.Body)+"[g/"+e.Names[0]+"]", "r")
		w.where("g is the function defined, which knows itself as %s", e.Names[0])
		return "r"
	case *s.If:
		w.operands(operands)
		if r.Name == s.RuleIfFalse {
			w.where("v1 is false")
			return w.evaluates(w.show(e.Else), "r")
		}
		w.where("%s", map[bool]string{true: "v1 is not false", false: "v1 is true"}[e.NotBool == nil])
		return w.evaluates(w.show(e.Then), "r")
	case *s.Seq:
		w.operands(operands)
		return w.evaluates(w.show(e.Second), "r")
	case *s.While:
		if r.Name == s.RuleWhileFalse {
			w.evaluates(w.show(e.Cond), "False")
			return "0"
		}
		w.evaluates(w.show(e.Cond), "True")
		w.evaluates(w.show(e.Body), "v")
		return w.evaluates(w.show(e), "r")
	case *s.Primitive:
		w.operands(operands)
		return w.primitive(e.Prim)
	case *s.Raise:
		return "Raise " + w.evaluates(w.show(e.Exn), "v")
	case *s.Return:
		return "Return " + w.evaluates(w.show(e.Result), "v")
	}
	return w.handling(r)
}

// handling is rule for the forms that handle exceptions and effects, and for values.
func (w *writer) handling(r s.Rule) string {
	parts := s.Parts(r.Form)
	steps := func(results ...string) {
		for i, result := range results {
			w.evaluates(w.show(parts[i]), result)
		}
	}
	switch r.Name {
	case s.RuleTry:
		steps("r")
		w.where("r is no Raise that the handler catches")
	case s.RuleTryCatch:
		steps("Raise v")
		w.where("the handler catches v, which carries w")
		w.evaluates(w.show(parts[1])+"[w/"+r.Form.(*s.Try).Name+"]", "r")
	case s.RuleFinally:
		steps("v", "r")
	case s.RuleFinallyRaise:
		steps("Raise v", "w")
		return "Raise v"
	case s.RuleFinallyLose:
		steps("Raise v", "Raise w")
		return "Raise w"
	case s.RuleHandle:
		steps("r")
		w.where("with this handler in force, and r is no Abandon")
	case s.RuleHandleAbandon:
		steps("Abandon h v")
		w.where("with this handler, h, in force")
		return "Raise v"
	case s.RuleAbandon:
		steps("Abandon h v")
		w.where("h is another handler; every other form passes an Abandon alike")
		return "Abandon h v"
	case s.RulePerform, s.RulePerformRaise:
		w.operands(parts)
		w.where("h is the innermost handler of the effect; its clause has parameters x and body b, and runs outside h")
		if r.Name == s.RulePerform {
			return w.evaluates("b[v/x]", "w")
		}
		w.evaluates("b[v/x]", "Raise w")
		return "Abandon h w"
	case s.RuleSpawn:
		w.where("n is a new process that will evaluate %s", w.show(parts[0]))
		return "n"
	default:
		w.where("%s is a value", w.show(r.Form))
		return w.show(r.Form)
	}
	return "r"
}

var meanings = map[s.Op]string{
	s.Identity: "v1", s.Add: "the sum of v1 and v2", s.Subtract: "v1 less v2", s.Multiply: "the product of v1 and v2",
	s.Less: "whether v1 < v2", s.LessEqual: "whether v1 <= v2", s.Greater: "whether v1 > v2", s.GreaterEqual: "whether v1 >= v2",
	s.And: "whether both are true", s.Or: "whether either is true", s.Not: "whether v1 is false",
	s.CharToInt: "the code point of v1", s.IntToChar: "the character with the code point v1",
	s.Same: "whether v1 and v2 are the same", s.Equal: "whether v1 and v2 have equal contents", s.IsKind: "whether v1 is of that kind",
	s.MakeData: "the exception that carries v1", s.MakeRecord: "the record of those values", s.Select: "that field of v1",
	s.Join: "the fields of v1 and v2, where v2 wins a shared label", s.Get: "what the store has at v1", s.GetIndex: "element v2 of v1 in the store",
	s.ReadByte: "the next byte of input, which is consumed, or eof", s.PeekByte: "the next byte of input, or eof", s.WriteByte: "void, and v1 is written",
}

func (w *writer) primitive(p *s.Prim) string {
	if len(p.Checks) > 0 {
		w.where("the values pass the operation's checks")
	}
	if len(p.Extra) == 1 && slices.Contains([]s.Op{s.Add, s.Subtract, s.Same, s.GetIndex}, p.Op) {
		w.where("v2 is %s", w.Language.PrintValue(p.Extra[0]))
	}
	changes := func(result, entry string) string {
		w.where("S%d is %s{%s}", w.stores+1, w.store(), entry)
		w.stores++
		return result
	}
	meaning, known := meanings[p.Op]
	switch {
	case p.Name == "" || !known && p.Op != s.MakeCell && p.Op != s.MakeTuple && p.Op != s.Set && p.Op != s.SetIndex:
		w.where("v is the result of the operation")
	case p.Op == s.MakeCell:
		w.where("c is not in Dom(%s)", w.store())
		return changes("c", "c |-> v1")
	case p.Op == s.MakeTuple:
		w.where("t is not in Dom(%s)", w.store())
		return changes("t", "t |-> those values")
	case p.Op == s.Set:
		return changes("v2", "v1 |-> v2")
	case p.Op == s.SetIndex:
		return changes("v3", "element v2 of v1 |-> v3")
	default:
		w.where("v is %s", meaning)
	}
	return "v"
}
