package suite

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// A Course is one whose folders of tests have conventions of their own.
type Course struct {
	family.Course
	// dialect reads the programs whose extension no language has. Students often rename theirs.
	dialect *family.Dialect
}

func courses(known family.Registry) (all []*Course) {
	for _, d := range known {
		for _, course := range d.Courses {
			if course.TestExtensions != nil && !slices.ContainsFunc(all, func(c *Course) bool { return c.Name == course.Name }) {
				all = append(all, &Course{course, d})
			}
		}
	}
	return all
}

// FindCourse returns the course of a name.
func FindCourse(known family.Registry, name string) (*Course, error) {
	var names []string
	for _, c := range courses(known) {
		if names = append(names, c.Name); strings.EqualFold(c.Name, name) {
			return c, nil
		}
	}
	return nil, fmt.Errorf("%q is not a course with folders of tests; those are: %s", name, strings.Join(names, ", "))
}

// courseFolder returns which of the course's four folders a file is in, or "". A name may go on, as in do_err_gc.
func courseFolder(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	for _, folder := range slices.Backward(strings.Split(strings.ToLower(filepath.ToSlash(filepath.Dir(path))), "/")) {
		for _, kind := range []string{"do_pass", "do_err", "dont_pass", "dont_err"} {
			if strings.HasPrefix(folder, kind) {
				return kind
			}
		}
	}
	return ""
}

func (c *Course) isProgram(path string, hasKnownExtension, answered bool) bool {
	extension := extensionOf(path)
	if courseFolder(path) == "" {
		return answered && (hasKnownExtension || slices.Contains(c.TestExtensions, extension))
	}
	return extension != "" && !strings.HasSuffix(extension, "~") && !slices.Contains([]string{".txt", ".valgrind", ".bak", ".orig"}, extension)
}

// followCourse reads a case as the course's own runner does, given the files beside it.
func (c *Case) followCourse(files map[string][]byte) error {
	c.partial = true
	if folder := courseFolder(c.path); folder != "" {
		c.inErrorFolder, c.knownFailure, c.unanswered = strings.HasSuffix(folder, "_err"), strings.HasPrefix(folder, "dont_"), false
		if c.inErrorFolder {
			c.Exit, c.Stdout, c.anyStdout = 1, "", true
		} else {
			c.Exit, c.StderrHas = 0, nil
		}
	}
	c.setup = map[string]string{}
	for _, extension := range setupFiles {
		if data, found := files[extension]; found {
			c.setup[extension] = textfile.Decode(data)
		}
	}
	for number, line := range strings.Split(c.setup[".options"], "\n") {
		if words := strings.Fields(line); len(words) > 0 && words[0] == "heap" && c.args == nil {
			if _, err := strconv.ParseUint(strings.Join(words[1:], " "), 10, 63); err != nil {
				return fmt.Errorf("%s:%d: heap takes a number of words, as in: heap 100", beside(c.path, ".options"), number+1)
			}
			c.args = words[1:]
		}
	}
	if args := strings.TrimRight(c.setup[".args"], "\n"); args != "" {
		c.args = strings.Split(args, "\n")
	}
	return nil
}
