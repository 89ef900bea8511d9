package derive

import (
	"fmt"
	"slices"
	"strings"

	s "github.com/unwind-lang/unwind/semantics"
)

// This file says how each word of a schema is printed.

// A writer prints one schema for the sample form of a rule, and threads the store through its premises.
type writer struct {
	catalogue
	Inference
	rule s.Rule
	// term is that of the conclusion, and update is what the conclusion does to the last store.
	term, update string
	// operands are the names of the operands' values so far.
	operands []string
	// remarks say what else the rule stands for. They follow the side conditions.
	remarks []string
}

func (c catalogue) inference(r s.Rule) Inference {
	w := &writer{catalogue: c, Inference: Inference{Name: r.Name, Premises: []string{}}, rule: r, term: c.show(r.Form)}
	first, result := w.store(), string(anyR)
	if found := schemaOf(r); found != nil {
		for _, p := range found.premises {
			p.write(w)
		}
		result = found.conclusion.text(w)
	} else {
		w.where("the core has no rule of this name for this form")
	}
	w.conclusion, w.conditions = judgement{term: w.term, before: first, result: result, after: w.store() + w.update}, append(w.conditions, w.remarks...)
	for _, j := range w.judgements {
		w.Premises = append(w.Premises, j.String())
	}
	w.Premises, w.Conclusion = append(w.Premises, w.conditions...), w.conclusion.String()
	return w.Inference
}

func (w *writer) store() string {
	if !w.hasStore {
		return ""
	}
	return fmt.Sprint("S", len(w.judgements)+1)
}

func (w *writer) where(format string, args ...any) {
	w.conditions = append(w.conditions, fmt.Sprintf(format, args...))
}

func (w *writer) remark(text string) { w.remarks = append(w.remarks, text) }

func (w *writer) truth(is bool) string { return w.Value(s.Bool(is)) }

// Premises.

func (p evaluates) write(w *writer) {
	j := judgement{term: p.subject.text(w), before: w.store(), result: p.result.text(w)}
	w.judgements = append(w.judgements, j)
	w.judgements[len(w.judgements)-1].after = w.store()
}

func (operands) write(w *writer) {
	for i := len(w.operands); i < len(s.Parts(w.rule.Form)); i++ {
		evaluates{part(i), operand(i)}.write(w)
	}
	if e, ok := w.rule.Form.(*s.Primitive); ok {
		for _, extra := range e.Prim.Extra {
			w.operands = append(w.operands, w.Value(extra))
		}
	}
}

func (p abruptOperand) write(w *writer) {
	r := w.rule
	for i := range r.Position {
		evaluates{part(i), operand(i)}.write(w)
	}
	evaluates{part(r.Position), p.result}.write(w)
	if next := r.Position + 1; next < len(s.Operands(r.Form)) && s.BubbleRule(r.Form, next, r.Bubbles) == r.Name {
		w.remark("the same holds of a later operand, if those before it give values")
	}
}

func (p isValue) write(w *writer) { w.term = string(p.is) }

func (p isNot) write(w *writer) {
	switch shape := p.shape.(type) {
	case abandoned:
		w.where("%s is no Abandon", p.result)
	case caught:
		w.where("%s is not of the form %s%s", p.result, shape.raise(w), w.hiddenTag(" with "))
	case returned:
		if w.hasReturns {
			w.where("%s is not of the form %s", p.result, shape.text(w))
		}
	default:
		w.where("%s is not of the form %s", p.result, shape.text(w))
	}
}

func (recursive) write(w *writer) {
	e := w.rule.Form.(*s.LetRec)
	closures := numbered("g", len(e.Names))
	for i, f := range e.Funs {
		w.where("%s is %s", closures[i], w.show(&s.Fun{Params: f.Params, Body: metavariable(w.show(f.Body) + brackets(closures, e.Names))}))
	}
}

