package extort_test

import (
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

func lowered(t *testing.T, texts ...string) (all []*semantics.Program) {
	for _, text := range texts {
		programs, err := dialect(t, "loot+").Compile("f", []byte(text), lang.Options{})
		require.NoError(t, err)
		all = append(all, programs...)
	}
	return all
}

func reportOf(t *testing.T, engine semantics.Engine, p *semantics.Program, limits semantics.Limits) semantics.Report {
	outcome, err := engine(t.Context(), p, semantics.Config{Limits: limits})
	require.NoError(t, err)
	return p.Report(t.Context(), outcome, limits)
}

func builtReport(t *testing.T, programs []*semantics.Program) semantics.Report {
	testenv.NeedNative(t)
	path := filepath.Join(t.TempDir(), "program")
	require.NoError(t, compiler.Build(t.Context(), programs, semantics.Limits{}, compiler.Options{}, path))
	var stdout, stderr strings.Builder
	command := exec.CommandContext(t.Context(), path)
	command.Stdout, command.Stderr = &stdout, &stderr
	err := command.Run()
	require.NotNil(t, command.ProcessState, err)
	return semantics.Report{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}
}

func TestAnExecutablePrintsAsTheEnginesDo(t *testing.T) {
	texts, want := slices.Sorted(maps.Keys(answers)), ""
	for _, text := range texts {
		want += answers[text] + "\n"
	}
	assert.Equal(t, semantics.Report{Stdout: want}, builtReport(t, lowered(t, texts...)))
	for _, text := range []string{"(define (f x) x) (f)", "(raise (box 1))", "(add1 (make-vector 300 (list 1)))"} {
		assert.Equal(t, langtest.Run(t, dialect(t, "loot+"), text, "", lang.Options{}), builtReport(t, lowered(t, text)))
	}
}

func TestDeepDataPrints(t *testing.T) {
	programs := lowered(t, "(define (nest n v) (if (zero? n) v (nest (sub1 n) (list (box (vector v)))))) (nest 50000 0)")
	want := semantics.Report{Stdout: "'" + strings.Repeat("(#&#(", 50000) + "0" + strings.Repeat("))", 50000) + "\n"}
	assert.True(t, want == reportOf(t, interp.Run, programs[0], semantics.Limits{}), "in Go")
	assert.True(t, want == builtReport(t, programs), "in C")
}

func TestEachTailPositionTakesNoSpace(t *testing.T) {
	testenv.NeedNative(t)
	p := lowered(t, `
		(define (positive? n) (< 0 n))
		(define (f n . r) (if (zero? n) r (apply g (sub1 n) (list n))))
		(define (g n x)
		  (match n
		    [(? positive?) (cond [#t (let* ((m n)) (begin 1 (case m [(1) (f m)] [else (let ((h f)) (apply h m (list x)))])))])]
		    [_ x]))
		(f 300)`)[0]
	for _, engine := range []semantics.Engine{bigstep.Run, smallstep.Run, interp.Run, compiler.Run} {
		assert.Equal(t, semantics.Report{Stdout: "1\n"}, reportOf(t, engine, p, semantics.Limits{MaxDepth: 30}))
	}
}
