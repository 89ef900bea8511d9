package command

import (
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"
)

// shellWord matches a word of an example, and shellTail what the shell keeps from the command.
var (
	shellWord = regexp.MustCompile(`'[^']*'|\S+`)
	shellTail = regexp.MustCompile(` [>|] .*`)
)

func TestEveryCommandHasAnExampleThatParses(t *testing.T) {
	var visit func(cmd *cobra.Command)
	visit = func(cmd *cobra.Command) {
		if cmd.Hidden {
			return
		}
		require.Contains(t, cmd.Example, cmd.CommandPath(), "%s has no example", cmd.CommandPath())
		for line := range strings.Lines(cmd.Example) {
			words := shellWord.FindAllString(shellTail.ReplaceAllString(line, ""), -1)
			if len(words) == 0 || words[0] != "unwind" {
				continue
			}
			shown, args, err := tool(nil).Command().Find(words[1:])
			require.NoError(t, err, line)
			require.NoError(t, shown.ParseFlags(args), line)
			require.NoError(t, shown.ValidateArgs(shown.Flags().Args()), line)
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(tool(nil).Command())
}
