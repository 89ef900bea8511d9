package prooftext

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

func outline(c *Claim) string {
	line, column := c.Span.Position()
	text := fmt.Sprintf("%d:%d %s / %s / %s", line, column, c.Left, c.Right, c.Rule)
	for _, premise := range c.Premises {
		text += " [" + outline(premise) + "]"
	}
	return text
}

func TestARuleNamedWithAStarOpensNoComment(t *testing.T) {
	const text = `----- (* Error)   ----- (* a remark *)   ----- (*)
a => b            c => d                 e => f
------------------------------------------------ (*)
g => h`
	trees, err := Read(&semantics.Source{Text: text}, Form{Relation: regexp.MustCompile(`=>`)}, 8)
	require.NoError(t, err)
	require.Equal(t, "4:1 g / h / * [2:1 a / b / * Error] [2:19 c / d / ] [2:42 e / f / *]", outline(trees[0].Root))
}

// The layouts of evaluation are tested with their checker, in package derive.
func TestAJudgementMayHaveAnyRelation(t *testing.T) {
	const text = `G ⊢ g : Int → Bool   G ⊢ 4 : Int
──────────────────────────────── (App)
        G ⊢ g 4 : Bool`
	trees, err := Read(&semantics.Source{Text: text}, Form{Relation: regexp.MustCompile(`\|-`)}, 8)
	require.NoError(t, err)
	require.Len(t, trees, 1)
	require.Equal(t, "3:9 G / g 4 : Bool / App [1:1 G / g : Int -> Bool / ] [1:22 G / 4 : Int / ]", outline(trees[0].Root))
}
