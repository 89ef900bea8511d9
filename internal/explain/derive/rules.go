package derive

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

// An Inference is a rule in words.
type Inference struct {
	Name string `json:"name"`
	// Premises are the judgements, and then the side conditions.
	Premises   []string `json:"premises"`
	Conclusion string   `json:"conclusion"`

	judgements []judgement
	conditions []string
	conclusion judgement
}

// A judgement has no stores in a language that has none.
type judgement struct{ term, before, result, after string }

func (j judgement) String() string {
	if j.before == "" {
		return j.term + " ==> " + j.result
	}
	return "<" + j.term + ", " + j.before + "> ==> <" + j.result + ", " + j.after + ">"
}

// Inferences returns a language's rules, from the catalogue that the engines name them by.
func Inferences(language *lang.Language) (all []Inference) {
	c := catalogue{Notation: notation.Notation{Language: language}, rules: language.Rules()}
	c.hasStore = language.PrintTerm == nil || c.has("Assignment") || language.StoresTuples
	for _, rule := range c.rules {
		if try, ok := rule.Form.(*s.Try); ok {
			c.tag = try.Tag
		}
	}
	for _, rule := range c.rules {
		w := writer{catalogue: c, Inference: Inference{Name: rule.Name, Premises: []string{}}}
		first := w.store()
		result := w.rule(rule)
		w.conclusion = judgement{w.show(rule.Form), first, result, w.store() + w.update}
		if rule.Name == s.RuleValue {
			w.conclusion.term = result
		}
		for _, j := range w.judgements {
			w.Premises = append(w.Premises, j.String())
		}
		w.Premises, w.Conclusion = append(w.Premises, w.conditions...), w.conclusion.String()
		all = append(all, w.Inference)
	}
	return all
}

// RulesText returns each rule with its premises over a line, and its side conditions under it.
func RulesText(rules []Inference) string {
	const widest = 100
	blocks := make([]string, len(rules))
	for i, r := range rules {
		above := r.Premises[:len(r.judgements)]
		if row := strings.Join(above, "    "); len(above) > 1 && len(row) <= widest {
			above = []string{row}
		}
		width := len(r.Conclusion)
		for _, premise := range above {
			blocks[i], width = blocks[i]+premise+"\n", max(width, len(premise))
		}
		blocks[i] += strings.Repeat("-", width) + " (" + r.Name + ")\n" + r.Conclusion + "\n"
		if r.conditions != nil {
			blocks[i] += "    where " + strings.Join(r.conditions, ",\n      and ") + "\n"
		}
	}
	return strings.Join(blocks, "\n")
}

// A catalogue is what all the rules of a language are written with.
type catalogue struct {
	notation.Notation
	rules    []s.Rule
	hasStore bool
	// tag is the metavariable for the name of an exception.
	tag string
}

func (c catalogue) has(name string) bool {
	return slices.ContainsFunc(c.rules, func(r s.Rule) bool { return r.Name == name })
}

func (c catalogue) show(e s.Term) string {
	if p, ok := e.(*s.Primitive); ok && p.Prim.Name == "" {
		e = &s.Primitive{Prim: &s.Prim{Name: "op"}, Args: p.Args}
	}
	return c.Marked(e, nil).Text
}

func metavariable(name string) s.Term { return &s.Var{Name: name} }

// exception shows the exception with a tag and fields, or the Raise of it. A
// printer takes only values there, so unlikely integers stand in for the fields.
func (c catalogue) exception(end s.End, tag string, fields ...string) string {
	if c.FromSource() { // where any value can be raised
		return c.show(&s.Raise{Exn: metavariable(fields[0])})
	}
	const unlikely = 987_654_320
	data, standIns := &s.Data{Tag: tag}, []string{}
	for i, field := range fields {
		data.Fields, standIns = append(data.Fields, s.Int(unlikely+i)), append(standIns, strconv.Itoa(unlikely+i), field)
	}
	return strings.NewReplacer(standIns...).Replace(c.Result(end, data, 0))
}

func (c catalogue) raise(v string) string { return c.exception(s.Raised, c.tag, v) }

// A writer threads the store through the premises of one rule.
type writer struct {
	catalogue
	Inference
	// update is what the conclusion does to the last store.
	update string
}

func (w *writer) store() string {
	if !w.hasStore {
		return ""
	}
	return fmt.Sprint("S", len(w.judgements)+1)
}

func (w *writer) evaluates(term, result string) string {
	w.judgements = append(w.judgements, judgement{term: term, before: w.store(), result: result})
	w.judgements[len(w.judgements)-1].after = w.store()
	return result
}

func (w *writer) where(format string, args ...any) {
	w.conditions = append(w.conditions, fmt.Sprintf(format, args...))
}

// operands evaluates terms to v1, v2 and so on, and returns those names.
func (w *writer) operands(terms []s.Term) (names []string) {
	for i, term := range terms {
		names = append(names, w.evaluates(w.show(term), fmt.Sprint("v", i+1)))
	}
	return names
}

func (w *writer) truth(is bool) string { return w.Value(s.Bool(is)) }

