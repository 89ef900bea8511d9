package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"path"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/mutate/internal/operators"
)

// A mutant is one edit of one file.
type mutant struct {
	operators.Edit
	id     string
	area   *area
	file   string
	source []byte
	at     position
}

// A position counts lines and bytes from 1, as Go's tools do.
type position struct{ Line, Column int }

func (p position) before(q position) bool {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column)) < 0
}

func newMutant(a *area, file string, source []byte, e operators.Edit) *mutant {
	lineStart := bytes.LastIndexByte(source[:e.Start], '\n') + 1
	at := position{bytes.Count(source[:lineStart], []byte("\n")) + 1, e.Start - lineStart + 1}
	// The digest tells apart the mutants of a line, and keeps an old judgement from applying to new code.
	rest, _, _ := bytes.Cut(source[e.End:], []byte("\n"))
	digest := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q", source[lineStart:e.Start], source[e.Start:e.End], rest, e.Text))
	return &mutant{e, fmt.Sprintf("%s:%d:%s:%x", file, at.Line, e.Operator, digest[:3]), a, file, source, at}
}

func mutantWithID(all []*mutant, id string) (*mutant, error) {
	for _, m := range all {
		if m.id == id {
			return m, nil
		}
	}
	return nil, fmt.Errorf("no mutant has the id %s; its line may have moved or changed", id)
}

func isC(file string) bool { return path.Ext(file) != ".go" }

// engine returns one that runs the mutated code.
func (m *mutant) engine() string {
	if isC(m.file) {
		return engines.Native
	}
	return cmp.Or(m.area.engine, engines.Interp)
}

func (m *mutant) diff() string {
	_, withoutCommand, _ := bytes.Cut(diff.Diff("a/"+m.file, m.source, "b/"+m.file, m.Apply(m.source)), []byte("\n"))
	return string(withoutCommand)
}
