package d

import (
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
	s "github.com/unwind-lang/unwind/semantics"
)

func examples(texts ...string) []family.Probe { return probe.Topic(texts) }

func (d dialect) openPoints() (points []family.OpenPoint) {
	shortCircuits := []string{"logic-short-circuits", "and-short-circuits", "or-short-circuits"}
	skipping := m.Together(m.ShortCircuit(s.And, false), m.ShortCircuit(s.Or, true))
	negative := regexp.MustCompile(`([-+=(>]|^|\b[A-Z]\w+)\s*-\s*\d`)
	for _, row := range []struct {
		applies bool
		family.OpenPoint
	}{
		{true, family.OpenPoint{
			ID: "let-rec-same-name", Ours: "In Let Rec f f, the function hides its parameter.", Theirs: "The parameter hides the function.",
			Examples: examples("Let Rec f f = f In f 0"), Excuses: []string{"parameter-hides-function"},
			Avoids: func(p family.Posed) bool { return m.Having(p.Body, hidesParameter) },
		}},
		{d.has(negativeLiterals), family.OpenPoint{
			ID: "negative-literals", Ours: "-3 is an integer.", Theirs: "The book has no negative literals.",
			Examples: examples("-3", "(Fun x -> x) (-3)", "1 + -2"),
			Avoids: func(p family.Posed) bool {
				return negative.MatchString(strings.NewReplacer("True", "1", "False", "1").Replace(p.Source))
			},
		}},
		{d.has(state) && !d.has(bookNotation), family.OpenPoint{
			ID: "decided-logic", Ours: "And and Or need two booleans.", Theirs: "The kit evaluates both operands, but does not check one if the other decides.",
			Examples: examples("False And 1", "1 Or True"), Meanings: []m.Rewrite{decidedBy(0), decidedBy(0, 1)},
		}},
		{d.has(raisedErrors), family.OpenPoint{
			ID: "short-circuit", Ours: "And and Or evaluate both operands.", Theirs: "The kit looks at the left one first, and skips the right one if that decides.",
			Examples: examples("False And 1"), Excuses: shortCircuits,
			Meanings: []m.Rewrite{skipping, m.Together(m.CheckedEarly(s.And, s.Or), skipping), decidedBy(0), decidedBy(0, 1)},
		}},
		{d.has(records, joins), family.OpenPoint{
			ID: "fields-reversed", Ours: "A record's fields are evaluated and printed in the order written.", Theirs: "The parser of earlier kits turns them round.",
			Examples: examples("{a = 1; b = 2}"), Excuses: []string{"record-right-to-left", "record-reversed"}, Meanings: []m.Rewrite{fieldsReversed()},
		}},
		{d.has(raisedErrors, exceptions, records), family.OpenPoint{
			ID: "raise-in-field", Ours: "An exception in any field of a record passes out unchanged.", Theirs: "In the kit, one in a field after the first becomes #LabelNotFound.",
			Examples: examples("{b = 1; a = (Raise #A 1)}"), Meanings: []m.Rewrite{laterFieldsLoseExceptions()},
		}},
		{d.has(raisedErrors, exceptions), family.OpenPoint{
			ID: "error-value", Ours: "#TypeMismatch and #LabelNotFound carry 0.", Theirs: "They may carry any value.",
			Avoids: usesErrorValue, Tolerate: func(c *family.Comparison) { c.Respell(withoutErrorValue) },
		}},
		{d.has(structuralEquality, records), family.OpenPoint{
			ID: "record-equality", Ours: "= compares two records.", Theirs: "By the handout that is a #TypeMismatch.",
			Examples: examples("{} = {}"), Meanings: []m.Rewrite{m.Altered(func(p *s.Prim) { p.Checks[0].Kinds &^= s.RecordKind }, s.Equal)},
		}},
		{d.has(structuralEquality, records), family.OpenPoint{
			ID: "nested-equality", Ours: "= ignores the order of fields, at every depth.", Theirs: "In the kit, the order counts in a record inside another.",
			Examples: examples("{a = {b = 1; c = 2}} = {a = {c = 2; b = 1}}"), Avoids: m.Meeting(holdWideRecords, s.Equal),
		}},
		{d.has(joins, texts), family.OpenPoint{
			ID: "string-append", Ours: "@ on two strings is a #TypeMismatch.", Theirs: "By the handout it joins them.",
			Examples: examples(`"x" @ "y"`), Meanings: []m.Rewrite{joinsStrings()},
		}},
		{d.has(joins), family.OpenPoint{
			ID: "append-order", Ours: "a @ b has the fields of a, and then the new ones of b.", Theirs: "The fields may come in any order.",
			Tolerate: func(c *family.Comparison) {
				if strings.Contains(c.Source, "@") {
					c.Respell(sortFields)
				}
			},
		}},
		{d.has(joins), family.OpenPoint{
			ID: "append-grouping", Ours: "@ groups as + does.", Theirs: "In the kit's parser it takes in all that is to its right.",
			Examples: examples("({a = 1} @ {b = 2} = {a = 1; b = 2})"), Avoids: mixesAppend,
		}},
	} {
		if row.applies {
			points = append(points, row.OpenPoint)
		}
	}
	return points
}

