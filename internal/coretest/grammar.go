package coretest

import "strings"

// In a form, <S> is a term of a sort and <S:a=T,b=U> one that also sees the variables a and b, written $a and $b.
// Data has the tag A and an integer first. A Pair has two integers and either tag. Fun takes one integer, Curried
// two, Chain three one by one, and Triadic three at once.
var forms = map[string][]string{
	"Int": {
		"(+ <Int> <Int>)", "(- <Int> <Int>)", "(* <Int> <Int>)", "(get <Cell>)", "(set <Cell> <Int>)", "(do (write 97) <Int>)",
		"(<Fun> <Int>)", "(<Fun> <Int>)", "((<Curried> <Int>) <Int>)", "(((<Chain> <Int>) <Int>) <Int>)", "(<Triadic> <Int> <Int> <Int>)",
		"(A-first <Data>)", "(select-a <Record>)", "(index <Tuple> 1)", "(index <Tuple> (if <Bool> 0 1))", "(set-index <Tuple> 0 <Int>)",
		"(let $a <Any> (if (int? $a) $a (if (A? $a) (A-first $a) <Int>)))", "(let $a (read) (if (int? $a) $a <Int>))",
		"(let $c (ref <Int>) (let $i (ref 0) (do (while (< (get $i) 3) (do (set $c <Int:c=Cell>) (set $i (+ (get $i) 1)))) (get $c))))",
		"(try (select-a (if <Bool> <Record> (record-b <Any>))) e <Int>)",
		"(let $n (ref 3) (while (do <Any> (> (set $n (- (get $n) 1)) 0)) <Int>))",
		"(rec $f ($n $a $b) (if (< $n 1) <Int:a=Int,b=Int> ($f (- $n 1) $b <Int:n=Int,a=Int>)) ($f 3 <Int> <Int>))",
		"(rec $f ($a $n $b $c) (if (same $n 0) <Int:a=Int,b=Int,c=Pair> (let $d <Cell:a=Int,c=Pair>" +
			" ($f <Int:a=Int,b=Int,c=Pair,d=Cell> (- $n 1) <Int:a=Int,b=Int> <Pair:a=Int,b=Int,c=Pair>))) ($f 1 3 2 <Pair>))",
		"(rec $f ($n) (if (< $n 1) <Int> (+ ($f (- $n 1)) <Int:n=Int>)) ($f 3))",
		"(rec $f ($g $n) (if (< $n 1) ($g $n) ($g ($f $g (- $n 1)))) (+ ($f <Fun> 2) ($f <Fun> 1)))",
		"(rec $f ($n) (fun ($a) (if (< $n 1) $a (($f (- $n 1)) <Int:n=Int,a=Int>))) (($f 3) <Int>))",
		"(rec $f ($n $a) (if (< $n 1) $a ($g (- $n 1) <Data:a=Data>)) $g ($n $a) (if <Bool:a=Data> ($f $n $a) (A $n)) (A-first ($f 3 <Data>)))",
		"(rec $f ($a) (if (< (A-first $a) 1) <Data> (A <Int:a=Data> ($f (A (- (A-first $a) 1))))) (A-first ($f (A 2))))",
	},
	"Bool": {
		"(< <Int> <Int>)", "(<= <Int> <Int>)", "(> <Int> <Int>)", "(>= <Int> <Int>)", "(same <Any> <Any>)", "(same <Int> <Int>)", "(equal <Any> <Any>)",
		"(not <Bool>)", "(int? <Any>)", "(A? <Any>)", "(A? <Pair>)",
		"(if <Bool> true <Bool>)", "(if <Bool> false <Bool>)", "(if <Bool> <Bool> true)", "(if <Bool> <Bool> false)",
	},
	"Cell":    {"(ref <Int>)"},
	"Fun":     {"(fun ($a) <Int:a=Int>)", "(fun ($a) <Int:a=Int>)", "(<Curried> <Int>)", "((<Chain> <Int>) <Int>)"},
	"Curried": {"(fun ($a) (fun ($b) <Int:a=Int,b=Int>))", "(fun ($a) <Fun:a=Int>)", "(<Chain> <Int>)"},
	"Chain": {
		"(fun ($a) (fun ($b) (fun ($c) <Int:a=Int,b=Int,c=Int>)))", "(fun ($a) <Curried:a=Int>)",
		"(fun ($a) (do (say) (fun ($b) (fun ($c) <Int:a=Int,b=Int,c=Int>))))", "(fun ($a) (fun ($b) (do (say) (fun ($c) <Int:a=Int,b=Int,c=Int>))))",
	},
	"Triadic": {"(fun ($a $b $c) <Int:a=Int,b=Int,c=Int>)"},
	"Data":    {"(A <Int>)", "(A <Int>)", "(A <Int> <Any>)"},
	"Pair":    {"(A <Int> <Int>)", "(B <Int> <Int>)"},
	"Record":  {"(record <Int>)", "(record-ba <Any> <Int>)", "(join (record-b <Any>) <Record>)"},
	"Tuple":   {"(tuple <Int> <Int>)", "(tuple <Int> <Int> <Any>)", "(fill 3 <Int>)", "(fill 20 <Int>)"},
	"Any":     {"<Int>", "<Bool>", "<Cell>", "<Fun>", "<Data>", "(B <Any>)", "<Record>", "(record-b <Any>)", "<Tuple>"},
}

