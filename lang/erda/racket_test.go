package erda_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	expressionCount = flag.Int("expressions", 1000, "how many expressions to hold to Racket")
	expressionSeed  = flag.Uint64("seed", 1, "the seed of those expressions")
)

// TestNumbersAreRackets leaves out what Racket makes complex, since that ends a run here.
func TestNumbersAreRackets(t *testing.T) {
	testenv.NeedTool(t, "racket")
	g := expressions{rand.New(rand.NewPCG(*expressionSeed, 0))}
	asked := make([]string, *expressionCount)
	for i := range asked {
		asked[i] = g.question()
	}
	racket := exec.CommandContext(t.Context(), "racket", "testdata/numbers.rkt")
	racket.Stdin = strings.NewReader(strings.Join(asked, "\n"))
	output, err := racket.CombinedOutput()
	require.NoError(t, err, "%.500s", output)
	answers := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	require.Len(t, answers, len(asked))
	var cases [][2]string
	for i, answer := range answers {
		if answer != "complex" {
			cases = append(cases, [2]string{asked[i], answer})
		}
	}
	require.Greater(t, len(cases), len(asked)*3/4)
	onEngines(t, engines.Names, func(t *testing.T, engine semantics.Engine) {
		for batch := range slices.Chunk(cases, 50) {
			holdToAnswers(t, engine, batch)
		}
	})
}

func holdToAnswers(t *testing.T, engine semantics.Engine, cases [][2]string) {
	const alerts = "#:alert ([by-zero on-throw exn:fail:contract:divide-by-zero?] [contract on-throw exn:fail:contract?])"
	text := "(require racket/base racket/list)\n"
	for i, c := range cases {
		text += fmt.Sprintf("(define (f%d) %s (anti-do () %s)) (try (f%[1]d) #:catch [_ (alert-name-of value)])\n", i, alerts, c[0])
	}
	report := run(t, engine, text, typed)
	lines := strings.Split(report.Stdout, "\n")
	require.Empty(t, report.Stderr)
	for i, c := range cases {
		got := strings.TrimSuffix(strings.TrimPrefix(lines[i], "(Good "), ")")
		if got != c[1] && (!strings.HasPrefix(c[0], "(expt ") || !areNeighbours(got, c[1])) {
			t.Errorf("%s gives %s, but in Racket %s", c[0], got, c[1])
		}
	}
}

// areNeighbours allows for Racket's powers, which are the C library's and so not always the nearest float.
func areNeighbours(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return errX == nil && errY == nil && x != y && math.Nextafter(x, y) == y && strings.ContainsAny(a, ".e") && strings.ContainsAny(b, ".e")
}

type expressions struct{ *rand.Rand }

func (g expressions) pick(words string) string {
	all := strings.Fields(words)
	return all[g.IntN(len(all))]
}

func (g expressions) question() string {
	switch n := g.number(2); g.IntN(12) {
	case 0:
		return fmt.Sprintf("(%s %s %s)", g.pick("= < > <= >= eqv? equal?"), n, g.number(1))
	case 1:
		return fmt.Sprintf("(%s %s (%s %[2]s))", g.pick("= < > <= >= eqv? equal?"), n, g.pick("exact->inexact inexact->exact - +"))
	case 2:
		return fmt.Sprintf("(%s %s)", g.pick("zero? positive? negative? even? odd? integer? number? exact? inexact? number->string"), n)
	case 3:
		var text string
		for range 1 + g.IntN(5) {
			text += g.pick("+ - 0 1 25 007 . . / e E d f s l e- inf.0 nan.0 INF.f i @ x")
		}
		return fmt.Sprintf(g.pick("(string->number%q) (string->symbol%q)"), text)
	case 4:
		base := g.pick(fmt.Sprint(g.float(), " ", g.Float64()*10, " ", g.IntN(41)-20, " ", g.IntN(50), "/7 ", g.edge()))
		return fmt.Sprintf("(expt %s %s)", base, g.pick(fmt.Sprint(g.NormFloat64()*9, " ", g.IntN(61)-30, " ", g.IntN(9)-4, "/2 1/3 2. -3. 0. +inf.0 -inf.0 +nan.0")))
	case 5:
		return fmt.Sprintf("(range %s %s %s)", g.pick("0 -2 1/2 1.5 3"), g.pick("0 3 -3 7/2 2.5"), g.pick("1 2 -1 1/3 -0.7 0.1"))
	default:
		return n
	}
}

func (g expressions) number(depth int) string {
	if depth == 0 {
		return g.literal()
	}
	a, b := g.number(g.IntN(depth)), g.number(g.IntN(depth))
	switch g.IntN(9) {
	case 0, 1:
		return fmt.Sprintf("(%s %s)", g.pick("- / abs add1 sub1 sqrt floor ceiling round truncate numerator denominator exact->inexact inexact->exact"), a)
	case 2:
		return fmt.Sprintf("(%s (round %s) %s)", g.pick("quotient remainder modulo"), a, g.pick(g.integer()+" "+g.integer()+" "+g.literal()))
	case 3:
		return fmt.Sprintf("(%s %s %s %s)", g.pick("+ - * / min max"), a, b, g.literal())
	case 5: // Racket rounds along the way if a float meets a number that is not whole
		return fmt.Sprintf("(gcd (%s %s) (%[1]s %[3]s))", g.pick("round inexact->exact"), a, b)
	case 4:
		return fmt.Sprintf("(sqrt (expt %s %s))", g.pick(g.integer()+" "+g.integer()+"/9"), g.pick("2 3 -2 -3 6"))
	}
	return fmt.Sprintf("(%s %s %s)", g.pick("+ - * / + - * / min max"), a, b)
}

func (g expressions) literal() string {
	switch g.IntN(6) {
	case 0, 1:
		return g.integer()
	case 2:
		return g.integer() + "/" + strings.TrimLeft(g.integer(), "-") + g.pick("1 2 4 5")
	case 3:
		return g.edge()
	}
	return g.float()
}

func (g expressions) edge() string {
	return g.pick(`0 1 -1 0.0 -0.0 1. -1. .5 -5/2 2.5 +inf.0 -inf.0 +nan.0 5e-324 1.7976931348623157e308 2.2250738585072014e-308
		4611686018427387903 -4611686018427387904 4611686018427387904 9007199254740993 9007199254740992. 1e21 1e23 1/2e2 1D3`)
}

// integer is often near a power of two, where a carry goes far.
func (g expressions) integer() string {
	n := big.NewInt(g.Int64N(20))
	for range []int{0, 0, 1, 1, 2, 3, 5, 18}[g.IntN(8)] {
		limb := []uint64{0, math.MaxUint64, 1 << 63, g.Uint64(), g.Uint64()}[g.IntN(5)]
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(limb))
	}
	if n.Rsh(n, g.UintN(uint(min(n.BitLen()+1, 64)))); g.IntN(3) == 0 {
		n.Neg(n)
	}
	return n.String()
}

func (g expressions) float() string {
	switch x := math.Float64frombits(g.Uint64()); g.IntN(4) {
	case 0:
		return fmt.Sprintf("%de%d", g.Int64()>>g.IntN(63), g.IntN(40)-25)
	case 1:
		return fmt.Sprintf("%.20e", math.Ldexp(float64(g.Int64N(1<<53)>>(52*g.IntN(2))), g.IntN(120)-60))
	case 2:
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			return fmt.Sprintf("%.17e", x)
		}
	}
	return fmt.Sprintf("%.2f", g.NormFloat64()*100)
}
