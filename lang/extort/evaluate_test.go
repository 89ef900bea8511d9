package extort_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/semantics"
)

// Every program that the other tests run is given to the evaluator too.

func TestTheEvaluatorAgreesOnEveryOperationAndEdge(t *testing.T) {
	values := strings.Fields(`-1 0 8 9 10 11 12 13 32 127 255 256 55295 55296 57343 57344 1114111 1114112
		4611686018427387903 -4611686018427387904 #t #f #\a eof (void) (read-byte)`)
	for _, form := range []string{
		"(add1 □)", "(sub1 □)", "(zero? □)", "(char? □)", "(eof-object? □)", "(char->integer □)", "(integer->char □)", "(write-byte □)",
		"(+ □ 1)", "(+ #t □)", "(- 0 □)", "(- □ □)", "(if □ 1 2)", "(begin □ (peek-byte))",
	} {
		for _, v := range values {
			assert.NotEqual(t, 2, run(t, strings.ReplaceAll(form, "□", v), "xy").Exit, form)
		}
	}
}

func TestTheEvaluatorSpendsFuel(t *testing.T) {
	langtest.RunsOut(t, extort.Language, 2, map[string]string{"(add1 (add1 0))": semantics.OutOfFuel})
}

func TestTheEvaluatorRefusesWhatTheLoweringDoes(t *testing.T) {
	src := &semantics.Source{Text: "unbound"}
	_, want := extort.Language.Lower(src, lang.Options{})
	_, got := extort.Language.Evaluate(src, lang.Options{}, nil, 0)
	assert.ErrorContains(t, got, "`unbound`")
	assert.Equal(t, want, got)
}