var leaves = map[string][]string{
	"Int": {"0", "1", "2", "7", "-3", "3000000000"}, "Bool": {"true", "false"}, "Cell": {"(ref 1)"}, "Fun": {"(fun (x) (+ x 1))"},
	"Curried": {"(fun (x) (fun (y) (- x y)))"}, "Chain": {"(fun (x) (fun (y) (fun (z) (- x (- y z)))))"}, "Triadic": {"(fun (x y z) (- x (- y z)))"},
	"Data": {"(A 4)"}, "Pair": {"(A 2 3)", "(B 5 6)"}, "Record": {"(record 5)"}, "Tuple": {"(tuple 8 9)"}, "Any": {"6", "false"},
}

// A formSet holds forms that give whatever sort S is.
type formSet struct {
	always []string
	// checked forms may give a value of the wrong sort to a primitive, which then needs its checks.
	checked []string
	// trusted forms have primitives with no checks, and so need every value to be of its sort.
	trusted []string
	// around is what a program with these forms stands in, if anything.
	around string
}

var anySort = formSet{
	always: []string{
		"(if <Bool> <S> <S>)", "(let $a <Int> <S:a=Int>)", "(let $a <Cell> <S:a=Cell>)", "(let $a <Fun> <S:a=Fun>)",
		"(let $a <Curried> <S:a=Curried>)", "(let $a <Chain> <S:a=Chain>)", "(let $a <Triadic> <S:a=Triadic>)", "(let $a <Pair> <S:a=Pair>)",
		"(let $a <Tuple> <S:a=Tuple>)", "(let $a <Record> <S:a=Record>)", "(let $a <Any> <S:a=Any>)",
		"(do <Any> <S>)", "(get (ref <S>))", "(let $c (ref <S>) (do ((fun () (set $c <S>))) (get $c)))", "((fun ($a) $a) <S>)",
		"(try (if <Bool> (raise <Any>) <S>) $e <S:e=Any>)", "(try-tag A (do (if <Bool> (raise <Data>) 0) <S>) $e <S:e=Int>)", "(try <S> $e <S>)",
		"(try (if <Bool> <S> (do (if <Bool> (raise <Any>) (raise <Any>)) <S>)) $e <S>)",
	},
	checked: []string{"(let $a (try (+ <Any> 1) e <Int>) <S:a=Int>)"},
	trusted: []string{
		"(let $a (first <Pair>) <S:a=Int>)", "(let $a <Pair> (let $b (second $a) <S:a=Pair,b=Int>))",
		"(let $a <Pair> (let $b (- (first $a) (second $a)) <S:a=Pair,b=Int>))",
		"(let $a <Pair> (let $b (try-tag Type (A-second $a) $e (first $e)) <S:a=Pair,b=Int>))",
	},
}

// A program has the forms of just one of these, as the core demands.
var controls = []formSet{
	{},
	{always: []string{"(finally <Any> <S>)", "(finally <Any> (do (say) <S>))"}},
	returning("return"),
	returning("return+"),
	{
		always: []string{
			"(handle (do (perform ask <Int>) <S>) ask ($a) <Int:a=Int>)", "(let $a (perform ask <Int>) <S:a=Int>)",
			"(handle (do (perform tell <Any>) <S>) tell ($a) <Any:a=Any> ask ($a) <Int:a=Int>)", "(if <Bool> <S> (do (perform tell <Any>) <S>))",
			"(try (handle (do (try (perform ask <Int>) e 7) <S>) ask ($a) (if <Bool:a=Int> (raise <Pair:a=Int>) <Int:a=Int>)) $e <S:e=Any>)",
		},
		checked: []string{"(let $a (perform tell <Any>) <S:a=Any>)"},
		around:  "(handle %s ask (x) (+ x 1) tell (x) (raise x))",
	},
	{always: []string{
		"(do (spawn <Any>) <S>)", "(do (send 1 <Any>) <S>)", "(do (send 2 <Any>) <S>)",
		"(let $a (if (await 0 true) (signal 0) 0) <S:a=Any>)", "(do (spawn (do <Any> (send 1 0))) (await 0 false) <S>)",
	}},
}

// returning gives the forms of one of the two Returns. No Return leaves those that are always there.
func returning(word string) formSet {
	spelt := func(forms ...string) []string {
		for i, form := range forms {
			forms[i] = strings.ReplaceAll(form, "return", word)
		}
		return forms
	}
	const twice = "((fun () (do (if <Bool> (return (return <S>)) 0) <S>)))"
	return formSet{
		always: spelt("((fun () "+twice+"))", "((fun () (get (ref "+twice+"))))", "((fun () ((fun () (return "+twice+")))))"),
		checked: spelt("(if <Bool> <S> (return <Int>))", "(if <Bool> <S> (do (if <Bool> (return 1) (return 2)) <S>))",
			"(if <Bool> <S> (return (if <Bool> <Int> (return <Int>))))", "((fun () <S>))"),
	}
}
