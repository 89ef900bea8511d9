package trinket

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
)

// probes returns those of Trinket's that are in the dialect. Many of them use a
// tuple or a closure only to show a result, so a rung without closures has more of its own.
func (r rung) probes(family.Options) []family.Probe {
	switch {
	case !r.has(infix):
		return probe.InOrder(probe.Topic(adderProbes()))
	case r.has(tryFeature):
		return probe.InOrder(r.trinketTopics()...)
	}
	topics := r.trinketTopics()
	if !r.has(closures) {
		topics = append(topics, probe.Topic(r.nestingProbes()), probe.Topic(r.bindingProbes()), probe.Topic(r.testProbes()), probe.Topic(defProbes()))
	}
	for i := range topics {
		topics[i] = r.within(topics[i])
	}
	return probe.InOrder(topics...)
}

// within drops the probes that use a form which the dialect lacks. It keeps those that only its static checks refuse.
func (r rung) within(probes []family.Probe) []family.Probe {
	return slices.DeleteFunc(probes, func(p family.Probe) bool {
		_, err := r.Compile("", []byte(p.Source), lang.Options{})
		var refusal lang.Diagnostics
		return errors.As(err, &refusal) && slices.ContainsFunc(refusal, func(d lang.Diagnostic) bool { return !isStaticError(d.Message) })
	})
}

func isStaticError(message string) bool {
	phrases := []string{unboundPhrase, duplicatePhrase, rangePhrase, arityPhrase, "Non-lambda", "shadows a builtin"}
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(message, phrase) })
}

// pastWide are the nearest integers that do not fit in 64 bits.
var pastWide = []string{"9223372036854775808", "-9223372036854775809"}

func adderProbes() []string {
	forms := []probe.Form{
		probe.FormOf("(add1 □)", "1"), probe.FormOf("(sub1 □)", "1"), probe.FormOf("(let ((a □)) □)", "2", "a"),
		probe.FormOf("(let ((a □) (b □)) □)", "2", "3", "a"), probe.FormOf("(let ((a 2) (b □) (c 4)) b)", "3"),
	}
	return slices.Concat(
		probe.Fill(slices.Concat([]string{"0", "-1", "41"}, boundaries, wideIntegers), "□", "(add1 □)", "(sub1 □)", "(let ((x □)) x)"), pastWide,
		probe.AtEach(forms, "□", "y"), probe.AtEach(forms, "(let ((y 7)) □)", "y"), probe.AtEach(forms, "□", "(add1 (sub1 (sub1 ◇)))"),
		probe.AtEach(forms, "□", "(let ((y 8) (z 9)) ◇)"), probe.AtEach(forms, "(let ((y 7)) (let ((z □)) y))", "(let ((y 8)) ◇)"),
		probe.Fill([]string{"x", "y"}, "(let ((x 1) (y 2)) □)", "(let ((x 1)) (let ((y 2)) □))", "(let ((x 1) (y (add1 x))) □)", "(let ((x 1) (y 5)) (let ((x 2) (y x)) □))",
			"(let ((x 1) (y 5)) (let ((x (add1 x))) □))", "(let ((x (let ((y 2)) y))) □)", "(let ((x 1) (y 2) (x 3)) □)"),
		probe.Around("(let ((a 1) (b 2) (c 3) (d 4) (e 5) (f 6) (g 7) (h 8) (i 9)) □)", "a", "e", "i"),
		[]string{"y", "(let ((x x)) 1)", "(let ((x y) (y 1)) 2)", "(let ((x 1) (x 2)) 3)"},
	)
}

// truths returns a test that holds, and one that does not.
func (r rung) truths() (yes, no string) {
	if r.has(booleans) {
		return "true", "false"
	}
	return "1", "0"
}

func (r rung) numberForms() []probe.Form {
	yes, no := r.truths()
	return []probe.Form{
		probe.FormOf("□ + □", "5", "3"), probe.FormOf("□ - □", "5", "3"), probe.FormOf("□ * □", "5", "3"), probe.FormOf("add1(□)", "5"), probe.FormOf("sub1(□)", "5"),
		probe.FormOf("if "+yes+": □ else: 2", "5"), probe.FormOf("if "+no+": 2 else: □", "5"), probe.FormOf("let a = □, b = □ in a - b", "5", "3"),
	}
}

// nestingProbes put each form inside each other, where the two must not share a slot or a label.
func (r rung) nestingProbes() (texts []string) {
	yes, no := r.truths()
	forms := append(r.numberForms(), probe.FormOf("□ < □", "5", "3"), probe.FormOf("□ == □", "5", "3"), probe.FormOf("print(□)", "5"))
	for _, inner := range []string{"(◇ + 10)", "(◇ * 7)", "sub1(◇)", "(let c = ◇, d = 20 in d - c)", "(if " + yes + ": ◇ else: 0)", "(if " + no + ": 0 else: ◇)", "print(◇)"} {
		texts = slices.Concat(texts, probe.AtEach(forms, "□", inner), probe.AtAll(forms, "□", inner))
	}
	return append(texts, "(1 + 2) * (3 + 4) - (5 + 6) * (7 + 8)", "1 - (2 - (3 - (4 - (5 - (6 - (7 - (8 - 9)))))))", "let x = 1 in print(x) + print(x + 1) + x")
}

