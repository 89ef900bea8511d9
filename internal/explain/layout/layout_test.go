package layout_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/trinket"
)

func TestTermsBreakAtTheirStructure(t *testing.T) {
	for _, c := range []struct {
		phrases []string
		want    string
	}{
		{d.D.Phrases, `
Let limit = 100 In
Let Rec clamp n =
  If n = limit Then 0
  Else If n = 0 Then limit
  Else clamp (n - 1) In
clamp 7`},
		{d.D.Phrases, `
While Not (!count = 0) Do
  count := !count - 1;
total := !total + 1;
!total`},
		{trinket.Language.Phrases, `
try { lookup(table, 1000000) }
catch (HighIndexException i) { i }`},
		{nil, `
(if (zero? (read-byte))
   (write-byte (char->integer #\())
   "a ) b, c; d")`},
		{nil, `
[(@first, "one"), (@second, "two"),
 (@third, "three")]`},
	} {
		want := c.want[1:]
		require.Equal(t, want, layout.NewStyle(c.phrases).Break(strings.Join(strings.Fields(want), " "), 36))
	}
}

func TestQuotesAreNeverBroken(t *testing.T) {
	quote := `"` + strings.Repeat(`a \" b `, 20) + `"`
	require.Contains(t, layout.Style{}.Break("(first second "+quote+")", 30), quote)
}

func TestOnlyWhiteSpaceChangesAndOffsetsFollow(t *testing.T) {
	words := rapid.SampledFrom(strings.Fields(`Let = In If Then Else Function -> Try With ( ) { } [ ] ; , x long_name é " #\ \`))
	style := layout.NewStyle(append([]string{"", "_", "lone"}, d.D.Phrases...))
	rapid.Check(t, func(t *rapid.T) {
		parts := rapid.SliceOfN(words, 1, 80).Draw(t, "words")
		marked := rapid.IntRange(0, len(parts)-1).Draw(t, "marked")
		text := strings.Join(parts, " ")
		end := len(strings.Join(parts[:marked+1], " "))
		start := end - len(parts[marked])
		broken := style.Break(text, rapid.IntRange(1, 40).Draw(t, "width"), &start, &end)
		require.Equal(t, parts, strings.Fields(broken))
		require.Equal(t, parts[marked], broken[start:end])
	})
}

func TestDeepNestingStaysNearTheMargin(t *testing.T) {
	const depth, width = 100_000, 40
	broken := layout.Style{}.Break(strings.Repeat("(next ", depth)+"0"+strings.Repeat(")", depth), width)
	require.Less(t, len(broken), depth*width)
	require.NotContains(t, broken, strings.Repeat(" ", width))
}
