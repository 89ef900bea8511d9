package semantics

import "slices"

// The names of the rules that belong to one form. Those of a primitive come
// from [Prim], and the bubbling rules from [BubbleRule].
const (
	RuleValue         = "Value"
	RuleApply         = "Function Application"
	RuleApplyReturn   = "Appl. Return"
	RuleLet           = "Let"
	RuleLetRec        = "Let Rec"
	RuleIfTrue        = "If True"
	RuleIfFalse       = "If False"
	RuleSeq           = "Sequence"
	RuleWhileTrue     = "While True"
	RuleWhileFalse    = "While False"
	RuleRaise         = "Raise"
	RuleTry           = "Try"
	RuleTryCatch      = "Try Catch"
	RuleFinally       = "Finally"
	RuleFinallyRaise  = "Finally Reraise"
	RuleFinallyLose   = "Finally Replace"
	RuleReturn        = "Return"
	RuleDoubleReturn  = "Double Return"
	RulePerform       = "Perform"
	RulePerformRaise  = "Perform Abandon"
	RuleHandle        = "Handle"
	RuleHandleAbandon = "Handle Abandon"
	RuleSpawn         = "Spawn"
	// RuleAbandon is the one rule by which every other form lets an abandoning exception pass.
	RuleAbandon = "Abandon"
)

// ValueRule returns the name of the rule by which p gives a value.
func (p *Prim) ValueRule() string {
	if p.Rule != "" {
		return p.Rule
	}
	return p.form()
}

// FailureRule returns the name of the rule by which p raises f.
func (p *Prim) FailureRule(f *Failure) string {
	if f.Rule != "" {
		return f.Rule
	}
	return p.form() + " Error"
}

func (p *Prim) form() string {
	if p.Name == "" {
		return "Primitive"
	}
	return p.Name
}

// Operands returns the subterms that e evaluates, in order, before its own rule
// takes over. A Raise or a Return in one of them bubbles up through e. The body
// of a While counts as its second operand.
func Operands(e Term) []Term {
	switch e := e.(type) {
	case *Apply:
		return append([]Term{e.Fun}, e.Args...)
	case *Primitive, *Perform, *While, *Raise, *Return:
		return Parts(e)
	case *Let, *If, *Seq:
		return Parts(e)[:1]
	}
	return nil
}

// BubbleRule returns the name of the rule by which end, [Raised] or [Returned],
// bubbles up through e from the operand at a position in [Operands].
func BubbleRule(e Term, position int, end End) string {
	signal := " Raise"
	if end == Returned {
		signal = " Return"
	}
	switch e := e.(type) {
	case *Apply:
		return "Appl." + signal + [...]string{" Function", " Arg."}[min(position, 1)]
	case *Primitive:
		if e.Prim.Name == "" || e.Prim.variadic() || len(e.Args) == 1 {
			return e.Prim.form() + signal
		}
		if len(e.Args) == 2 {
			return e.Prim.Name + signal + [...]string{" Left", " Right"}[position]
		}
		return e.Prim.Name + signal + [...]string{" First", " Second", " Third"}[min(position, 2)]
	case *Let:
		return "Let" + signal
	case *If:
		return "If" + signal
	case *Seq:
		return "Sequence" + signal
	case *While:
		return "While" + signal + [...]string{" Test", " Body"}[position]
	case *Perform:
		return "Perform" + signal
	case *Raise:
		return "Raise" + signal
	case *Return:
		if end == Returned && e.Nested {
			return RuleReturn
		}
		if end == Returned {
			return RuleDoubleReturn
		}
		return "Return" + signal
	}
	return ""
}

func (p *Prim) variadic() bool { return p.Op == MakeRecord || p.Op == MakeTuple || p.Op == MakeData }

// A Rule is one entry of a language's catalogue.
type Rule struct {
	Name string
	// Form is a term that the rule is about, with metavariables for its parts.
	Form Term
	// Bubbles is [Raised] or [Returned] for a bubbling rule, whose operand is at Position.
	Bubbles  End
	Position int
	// Fault is set for a rule by which a failed check raises.
	Fault *Fault
}

// Catalogue returns the rules of a language, given a sample of each of its
// forms and the ends that can bubble in it. No two rules have the same name.
func Catalogue(forms []Term, bubbling ...End) []Rule {
	var rules []Rule
	add := func(r Rule) {
		if !slices.ContainsFunc(rules, func(old Rule) bool { return old.Name == r.Name }) {
			rules = append(rules, r)
		}
	}
	for _, form := range forms {
		for _, name := range ownRules(form, slices.Contains(bubbling, Returned)) {
			add(Rule{Name: name, Form: form})
		}
		for _, fault := range Faults(form) {
			if fault.End != Raised {
				continue
			}
			name := fault.Rule
			if e, ok := form.(*Primitive); ok {
				name = e.Prim.FailureRule(&Failure{Rule: name})
			}
			add(Rule{Name: name, Form: form, Fault: fault})
		}
		for _, end := range bubbling {
			for position := range Operands(form) {
				add(Rule{Name: BubbleRule(form, position, end), Form: form, Bubbles: end, Position: position})
			}
		}
	}
	return rules
}

func ownRules(form Term, returns bool) []string {
	switch e := form.(type) {
	case *Lit, *Fun:
		return []string{RuleValue}
	case *Apply:
		if returns {
			return []string{RuleApply, RuleApplyReturn}
		}
		return []string{RuleApply}
	case *Let:
		return []string{RuleLet}
	case *LetRec:
		return []string{RuleLetRec}
	case *If:
		return []string{RuleIfTrue, RuleIfFalse}
	case *Seq:
		return []string{RuleSeq}
	case *While:
		return []string{RuleWhileTrue, RuleWhileFalse}
	case *Primitive:
		return []string{e.Prim.ValueRule()}
	case *Raise:
		return []string{RuleRaise}
	case *Try:
		return []string{RuleTry, RuleTryCatch}
	case *Finally:
		return []string{RuleFinally, RuleFinallyRaise, RuleFinallyLose}
	case *Return:
		return []string{RuleReturn}
	case *Perform:
		return []string{RulePerform, RulePerformRaise}
	case *Handle:
		return []string{RuleHandle, RuleHandleAbandon, RuleAbandon}
	case *Spawn:
		return []string{RuleSpawn}
	}
	return nil
}

// Faults returns the faults of e itself, in the order of their checks.
func Faults(e Term) []*Fault {
	var faults []*Fault
	switch e := e.(type) {
	case *Apply:
		if e.Faults != nil {
			faults = append(faults, &e.Faults.NotFunction, &e.Faults.Arity)
		}
	case *If:
		faults = append(faults, e.NotBool)
	case *While:
		faults = append(faults, e.NotBool)
	case *Raise:
		faults = append(faults, e.NotData)
	case *Primitive:
		for i := range e.Prim.Checks {
			faults = append(faults, &e.Prim.Checks[i].Fault)
		}
		faults = append(faults, e.Prim.Overflow)
	}
	return slices.DeleteFunc(faults, func(f *Fault) bool { return f == nil })
}
