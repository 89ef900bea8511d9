package props_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props"
)

func TestFatalInsideAnImplementationEndsTheCheck(t *testing.T) {
	err := props.Check(t.Context(), "fb", func(string, []byte) (string, error) {
		runtime.Goexit() // as t.Fatal does
		return "", nil
	}, props.Options{})
	var failure *props.Failure
	require.ErrorAs(t, err, &failure)
	require.Contains(t, failure.Actual, "t.Fatal")
	require.NotEmpty(t, failure.Source)
}
