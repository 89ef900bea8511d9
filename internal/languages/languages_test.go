package languages_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/lang/trinket"
)

var known = languages.Set{d.Fb, extort.Language}

func TestAFileChoosesItsDialectWithinAFamily(t *testing.T) {
	const pair = "#lang racket\n(cons 1 2)"
	for _, c := range [][3]string{
		{"a.rkt", "1", "extort"}, {"a.rkt", pair, "hustle"}, {"a.txt", pair, "hustle"}, {"a.fb", pair, "hustle"},
		{"a.extort", pair, "extort"}, {"a.Fraud+", pair, "fraud+"}, {"a.con", "1", "con"}, {"a.fb", "1", "fb"},
	} {
		l, err := known.Detect(c[0], []byte(c[1]))
		require.NoError(t, err)
		assert.Equal(t, c[2], l.Name, c)
	}
}

func TestAnExtensionNeedNotBeTheNameOfItsDialect(t *testing.T) {
	withTrinket := languages.Set{extort.Language, trinket.Language}
	for path, want := range map[string]string{"a.boa": "boa", "a.Diamond": "diamondback", "a.egg": "egg-eater", "a.fdl": "fer-de-lance", "a.racer": "trinket"} {
		l, err := withTrinket.Detect(path, []byte("1"))
		require.NoError(t, err)
		assert.Equal(t, want, l.Name)
	}
	_, err := withTrinket.Detect("a.python", []byte("1"))
	assert.ErrorContains(t, err, "cannot tell the language")
}

func TestAChangedDialectIsFoundAgainByItsName(t *testing.T) {
	fraud, err := known.Named("fraud,+not")
	require.NoError(t, err)
	varied, others, err := languages.Vary(fraud, []string{"+let*", "-deep", "-not", "case"})
	require.NoError(t, err)
	assert.Equal(t, []string{"-deep", "case"}, others)
	assert.Contains(t, varied.Forms, "let*")
	assert.NotContains(t, varied.Forms, "not")

	again, err := known.Named(varied.Name)
	require.NoError(t, err)
	assert.Equal(t, varied.Forms, again.Forms)
}

func TestAListGivesAFamilyAsARange(t *testing.T) {
	assert.Equal(t, "fb, extort; for CMSC 430, also abscond to loot+", known.Summary())
}
