package letlang_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

func TestModules(t *testing.T) {
	o := lang.Options{ReadFile: fstest.MapFS{
		"a/b.let":     {Data: []byte("module a::b; pub effect e() -> int; func own() -> int { perform e() } pub func f() -> int { own() }")},
		"flat.let":    {Data: []byte("module x::flat; pub class one(n: 1);")},
		"db/conn.let": {Data: []byte("module app::db::conn; pub func port() -> int { 5432 }")},
		"conn.let":    {Data: []byte("module old::db::conn; pub func port() -> int { 80 }")},
		"ring.let":    {Data: []byte("module ring; import ring;")},
	}.ReadFile}
	for source, want := range map[string]string{
		"import a::b as m; do { m::f() } intercept m::e() { 4 }":                       "4\n",
		"import app::db::conn as a; import old::db::conn as b; (a::port(), b::port())": "(5432, 80)\n",
		"import x::flat; 1 is x::flat::one":                                            "true\n",
	} {
		programs, err := letlang.Language.Compile("main.let", []byte(source), o)
		require.NoError(t, err)
		outcome, err := interp.Run(t.Context(), programs[0], semantics.Config{})
		require.NoError(t, err)
		require.Equal(t, want, outcome.Output)
		require.Equal(t, semantics.Report{Stdout: want}, langtest.Evaluate(t, letlang.Language, "main.let", source, "", o, 0))
	}
	for source, want := range map[string]string{
		"import a::b; a::b::own()":    "is not `pub`",
		"import a::b as m; a::b::f()": "is not imported",
		"import ring;":                "cycle",
		"import flat;":                "must begin with",
		"import gone;":                "cannot find",
	} {
		_, err := letlang.Language.Compile("main.let", []byte(source), o)
		require.ErrorContains(t, err, want)
	}
}
