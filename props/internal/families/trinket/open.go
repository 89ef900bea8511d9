package trinket

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/probe"
	s "github.com/unwind-lang/unwind/semantics"
)

func examples(texts ...string) []family.Probe { return probe.Topic(texts) }

// pointNeeds gives the group of forms without which an open point does not arise.
var pointNeeds = map[string]string{
	"short-circuit": booleans, "print-newline": booleans, "tail-calls": functions,
	"odd-input": tuples, "cycle-printed": tuples, "cycle-compared": tuples, "store-value": tuples, "pattern-length": tuples,
	"nil-is-tuple": tuples, "tuple-spacing": tuples, "heap-dump": tuples,
	"shadow": closures, "def-twice": closures, "static-arity": closures, "builtin-values": closures, "closure-text": closures,
}

func (r rung) openPoints() []family.OpenPoint {
	points := slices.DeleteFunc(trinketPoints(), func(point family.OpenPoint) bool { return !r.has(pointNeeds[point.ID]) })
	for i := range points {
		points[i].Examples = r.within(points[i].Examples)
	}
	if r.has(functions) && !r.has(closures) {
		points = append(points, family.OpenPoint{
			ID: "name-spaces", Ours: "A variable does not hide a def of the same name from a call.", Theirs: "Some compilers refuse such a call.",
			Examples: examples("def f(x): x + 1\nlet f = 2 in f(f)"), Avoids: callsPastVariable,
		})
	}
	if r.has(tuples) && !r.has(closures) {
		points = append(points, family.OpenPoint{
			ID: "builtin-names", Ours: "print is a keyword, and no def can be named input or equal.", Theirs: "In some compilers print is a name, and in some a def may replace a built-in.",
			Examples: examples("def equal(x): x\n1"), Avoids: namesBuiltin,
		})
	}
	return points
}

func namesBuiltin(p family.Posed) bool { return builtinAsValue().MatchString(p.Source) }

func trinketPoints() []family.OpenPoint {
	return append([]family.OpenPoint{
		{
			ID: "shadow", Ours: "An inner binding may hide an outer one.", Theirs: "Most compilers refuse that, unless the word shadow comes before the inner one.",
			Examples: examples("let x = 1 in let x = 2 in x"), Respell: trinket.MarkShadows,
		},
		{
			ID: "def-twice", Ours: "A later group may define a name again.", Theirs: "Most compilers refuse that.",
			Examples: examples("def f(): 1\ndef f(): 2\nf()"), Avoids: definesTwice,
		},
		{
			ID: "static-arity", Ours: "Only a direct call of a built-in has its arity checked before it runs.", Theirs: "Some compilers also check a call of a def, and some check none.",
			Examples: examples("def f(x): x\nif true: 1 else: f()"), Avoids: callsKnownFunctionWrongly,
		},
		{
			ID: "builtin-values", Ours: "print, input and equal are values, and their names can be bound again.", Theirs: "In many compilers they can only be called.",
			Examples: examples("let p = print in p(1)"), Avoids: namesBuiltin,
		},
		{
			ID: "odd-input", Ours: "input() reads a word, which may be a boolean, and fails on a bad or missing one.", Theirs: "Many compilers can only read a good integer from each line.",
			Examples: slices.Concat(probe.Reading("true\n", "input()"), probe.Reading("", "input()")), Avoids: readsOddly,
		},
		{
			ID: "cycle-printed", Ours: "A tuple inside itself prints as <cyclic tuple>.", Theirs: "Some compilers add a number, and some print without end.",
			Examples: examples("let t = (1, nil) in t[1] := t"),
			Avoids:   func(p family.Posed) bool { return strings.Contains(p.Answer.Stdout+p.Answer.Stderr, "<cyclic") },
		},
		{
			ID: "cycle-compared", Ours: "equal ends on cyclic tuples.", Theirs: "The starter code recurs without end.",
			Examples: examples("let t = (1, nil), u = (1, nil) in t[1] := t; u[1] := u; equal(t, u)"), Avoids: m.Meeting(reachCycle, s.Equal),
		},
		{
			ID: "tail-calls", Ours: "A tail call takes no stack.", Theirs: "Most compilers overflow the stack in a long loop.",
			Examples: []family.Probe{{Source: "def f(n): if n == 0: 0 else: f(n - 1)\nf(" + longLoop + ")", Strain: &loopStrain}},
			Avoids:   func(p family.Posed) bool { return strings.Contains(p.Source, "("+longLoop+")") },
		},
		{
			ID: "store-value", Ours: "t[i] := v gives v.", Theirs: "In some compilers it gives t.",
			Examples: examples("(1,)[0] := 2"), Excuses: []string{"store-gives-tuple"}, Meanings: []m.Rewrite{storeGivesTuple()},
		},
		{
			ID: "short-circuit", Ours: "&& and || skip their right operand if the left one decides.", Theirs: "Some compilers evaluate both.",
			Examples: examples("false && print(true)"), Excuses: []string{"logic-runs-both"}, Meanings: []m.Rewrite{eachConnective(m.Eager), eachConnective(checkedOnlyIfNeeded)},
		},
		{
			ID: "pattern-length", Ours: "A tuple pattern needs a tuple of its own length.", Theirs: "In some compilers a longer tuple will do.",
			Examples: examples("let (a, b) = (1, 2, 3) in a"), Excuses: []string{"pattern-length-unchecked"}, Meanings: []m.Rewrite{patternLengthUnchecked()},
		},
		{
			ID: "nil-is-tuple", Ours: "istuple(nil) is true.", Theirs: "In some compilers it is false.",
			Examples: examples("istuple(nil)"), Excuses: []string{"nil-is-no-tuple"}, Meanings: []m.Rewrite{nilIsNoTuple()},
		},
	}, printingPoints()...)
}

