package trinket

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMarkShadows(t *testing.T) {
	for _, marked := range []string{
		"let x = 1 in let shadow x = x, y = 2 in (lambda(z, (shadow y, _)): x)",
		"def f(shadow f): 1\ndef g(x): let rec shadow x = (lambda(shadow x): 2) in 3\nlet x = 1, shadow g = 2 in x",
		"let x = (let x = 1 in x) in try { let v = 1 in v } catch (ArityException shadow x) { let v = 2 in v }",
		"let x = 1, x = 2 in y",
		"let x = 1 in let x",
	} {
		assert.Equal(t, marked, MarkShadows(strings.ReplaceAll(marked, "shadow ", "")))
		assert.Equal(t, marked, MarkShadows(marked))
	}
}