func (r rung) bindingProbes() []string {
	yes, no := r.truths()
	return slices.Concat(
		probe.AtEach(r.numberForms(), "let y = ◇ in □", "y"), probe.AtEach(r.numberForms(), "let y = 7 in (□) - y", "(let y = ◇ in y)"),
		probe.AtEach(r.numberForms(), "if "+yes+": 1 else: □", "y"), probe.Fill([]string{yes, no}, "let x = 1 in (if □: (let x = 2 in x) else: (let y = 3 in y)) - x"),
		probe.Around("let a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9 in □", "a", "i", "a - b * c - d * e - f * g - h * i", "print(a) - i"),
		[]string{"let x = 1, y = 2 in x", "let x = 1, y = 2, x = 3 in y", "let x = y, y = 1 in 2", "(let y = 1 in y) + y", "let a = print(1), b = print(2) in a", "let a = print(1) in !(a)"},
	)
}

// testProbes try what an if takes, and nest conditionals in every position.
func (r rung) testProbes() []string {
	yes, no := r.truths()
	texts := probe.Fill([]string{yes, no}, "if □: (if □: 1 else: 2) else: (if □: 3 else: 4)", "if (if □: □ else: □): 1 else: 2", "(if □: 1 else: 2) - (if □: 30 else: 40)")
	if r.has(booleans) {
		return slices.Concat(texts, probe.Fill([]string{"print(true)", "print(false)"}, "□ && □", "□ || □", "□ == □", "if □: print(1) else: print(2)"))
	}
	return slices.Concat(texts, pastWide, probe.Fill(slices.Concat([]string{"2", "-1"}, boundaries, wideIntegers), "if □: 1 else: 2", "let x = □ in x"))
}

// defProbes move arguments about in calls with each number of them, on both sides of the last register.
func defProbes() []string {
	texts := []string{
		"def f(): 1\nf()", "def f(): 1\nf", "g(1)", "def f(g): g(1)\n2", "def f(): 1\nlet g = 2 in g()", "def f(): 1\ndef f(): 2\n3", "def f(): 1\ndef f(x): 2\n3",
		"def f(x): x\nf()", "def f(x): x\nf(1, 2)", "def f(): f(1)\n2", "def f(): g()\n1", "def f(): x\nlet x = 1 in f()", "def f(x): 1\ndef g(): x\n2",
		"def f(x): x\nlet f = 2 in f + 1", "def f(x): let x = x + 1 in x\nf(1)", "def f(x): x\nf(f(f(1)))", "def f(x): print(x)\nlet y = 2 in f(1) - y",
		"def f(a, b): a - b\nf(print(1), print(2))", "def f(a, b): a - b\nf(f(9, 1), f(5, 2))", "def f(x): x + true\nprint(1) + f(2)",
		"def f(n): if n == 0: true else: g(n - 1)\ndef g(n): if n == 0: false else: f(n - 1)\nf(7)", "def f(n): if n < 2: n else: f(n - 1) + f(n - 2)\nf(8)",
		"def f(x): x\ndef g(x): f(x) && true\ng(1)", "def f(x): x\ndef g(x): true && f(x)\ng(1)", "def f(x): x\ndef g(x): if f(x): 1 else: 2\ng(false)",
		"def f(x): x\ndef g(x): let y = f(x) in y + 1\ng(1)", "def f(a, b): a - b\ndef g(b, a): f(1, 2) * (a - b)\ng(3, 7)",
	}
	names, digits := strings.Fields("a b c d e g h i j"), strings.Fields("1 2 3 4 5 6 7 8 9")
	list := func(items ...[]string) string { return strings.Join(slices.Concat(items...), ", ") }
	for _, count := range []int{1, 2, 3, 6, 7, 8, 9} {
		params, args := names[:count], digits[:count]
		// The operators group to the left, so this writes the arguments as the digits of one number.
		callee := fmt.Sprintf("def f(%s): %s\n", list(params), strings.Join(params, " * 10 + "))
		texts = append(texts, callee+"f("+list(args)+")", callee+"let x = 5 in print(f("+list(args)+")) - x",
			fmt.Sprintf("def f(%s): print(%s) - a\nf(%s)", list(params), params[count-1], list(args)),
			fmt.Sprintf("%sdef k(%s): f(%s)\nk(%s)", callee, list(params), list(params[1:], params[:1]), list(args)),
			fmt.Sprintf("%sdef k(%s): f(%s)\nk(%s)", callee, list(params), list([]string{"0"}, params[:count-1]), list(args)),
			fmt.Sprintf("%sdef k(%s): f(%s)\nk(%s)", callee, list(params), list(params[1:], []string{"0"}), list(args)),
			fmt.Sprintf("%sdef k(): f(%s)\nlet x = 5 in k() - x", callee, list(args)),
			fmt.Sprintf("def f(x): x\ndef k(%s): f(%s)\nlet x = 5 in k(%s) - x", list(params), params[count-1], list(args)))
	}
	return texts
}
