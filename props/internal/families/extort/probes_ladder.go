package extort

import (
	"hash/crc32"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
)

func (r rung) oracle() family.Oracle {
	parts := map[string]string{}
	for _, name := range r.Lexis.Keywords {
		if name != "λ" {
			parts[spelt(name)] = `\(` + regexp.QuoteMeta(name) + `[ )]`
		}
	}
	return family.Oracle{
		Probes: r.probes, Header: header, Lexer: words.Lisp, Leaves: r.accepted("0", "1", "#f", "#t"),
		UsesBytes: true, ErrorAnswer: errorAnswer, Mistakes: r.mistakes, OpenPoints: r.openPoints, Parts: parts, Optional: []string{"void"},
	}
}

// probeForms has each form with operands that let it run. Those of checking are checked, or looked at for their kind.
func probeForms() (checking, others []probe.Form) {
	f := probe.FormOf
	const vector, list = "(make-vector 2 7)", "(cons 1 (cons 2 '()))"
	for _, name := range strings.Fields("add1 sub1 add2 abs - zero? not integer? boolean? char? eof-object? empty? cons? box? vector? string?") {
		checking = append(checking, f("("+name+" □)", "1"))
	}
	for _, name := range strings.Fields("+ - < =") {
		checking = append(checking, f("("+name+" □ □)", "5", "3"))
	}
	checking = append(checking,
		f("(char->integer □)", `#\a`), f("(integer->char □)", "97"), f("(write-byte □)", "97"), f("(+ □)", "4"), f("(+ □ □ □)", "1", "20", "300"),
		f("(car □)", "(cons 1 2)"), f("(cdr □)", "(cons 1 2)"), f("(unbox □)", "(box 1)"),
		f("(make-vector □ 7)", "2"), f("(vector-length □)", vector), f("(vector-ref □ □)", vector, "1"), f("(vector-set! □ □ 8)", vector, "1"),
		f("(make-string □ □)", "2", `#\a`), f("(string-length □)", `"ab"`), f("(string-ref □ □)", `"ab"`, "1"),
		f("(length □)", list), f("(reverse □)", list), f("(list->vector □)", list), f("(vector->list □)", vector),
		f("(if □ 1 2)", "#t"), f("(cond [□ 1] [else 2])", "#t"), f("(case □ [(0 #f) 1] [(#t 65) 2] [else 3])", "65"),
		f("(□ 1)", "same"), f("(apply both 1 □)", "(cons 2 '())"), f("(apply □ (cons 2 '()))", "same"),
	)
	const always = "(lambda (e) #t)"
	return checking, []probe.Form{
		f("(if (zero? □) 1 2)", "0"), f("(if (zero? 0) □ 2)", "1"), f("(if (zero? 1) 1 □)", "2"), f("(begin □ □)", "1", "2"),
		f("(cond [#f 1] [□ □] [else 3])", "#t", "2"), f("(cond [#f 1] [else □])", "3"), f("(case 2 [(1) 4] [(3 2) □] [else 6])", "5"), f("(case 2 [(1) 4] [else □])", "6"),
		f("(let ((u □)) (- u □))", "5", "3"), f("(let ((u □) (w □)) (- (- u w) □))", "50", "3", "1"), f("(let* ((u □) (w □)) (- (- u w) □))", "50", "3", "1"),
		f("(cons □ □)", "1", "2"), f("(box □)", "1"), f("(eq? □ □)", "1", "1"), f("(make-vector □ □)", "2", "7"),
		f("(let ((u "+vector+")) (begin (vector-set! u □ □) u))", "1", "8"), f("(list □ □ □)", "1", "2", "3"), f("(vector □ □ □)", "1", "2", "3"),
		f("(both □ □)", "1", "2"), f("(spare □ □ □)", "1", "2", "3"), f("(apply both □ (cons □ '()))", "1", "2"), f("((lambda (u) (cons u □)) □)", "1", "2"),
		f("(match □ [1 2] [u u])", "3"), f("(match 1 [1 □] [_ 3])", "2"), f("(match (cons 1 2) [(cons u 3) 0] [(cons u w) (cons w □)])", "4"),
		f("(match (list 1 2) [(list u 3) 0] [(list u w) (cons w □)])", "4"), f("(match (vector 1 2) [(vector u 3) 0] [(vector u w) (cons w □)])", "4"),
		f("(match 1 [(? linked?) 0] [(? one?) □])", "4"), f("((case-lambda [() 0] [(u) (cons u □)]) □)", "1", "2"),
		f("(with-handlers (["+always+" same]) □)", "1"), f("(with-handlers ([□ □]) (raise □))", always, "same", "1"),
		f("(with-handlers (["+always+" (lambda (e) (cons e □))]) (raise 1))", "2"),
	}
}

