package compiler_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// The languages' generators make small programs. This one aims at the optimiser and the register
// allocator: loops, recursion, curried and unknown calls, and more live values than there are registers.
//
// In a form, <S> is a term of a sort and <S:a=T,b=U> one that also sees the fresh variables a and b,
// written $a and $b. The sorts are Int, Bool, Cell, Fun, Curried, Data, Record, Tuple and Any.
var forms = map[string][]string{
	"Int": {
		"(+ <Int> <Int>)", "(- <Int> <Int>)", "(* <Int> <Int>)", "(get <Cell>)", "(set <Cell> <Int>)", "(do (write 97) <Int>)",
		"(<Fun> <Int>)", "(<Fun> <Int>)", "((<Curried> <Int>) <Int>)", "(A-first <Data>)", "(select-a <Record>)",
		"(index <Tuple> 1)", "(index <Tuple> (if <Bool> 0 1))", "(set-index <Tuple> 0 <Int>)", "(try (+ <Any> 1) e <Int>)",
		"(let $a <Any> (if (int? $a) $a (if (A? $a) (A-first $a) <Int>)))",
		"(let $c (ref <Int>) (let $i (ref 0) (do (while (< (get $i) 3) (do (set $c <Int:c=Cell>) (set $i (+ (get $i) 1)))) (get $c))))",
		"(rec $f ($n $a $b) (if (< $n 1) <Int:a=Int,b=Int> ($f (- $n 1) $b <Int:n=Int,a=Int>)) ($f 3 <Int> <Int>))",
		"(rec $f ($n) (if (< $n 1) <Int> (+ ($f (- $n 1)) <Int:n=Int>)) ($f 3))",
		"(rec $f ($g $n) (if (< $n 1) ($g $n) ($g ($f $g (- $n 1)))) (+ ($f <Fun> 2) ($f <Fun> 1)))",
		"(rec $f ($n) (fun ($a) (if (< $n 1) $a (($f (- $n 1)) <Int:n=Int,a=Int>))) (($f 3) <Int>))",
		"(rec $f ($n $a) (if (< $n 1) $a ($g (- $n 1) <Data:a=Data>)) $g ($n $a) (if <Bool:a=Data> ($f $n $a) (A $n)) (A-first ($f 3 <Data>)))",
		"(rec $f ($a) (if (< (A-first $a) 1) <Data> (A <Int:a=Data> ($f (A (- (A-first $a) 1))))) (A-first ($f (A 2))))",
	},
	"Bool":    {"(< <Int> <Int>)", "(same <Any> <Any>)", "(same <Int> <Int>)", "(equal <Any> <Any>)", "(not <Bool>)", "(int? <Any>)", "(A? <Any>)", "(if <Bool> true <Bool>)", "(if <Bool> <Bool> false)"},
	"Cell":    {"(ref <Int>)"},
	"Fun":     {"(fun ($a) <Int:a=Int>)", "(fun ($a) <Int:a=Int>)", "(<Curried> <Int>)"},
	"Curried": {"(fun ($a) (fun ($b) <Int:a=Int,b=Int>))", "(fun ($a) <Fun:a=Int>)"},
	"Data":    {"(A <Int>)", "(A <Int>)", "(A <Int> <Any>)"},
	"Record":  {"(record <Int>)", "(record-ba <Any> <Int>)", "(join (record-b <Any>) <Record>)"},
	"Tuple":   {"(tuple <Int> <Int>)", "(tuple <Int> <Int> <Any>)"},
	"Any":     {"<Int>", "<Bool>", "<Cell>", "<Fun>", "<Data>", "(B <Any>)", "<Record>", "(record-b <Any>)", "<Tuple>"},
}

// anySort holds the forms that give whatever sort S is.
var anySort = []string{
	"(if <Bool> <S> <S>)", "(let $a <Int> <S:a=Int>)", "(let $a <Cell> <S:a=Cell>)", "(let $a <Fun> <S:a=Fun>)",
	"(let $a <Curried> <S:a=Curried>)", "(let $a <Tuple> <S:a=Tuple>)", "(let $a <Record> <S:a=Record>)", "(let $a <Any> <S:a=Any>)",
	"(do <Any> <S>)", "(get (ref <S>))", "(let $c (ref <S>) (do ((fun () (set $c <S>))) (get $c)))", "((fun ($a) $a) <S>)",
	"(try (if <Bool> (raise <Any>) <S>) $e <S:e=Any>)", "(try-tag A (do (if <Bool> (raise <Data>) 0) <S>) $e <S:e=Int>)", "(try <S> $e <S>)",
	"(try (if <Bool> <S> (do (if <Bool> (raise <Any>) (raise <Any>)) <S>)) $e <S>)",
}