func parameterHidesFunction() m.Rewrite {
	return m.Each(func(e *s.LetRec) s.Term {
		if !hidesParameter(e) {
			return e
		}
		f := e.Funs[0]
		return &s.LetRec{Node: e.Node, Names: e.Names, Funs: []*s.Fun{{Node: f.Node, Name: f.Name, Params: e.Names, Body: f.Body}}, Body: e.Body}
	})
}

// hidesParameter tells Let Rec f f, whose parameter the lowering marks so that no variable can mean it.
func hidesParameter(e *s.LetRec) bool { return e.Funs[0].Params[0] == "%"+e.Names[0] }

// decidedBy lets And and Or check nothing if one of some operands, once both are evaluated, decides the result.
func decidedBy(operands ...int) m.Rewrite {
	return m.OnValues(func(right s.Term, v []s.Term) s.Term {
		decisive := m.Lit(s.Bool(right.(*s.Primitive).Prim.Op == s.Or))
		for _, i := range operands {
			right = m.Cond(m.Op(s.Same, v[i], decisive), decisive, right)
		}
		return right
	}, s.And, s.Or)
}

func raising(tag string) s.Term { return &s.Raise{Exn: m.Lit(s.NewData(tag, s.Int(0)))} }

func fieldsReversed() m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) < 2 {
			return e
		}
		return m.Applied(e, &s.Prim{Op: s.MakeRecord, Labels: m.Reversed(e.Prim.Labels)}, m.Reversed(e.Args)...)
	}, s.MakeRecord)
}

func laterFieldsLoseExceptions() m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) < 2 {
			return e
		}
		fields := slices.Clone(e.Args)
		for i, field := range fields[1:] {
			fields[i+1] = m.Caught(field, func(s.Term) s.Term { return raising(labelNotFound) })
		}
		return m.Applied(e, e.Prim, fields...)
	}, s.MakeRecord)
}

// The exceptions that stand for errors, where those are raised.
const (
	typeMismatch  = "#TypeMismatch"
	labelNotFound = "#LabelNotFound"
)

func usesErrorValue(p family.Posed) bool {
	return m.Having(p.Body, func(e *s.Try) bool {
		return (e.Tag == typeMismatch || e.Tag == labelNotFound) && m.ReplaceFree(e.Handler, e.Name, m.Lit(s.Int(0))) != e.Handler
	})
}

func withoutErrorValue(result string) string {
	for _, tag := range []string{typeMismatch, labelNotFound} {
		if before, value, found := strings.Cut(result, "Raise "+tag+" "); found && !strings.ContainsAny(before, `{#"`) && !strings.Contains(value, "Raise") {
			return before + "Raise " + tag + " 0\n"
		}
	}
	return result
}

// holdWideRecords reports whether both operands have, somewhere inside them, a record whose fields could be in another order.
func holdWideRecords(operands []s.Value, _ s.Heap) bool {
	var holds func(v s.Value) bool
	holds = func(v s.Value) bool {
		outer, ok := v.(*s.Record)
		return ok && slices.ContainsFunc(outer.Fields, func(field s.Value) bool {
			inner, ok := field.(*s.Record)
			return ok && (len(inner.Fields) > 1 || holds(inner))
		})
	}
	return holds(operands[0]) && holds(operands[1])
}

func joinsStrings() m.Rewrite {
	return m.OnValues(func(right s.Term, v []s.Term) s.Term {
		joined := m.Computed(func(v []s.Value, _ s.Heap) s.Value { return v[0].(s.String) + v[1].(s.String) }, v...)
		return m.Cond(m.Op(s.And, m.IsKind(s.StringKind, v[0]), m.IsKind(s.StringKind, v[1])), joined, right)
	}, s.Join)
}

// sortFields puts the fields of each record in a result in the order of their labels.
func sortFields(result string) string {
	var sorted func(w words.Word) string
	sorted = func(w words.Word) string {
		if !w.IsGroup {
			return w.Text
		}
		fields := []string{""}
		for _, part := range w.Parts {
			if part.Text == ";" {
				fields = append(fields, "")
			} else {
				fields[len(fields)-1] += sorted(part) + " "
			}
		}
		slices.Sort(fields)
		return w.Text[:1] + strings.Join(fields, "; ") + w.Text[len(w.Text)-1:]
	}
	for _, w := range slices.Backward(words.Infix.Read(result).Parts) {
		result = result[:w.Start] + sorted(w) + result[w.End:]
	}
	return result
}

// mixesAppend reports whether an @ has another operator beside it, with no brackets to say which comes first.
func mixesAppend(p family.Posed) (mixed bool) {
	if !strings.Contains(p.Source, "@") {
		return false
	}
	words.Infix.Rewrite(p.Source, func(parts []string) []string {
		operators, appends := 0, false
		for i, part := range parts {
			binds := part == "=" && (i == 1 && !words.IsGroup(parts[0]) && slices.Contains(parts, ";") ||
				i > 1 && slices.Contains([]string{"Let", ";"}, parts[i-2]) || i > 2 && parts[i-3] == "Rec")
			switch {
			case binds || slices.Contains([]string{";", "In", "Then", "Else", "With", "->"}, part):
				operators, appends = 0, false
			case slices.Contains([]string{"@", "+", "-", "=", "And", "Or", "Not"}, part):
				operators, appends = operators+1, appends || part == "@"
				mixed = mixed || appends && operators > 1
			}
		}
		return nil
	})
	return mixed
}