func (checksPass) write(w *writer) {
	if op := w.operation(); op.Name != "" {
		// The name c says that the first operand is a cell.
		w.passes(op, slices.DeleteFunc(slices.Clone(op.Checks), func(c s.Check) bool {
			return c.Test == s.OfKind && c.Kinds&s.CellKind != 0 && op.names[c.Operand] == cellName
		}))
	}
}

func (p operates) write(w *writer) { w.where("%s", w.meaning(w.operation(), string(p.gives))) }

func (p fails) write(w *writer) {
	switch demand(p) {
	case aFunction:
		w.where("%s is not a function", w.operands[0])
	case asManyArguments:
		w.where("%s is a function whose number of parameters is not n, that of the arguments", w.operands[0])
	case aBoolean:
		w.where("%s is not a boolean", w.operands[0])
	case anException:
		w.where("%s is not an exception", w.operands[0])
	case everyCheck, aResult:
		w.failing(w.operation(), demand(p))
	}
}

func (p holding) write(w *writer) {
	w.where("%s(%s)%s = %s", w.store(), w.operands[0], p.place.index(w), p.is)
}

func (p place) index(w *writer) string {
	if p == inCell {
		return ""
	}
	return "[" + w.operands[1] + "]"
}

func (p inForce) write(w *writer) {
	if p.as == "" {
		w.where("this handler is in force in the premise")
	} else {
		w.where("%s is this handler, which is in force in the premise", p.as)
	}
}

func (p notOwn) write(w *writer) {
	w.where("%s is another handler; every other form passes an Abandon alike", p.handler)
}

func (p innermost) write(w *writer) {
	parameters := "no parameter"
	if names := numbered("x", len(w.operands)); len(names) == 1 {
		parameters = "the parameter x"
	} else if len(names) > 1 {
		parameters = "the parameters " + strings.Join(names, ", ")
	}
	w.where("%s is the innermost handler of %s, and its clause has %s and the body e", p.is, w.rule.Form.(*s.Perform).Effect, parameters)
	w.where("only the handlers outside %s are in force in the last premise", p.is)
}

func (p spawns) write(w *writer) {
	w.where("%s is a new process that will evaluate %s", p.number, part(0).text(w))
}

// Subjects.

func (p part) text(w *writer) string { return w.show(s.Parts(w.rule.Form)[p]) }

func (whole) text(w *writer) string { return w.show(w.rule.Form) }

func (p substituted) text(w *writer) string {
	return p.part.text(w) + brackets([]string{string(p.value)}, []string{variableOf(w.rule.Form)})
}

func (unrolled) text(w *writer) string {
	e := w.rule.Form.(*s.LetRec)
	return w.show(e.Body) + brackets(numbered("g", len(e.Names)), e.Names)
}

func (functionBody) text(w *writer) string {
	return "e" + brackets(w.operands[1:], numbered("x", len(w.operands)-1))
}

func (clauseBody) text(w *writer) string {
	return "e" + brackets(w.operands, numbered("x", len(w.operands)))
}

// numbered returns so many metavariables. A single one needs no number.
func numbered(letter string, count int) []string {
	if count == 1 {
		return []string{letter}
	}
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprint(letter, i+1)
	}
	return names
}

// brackets writes a substitution, as [v1/x1, v2/x2].
func brackets(values, variables []string) string {
	if len(values) == 0 {
		return ""
	}
	pairs := make([]string, len(values))
	for i := range pairs {
		pairs[i] = values[i] + "/" + variables[i]
	}
	return "[" + strings.Join(pairs, ", ") + "]"
}

// Patterns and templates.

const cellName = "c"

func (p anyResult) text(*writer) string  { return string(p) }
func (p value) text(*writer) string      { return string(p) }
func (p constant) text(w *writer) string { return w.Value(p.is) }

// An operand is named where it is first met.
func (p operand) text(w *writer) string {
	if int(p) == len(w.operands) {
		w.operands = append(w.operands, fmt.Sprint("v", int(p)+1))
	}
	return w.operands[p]
}

