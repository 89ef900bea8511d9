package family

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/semantics"
)

// An OpenPoint is something that a course leaves to the student, or changes from
// year to year. Unless it is told to be strict, the oracle takes no side on it.
type OpenPoint struct {
	// ID is a short name with hyphens, unique in its language.
	ID string
	// Ours and Theirs say, in a sentence each, what unwind does and what others do.
	Ours, Theirs string
	// Examples are probes that ask about just this point.
	Examples []Probe
	// Excuses names the mistakes of the catalogue that are no mistakes while the point is open.
	Excuses []string

	// The oracle stays clear of the point by not generating it, with one of these,

	// Avoids reports whether a program touches the point.
	Avoids func(Posed) bool
	// Respell writes a program so that it does not, and still means the same.
	Respell func(source string) string

	// or by accepting each form, with one of these.

	// Meanings are rewrites, as in a [Mistake], whose answers are right too.
	Meanings []func(body semantics.Term) semantics.Term
	// Tolerate changes two answers so that they no longer differ on this point.
	Tolerate func(*Comparison)
}

// IsGenerated reports whether the oracle asks about the point even while it is open.
func (p *OpenPoint) IsGenerated() bool { return p.Avoids == nil && p.Respell == nil }

// Posed is a program that the oracle might ask about, and how it fared on the reference.
type Posed struct {
	Source string
	Input  []byte
	Answer semantics.Report
	// Body is nil if the program is refused.
	Body semantics.Term
	// Fired counts the uses of each rule.
	Fired map[string]int
	// Run runs another term on the reference, with the same input.
	Run func(body semantics.Term) semantics.Report
}

// A Comparison is the right answer to a program, and an implementation's.
type Comparison struct {
	Source string
	// Written is the start of Right.Stdout that the program wrote itself.
	Written    string
	Right, Got semantics.Report
}

// Respell makes the same change to every output.
func (c *Comparison) Respell(change func(output string) string) {
	c.Written, c.Right.Stdout, c.Got.Stdout = change(c.Written), change(c.Right.Stdout), change(c.Got.Stdout)
}

// OpenPoints returns those of every language, and then the dialect's own. They are tolerated in that order.
func (d *Dialect) OpenPoints() []OpenPoint {
	if d.Oracle.OpenPoints == nil {
		return slices.Clone(everywhere)
	}
	return slices.Concat(everywhere, d.Oracle.OpenPoints())
}

var windowsLineEnd = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\r+\n`) })

var everywhere = []OpenPoint{
	{
		ID: "crlf", Ours: "A line ends with a line feed.", Theirs: "On Windows a carriage return comes before it.",
		Tolerate: func(c *Comparison) {
			if !strings.HasSuffix(c.Right.Stdout, "\r") { // a filter may put one after a last line that has no line feed
				c.Got.Stdout = strings.TrimSuffix(c.Got.Stdout, "\r")
			}
			if strings.Contains(c.Got.Stdout, "\r\n") {
				c.Respell(func(output string) string { return windowsLineEnd().ReplaceAllLiteralString(output, "\n") })
			}
		},
	},
	{
		ID: "final-newline", Ours: "A newline follows the result.", Theirs: "Some write none.",
		Tolerate: func(c *Comparison) {
			if c.Right.Stdout != c.Written && strings.HasSuffix(c.Right.Stdout, "\n") && !strings.HasSuffix(c.Got.Stdout, "\n") {
				c.Got.Stdout += "\n"
			}
		},
	},
}
