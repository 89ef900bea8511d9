package derive

import (
	"slices"

	s "github.com/unwind-lang/unwind/semantics"
)

// schemasOf returns the rules of e's form. The first whose premises hold is the one that applies.
func schemasOf(e s.Term) []schema {
	switch e := e.(type) {
	case *s.Lit, *s.Fun:
		return valueRules
	case *s.Apply:
		return applyRules
	case *s.Let:
		return letRules
	case *s.LetRec:
		return letRecRules
	case *s.If:
		return ifRules
	case *s.Seq:
		return seqRules
	case *s.While:
		return whileRules
	case *s.Primitive:
		return primitiveSchemas(e.Prim)
	case *s.Raise:
		return raiseRules
	case *s.Try:
		return tryRules
	case *s.Finally:
		return finallyRules
	case *s.Return:
		if e.Nested {
			return nestedReturnRules
		}
		return returnRules
	case *s.Perform:
		return performRules
	case *s.Handle:
		return handleRules
	case *s.Spawn:
		return spawnRules
	}
	return nil
}

// A primitive with no name shares the rules of all such, whatever its operation.
func primitiveSchemas(p *s.Prim) []schema {
	switch {
	case p.Name == "":
		return operationRules
	case storeRules[p.Op] != nil:
		return storeRules[p.Op]
	case p.Op == s.Identity:
		return identityRules
	case p.Op == s.MakeRecord, p.Op == s.MakeData:
		return buildRules
	case p.Op == s.WriteByte, p.Op == s.Write, p.Op == s.Warn:
		return outputRules
	}
	return operationRules
}

// The metavariables, as a reader sees them.
const (
	anyR          anyResult   = "r"
	valV, valV1   value       = "v", "v1"
	valV2, valN   value       = "v2", "n"
	handH, handH2 handlerName = "h", "h2"
)

var (
	isFalse  = constant{s.Bool(false)}
	raiseV   = raised{exception: valV}
	raiseV2  = raised{exception: valV2, other: true}
	returnV  = returned{anyResult(valV)}
	abandonV = abandoned{handH, valV}
)

var valueRules = []schema{
	rule(s.RuleValue, isValue{valV}).gives(valV),
}

var applyRules = withBubbling(
	rule(s.RuleApply, evaluates{part(0), function{}}, operands{}, evaluates{functionBody{}, anyR}, isNot{anyR, returnV}).gives(anyR),
	rule(s.RuleApplyReturn, evaluates{part(0), function{}}, operands{}, evaluates{functionBody{}, returnV}).gives(valV),
	faultRule(aFunction, operands{}),
	faultRule(asManyArguments, operands{}),
)

var letRules = withBubbling(
	rule(s.RuleLet, evaluates{part(0), valV}, evaluates{substituted{1, valV}, anyR}).gives(anyR),
)

var letRecRules = []schema{
	rule(s.RuleLetRec, recursive{}, evaluates{unrolled{}, anyR}).gives(anyR),
}

var ifRules = withBubbling(
	rule(s.RuleIfTrue, evaluates{part(0), truthy{valV}}, evaluates{part(1), anyR}).gives(anyR),
	rule(s.RuleIfFalse, evaluates{part(0), isFalse}, evaluates{part(2), anyR}).gives(anyR),
	faultRule(aBoolean, evaluates{part(0), operand(0)}),
)

var seqRules = withBubbling(
	rule(s.RuleSeq, evaluates{part(0), valV}, evaluates{part(1), anyR}).gives(anyR),
)

var whileRules = slices.Concat(
	[]schema{
		rule(s.RuleWhileTrue, evaluates{part(0), truthy{valV1}}, evaluates{part(1), valV}, evaluates{whole{}, anyR}).gives(anyR),
		rule(s.RuleWhileFalse, evaluates{part(0), isFalse}).gives(constant{s.Int(0)}),
		faultRule(aBoolean, evaluates{part(0), operand(0)}),
	},
	bubbling(0),
	bubbling(1, evaluates{part(0), truthy{valV1}}),
)

var raiseRules = withBubbling(
	rule(s.RuleRaise, evaluates{part(0), raisable{valV}}).gives(raiseV),
	faultRule(anException, evaluates{part(0), operand(0)}),
)

var tryRules = []schema{
	rule(s.RuleAbandon, evaluates{part(0), abandonV}).gives(abandonV),
	rule(s.RuleTry, evaluates{part(0), anyR}, isNot{anyR, caught{valV}}).gives(anyR),
	rule(s.RuleTryCatch, evaluates{part(0), caught{valV}}, evaluates{substituted{1, valV}, anyR}).gives(anyR),
}

