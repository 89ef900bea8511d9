package suite

import (
	"errors"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// typeCommand is the "command" of a case whose answer is the program's type.
const typeCommand = "type"

// judged returns the dialect by whose rules a command's answer to the case is judged.
func (c Case) judged() *family.Dialect {
	if c.AsksType {
		return c.dialect
	}
	return c.dialect.OfValues()
}

// typeOf does what `unwind type` would.
func (r Runner) typeOf(c Case) (answer oracle.Answer) {
	language, options := c.dialect.Language, r.Options
	options.Typing = typing.Unchecked
	programs, err := language.Compile("case", []byte(c.Source), options)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		return oracle.Answer{Stderr: refusal.Error(), Exit: refusal.Exit()}
	}
	for i := 0; i < len(programs) && answer.Exit == 0; i++ {
		report := language.Types.Check(programs[i].Body, typing.Setting{}).Report()
		answer = oracle.Answer{Stdout: answer.Stdout + report.Stdout, Stderr: report.Stderr, Exit: report.Exit}
	}
	return answer
}
