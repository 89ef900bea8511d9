package semantics_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

func TestPositionsInALongSource(t *testing.T) {
	src := &semantics.Source{Text: strings.Repeat(strings.Repeat("λx ->", 300)+"\n", 4)}
	for offset, r := range src.Text {
		if r == '>' {
			src.Inserted = append(src.Inserted, offset)
		}
	}
	want := [2]int{1, 1}
	for offset, r := range src.Text + "$" {
		line, column := src.Span(offset, offset).Position()
		require.Equal(t, want, [2]int{line, column}, offset)
		if r == '\n' {
			want = [2]int{line + 1, 1}
		} else if r != '>' {
			want[1]++
		}
	}
}
