package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOwnRulesAreShownUnlessTheCoreIsAskedFor(t *testing.T) {
	const program = "do { throw 1 } catch x { x };"
	for _, c := range []struct {
		args      []string
		own, core string
	}{
		{[]string{"rules"}, "(Intercept)", "(Function Application)"},
		{[]string{"step", "-e", program}, "1. Catch\n", "Try Catch"},
		{[]string{"derive", "-e", program}, "by Catch", "by Try Catch"},
	} {
		own := unwind(t, nil, append(c.args, "--lang", "letlang")...).Stdout
		assert.Contains(t, own, c.own)
		assert.NotContains(t, own, c.core)
		core := unwind(t, nil, append(c.args, "--lang", "letlang", "--core")...).Stdout
		assert.Contains(t, core, c.core)
		assert.NotContains(t, core, c.own)
	}
	assert.Contains(t, unwind(t, nil, "rules", "--lang", "erda", "function application").Stdout, "(Function Application)")
}

func TestCheckNamesTheOwnRulesThatNeverFired(t *testing.T) {
	got := unwind(t, nil, "check", "--lang", "erda", "--programs", "2", "--seed", "1", "--engines", "bigstep,interp")
	assert.Regexp(t, `(?s)and \d+ of \d+ of its own\n +never fired: .*Result-Bare`, got.Stdout)
}
