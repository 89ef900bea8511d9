package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// Add appends to a JSON Lines suite, which need not exist, those cases whose
// program and input it lacks. It makes their ids unique, and returns how many it added.
func Add(known family.Registry, path string, cases []Case) (added int, err error) {
	if err := checkName(path); err != nil {
		return 0, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return 0, err
	}
	err = atomicfile.Update(path, func(old []byte) ([]byte, error) {
		present, err := Loader{Known: known}.parse(path, old)
		if err != nil {
			return nil, err
		}
		lines := textfile.SplitLines(old)
		for _, c := range Distinct(present, cases) {
			lines.Append(c.encode())
			added++
		}
		return lines.Bytes()
	})
	return added, err
}

// CheckAddable returns the error, if any, for which [Add] would refuse a path.
func CheckAddable(known family.Registry, path string) error {
	if err := checkName(path); err != nil {
		return err
	}
	data, err := os.ReadFile(path)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		_, err = Loader{Known: known}.parse(path, data)
	}
	return err
}

func checkName(path string) error {
	if !isSuite(path) {
		return fmt.Errorf("the name of a suite ends in .jsonl, and %s does not", path)
	}
	return nil
}

// Distinct returns those cases whose program and input neither present nor an earlier
// case has, with unique ids. After them come the twins that they need, which are worth nothing alone.
func Distinct(present, cases []Case) []Case {
	all := slices.Clone(present)
	include := func(c Case) (id string) {
		if at := slices.IndexFunc(all, func(old Case) bool {
			return old.Language == c.Language && old.Source == c.Source && string(old.Input) == string(c.Input) && old.AsksType == c.AsksType
		}); at >= 0 {
			return all[at].ID
		}
		for stem, n := c.ID, 2; slices.ContainsFunc(all, func(old Case) bool { return old.ID == c.ID }); n++ {
			c.ID = fmt.Sprintf("%s-%d", stem, n)
		}
		all = append(all, c)
		return c.ID
	}
	for _, c := range cases {
		include(c)
	}
	for i := len(present); i < len(all); i++ {
		if all[i].Twin != nil {
			twin := *all[i].Twin
			twin.weight = new(0.0)
			id := include(twin)
			all[i].twinID = id
		}
	}
	return all[len(present):]
}

// FromQuestion returns the oracle's question as a case.
func FromQuestion(id, language string, q *oracle.Question) Case {
	c := Case{ID: id, Language: language, Source: q.Source, Input: q.Input, Stdout: q.Expected.Stdout, Exit: q.Expected.Exit, AsksType: q.AsksType}
	if q.Expected.HasFunction { // native code keeps no text of a function
		c.Skip = []string{engines.Native}
	}
	return c
}

// Encode returns new cases as the text of a JSON Lines suite.
func Encode(cases []Case) string {
	var text strings.Builder
	for _, c := range cases {
		text.WriteString(c.encode() + "\n")
	}
	return text.String()
}
