package extort

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
)

// errorAnswer is what a program prints when a check fails.
const errorAnswer = "err"

func openPoints() []family.OpenPoint {
	return []family.OpenPoint{
		{
			ID: "void-printed", Ours: "Void prints nothing.", Theirs: "An interpreter that prints with Racket writes #<void>.",
			Examples: probe.Reading("", "(void)"),
			Tolerate: func(c *family.Comparison) {
				if c.Right.Exit == 0 && c.Right.Stdout == c.Written && strings.TrimSuffix(c.Got.Stdout, "\n") == c.Written+"#<void>" {
					c.Got.Stdout = c.Written
				}
			},
		},
		{
			ID: "err-as-answer", Ours: "An error prints err, and the exit status is 1.", Theirs: "An interpreter prints err or 'err as its answer, and exits with 0.",
			Examples: probe.Reading("", "(add1 #f)"),
			Tolerate: func(c *family.Comparison) {
				got := strings.TrimSuffix(c.Got.Stdout, "\n")
				if c.Right.Exit != 0 && (got == c.Written+errorAnswer || got == c.Written+"'"+errorAnswer) {
					c.Got = c.Right
				}
			},
		},
		{
			ID: "character-escapes", Ours: "A character with no glyph and no name prints as itself.", Theirs: `Racket writes its code, as in #\u0080.`,
			Examples: probe.Reading("", "(integer->char 128)"), Tolerate: tolerateEscapes,
		},
	}
}

// tolerateEscapes also takes an escape for any character past ASCII that Unicode may have added since Racket was built.
func tolerateEscapes(c *family.Comparison) {
	line := strings.TrimSuffix(c.Right.Stdout, "\n")
	char, size := utf8.DecodeLastRuneInString(line)
	before := line[:len(line)-size]
	const longSettled = 0x500 // the blocks below it have been full for decades
	if !strings.HasSuffix(before, `#\`) || char < longSettled && unicode.In(char, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S) {
		return
	}
	for _, escape := range []string{"u%04X", "U%08X", "U%X"} {
		if c.Got.Stdout == before+fmt.Sprintf(escape, char)+"\n" {
			c.Got.Stdout = c.Right.Stdout
		}
	}
}
