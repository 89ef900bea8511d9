//go:build unix

package oracle

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// counter answers with the number of programs that it has seen, unless the program says otherwise.
const counter = `n=0
while read -r request; do
	n=$((n + 1))
	case $request in
	*'"source":"die"'*) echo 'out of luck' >&2; exit 7 ;;
	*'"source":"hang"'*) sleep 60 ;;
	*'"source":"flood"'*) yes | tr -d '\n' ;;
	*'"source":"orphan"'*) sleep 60 & exit 0 ;;
	*'"source":"chatter"'*) head -c 1000000 /dev/zero >&2 ;;
	*'"source":"greet"'*) echo 'Welcome!' ;;
	esac
	printf '{"stdout": "%s", "exit": 0}\r\n\n' $n
done`

func TestBatchStartsAgainOnlyAfterTrouble(t *testing.T) {
	batch := &Batch{Words: []string{"sh", "-c", counter}, Timeout: time.Minute}
	defer batch.Close()
	ask := func(source string) Answer {
		answer, err := batch.For(dialect(t, "fb")).Run(t.Context(), Job{Source: source})
		require.NoError(t, err)
		return answer
	}
	require.Equal(t, "1", ask("").Stdout)
	require.Equal(t, "2", ask("chatter").Stdout)
	died := ask("die")
	require.Equal(t, "dies without an answer (exit status 7)", died.Trouble)
	require.LessOrEqual(t, len(died.Stderr), mostComplaints)
	require.Equal(t, "out of luck\n", ask("die").Stderr)
	require.Contains(t, ask("orphan").Trouble, "dies")
	require.Equal(t, Flooded, ask("flood").Trouble)
	require.Equal(t, "1", ask("").Stdout)
	batch.Timeout = 100 * time.Millisecond
	require.Equal(t, Hung, ask("hang").Trouble)
	batch.Timeout = time.Minute
	require.Equal(t, "1", ask("").Stdout)
	_, err := batch.For(dialect(t, "fb")).Run(t.Context(), Job{Source: "greet"})
	require.ErrorContains(t, err, `the command wrote "Welcome!", which is no answer`)
}

func TestReplies(t *testing.T) {
	for line, want := range map[string]Answer{
		`{"stdout_hex": "c80A", "exit": 0}`:                   {Stdout: "\xc8\n"},
		"\ufeff" + `{"stdout": "", "exit": 1, "stderr": "x"}`: {Exit: 1, Stderr: "x"},
		`{"stdout": "", "exit": -11}`:                         {Exit: -11, Trouble: "dies by signal 11"},
	} {
		got, err := parseReply(line)
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
	for line, want := range map[string]string{
		`42`:                             "not a JSON object",
		`{"stdout": ""}`:                 `no "exit"`,
		`{"exit": 0}`:                    `neither "stdout"`,
		`{"stdout": "", "exit": "0"}`:    `"exit" cannot be a string`,
		`{"stdout_hex": "4", "exit": 0}`: "hexadecimal",
	} {
		_, err := parseReply(line)
		require.ErrorContains(t, err, want)
	}
}