const longLoop = "2000000"

var loopStrain = family.Strain{
	ID: "tail-calls", Sentence: "A long loop of tail calls fails; a call in tail position should take no stack.",
	Ease: strings.NewReplacer(longLoop, "2").Replace,
}

var (
	builtinAsValue = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\b(print|equal|input)\b($|[^(])|def (print|equal|input)\b`)
	})
	defHeader  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(and )?def (\w+)`) })
	plainLines = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^((0|-?[1-9]\d*)\n)*$`) })
)

func definesTwice(p family.Posed) bool {
	var earlier, group []string
	for _, header := range defHeader().FindAllStringSubmatch(p.Source, -1) {
		if header[1] == "" {
			earlier, group = append(earlier, group...), nil
		}
		if group = append(group, header[2]); slices.Contains(earlier, header[2]) {
			return true
		}
	}
	return false
}

// callsKnownFunctionWrongly looks for a call, by name, of a function whose arity is plain from its binding.
func callsKnownFunctionWrongly(p family.Posed) bool {
	var wrong func(e s.Term, arities map[string]int) bool
	wrong = func(e s.Term, arities map[string]int) (found bool) {
		known := map[string]*s.Fun{}
		switch e := e.(type) {
		case *s.Apply:
			if f, ok := e.Fun.(*s.Var); ok && arities[f.Name] > 0 && arities[f.Name] != 1+len(e.Args) {
				return true
			}
		case *s.Let:
			known[e.Name], _ = e.Bound.(*s.Fun)
		case *s.LetRec:
			for i, name := range e.Names {
				known[name] = e.Funs[i]
			}
		}
		s.MapParts(e, func(part s.Term, bound []string) s.Term {
			inner := arities
			if len(bound) > 0 {
				inner = maps.Clone(arities)
			}
			for _, name := range bound {
				if delete(inner, name); known[name] != nil {
					inner[name] = 1 + len(known[name].Params) // so that 0 is no function
				}
			}
			found = found || wrong(part, inner)
			return part
		})
		return found
	}
	if p.Body == nil {
		return strings.Contains(p.Answer.Stderr, "expected an arity")
	}
	return wrong(p.Body, map[string]int{})
}

// callsPastVariable looks for a call of a def, where a variable of the same name is in scope.
func callsPastVariable(p family.Posed) bool {
	var within func(e s.Term, variables []string) bool
	within = func(e s.Term, variables []string) (found bool) {
		if call, ok := e.(*s.Apply); ok {
			name := call.Fun.Info().Span
			found = slices.Contains(variables, name.Source.Text[name.Start:name.End])
		}
		s.MapParts(e, func(part s.Term, bound []string) s.Term {
			if _, defs := e.(*s.LetRec); defs {
				bound = nil
			}
			found = found || within(part, slices.Concat(variables, bound))
			return part
		})
		return found
	}
	return p.Body != nil && within(p.Body, nil)
}

func readsOddly(p family.Posed) bool {
	words := strings.Fields(string(p.Input))
	return !plainLines().Match(p.Input) || slices.ContainsFunc(words, func(word string) bool {
		_, err := strconv.ParseInt(word, 10, 63)
		return err != nil
	}) || p.Fired["input"]+p.Fired["input Error"] > len(words)
}

func reachCycle(operands []s.Value, heap s.Heap) bool {
	const entered, left = 1, 2
	state := map[int]int{}
	var cyclic func(v s.Value) bool
	cyclic = func(v s.Value) bool {
		address, isTuple := s.Address(v)
		if !isTuple || state[address] != 0 {
			return isTuple && state[address] == entered
		}
		state[address] = entered
		found := slices.ContainsFunc(heap.Contents(address), cyclic)
		state[address] = left
		return found
	}
	return slices.ContainsFunc(operands, cyclic)
}

// checkedOnlyIfNeeded evaluates both operands of a connective, and then goes on as if it had skipped the right one.
func checkedOnlyIfNeeded(e *s.If) s.Term {
	check, isAnd := e.Then.(*s.Primitive)
	if !isAnd {
		check, _ = e.Else.(*s.Primitive)
	}
	if check == nil { // a mistake has rewritten it
		return e
	}
	return m.Named([]s.Term{e.Cond, check.Args[0]}, false, func(v []s.Term) s.Term {
		chosen := &s.If{Node: e.Node, Cond: v[0], Then: e.Then, Else: m.Applied(check, check.Prim, v[1]), NotBool: e.NotBool}
		if isAnd {
			chosen.Then, chosen.Else = chosen.Else, e.Else
		}
		return chosen
	})
}
