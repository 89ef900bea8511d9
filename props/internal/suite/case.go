// Package suite reads, runs and updates stored test suites, and writes their reports.
//
// A suite is a file of JSON Lines with one case on each, or a folder of programs
// with .in, .out and .err files beside them.
package suite

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// A Case is a program, its input, and what it must do.
type Case struct {
	ID, Language, Source string
	Input                []byte
	Stdout               string
	Exit                 int
	StderrHas            []string
	// AsksType says that the answer is the program's type, and not what it does.
	AsksType bool
	// Tokens says to ignore white space and parentheses in the output.
	Tokens bool
	// Skip names the engines that the case does not apply to.
	Skip []string
	// Twin, in a new case, is one that must be passed too for this one to count.
	Twin *Case

	// twinID names that case in a stored suite.
	twinID string
	// weight is nil for the usual one point.
	weight     *float64
	visibility string
	// isTwin says that another case has this one as its twin.
	isTwin bool

	dialect *family.Dialect
	// path is the program's file, if it has its own. Such a case demands only
	// that the status is 0 or is not, and ignores the newlines that end the output.
	path string
	// savedStdout is its .out file, byte for byte.
	savedStdout string
	// anyStdout says that no output is recorded.
	anyStdout bool
	// unanswered says that nothing at all is recorded, not even by the name of a folder.
	unanswered bool
	// inErrorFolder says that the name of a folder makes it a test that must fail.
	inErrorFolder bool
	// partial says that the output need only contain Stdout.
	partial bool
	// knownFailure says that the suite's author did not expect it to pass.
	knownFailure bool
	// args are for the executable, and setup holds the files that say how to build and run it, by extension.
	args  []string
	setup map[string]string
	// suite is the file in which a JSON Lines case is stored.
	suite string
}

// version is that of the format of a case. One that states none has version 1, for ever.
const version = 1

// stored is a line of a suite. Fields may be added to it, but never changed or removed.
type stored struct {
	Version    int      `json:"version,omitempty"`
	ID         string   `json:"id"`
	Language   string   `json:"lang"`
	Source     *string  `json:"source"`
	Stdin      string   `json:"stdin,omitempty"`
	StdinHex   string   `json:"stdin_hex,omitempty"`
	Stdout     *string  `json:"stdout,omitempty"`
	StdoutHex  string   `json:"stdout_hex,omitempty"`
	Exit       int      `json:"exit"`
	StderrHas  []string `json:"stderr_has,omitempty"`
	Match      string   `json:"match,omitempty"`
	Skip       []string `json:"skip,omitempty"`
	AnswerFrom string   `json:"answer_from,omitempty"`
	// A suite from the first release may use these names for fields of its own, with any type.
	Command    any `json:"command,omitempty"`
	Twin       any `json:"twin,omitempty"`
	Weight     any `json:"weight,omitempty"`
	Visibility any `json:"visibility,omitempty"`
}

// answerFrom is the answer_from of the answers that unwind records.
const answerFrom = "unwind"

func parseCase(line string, warn func(string)) (Case, error) {
	var s stored
	err := json.Unmarshal([]byte(line), &s)
	var misfit *json.UnmarshalTypeError
	switch {
	case s.Version > version:
		return Case{}, fmt.Errorf("this case has version %d, from a later unwind", s.Version)
	case errors.As(err, &misfit) && misfit.Field != "":
		return Case{}, fmt.Errorf("%q cannot be a JSON %s", misfit.Field, misfit.Value)
	case err != nil:
		return Case{}, fmt.Errorf("a suite has one JSON object on each line: %w", err)
	}
	if s.ID == "" || s.Language == "" || s.Source == nil {
		return Case{}, errors.New(`a case needs "id", "lang" and "source"`)
	}
	if s.Match != "" && s.Match != "tokens" {
		return Case{}, fmt.Errorf(`"match" is "tokens" or is left out, not %q`, s.Match)
	}
	c := Case{ID: s.ID, Language: s.Language, Source: *s.Source, Exit: s.Exit, StderrHas: s.StderrHas, Tokens: s.Match != "", Skip: s.Skip}
	c.AsksType = s.Command == typeCommand
	if s.Stdout != nil {
		c.Stdout = *s.Stdout
	}
	c.unanswered = s.Stdout == nil && s.StdoutHex == "" && s.Exit == 0
	c.readGrading(s, warn)
	input, errIn := either("stdin_hex", s.StdinHex, s.Stdin)
	stdout, errOut := either("stdout_hex", s.StdoutHex, c.Stdout)
	c.Input, c.Stdout = input, string(stdout)
	return c, errors.Join(errIn, errOut)
}

func either(field, hexadecimal, text string) ([]byte, error) {
	if hexadecimal == "" {
		return []byte(text), nil
	}
	data, err := hex.DecodeString(hexadecimal)
	if err != nil {
		return nil, fmt.Errorf("%q is not hexadecimal", field)
	}
	return data, nil
}

// encode returns a new case as a line of a suite.
func (c Case) encode() string {
	s := stored{ID: c.ID, Language: c.Language, Source: &c.Source, Exit: c.Exit, Skip: c.Skip, AnswerFrom: answerFrom}
	if c.AsksType {
		s.Command = typeCommand
	}
	if c.twinID != "" {
		s.Twin = c.twinID
	}
	if c.weight != nil {
		s.Weight = *c.weight
	}
	if utf8.Valid(c.Input) {
		s.Stdin = string(c.Input)
	} else {
		s.StdinHex = hex.EncodeToString(c.Input)
	}
	if utf8.ValidString(c.Stdout) {
		s.Stdout = &c.Stdout
	} else {
		s.StdoutHex = hex.EncodeToString([]byte(c.Stdout))
	}
	return jsonLine(s)
}

func jsonLine(v any) string {
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v) // strings, numbers and JSON that was just parsed always encode
	return strings.TrimSuffix(line.String(), "\n")
}
