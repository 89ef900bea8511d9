package semantics_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestTheManualNamesTheRules(t *testing.T) {
	page, err := os.ReadFile("../docs/semantics.md")
	require.NoError(t, err)
	read := func(texts ...string) (forms []semantics.Term) {
		for _, text := range texts {
			forms = append(forms, coretest.Read(text))
		}
		return forms
	}
	own := semantics.Catalogue(read(
		`1`, `(f x)`, `(let x e e)`, `(rec (e))`, `(if e e e)`, `(do e e)`, `(while e e)`, `(raise e)`,
		`(try e x e)`, `(finally e e)`, `(return e)`, `(perform op)`, `(handle e)`, `(spawn e)`,
	))
	set := &semantics.Primitive{Prim: &semantics.Prim{Name: "Set"}, Args: read(`a`, `b`, `c`)}
	for _, rule := range own {
		if rule.Fault == nil {
			require.Contains(t, string(page), "`"+rule.Name+"`")
		}
	}
	for _, form := range append(read(`(get e)`, `(- e e)`, `(same e e)`, `(f x y)`, `(while e e)`, `(do e e)`), set) {
		for _, position := range []int{0, len(semantics.Operands(form)) - 1} {
			require.Contains(t, string(page), "`"+semantics.BubbleRule(form, position, semantics.Raised)+"`")
		}
	}
}
