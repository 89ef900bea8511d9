package manual

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

const root = "../.."

// pages returns the text of each page, by its path from the root.
func pages(t *testing.T) map[string]string {
	paths, err := filepath.Glob(root + "/docs/*.md")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	texts := map[string]string{}
	for _, path := range append(paths, root+"/README.md") {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[strings.TrimPrefix(filepath.ToSlash(path), root+"/")] = string(text)
	}
	return texts
}

var fenced = regexp.MustCompile("(?ms)^```(\\w*) ?([^\n]*)\n(.*?)\n```$")

// testedElsewhere lists the kinds of block that the tests of a page's own package run or generate.
var testedElsewhere = map[string][]string{
	"docs/afbv.md":    {"afbv"},
	"docs/d.md":       {"d", "fb", "fbsr", "fbrx"},
	"docs/erda.md":    {"racket"},
	"docs/letlang.md": {"letlang"},
	"docs/rules.md":   {"text"},
}

// tooLong matches the commands that take minutes, or would run this test again.
var tooLong = regexp.MustCompile(`^(go test |go run \./(bench|mutate)|scripts/release)`)

// TestCommands runs the blocks of each page in turn, in a folder of its own.
//
// In a console block, each "$ " line must print what follows it, where "..." stands for any text.
// In an sh block, each line must succeed, unless the block is a script, which must parse.
func TestCommands(t *testing.T) {
	testenv.NeedNative(t)
	testenv.NeedTool(t, "parallel")
	testenv.NeedTool(t, "g++")
	bin := t.TempDir()
	output, err := exec.Command("go", "build", "-o", bin, root+"/cmd/unwind", "../minifb").CombinedOutput()
	require.NoError(t, err, string(output))

	for page, text := range pages(t) {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			s := newShell(t, bin)
			for _, block := range fenced.FindAllStringSubmatch(text, -1) {
				switch kind, body := block[1], block[3]; {
				case kind == "console":
					s.converse(body)
				case kind == "sh" && strings.HasPrefix(body, "#!"):
					output, err := exec.Command("sh", "-n", "-c", body).CombinedOutput()
					require.NoError(t, err, string(output))
				case kind == "sh":
					s.succeed(body)
				case kind == "go": // see TestGoBlocksAreQuotations
				default:
					require.Contains(t, testedElsewhere[page], kind, "no test runs this block:\n%s", body)
				}
			}
		})
	}
}

// A Go block names a file after its fence, and must be a part of that file, which other tests build and run.
func TestGoBlocksAreQuotations(t *testing.T) {
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for page, text := range pages(t) {
		for _, block := range fenced.FindAllStringSubmatch(text, -1) {
			if kind, file, body := block[1], block[2], block[3]; kind == "go" {
				source, err := os.ReadFile(filepath.Join(root, file))
				require.NoError(t, err, "a Go block in %s must name its file:\n%s", page, body)
				assert.True(t, strings.Contains(words(string(source)), words(body)), "%s quotes what is not in %s:\n%s", page, file, body)
			}
		}
	}
}

// A shell runs commands as a reader would, with unwind installed.
type shell struct {
	*testing.T
	folder string
	env    []string
}

func newShell(t *testing.T, bin string) shell {
	installed := t.TempDir()
	path := strings.Join([]string{bin, installed, os.Getenv("PATH")}, string(os.PathListSeparator))
	s := shell{t, t.TempDir(), append(os.Environ(), "PATH="+path, "GOBIN="+installed)}
	for _, name := range []string{"docs", "examples"} {
		require.NoError(t, os.CopyFS(filepath.Join(s.folder, name), os.DirFS(filepath.Join(root, name))))
	}
	return s
}

func (s shell) run(line string) (string, error) {
	cmd := exec.Command("sh", "-c", line)
	if cmd.Dir, cmd.Env = s.folder, s.env; strings.HasPrefix(line, "go ") {
		cmd.Dir = root
	}
	output, err := cmd.CombinedOutput()
	return strings.TrimRight(string(output), "\n"), err
}

func (s shell) converse(block string) {
	require.True(s, strings.HasPrefix(block, "$ "), "a console block starts with a command:\n%s", block)
	for _, example := range strings.Split("\n"+block, "\n$ ")[1:] {
		line, want, _ := strings.Cut(example, "\n")
		got, _ := s.run(line) // some examples show a failure
		require.Regexp(s, "(?s)^"+strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".*")+"$", got, line)
	}
}

func (s shell) succeed(block string) {
	for _, line := range slices.DeleteFunc(strings.Split(block, "\n"), tooLong.MatchString) {
		output, err := s.run(line)
		require.NoError(s, err, "%s\n%s", line, output)
	}
}

var link = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)

func TestLinks(t *testing.T) {
	texts := pages(t)
	for page, text := range texts {
		if page != "README.md" {
			assert.Contains(t, texts["README.md"], "("+page+")", "the README lists every page")
		}
		prose := regexp.MustCompile("`[^`\n]*`").ReplaceAllString(fenced.ReplaceAllString(text, ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target, heading := page, match[2]
			if match[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(page), match[1]))
			}
			_, err := os.Stat(filepath.Join(root, target))
			assert.NoError(t, err, "a link in %s", page)
			if heading != "" {
				assert.Regexp(t, "(?mi)^#+ "+strings.ReplaceAll(heading, "-", "[ -]")+"$", texts[target], "a link in %s", page)
			}
		}
	}
}
