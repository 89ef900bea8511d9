package manual

import (
	"cmp"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
)

const module = "github.com/unwind-lang/unwind/"

// counters is shared by two engines, so it may import nothing of ours.
const counters = "internal/coverage"

// treePackages names the package that holds a family's syntax tree, where that is not "tree".
var treePackages = map[string]string{"letlang": "parse", "erda": "ast"}

func within(pkg, folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") }

// mayImport holds the architecture: engines know nothing of one another or of
// any language, and a language knows nothing of an engine or of another language.
func mayImport(from, to string) bool {
	parts := strings.Split(from, "/")
	top := parts[0]
	switch top {
	case "semantics", engines.Bigstep, engines.Smallstep:
		return to == "semantics" || within(to, top)
	case engines.Interp, "compiler":
		return to == "semantics" || to == counters || within(to, top)
	case "lang":
		if path.Base(from) == "eval" { // it tests the family's lowering, so it may share only the tree and numbers
			tree := path.Dir(from) + "/" + cmp.Or(treePackages[parts[1]], "tree")
			return slices.Contains([]string{"semantics", "internal/race", "internal/trace", "lang/internal/definitional", path.Dir(from) + "/number"}, to) || within(to, tree)
		}
		shared := slices.Contains([]string{"semantics", "lang", "internal/textfile", "internal/spelling", "internal/race", "internal/trace", "internal/typing"}, to) || within(to, "lang/internal")
		return shared || len(parts) > 1 && within(to, "lang/"+parts[1])
	}
	if within(to, "props/internal/families") && !within(from, "props/internal/families") {
		return to == "props/internal/families" && (from == "props" || from == "props/command")
	}
	return from != counters && (from == "props/command" || !within(to, "internal/cli"))
}

func TestImportRules(t *testing.T) {
	seen := 0
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "testdata" || name != "." && strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), root+"/"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			assert.NotEqual(t, "C", imported, "%s uses cgo", name)
			if to, ours := strings.CutPrefix(imported, module); ours {
				seen++
				assert.True(t, mayImport(path.Dir(name), to), "%s may not import %s", name, to)
			}
		}
		return nil
	}))
	require.Positive(t, seen)
}

func TestImportRulesForbid(t *testing.T) {
	for from, to := range map[string]string{
		"semantics": "lang", "smallstep": "bigstep", "compiler/internal/runtime": "lang/d", "lang": "lang/d",
		"lang/d": "interp", "lang/erda": "lang/extort", "props/internal/check": "internal/cli",
		"props/internal/oracle": "props/internal/families", "props": "props/internal/families/d",
		"lang/d/internal/eval": "lang/internal/build", "lang/extort/internal/eval": "lang/internal/sexp",
		"lang/letlang/internal/eval": "lang/letlang/internal/values", "lang/erda/internal/eval": "lang/erda/internal/host",
		"internal/coverage": "semantics", "interp": "internal/engines",
	} {
		assert.False(t, mayImport(from, to), "%s, %s", from, to)
	}
}

// An evaluator takes from semantics only what it needs to report, and none of the core's meaning.
func TestEvaluatorsShareNoMeaning(t *testing.T) {
	paths, err := filepath.Glob(root + "/lang/*/internal/eval/*.go")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, name := range paths {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		used := regexp.MustCompile(`semantics\.\w+`).FindAllString(string(text), -1)
		allowed := []string{"semantics.Report", "semantics.Span"}
		if filepath.Base(name) == "literals.go" { // some readers give constants as the core's values
			allowed = strings.Fields(`semantics.Value semantics.Int semantics.Float semantics.Bool semantics.String
				semantics.Symbol semantics.Nil semantics.Data`)
		}
		assert.Subset(t, allowed, used, name)
	}
}

// A replace line would stop "go install" from working.
func TestModuleReplacesNothing(t *testing.T) {
	text, err := os.ReadFile(root + "/go.mod")
	require.NoError(t, err)
	require.NotRegexp(t, `(?m)^replace\b`, string(text))
}
