// Package compiler reports that native code is not available in this build.
package compiler

import (
	"context"
	"errors"

	"github.com/unwind-lang/unwind/semantics"
)

type Options struct{ Unoptimised, HideLiterals, CollectAlways bool }
type Job struct {
	Program *semantics.Program
	Input   []byte
	Limits  semantics.Limits
	Options Options
}

func Available() error                                             { return errors.New("this build has no compiler") }
func Passes() []string                                             { return nil }
func RunBatch(context.Context, []Job) ([]semantics.Outcome, error) { return nil, Available() }
func Build(context.Context, []*semantics.Program, semantics.Limits, Options, string) error {
	return Available()
}
func Emit([]*semantics.Program, semantics.Limits, Options, string) (string, error) {
	return "", Available()
}
