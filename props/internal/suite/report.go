package suite

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// Count returns how many results have a status.
func Count(results []Result, status Status) (n int) {
	for _, r := range results {
		if r.Status == status {
			n++
		}
	}
	return n
}

// Text returns each failure, and then the totals.
func Text(results []Result) string {
	var text strings.Builder
	for _, r := range results {
		if heading := map[Status]string{Failed: "FAIL ", Skipped: "SKIP "}[r.Status]; heading != "" && r.Output != "" {
			text.WriteString(heading + r.Name + "\n    " + strings.ReplaceAll(r.Output, "\n", "\n    ") + "\n\n")
		}
	}
	fmt.Fprintf(&text, "%d passed, %d failed", Count(results, Passed), Count(results, Failed))
	for _, status := range []Status{Skipped, NotRun} {
		if n := Count(results, status); n > 0 {
			fmt.Fprintf(&text, ", %d %s", n, status)
		}
	}
	return text.String() + "\n"
}

// JUnit returns the results as JUnit XML.
func JUnit(results []Result) string {
	type note struct {
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
	type testcase struct {
		Name    string `xml:"name,attr"`
		Class   string `xml:"classname,attr"`
		Failure *note  `xml:"failure"`
		Skipped *note  `xml:"skipped"`
	}
	suite := struct {
		XMLName  xml.Name   `xml:"testsuite"`
		Name     string     `xml:"name,attr"`
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Skipped  int        `xml:"skipped,attr"`
		Cases    []testcase `xml:"testcase"`
	}{Name: "unwind", Tests: len(results), Failures: Count(results, Failed), Skipped: Count(results, Skipped) + Count(results, NotRun)}
	for _, r := range results {
		c := testcase{Name: r.Name, Class: "unwind"}
		switch r.Status {
		case Failed:
			c.Failure = &note{"wrong answer", r.Output}
		case Skipped, NotRun:
			c.Skipped = &note{Message: string(r.Status)}
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, _ := xml.MarshalIndent(suite, "", "  ") // strings and numbers always marshal
	return xml.Header + string(text) + "\n"
}

// Gradescope returns the results as Gradescope's results.json, with one point for each test.
func Gradescope(results []Result) string {
	type test struct {
		Result
		Score    int `json:"score"`
		MaxScore int `json:"max_score"`
	}
	tests := []test{}
	for _, r := range results {
		switch r.Status {
		case Passed:
			tests = append(tests, test{r, 1, 1})
		case Failed, NotRun:
			tests = append(tests, test{Result{r.Name, Failed, r.Output}, 0, 1})
		}
	}
	return jsonLine(map[string]any{"tests": tests}) + "\n"
}
