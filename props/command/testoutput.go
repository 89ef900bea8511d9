package command

import (
	"os"
	"path/filepath"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/suite"
)

// report writes the results, and then returns the trouble that kept the command from answering, if there was any.
func (r *testRun) report(results []suite.Result, trouble error) error {
	passed, failed := suite.Count(results, suite.Passed), suite.Count(results, suite.Failed)
	text := suite.Text(results)
	report := text
	switch r.format.Format {
	case "json":
		score, most := suite.Score(results)
		report = cli.JSONText(map[string]any{
			"version": cli.JSONVersion, "passed": passed, "failed": failed, "score": score, "max_score": most, "tests": append([]suite.Result{}, results...),
		})
	case "junit":
		report = suite.JUnit(results)
	case "gradescope":
		report = suite.Gradescope(results, r.subject.withBuildLog(trouble))
	}
	if r.out != "" {
		_ = os.MkdirAll(filepath.Dir(r.out), 0o777) // the write says if it is still missing
		if err := atomicfile.Write(r.out, []byte(report)); err != nil {
			_ = cli.Say(text) // the results are worth having all the same
			return err
		}
		report = text
	}
	switch err := cli.Say(report); {
	case err != nil:
		return err
	case trouble != nil:
		return trouble
	case failed > 0:
		return cli.Status(cli.ExitFailed)
	case passed == 0 || suite.Count(results, suite.NotRun) > 0:
		return cli.Status(cli.ExitLimit)
	}
	return nil
}