// mostProbes leaves over a third of the usual 2,000 programs to the generator.
const mostProbes = 1200

func (r rung) probes(o family.Options) []family.Probe {
	checking, others := probeForms()
	forms := slices.Concat(checking, others)
	kinds := []string{"0", "65", "#t", "#f", `#\a`, "eof", "(void)", "'()", "(cons 0 1)", "(box 0)", "(make-vector 2 0)", `"ab"`, "(lambda (u) u)"}
	var twice []string
	for _, text := range probe.AtEach(forms, "□", "◇") {
		twice = append(twice, "(if (zero? 0) "+text+" "+text+")")
	}
	// These topics put something in each position of each form, and so must be thinned where there are many forms.
	wide := [][]string{
		probe.IllTyped(checking, kinds[:7]), everywhere(checking, kinds[7:10]), everywhere(checking, kinds[10:]),
		probe.AtEach(forms, "□", "(begin (write-byte 65) ◇)"), probe.AtEach(forms, "(begin □ (write-byte 66))", "(add1 #f)"),
		probe.AtEach(forms, "(let ((y ◇)) (let ((z 9)) □))", "y"), probe.AtEach(forms, "(let ((y 9)) (let ((z 8)) (begin □ y)))", "◇"),
		probe.AtEach(forms, "(define (f y z) □) (cons (f ◇ 9) 8)", "(same y)"), probe.AtEach(forms, "(let ((f (let ((y ◇)) (lambda () □)))) (f))", "y"),
		probe.AtEach(forms, "(let ((y 9)) (cons (with-handlers ([truthy? same]) □) y))", "(throw 3)"),
		patternProbes(), allocationProbes(),
	}
	var topics [][]family.Probe
	for _, texts := range append(boundaryProbes(r.greatest()), kinds, twice, probe.AtEach(checking, "□", "eof"), probe.AtEach(checking, "□", "#t"),
		probe.AtAll(forms, "□", "(begin (write-byte 7□) ◇)"), scopeProbes(), countProbes(), callProbes(), matchProbes(), handlerProbes()) {
		topics = append(topics, r.topic(o, texts))
	}
	topics = append(topics, r.inputProbes(), r.tailCallProbes(), r.unboundProbes())
	room := mostProbes - len(probe.InOrder(topics...))
	thinned := make([][]family.Probe, len(wide))
	for i, texts := range wide {
		thinned[i] = r.topic(o, texts)
	}
	slices.SortStableFunc(thinned, func(a, b []family.Probe) int { return len(a) - len(b) })
	for i, topic := range thinned {
		slices.SortFunc(topic, func(a, b family.Probe) int { return scatter(a) - scatter(b) })
		topic = topic[:min(len(topic), max(room, 0)/(len(thinned)-i))]
		topics, room = append(topics, topic), room-len(topic)
	}
	return probe.InOrder(topics...)
}

func scatter(p family.Probe) int { return int(crc32.ChecksumIEEE([]byte(p.Source))) }

// everywhere puts each object in each position of each form.
func everywhere(forms []probe.Form, objects []string) (texts []string) {
	for _, object := range objects {
		texts = append(texts, probe.AtEach(forms, "□", object)...)
	}
	return texts
}

// topic gives each text the definitions that it names, and keeps it if it is in the dialect.
func (r rung) topic(o family.Options, texts []string) []family.Probe {
	var programs []string
	for _, text := range texts {
		if r.arithmeticIsOptional() && !o.Features[arithmetic] && slices.ContainsFunc(readProgram(text).find("+ -"), func(e *datum) bool { return len(e.items) == 3 }) {
			continue
		}
		programs = append(programs, strings.Join(append(definitionsFor(text), text), " "))
	}
	slices.Sort(programs)
	return probe.Topic(r.accepted(slices.Compact(programs)...))
}

func (r rung) inputProbes() []family.Probe {
	reads := r.accepted(probe.Fill([]string{"(read-byte)", "(peek-byte)"}, "□", "(begin □ □)", "(let ((y 1)) □)", "(let ((y □)) (let ((z 2)) (- y (peek-byte))))")...)
	few := reads[:min(len(reads), 2)]
	return slices.Concat(probe.Reading("AB", reads...), probe.Reading("", few...), probe.Reading("\xff", few...), probe.Reading("\xc8", few...), probe.Reading("\x00", few...))
}

