package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// A Loader reads suites.
type Loader struct {
	// Known holds the languages that a case can be in.
	Known family.Registry
	// Language names that of the programs which have a file of their own. If it is empty, each file decides.
	Language string
}

// Load reads a JSON Lines suite, a program, or all of both in a folder.
func (l Loader) Load(path string) ([]Case, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return l.loadFile(path)
	}
	var cases []Case
	err = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !isSuite(file) && !l.isProgram(file) {
			return err
		}
		found, err := l.loadFile(file)
		cases = append(cases, found...)
		return err
	})
	return cases, err
}

func isSuite(path string) bool { return strings.EqualFold(filepath.Ext(path), ".jsonl") }

// isProgram knows a program by its extension or, given its language, by the answer beside it.
func (l Loader) isProgram(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	if strings.HasPrefix(filepath.Base(path), ".") || slices.Contains([]string{".in", ".out", ".err"}, extension) {
		return false
	}
	if _, err := l.Known.Languages().Detect(path, nil); err == nil {
		return true
	}
	_, errOut := os.Stat(beside(path, ".out"))
	_, errErr := os.Stat(beside(path, ".err"))
	return l.Language != "" && (errOut == nil || errErr == nil) &&
		!slices.Contains([]string{".s", ".o", ".run", ".options", ".md"}, extension) // what a course's makefile leaves
}

// beside returns the file with a program's name and another extension, in small letters unless only one in capitals exists.
func beside(program, extension string) string {
	stem := strings.TrimSuffix(program, filepath.Ext(program))
	for _, spelling := range []string{extension, strings.ToUpper(extension)} {
		if _, err := os.Stat(stem + spelling); err == nil {
			return stem + spelling
		}
	}
	return stem + extension
}

func (l Loader) loadFile(path string) ([]Case, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if isSuite(path) {
		return parse(l.Known, path, data)
	}
	language, err := l.Known.Languages().Choose(l.Language, path, data)
	if err != nil {
		return nil, err
	}
	dialect, err := l.Known.Named(language.Name)
	if err != nil {
		return nil, err
	}
	input, errIn := os.ReadFile(beside(path, ".in"))
	stdout, errOut := os.ReadFile(beside(path, ".out"))
	phrase, errErr := os.ReadFile(beside(path, ".err"))
	for _, err := range []error{errIn, errOut, errErr} {
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	c := Case{
		ID: filepath.ToSlash(path), Language: language.Name, Source: string(data), Input: input,
		Stdout: string(stdout), dialect: dialect, path: path, savedStdout: string(stdout), anyStdout: errOut != nil,
	}
	// Where programs read and write bytes, only a mark shows that an editor has saved a file its own way.
	isText := !dialect.Oracle.UsesBytes
	if isText || hasMark(stdout) {
		c.Stdout = textfile.Decode(stdout)
	}
	if isText && hasMark(input) {
		c.Input = []byte(textfile.Decode(input))
	}
	if errErr == nil || slices.Contains(strings.Split(strings.ToLower(c.ID), "/"), "do_err") {
		c.Exit = 1
	}
	if phrase := strings.TrimSpace(textfile.Decode(phrase)); phrase != "" {
		c.StderrHas = []string{phrase}
	}
	return []Case{c}, nil
}

// hasMark reports whether data starts with a byte-order mark.
func hasMark(data []byte) bool {
	return slices.ContainsFunc([]string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}, func(mark string) bool { return strings.HasPrefix(string(data), mark) })
}

func parse(known family.Registry, path string, data []byte) ([]Case, error) {
	src := &semantics.Source{Name: path, Text: textfile.Decode(data)}
	var cases []Case
	seen := map[string]bool{}
	offset := 0
	for number, line := range strings.Split(src.Text, "\n") {
		span := src.Span(offset, offset+len(line))
		offset += len(line) + 1
		if strings.TrimSpace(line) == "" {
			continue
		}
		c, err := parseCase(line)
		if err == nil {
			c.dialect, err = known.Named(c.Language)
		}
		if err == nil && seen[c.ID] {
			err = fmt.Errorf("an earlier case has the id %q", c.ID)
		}
		if err != nil {
			return nil, lang.Diagnostics{{Span: span, Message: err.Error()}}
		}
		c.suite, c.line, seen[c.ID] = path, number, true
		cases = append(cases, c)
	}
	return cases, nil
}