// rule writes the premises, and returns the result.
func (w *writer) rule(r s.Rule) string {
	switch {
	case r.Bubbles != s.Normal:
		return w.bubbling(r)
	case r.Fault != nil:
		return w.fault(r)
	}
	switch e := r.Form.(type) {
	case *s.Apply:
		return w.application(r.Name, e)
	case *s.Let:
		w.evaluates(w.show(e.Bound), "v")
		return w.evaluates(w.show(e.Body)+"[v/"+e.Name+"]", "r")
	case *s.LetRec:
		unrolling := "[g/" + e.Names[0] + "]"
		w.where("g is %s", w.show(&s.Fun{Params: e.Funs[0].Params, Body: metavariable(w.show(e.Funs[0].Body) + unrolling)}))
		return w.evaluates(w.show(e.Body)+unrolling, "r")
	case *s.If:
		return w.conditional(r.Name, e)
	case *s.Seq:
		w.evaluates(w.show(e.First), "v")
		return w.evaluates(w.show(e.Second), "r")
	case *s.While:
		if w.evaluates(w.show(e.Cond), w.truth(r.Name == s.RuleWhileTrue)); r.Name == s.RuleWhileFalse {
			return "0"
		}
		w.evaluates(w.show(e.Body), "v")
		return w.evaluates(w.show(e), "r")
	case *s.Primitive:
		return w.primitive(e)
	case *s.Raise:
		if w.FromSource() {
			return w.raise(w.evaluates(w.show(e.Exn), "v"))
		}
		w.evaluates(w.show(e.Exn), w.exception(s.Normal, w.tag, "v"))
		return w.raise("v")
	case *s.Return:
		return "Return " + w.evaluates(w.show(e.Result), "v")
	}
	return w.handling(r)
}

func (w *writer) bubbling(r s.Rule) string {
	operands := s.Operands(r.Form)
	if loop, ok := r.Form.(*s.While); ok && r.Position == 1 {
		w.evaluates(w.show(loop.Cond), w.truth(true))
	} else {
		w.operands(operands[:r.Position])
	}
	if r.Position == 0 && len(operands) > 1 && s.BubbleRule(r.Form, 1, r.Bubbles) == r.Name {
		w.where("the same holds of a later operand, if those before it give values")
	}
	if r.Bubbles == s.Returned {
		return w.evaluates(w.show(operands[r.Position]), "Return v")
	}
	return w.evaluates(w.show(operands[r.Position]), w.raise("v"))
}

func (w *writer) application(name string, e *s.Apply) string {
	w.evaluates(w.show(e.Fun), w.show(&s.Fun{Params: []string{"x"}, Body: metavariable("e")}))
	w.evaluates(w.show(e.Args[0]), "v2")
	if name == s.RuleApplyReturn {
		w.evaluates("e[v2/x]", "Return v")
		return "v"
	}
	if w.has(s.RuleApplyReturn) {
		w.where("r is not of the form Return v")
	}
	if e.Faults == nil || e.Faults.Arity.Rule != e.Faults.NotFunction.Rule {
		w.where("the same holds of any number of parameters, with as many arguments")
	}
	return w.evaluates("e[v2/x]", "r")
}

func (w *writer) conditional(name string, e *s.If) string {
	switch test := w.show(e.Cond); {
	case name == s.RuleIfFalse:
		w.evaluates(test, w.truth(false))
		return w.evaluates(w.show(e.Else), "r")
	case e.NotBool == nil:
		w.where("%s is not %s", w.evaluates(test, "v"), w.truth(false))
	default:
		w.evaluates(test, w.truth(true))
	}
	return w.evaluates(w.show(e.Then), "r")
}

// handling is rule for the forms that handle exceptions and effects, and for processes and values.
func (w *writer) handling(r s.Rule) string {
	parts := s.Parts(r.Form)
	// gives has the parts give some results in turn, and returns the last.
	gives := func(results ...string) string {
		for i, result := range results {
			w.evaluates(w.show(parts[i]), result)
		}
		return results[len(results)-1]
	}
	switch r.Name {
	case s.RuleTry:
		w.where("r is not of the form %s%s", w.raise("v"), w.caught(" with "))
		return gives("r")
	case s.RuleTryCatch:
		if gives(w.raise("v")); w.caught("") != "" {
			w.where("v has %s, and its first field is what is substituted", w.caught(""))
		}
		return w.evaluates(w.show(parts[1])+"[v/"+r.Form.(*s.Try).Name+"]", "r")
	case s.RuleFinally:
		return gives("v", "r")
	case s.RuleFinallyRaise:
		gives(w.raise("v"), "v2")
		return w.raise("v")
	case s.RuleFinallyLose:
		return gives(w.raise("v"), w.exception(s.Raised, "Other", "v2"))
	case s.RuleHandle:
		w.where("this handler is in force in the premise")
		w.where("r is no Abandon")
		return gives("r")
	case s.RuleHandleAbandon:
		gives("Abandon h v")
		w.where("h is this handler, which is in force in the premise")
		return w.raise("v")
	case s.RuleAbandon:
		w.where("h is another handler; every other form passes an Abandon alike")
		return gives("Abandon h v")
	case s.RulePerform, s.RulePerformRaise:
		w.operands(parts)
		w.where("h is the innermost handler of op, and its clause has the parameter x and the body e")
		w.where("only the handlers outside h are in force in the last premise")
		if r.Name == s.RulePerform {
			return w.evaluates("e[v1/x]", "v")
		}
		w.evaluates("e[v1/x]", w.raise("v"))
		return "Abandon h v"
	case s.RuleSpawn:
		w.where("n is a new process that will evaluate %s", w.show(parts[0]))
		return "n"
	}
	return "v"
}

// caught says, after a prefix, what a Try asks of an exception where its notation does not.
func (w *writer) caught(prefix string) string {
	if !w.FromSource() || w.tag == "" {
		return ""
	}
	return prefix + "the tag " + w.tag
}