func (cell) text(w *writer) string {
	w.operands = append(w.operands, cellName)
	return cellName
}

func (function) text(w *writer) string {
	e := w.rule.Form.(*s.Apply)
	// Where one fault serves for both demands, every function has the same number of parameters.
	if w.Name == s.RuleApply && (e.Faults == nil || e.Faults.Arity.Rule != e.Faults.NotFunction.Rule) {
		w.remark("the same holds of any number of parameters, with as many arguments")
	}
	text := w.show(&s.Fun{Params: numbered("x", len(e.Args)), Body: metavariable("e")})
	w.operands = append(w.operands, text)
	return text
}

func (p truthy) text(w *writer) string {
	if kindFault(w.rule.Form) != nil {
		return w.truth(true)
	}
	w.where("%s is not %s", p.name, w.truth(false))
	return string(p.name)
}

func (p raised) text(w *writer) string {
	if p.other {
		return w.exception(s.Raised, "Other", p.exception)
	}
	return w.exception(s.Raised, w.tag, p.exception)
}

func (p raisable) text(w *writer) string {
	if w.raisesAnything && kindFault(w.rule.Form) != nil {
		w.where("%s is an exception", p.exception)
	}
	return w.exception(s.Normal, w.tag, p.exception)
}

func (p caught) text(w *writer) string {
	if tag := w.hiddenTag(""); tag != "" {
		w.where("%s has %s, and its first field is what is substituted", p.carries, tag)
	}
	return p.raise(w)
}

func (p caught) raise(w *writer) string { return raised{exception: p.carries}.text(w) }

// hiddenTag says, after a prefix, what a Try asks of an exception where the notation does not.
func (w *writer) hiddenTag(prefix string) string {
	if tag := w.rule.Form.(*s.Try).Tag; w.raisesAnything && tag != "" {
		return prefix + "the tag " + tag
	}
	return ""
}

func (p returned) text(w *writer) string { return w.show(p.term()) }

func (p returned) term() s.Term { return &s.Return{Result: metavariable(string(p.of))} }

func (p returnedAgain) text(w *writer) string { return w.show(&s.Return{Result: p.of.term()}) }

func (p abandoned) text(*writer) string { return fmt.Sprintf("Abandon %s %s", p.to, p.exception) }

func (built) text(w *writer) string {
	e := &s.Primitive{Prim: w.operation().Prim}
	for _, name := range w.operands[:len(w.judgements)] {
		e.Args = append(e.Args, metavariable(name))
	}
	return w.show(e)
}

func (p allocated) text(w *writer) string {
	name, contents := cellName, strings.Join(w.operands, ", ")
	if p.kind == s.TupleKind {
		name, contents = "t", "["+contents+"]"
	}
	w.where("%s is not in Dom(%s)", name, w.store())
	w.update = "{" + name + " |-> " + contents + "}"
	return name
}

func (p stored) text(w *writer) string {
	w.update = "{" + w.operands[0] + p.place.index(w) + " |-> " + p.value.text(w) + "}"
	return p.value.text(w)
}

func (faulted) text(w *writer) string {
	if w.FromSource() {
		w.where("v is the exception for that error")
		return raiseV.text(w)
	}
	if w.isShared(w.rule) {
		w.remark("the same holds of every other form whose operands are of the wrong kind")
	}
	names := append(slices.Clip(w.operands), w.wrapped())
	if _, isCall := w.rule.Form.(*s.Apply); isCall {
		names = []string{w.operands[0], "n"}
	}
	var fields []string
	for _, carried := range w.rule.Fault.Carry {
		if carried.Constant != nil {
			fields = append(fields, w.Value(carried.Constant))
		} else {
			fields = append(fields, names[carried.Operand])
		}
	}
	return w.data(s.Raised, w.rule.Fault.Tag, fields...)
}
