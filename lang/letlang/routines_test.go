package letlang_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/semantics"
)

// TestNumberRoutinesMatchTheirTwins compares Go and C to the last digit. The other routines have programs in testdata.
func TestNumberRoutinesMatchTheirTwins(t *testing.T) {
	numbers := strings.Fields(`0 -0 1 -1 2 -2 3 0.5 -0.5 2.5 31 32 33 -33 0.1 1e-7 1e15 1e21 1e23 1e308 5e-324 2.2250738585072014e-308
		2147483647 2147483648 -2147483649 9007199254740993 1.0000000000000002 0.9999999999999999 3e18 1023.9 -1074 1e999 -1e999 0%0`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 6 {
		anyFinite := math.Float64frombits(random.Uint64N(0x7ff << 52))
		numbers = append(numbers, strconv.FormatFloat(anyFinite, 'g', -1, 64), fmt.Sprint(random.NormFloat64()*20))
	}
	text := `all := [` + strings.Join(numbers, ", ") + `];
		tailrec row(a: number, bs: list<number>) -> any {
		  match bs {
		    [] => final[std::io::println("" <> (a, ~a, std::math::sqrt(a)))],
		    [b | rest] => { std::io::println("" <> (a, b, a ** b, a % b, a & b, a | b, a ^ b, a << b, a >> b)); recurse[a, rest] },
		  }
		}
		tailrec table(left: any, all: any) -> any { match left { [] => final[@done], [a | rest] => { row(a, all); recurse[rest, all] } } }
		table(all, all)`
	inGo := strings.Split(runAll(t, engines.Interp, semantics.Limits{}, text)[0].Stdout, "\n")
	inC := strings.Split(runAll(t, engines.Native, semantics.Limits{}, text)[0].Stdout, "\n")
	require.Greater(t, len(inGo), len(numbers)*len(numbers))
	require.Len(t, inC, len(inGo))
	for i := range inGo {
		require.Equal(t, inGo[i], inC[i])
	}
}

func TestNativeCodePrintsTheFewestDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var text, want strings.Builder
	for i := range 2000 {
		x, _ := strconv.ParseFloat(fmt.Sprintf("%.*e", i%18, math.Float64frombits(random.Uint64N(0x7fe<<52)>>(i%2*random.IntN(20)))), 64)
		if i%5 == 0 {
			x = math.Ldexp(1, random.IntN(2098)-1074)
		}
		fmt.Fprintf(&text, "std::io::println(\"\" <> %v);", x)
		want.WriteString(strconv.FormatFloat(x, 'f', -1, 64) + "\n")
	}
	requirePrints(t, fastEngines, semantics.Limits{}, text.String()+"0", want.String()+"0\n")
}
