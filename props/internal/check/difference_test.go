package check

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

func TestADifferenceShowsWhereEachFieldParts(t *testing.T) {
	long := strings.Repeat("é", 100)
	tried := trial{expected: semantics.Canonical{Output: long + "1" + long, Consumed: 2, Log: "same"}}
	require.Empty(t, tried.difference(tried.expected))
	before, after := strings.Repeat("é", 60), strings.Repeat("é", 59)
	require.Equal(t, "- Output: …"+before+"1"+after+"…\n+ Output: …"+before+"2\"\n- Consumed: 2\n+ Consumed: 3\n",
		tried.difference(semantics.Canonical{Output: long + "2", Consumed: 3, Log: "same"}))
}
