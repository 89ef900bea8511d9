package manual

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

var consoleBlock = regexp.MustCompile("(?s)```console(\n.*?)\n```")

// TestCommands runs each "$ " line of a page, in one folder, and compares what it prints. "..." stands for any text.
func TestCommands(t *testing.T) {
	testenv.NeedNative(t)
	testenv.NeedTool(t, "parallel")
	testenv.NeedTool(t, "g++")
	root, err := filepath.Abs("../..")
	require.NoError(t, err)
	bin := t.TempDir()
	output, err := exec.Command("go", "build", "-o", bin, "../../cmd/unwind", "../minifb").CombinedOutput()
	require.NoError(t, err, string(output))

	for _, page := range []string{"README.md", "docs/commands.md", "docs/students.md", "docs/teachers.md", "docs/stepping.md", "docs/translate.md"} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(root, page))
			require.NoError(t, err)
			folder := t.TempDir()
			require.NoError(t, os.Symlink(filepath.Join(root, "docs"), filepath.Join(folder, "docs")))
			blocks := consoleBlock.FindAllStringSubmatch(string(text), -1)
			require.NotEmpty(t, blocks)
			for _, block := range blocks {
				for _, example := range strings.Split(block[1], "\n$ ")[1:] {
					line, want, _ := strings.Cut(example, "\n")
					cmd := exec.Command("sh", "-c", line)
					cmd.Dir, cmd.Env = folder, append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
					got, _ := cmd.CombinedOutput() // some examples show a failure
					pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".*") + "$"
					require.Regexp(t, pattern, strings.TrimRight(string(got), "\n"), line)
				}
			}
		})
	}
}
