package semantics

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAnEstimateThatIsSureIsTheNearestFloat(t *testing.T) {
	const trials = 30_000
	dice := rand.New(rand.NewPCG(1, 2))
	bases := []func() float64{
		func() float64 { return dice.Float64() * 10 },
		func() float64 { return 1 + (dice.Float64()-0.5)/100 },
		func() float64 { return float64(2 + dice.IntN(1000)) },
		func() float64 { return math.Exp((dice.Float64() - 0.5) * 400) },
	}
	exponents := []func() float64{
		func() float64 { return (dice.Float64() - 0.5) * 6 },
		func() float64 { return float64(dice.IntN(13)-6) / 2 },
	}
	unsure := 0
	for i := range trials {
		x, y := bases[i%len(bases)](), exponents[i/len(bases)%len(exponents)]()
		if i%len(bases) == 1 {
			y *= 1000
		}
		if estimate, sure := estimatePower(x, y); sure {
			require.Equal(t, powerInQuadruple(x, y), estimate, "%v ** %v", x, y)
		} else {
			unsure++
		}
	}
	require.Less(t, unsure, trials/500)
}

func TestPowerKeepsTheSpecialCases(t *testing.T) {
	specials := []float64{0, math.Copysign(0, -1), 1, -1, 2, -2, 3, -3, 0.5, -0.5, 1e308, 5e-324, 1075, math.Inf(1), math.Inf(-1), math.NaN()}
	for _, x := range specials {
		for _, y := range specials {
			require.True(t, Identical.Same(Float(powerInQuadruple(x, y)), Float(Power(x, y))), "%v ** %v", x, y)
		}
	}
}