// unboundProbes come to their unbound variable at once, since in some years nothing looks for one beforehand.
func (r rung) unboundProbes() []family.Probe {
	var texts []string
	for _, p := range [][2]string{
		{"variables", "y"}, {"variables", "(let ((y y)) y)"}, {"variables", "(+ (let ((y 1)) y) y)"},
		{"n-ary-let", "(let ((y 1) (z y)) z)"}, {"functions", "(define (f) y) (let ((y 1)) (f))"},
	} {
		if r.has(p[0]) {
			texts = append(texts, p[1])
		}
	}
	return probe.Topic(texts)
}

// wideIntegers are on each side of where an integer, with a tag of 0, 1 or 4 bits, stops fitting in 32.
var wideIntegers = strings.Fields("134217727 134217728 -134217729 1073741824 2147483648 -2147483649 4294967296")

func boundaryProbes(greatest int) [][]string {
	fill, fields := probe.Fill, strings.Fields
	ends := []string{strconv.Itoa(greatest - 1), strconv.Itoa(-greatest)}
	return [][]string{
		slices.Concat(fill(fields("-1 0 255 256 4294967361"), "(write-byte □)"),
			fill(fields("-1 0 55295 55296 56320 57343 57344 1114111 1114112 4294967393"), "(char->integer (integer->char □))"),
			fill(fields("0 10 32 127 128 955 128512"), "(integer->char □)")),
		slices.Concat(fill(wideIntegers, "□", "(case □ [(4294967296 134217728) 1] [else 2])"), fill(slices.Concat(ends, fields("-1 2147483647 4294967296")), "(add1 □)", "(sub1 □)", "(abs □)", "(- □)", "(zero? □)"),
			[]string{"(abs 0)", "(+)", "(add2 -1)", "(+ 4294967296 4294967296)", "(- 1 4294967296)", "(= 4294967297 1)", "(< 1 4294967296)", "(eq? 4294967297 1)"},
			[]string{"(< " + ends[1] + " " + ends[0] + ")"}, fill(fields("-1 1"), "(< □ □)", "(= □ □)")),
		slices.Concat(fill(fields("-1 0 1 2 3 4294967296"), "(vector-ref (make-vector 3 7) □)", `(string-ref "abc" □)`, "(let ((v (make-vector 3 7))) (begin (vector-set! v □ 8) v))"),
			fill(fields("-1 0 1 3"), "(make-vector □ 7)", `(make-string □ #\a)`),
			fill([]string{"(make-vector 0 7)"}, "(vector-length □)", "(vector-ref □ 0)", "(vector-set! □ 0 1)", "(vector? □)", "(string? □)", "(eq? □ □)", "(vector->list □)", "(cons □ (box 1))"),
			fill([]string{`""`, `(make-string 0 #\a)`}, "(string-length □)", "(string-ref □ 0)", "(string? □)", "(vector? □)"),
			fill([]string{"'()", "(cons 1 '())", "(cons 1 (cons 2 3))", "(cons 1 (cons 2 (cons 3 '())))"}, "(length □)", "(reverse □)", "(list->vector □)"),
			[]string{"(make-string 0 1)", `(make-string 3 #\U1F600)`, `(string-ref "a\U0001F600" 1)`, `(char->integer (string-ref "abc" 0))`, `"a\"\\\n\u03BB"`, "(list)", "(vector)", "(eq? (vector) (make-vector 0 1))"},
			fill([]string{"(cons 1 2)", "(box 1)", "(make-vector 1 1)"}, "(let ((y □)) (eq? y y))"),
			[]string{"(eq? (cons 1 2) (cons 1 2))", "(eq? (box 1) (box 1))", "(eq? 1 2)", "(let ((v (make-vector 2 (box 1)))) (eq? (vector-ref v 0) (vector-ref v 1)))",
				"(let ((v (make-vector 3 7))) (begin (vector-set! v 0 8) (vector->list v)))", "(let ((y (cons 1 (cons 2 '())))) (cons (reverse y) y))"}),
		fill([]string{"0", "#f", "#t", "(void)", "'()"}, "(if □ 1 2)", "(not □)", "(cond [□ 1] [else 2])", "(case □ [(0) 1] [(#f) 2] [else 3])"),
		{"(cond [#f 1])", "(cond)", "(case 1 [(2) 3])", "(cond [else 1])", "(case 1 [else 2])", "(case 1 [() 2] [(1) 3] [(1) 4] [else 5])", `(case #\a [(97) 1] [(#\b #\a) 2] [else 3])`,
			"(cond [#t 1] [#t 2] [else 3])", "(cond [#t 1] [(add1 #f) 2] [else 3])", "(if #t 1 (add1 #f))", "(if #f (write-byte 65) 1)", "(if (begin (write-byte 65) #t) 1 2)",
			"(case (begin (write-byte 65) 3) [(1) 1] [(2) 2] [else 3])", "(case 3 [(1 2 3) 1] [else 2])", "(+ #t (write-byte 65))", "(+ 1 #t (write-byte 65))", "(begin 1 2)", "(write-byte 65)",
			"(if (zero? 1) 2 3)", "(if (zero? (if (zero? 0) 1 0)) (if (zero? 1) 2 3) (if (zero? 0) 4 5))", "(cond [(cond [#t #f] [else 1]) 2] [else (cond [3 4] [else 5])])"},
	}
}