// A program has the forms of just one of these, as the core demands.
var controls = [][]string{
	nil,
	{"(finally <Any> <S>)"},
	{"(if <Bool> <S> (return <Int>))", "(if <Bool> <S> (do (if <Bool> (return 1) (return 2)) <S>))"},
	{"(if <Bool> <S> (return+ (if <Bool> <Int> (return+ <Int>))))"},
	{"(handle (do (perform ask <Int>) <S>) ask ($a) <Int:a=Int>)", "(let $a (perform ask <Int>) <S:a=Int>)"},
}

var leaves = map[string][]string{
	"Int": {"0", "1", "2", "7", "-3", "3000000000"}, "Bool": {"true", "false"}, "Cell": {"(ref 1)"}, "Fun": {"(fun (x) (+ x 1))"},
	"Curried": {"(fun (x) (fun (y) (- x y)))"}, "Data": {"(A 4)"}, "Record": {"(record 5)"}, "Tuple": {"(tuple 8 9)"}, "Any": {"6", "false"},
}

var hole, freshName = regexp.MustCompile(`<([A-Z]\w*)(?::([^>]*))?>`), regexp.MustCompile(`\$\w`)

type variable struct{ name, sort string }

type generator struct {
	*rand.Rand
	general []string
	names   int
}

func generate(seed int) string {
	g := generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	control := controls[seed%len(controls)]
	g.general = slices.Concat(anySort, control)
	body := g.crowd(nil, []int{0, 0, 3, 14, 70}[g.IntN(5)])
	if slices.Equal(control, controls[len(controls)-1]) {
		return "(handle " + body + " ask (x) (+ x 1))"
	}
	return body
}

// crowd binds so many variables, and keeps them all live across a term, as the arguments of a loop or not.
func (g *generator) crowd(scope []variable, count int) string {
	var lets, names strings.Builder
	for i := range count {
		v := variable{fmt.Sprint("w", i), []string{"Int", "Cell", "Fun", "Data"}[g.IntN(4)]}
		fmt.Fprintf(&lets, "(let %s %s ", v.name, g.term(v.sort, scope, 2))
		names.WriteString(" " + v.name)
		scope = append(scope, v)
	}
	all := names.String()
	body := fmt.Sprintf("(tuple (try %s e e) %s%s)", g.term("Int", scope, 10+g.IntN(90)), g.term("Any", scope, 10), all)
	if g.IntN(3) == 0 {
		body = fmt.Sprintf("(rec go (turn out%s) (if (< turn 1) out (go (- turn 1) (B out %s)%[1]s)) (tuple go (go 2 0%[1]s)))", all, body)
	}
	return lets.String() + body + strings.Repeat(")", count)
}

func (g *generator) pick(texts []string) string { return texts[g.IntN(len(texts))] }

func (g *generator) term(sort string, scope []variable, size int) string {
	if size <= 1 {
		var names []string
		for _, v := range scope {
			if v.sort == sort || sort == "Any" {
				names = append(names, v.name)
			}
		}
		if len(names) > 0 && g.IntN(6) > 0 {
			return g.pick(names[g.IntN(len(names)):])
		}
		return g.pick(leaves[sort])
	}
	form := g.pick(forms[sort])
	if g.IntN(5) < 2 {
		form = strings.ReplaceAll(g.pick(g.general), "<S", "<"+sort)
	}
	g.names++
	suffix := fmt.Sprint(g.names)
	form = freshName.ReplaceAllStringFunc(form, func(name string) string { return name[1:] + suffix })
	share := 2 * (size - 1) / max(2, len(hole.FindAllString(form, -1)))
	return hole.ReplaceAllStringFunc(form, func(text string) string {
		parts, inner := hole.FindStringSubmatch(text), slices.Clip(scope)
		for binding := range strings.FieldsFuncSeq(parts[2], func(r rune) bool { return r == ',' }) {
			inner = append(inner, variable{binding[:1] + suffix, binding[2:]})
		}
		return g.term(parts[1], inner, 1+g.IntN(max(1, share)))
	})
}
