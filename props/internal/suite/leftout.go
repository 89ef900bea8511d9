package suite

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// accountFor names the files of a folder that belong to no test. It is an error if there is no test.
func (l Loader) accountFor(folder string, others []string, cases []Case) error {
	tested, present := map[string]bool{}, map[string]bool{}
	for _, c := range cases {
		tested[stemOf(c.path)] = true
	}
	for _, file := range others {
		if !slices.Contains(slices.Concat(answerFiles, setupFiles), extensionOf(file)) {
			present[stemOf(file)] = true
		}
	}
	byReason := map[string][]string{}
	for _, file := range others {
		if reason := l.whyLeftOut(file, tested[stemOf(file)], present[stemOf(file)]); reason != "" {
			byReason[reason] = append(byReason[reason], filepath.ToSlash(file))
		}
	}
	var lines []string
	for _, reason := range slices.Sorted(maps.Keys(byReason)) {
		lines = append(lines, fmt.Sprintf("left out, because %s:\n  %s", reason, strings.Join(byReason[reason], "\n  ")))
	}
	switch {
	case len(cases) == 0 && len(lines) == 0:
		return fmt.Errorf("there is no test in %s: it has no program, and no .jsonl file with a case", folder)
	case len(cases) == 0:
		return fmt.Errorf("there is no test in %s; these files were %s", folder, strings.Join(lines, "\nand these were "))
	}
	for _, line := range lines {
		l.warn(line)
	}
	if l.Course == nil && slices.ContainsFunc(cases, func(c Case) bool { return c.path != "" && strings.HasPrefix(courseFolder(c.path), "dont_") }) {
		l.warn("dont_pass and dont_err hold known failures only with " + l.courseFlag())
	}
	return nil
}

// whyLeftOut returns "" for a file that nobody would miss. The flags say what else has its name: a test, or some other program.
func (l Loader) whyLeftOut(file string, ofATest, ofAnother bool) string {
	extension := extensionOf(file)
	isSetup := slices.Contains(setupFiles, extension)
	switch {
	case isSetup && ofATest && l.Course == nil:
		return "only " + l.courseFlag() + " reads such files"
	case isSetup || slices.Contains(answerFiles, extension):
		if ofATest || ofAnother {
			return ""
		}
		return "no program has the same name"
	case isNote(file) || slices.Contains(builtFiles, extension):
		return ""
	case l.Course != nil && courseFolder(file) != "":
		return "they are not programs"
	case l.Course != nil:
		return "they are not in do_pass, do_err, dont_pass or dont_err, nor programs with an answer beside them"
	case courseFolder(file) != "" || slices.ContainsFunc(courses(l.Known), func(c *Course) bool { return slices.Contains(c.TestExtensions, extension) }):
		return "no language has their extension; try " + l.courseFlag()
	case l.Language != "":
		return "no language has their extension, and they have no .out or .err file"
	}
	return "no language has their extension; if they are programs, name the language with --lang"
}

func (l Loader) courseFlag() string {
	flag := "--course"
	if all := courses(l.Known); len(all) > 0 {
		flag += " " + all[0].Name
	}
	return flag
}

func isNote(file string) bool {
	name := strings.ToLower(filepath.Base(file))
	return strings.HasPrefix(name, "readme") || extensionOf(name) == ".md" || name == "unwind.toml"
}
