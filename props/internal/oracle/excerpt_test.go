package oracle

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAnExcerptKeepsWhatIsSoughtWhereverItIs(t *testing.T) {
	const length = 500
	for at := range length {
		kept := excerptOf("<"+strings.Repeat(".", at)+"needle"+strings.Repeat(".", length-at)+">", 10, []string{"needle"})
		require.Regexp(t, `(?s)^<.*needle.*>$`, kept, at)
		require.Less(t, len(kept), length/2)
	}
}

func TestTroublesAsWindowsReportsThem(t *testing.T) {
	accessViolation := uint32(0xC0000005)
	require.Equal(t, Hung, troubleOf(1, "exit status 1", true))
	require.Equal(t, "dies by exit status 0xc0000005", troubleOf(int(accessViolation), "exit status 0xc0000005", false))
	require.Empty(t, troubleOf(1, "exit status 1", false))
}