// allocationProbes make one object after another, and then look at both.
func allocationProbes() []string {
	return probe.Fill([]string{
		"(box 1)", "(cons 2 3)", "(make-vector 0 4)", "(make-vector 3 5)", `(make-string 1 #\a)`, `(make-string 4 #\b)`, `"cde"`,
		"(list 1 2)", "(vector 6 7)", "(reverse (cons 1 (cons 2 '())))", "(list->vector (cons 1 (cons 2 '())))", "(vector->list (make-vector 2 8))", "(spare 1 2 3)",
	}, "(cons □ □)")
}

// countProbes have few, and then many, of each thing that can be counted. Each looks at them all.
func countProbes() (texts []string) {
	for _, count := range []int{3, 4, 5, 18} {
		var names, numbers, bindings, nested, all string
		for i := range count {
			name, number := " v"+strconv.Itoa(i), " "+strconv.Itoa(10+i)
			names, numbers, bindings = names+name, numbers+number, bindings+"("+name[1:]+number+")"
			nested, all = nested+"(let (("+name[1:]+number+")) ", all+"(-"+name+" "
		}
		closing := strings.Repeat(")", count)
		all += "0" + closing
		texts = append(texts, nested+all+closing, "(let ("+bindings+") "+all+")", "(let* ("+bindings+") "+all+")", "(+"+numbers+")",
			"(define (f"+names+") "+all+") (f"+numbers+")", "(define (f"+names+") "+all+") (define (g y) (f"+numbers+")) (g 1)",
			"(let ((f "+nested+"(lambda () "+all+")"+closing+")) (cons (box 1) (f)))", "(define (f"+names+") "+all+") (apply f (list"+numbers+"))",
			"(match (list"+numbers+") [(list"+names+") "+all+"])", "(match (vector"+numbers+") [(vector"+names+") "+all+"])")
		texts = append(texts, probe.Around("(cons □ (box 1))", "(list"+numbers+")", "(vector"+numbers+")", "(spare"+numbers+")",
			"(make-vector "+strconv.Itoa(count)+" 7)", "(make-string "+strconv.Itoa(count)+` #\a)`)...)
	}
	return texts
}

func scopeProbes() []string {
	return slices.Concat(
		probe.Fill([]string{"y", "z"}, "(let ((y 1)) (let ((z 20)) □))", "(let ((y 1)) (let ((z 20)) (- □ □)))", "(let ((y 1) (z 20)) □)", "(let* ((y 1) (z 20)) □)",
			"(let ((y 1)) (let ((z 20)) (let ((y 300) (z □)) z)))", "(let ((y 1)) (let ((z 20)) (let* ((y 300) (z □)) z)))",
			"(let ((y 1)) (let ((z 20)) (+ 300 4000 □)))", "(let ((y 1)) (let ((z 20)) (list 3 □)))", "(let ((y 1)) (let ((z 20)) (vector 3 □)))", "(let ((y 1)) (let ((z 20)) (both 3 □)))",
			"(let ((y 1)) (let ((z 20)) (let ((v (make-vector 1 3))) (begin (vector-set! v 0 □) v))))", "(let ((y 1)) (let ((z 20)) (match 3 [u □])))",
			"(let ((y 1)) (let ((z 20)) (case 3 [(3) □] [else 4])))", "(let ((y 1)) (let ((z 20)) (with-handlers ([truthy? same]) □)))"),
		probe.Fill([]string{"(write-byte 65)"}, "(let ((y 1)) □)", "(let ((y 1)) (let ((z 2)) □))", "(- 1 (begin □ 2))", "(let ((y 1)) (begin □ y))", "(let ((y □)) (begin y y))", "(let ((y □)) 1)"),
		[]string{"(let ((y 1)) (let ((y 2)) y))", "(let ((y 1)) (let ((y (add1 y))) y))", "(let ((y 1)) (- (let ((y 20)) y) y))", "(- (let ((y 1)) y) (let ((z 20)) z))", "(let ((y 1)) (add1 #f))",
			"(let () 1)", "(let* () 1)", "(let* ((y 1) (y (add1 y))) y)", "(let ((y 1)) (- (let ((a 20) (b 300) (c 4000)) b) y))", "(let ((y 1)) (let ((Y 2)) y))"},
	)
}
