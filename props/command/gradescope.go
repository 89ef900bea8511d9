package command

import (
	_ "embed" // the scripts
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
)

var (
	//go:embed gradescope/setup.sh
	gradescopeSetup string
	//go:embed gradescope/run_autograder
	gradescopeRun string
)

const gradescopeAdvice = "For Gradescope, put your suite in the folder tests, copy here an unwind for x86-64 Linux, and run:\n" +
	"  zip -r autograder.zip setup.sh run_autograder tests unwind*\n"

// gradescopeFiles returns the two scripts that an autograder must have.
func gradescopeFiles(course family.Course) []newFile {
	packages := strings.Join(append([]string{"build-essential"}, course.Packages...), " ")
	return []newFile{{"setup.sh", strings.Replace(gradescopeSetup, "{packages}", packages, 1)}, {"run_autograder", gradescopeRun}}
}