var finallyRules = []schema{
	rule(s.RuleFinally, evaluates{part(0), valV}, evaluates{part(1), anyR}).gives(anyR),
	rule(s.RuleFinallyRaise, evaluates{part(0), raiseV}, evaluates{part(1), valV2}).gives(raiseV),
	rule(s.RuleFinallyLose, evaluates{part(0), raiseV}, evaluates{part(1), raiseV2}).gives(raiseV2),
}

var returnRules = withBubbling(
	rule(s.RuleReturn, evaluates{part(0), valV}).gives(returnV),
)

var nestedReturnRules = withBubbling(
	returnRules[0],
	rule(s.RuleReturn, evaluates{part(0), returnV}).gives(returnedAgain{returnV}),
)

var performRules = withBubbling(
	rule(s.RulePerform, operands{}, innermost{handH}, evaluates{clauseBody{}, valV}).gives(valV),
	rule(s.RulePerformRaise, operands{}, innermost{handH}, evaluates{clauseBody{}, raiseV}).gives(abandonV),
	rule(s.RuleAbandon, operands{}, innermost{handH}, evaluates{clauseBody{}, abandoned{handH2, valV}}).gives(abandoned{handH2, valV}),
)

var handleRules = []schema{
	rule(s.RuleHandle, inForce{}, evaluates{part(0), anyR}, isNot{anyR, abandonV}).gives(anyR),
	rule(s.RuleHandleAbandon, inForce{handH}, evaluates{part(0), abandonV}).gives(raiseV),
	rule(s.RuleAbandon, inForce{}, evaluates{part(0), abandonV}, notOwn{handH}).gives(abandonV),
}

var spawnRules = []schema{
	rule(s.RuleSpawn, spawns{valN}).gives(valN),
}

var (
	operationRules = primitiveRules(valV, operands{}, checksPass{}, operates{valV})
	outputRules    = primitiveRules(constant{s.Void{}}, operands{}, checksPass{}, operates{valV})
	identityRules  = primitiveRules(operand(0), operands{}, checksPass{})
	buildRules     = primitiveRules(built{}, operands{}, checksPass{})
)

var storeRules = map[s.Op][]schema{
	s.MakeCell:  primitiveRules(allocated{s.CellKind}, operands{}, checksPass{}),
	s.Get:       primitiveRules(valV, evaluates{part(0), cell{}}, operands{}, checksPass{}, holding{inCell, valV}),
	s.Set:       primitiveRules(stored{inCell, 1}, evaluates{part(0), cell{}}, operands{}, checksPass{}),
	s.MakeTuple: primitiveRules(allocated{s.TupleKind}, operands{}, checksPass{}),
	s.GetIndex:  primitiveRules(valV, operands{}, checksPass{}, holding{inTuple, valV}),
	s.SetIndex:  primitiveRules(stored{inTuple, 2}, operands{}, checksPass{}),
}

func rule(name named, premises ...premise) schema { return schema{name: name, premises: premises} }

func (r schema) gives(conclusion template) schema {
	r.conclusion = conclusion
	return r
}

// faultRule returns the rule by which a demand raises, after some premises.
func faultRule(d demand, premises ...premise) schema {
	return schema{afterFault(d), append(premises, fails(d)), faulted{}}
}

// primitiveRules returns the rule by which a primitive gives a value, and those that all primitives have.
func primitiveRules(conclusion template, premises ...premise) []schema {
	return withBubbling(
		schema{afterOperation{}, premises, conclusion},
		faultRule(everyCheck, operands{}),
		faultRule(aResult, operands{}, checksPass{}),
	)
}

// withBubbling adds the rules by which a form has the abrupt result of any operand.
func withBubbling(own ...schema) []schema { return append(own, bubbling(anyPosition)...) }

// bubbling returns the rules by which a form has the abrupt result of an operand, after some premises.
func bubbling(position int, earlier ...premise) []schema {
	premises := func(result pattern) []premise {
		if position == anyPosition {
			return []premise{abruptOperand{result}}
		}
		return append(slices.Clip(earlier), evaluates{part(position), result})
	}
	return []schema{
		{afterBubble{s.Raised, position}, premises(raiseV), raiseV},
		{afterBubble{s.Returned, position}, premises(returnV), returnV},
		{named(s.RuleAbandon), premises(abandonV), abandonV},
	}
}
