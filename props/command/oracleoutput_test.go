package command

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

func TestTimeLeft(t *testing.T) {
	assert.Equal(t, ", about 33 min left", timeLeft(20*time.Second, 20, 2000))
	assert.Equal(t, ", about 30 s left", timeLeft(10*time.Second, 500, 2000))
	assert.Empty(t, timeLeft(time.Millisecond, 1, 2000))
}

func TestAFindingShowsTextAsText(t *testing.T) {
	text := failureText(check.Failure{Property: oracle.Property, Source: "input()", StdinHex: "370a", Actual: `exit 1, says "Errors:"`, Cause: check.Cause{
		ID: "fails-1-2", Programs: 3, Stdin: "7\n", Stderr: "Errors:\nno input", OutOfTime: true,
	}})
	assert.Contains(t, text, `  Input:    "7\n"`)
	assert.Contains(t, text, "  Stderr:   Errors:\n            no input\n")
	assert.Contains(t, text, "Reduction ran out of time")
	assert.Contains(t, text, "3 programs; to go past it, add --ignore fails-1-2")
}
