package trinket

import (
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
)

// churning is a call that makes over 500,000 words of garbage, five times the course's usual
// heap. It halves its work at each level, so the stack stays shallow even without tail calls.
const churning = "churn(15)"

var collectorStrain = family.Strain{
	ID:       "collector",
	Sentence: "The answer is wrong only once the heap has filled. The collector should free the garbage, and keep every object that the program can still reach, with its sharing and its cycles.",
	Ease:     strings.NewReplacer(churning, "churn(1)").Replace,
}

// collectorProbes fill the heap many times over while a little data is live, in each place where a compiler may keep it.
func collectorProbes() []family.Probe {
	churn := func(garbage string) string {
		return "def churn(n): if n == 0: " + garbage + "; 0 else: churn(n - 1) + churn(n - 1)\n"
	}
	const tuples = "(n, n, n, n, n, n, n); (n, n, n, n, n, n, n, n)"
	survivors := []string{
		"□", "let t = (1, 2) in □; t", "let t = ((1, 2), (3, (4, nil)), true) in □; t", "let t = (), u = (5,) in □; (t, u)",
		"let t = (1, 2), u = (t, t) in □; t[0] := 3; (u, u[0] == u[1], u[0] == t)",
		"let t = (1, nil) in t[1] := t; □; (t[1][1][0], t[1] == t)", "let t = (1, nil), u = (2, t) in t[1] := u; □; (t[1][0], u[1][1] == u)",
		"let f = (let t = (1, 2) in (lambda: t)) in □; f()", "let t = (1, 2), f = (lambda: t) in □; t[0] := 3; (f(), f() == t)",
		"let a = (1, 2), b = 3, c = (4, 5), f = (lambda(x): (a, b, c, x)), g = (lambda: f) in □; g()(6)",
		"let t = ((lambda(x): x + 1), nil) in □; t[0](2)", "let t = (0, 0), f = (lambda: t) in t[0] := f; □; t[0]() == t",
		"let t = (1, 2) in let rec f = (lambda(k): if k == 0: t else: g(k - 1)), g = (lambda(k): f(k)) in □; f(3)",
		"let t = (1, 2), f = (lambda: □; t) in f()", "(lambda(t, u): □; (u, t))((1, 2), (3, 4))",
		"(lambda(a, b, c, d, e, f, g, h): □; (a, g, h))((1, 2), 2, 3, 4, 5, 6, (7, 7), (8, 8))",
		"((1, 2), □, (3, 4))", "(lambda(a, b, c): (a, c))((1, 2), □, (3, 4))", "let t = (1, 2) in t[□] := (3, 4); t", "let t = (1, 2) in t[0] := (□, 4); t",
		"let (a, (b, c)) = ((1, 2), ((3, 4), 5)) in □; (a, b, c)", "let t = (1, nil) in □; t[1] := (2, 3); □; t",
		"let t = (4611686018427387903, -1, 7, false) in □; t", "(let t = (1, 2), u = (3, 4) in 0) + □ + (let v = (5, 6) in □ + v[1])",
		"def list(k): if k == 0: nil else: (k, list(k - 1))\nlet t = list(12) in □; t",
		"def down(k, t): if k == 0: □ else: down(k - 1, (k, t)) + t[0]\ndown(5, (9, nil))",
	}
	texts := probe.Around(churn(tuples)+"□", probe.Fill([]string{churning}, survivors...)...)
	// The collection may also start at any kind of allocation, whose operands must survive it.
	for _, garbage := range []string{
		"(lambda: n); (lambda: n); (lambda: n); (lambda: (n, churn))",
		"(let rec f = (lambda: g()), g = (lambda: (n, f)), h = (lambda: f) in h()()[0])",
		"(let t = (n, 1), u = (t, t, (t, 2)), v = (u, t) in v[0][2][0][1] + v[1][1])",
		"(let t = (n, 1), f = (lambda: t), g = (lambda: f), u = (g, f) in u[0]()()[1])",
	} {
		texts = append(texts, churn(garbage)+"let t = (1, (2, 3)) in "+churning+"; t")
	}
	probes := probe.Topic(texts)
	for i := range probes {
		probes[i].Strain = &collectorStrain
	}
	return probes
}
