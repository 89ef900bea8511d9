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
	// Course, unless nil, is that whose conventions the folders follow.
	Course *Course
	// Warn, unless nil, is told of what is left out or guessed at.
	Warn func(message string)
}

func (l Loader) warn(message string) {
	if l.Warn != nil {
		l.Warn(message)
	}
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
	var others []string
	err = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "__MACOSX"}, entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || strings.HasPrefix(entry.Name(), ".") && (!isSuite(file) || strings.HasPrefix(entry.Name(), "._")):
			return nil
		case !isSuite(file) && !l.isProgram(file):
			others = append(others, file)
			return nil
		}
		found, err := l.loadFile(file)
		cases = append(cases, found...)
		return err
	})
	if err != nil {
		return nil, err
	}
	return cases, l.accountFor(path, others, cases)
}

func isSuite(path string) bool { return extensionOf(path) == ".jsonl" }

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func stemOf(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// The extensions of the files that go with a program.
var (
	answerFiles = []string{".in", ".out", ".err"}
	setupFiles  = []string{".options", ".args"}
	builtFiles  = []string{".s", ".o", ".run"}
)

// isProgram knows a program by its extension or, given its language, by the answer beside it.
func (l Loader) isProgram(path string) bool {
	if slices.Contains(slices.Concat(answerFiles, setupFiles, builtFiles, []string{".md"}), extensionOf(path)) || l.Course != nil && isNote(path) {
		return false
	}
	answered := exists(beside(path, ".out")) || exists(beside(path, ".err"))
	_, undetected := l.Known.Languages().Detect(path, nil)
	if l.Course != nil {
		return l.Course.isProgram(path, undetected == nil, answered)
	}
	return undetected == nil || l.Language != "" && answered
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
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
		cases, err := l.parse(path, data)
		if err == nil && len(cases) == 0 {
			l.warn(path + " has no cases")
		}
		return cases, err
	}
	c, err := l.loadProgram(path, data)
	return []Case{c}, err
}

func (l Loader) loadProgram(path string, data []byte) (Case, error) {
	language, err := l.Known.Languages().Choose(l.Language, path, data)
	if err != nil && l.Course != nil {
		language, err = l.Course.dialect.Language, nil
	}
	if err != nil {
		return Case{}, err
	}
	dialect, err := l.Known.Named(language.Name)
	if err != nil {
		return Case{}, err
	}
	files := map[string][]byte{".in": nil}
	for _, extension := range slices.Concat(answerFiles, setupFiles) {
		if data, err := os.ReadFile(beside(path, extension)); err == nil {
			files[extension] = data
		} else if !errors.Is(err, fs.ErrNotExist) {
			return Case{}, err
		}
	}
	if textfile.IsGuessed(data) {
		l.warn(path + " " + textfile.GuessWarning)
	}
	stdout, hasStdout := files[".out"]
	phrase, hasPhrase := files[".err"]
	c := Case{
		ID: filepath.ToSlash(path), Language: language.Name, Source: string(data), Input: files[".in"],
		Stdout: string(stdout), dialect: dialect, path: path, savedStdout: string(stdout), anyStdout: !hasStdout,
	}
	// Where programs read and write bytes, only a mark shows that an editor has saved a file its own way.
	isText := !dialect.Oracle.UsesBytes
	if isText || hasMark(stdout) {
		c.Stdout = textfile.Decode(stdout)
	}
	if isText && hasMark(c.Input) {
		c.Input = []byte(textfile.Decode(c.Input))
	}
	folders := strings.Split(strings.ToLower(c.ID), "/")
	if c.inErrorFolder = slices.Contains(folders, "do_err"); hasPhrase || c.inErrorFolder {
		c.Exit = 1
	}
	c.unanswered = !hasStdout && c.Exit == 0 && !slices.Contains(folders, "do_pass")
	if phrase := strings.TrimSpace(textfile.Decode(phrase)); phrase != "" {
		c.StderrHas = []string{phrase}
	}
	if l.Course != nil {
		err = c.followCourse(files)
	}
	return c, err
}

// hasMark reports whether data starts with a byte-order mark.
func hasMark(data []byte) bool {
	return slices.ContainsFunc([]string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}, func(mark string) bool { return strings.HasPrefix(string(data), mark) })
}

func (l Loader) parse(path string, data []byte) ([]Case, error) {
	lines := textfile.SplitLines(data)
	var cases []Case
	index := map[string]int{}
	for number := range lines.Len() {
		line, guessed := lines.Text(number)
		if strings.TrimSpace(line) == "" {
			continue
		}
		warn := func(message string) { l.warn(fmt.Sprintf("%s:%d: %s", path, number+1, message)) }
		if guessed {
			warn("a part of this line " + textfile.GuessWarning)
		}
		c, err := parseCase(line, warn)
		if err == nil {
			c.dialect, err = l.Known.Named(c.Language)
		}
		if err == nil && c.AsksType && c.dialect.Oracle.Checker == nil {
			c.AsksType = false
			warn(`"command" is ignored, because ` + c.dialect.Language.Title + " has no typing rules")
		}
		if _, seen := index[c.ID]; err == nil && seen {
			err = fmt.Errorf("an earlier case has the id %q", c.ID)
		}
		if err != nil {
			src := &semantics.Source{Name: path, Text: strings.Repeat("\n", number) + line}
			return nil, lang.Diagnostics{{Span: src.Span(number, len(src.Text)), Message: err.Error()}}
		}
		c.suite, index[c.ID] = path, len(cases)
		cases = append(cases, c)
	}
	for i, c := range cases {
		if at, found := index[c.twinID]; found {
			cases[at].isTwin = true
		} else if c.twinID != "" {
			l.warn(fmt.Sprintf("%s: %s counts by itself, because its twin %q is not in the file", path, c.ID, c.twinID))
			cases[i].twinID = ""
		}
	}
	return cases, nil
}
