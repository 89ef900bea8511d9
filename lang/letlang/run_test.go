package letlang_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

const input = "one\r\n\ntwo\r"

// runAll gives what the user sees of each text on an engine.
func runAll(t *testing.T, engine string, limits semantics.Limits, texts ...string) (reports []semantics.Report) {
	t.Helper()
	jobs, outcomes := make([]compiler.Job, len(texts)), make([]semantics.Outcome, len(texts))
	for i, text := range texts {
		programs, err := letlang.Language.Compile("f", []byte(text), lang.Options{})
		require.NoError(t, err, text)
		jobs[i] = compiler.Job{Program: programs[0], Input: []byte(input), Limits: limits}
	}
	run, err := engines.Find(engine)
	require.NoError(t, err)
	if engine == engines.Native {
		testenv.NeedNative(t)
		outcomes, err = compiler.RunBatch(t.Context(), jobs)
	}
	for i, job := range jobs {
		if engine != engines.Native {
			outcomes[i], err = run(t.Context(), job.Program, semantics.Config{Input: strings.NewReader(input), Limits: limits})
		}
		require.NoError(t, err, texts[i])
		report := job.Program.Report(t.Context(), outcomes[i], limits)
		reports = append(reports, semantics.Report{Stdout: outcomes[i].Output + report.Stdout, Stderr: outcomes[i].Log + report.Stderr, Exit: report.Exit})
	}
	return reports
}

// annotatedPrograms returns the programs of testdata, which blank lines part, and those of the manual.
func annotatedPrograms(t testing.TB) (texts []string) {
	paths, err := filepath.Glob("testdata/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts = append(texts, strings.Split(string(text), "\n\n")...)
	}
	manual, err := os.ReadFile("../../docs/letlang.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```letlang\n(.*?)```").FindAllSubmatch(manual, -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		texts = append(texts, string(block[1]))
	}
	return texts
}

// TestAnnotatedPrograms wants each line of output after "#=> ", and each part of standard error after "#!! ".
func TestAnnotatedPrograms(t *testing.T) {
	texts := annotatedPrograms(t)
	for _, engine := range engines.Names {
		t.Run(engine, func(t *testing.T) {
			for i, got := range runAll(t, engine, semantics.Limits{}, texts...) {
				output, quiet := "", true
				for line := range strings.SplitSeq(texts[i], "\n") {
					if _, want, ok := strings.Cut(line, "#=> "); ok {
						output += want + "\n"
					} else if _, want, ok := strings.Cut(line, "#!! "); ok {
						assert.Contains(t, got.Stderr, want, texts[i])
						quiet = false
					}
				}
				assert.Equal(t, output, got.Stdout, texts[i])
				assert.Equal(t, quiet, got.Stderr == "", "%s\n%s", texts[i], got.Stderr)
				// Only the end of the main process sets the status.
				assert.Equal(t, regexp.MustCompile(`(?m)^f:\d+:\d+: [^<]`).MatchString(got.Stderr), got.Exit == 1, texts[i])
			}
		})
	}
}

func TestPromptRecallsAndRedefines(t *testing.T) {
	var recalled, output string
	for _, entry := range []string{"func f() -> int { 1 }", "x := f(); 0", "func f() -> int { 5 }", "x := x + f()", "let x: int; x", "func main() -> int { 0 }", "x"} {
		report := langtest.Run(t, letlang.Language, recalled+entry, "", lang.Options{Typed: true, Recalled: len(recalled)})
		require.Zero(t, report.Exit, entry)
		output += report.Stdout
		recalled += letlang.Language.Declarations(&semantics.Source{Text: entry})
	}
	require.Equal(t, "0\n10\n10\n10\n", output)
}
