package suite

import (
	"cmp"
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
	names := labels(results)
	said := map[string]bool{}
	for i, r := range results {
		if said[r.Output] { // a command that cannot start fails every test for one reason
			continue
		}
		said[r.Output] = r.untried
		if heading := map[Status]string{Failed: "FAIL ", Skipped: "SKIP "}[r.Status]; heading != "" && r.Output != "" {
			text.WriteString(heading + names[i] + "\n    " + strings.ReplaceAll(r.Output, "\n", "\n    ") + "\n\n")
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
	names := labels(results)
	for i, r := range results {
		// The class keeps apart the tests of separate reports, which GitLab joins.
		c := testcase{Name: names[i], Class: cmp.Or(r.Suite, "unwind")}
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

// labels returns a name for each result that no other has. Only one that would be repeated is changed.
func labels(results []Result) []string {
	uses, taken := map[string]int{}, map[string]bool{}
	for _, r := range results {
		uses[r.Name]++
	}
	names := make([]string, len(results))
	for i, r := range results {
		if names[i] = r.Name; uses[r.Name] > 1 && r.Suite != "" {
			names[i] = r.Suite + ": " + r.Name
		}
		for stem, n := names[i], 2; taken[names[i]]; n++ {
			names[i] = fmt.Sprintf("%s (%d)", stem, n)
		}
		taken[names[i]] = true
	}
	return names
}

// shorten keeps both ends of a text, in about so many bytes.
func shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most/2]+"\n[...]\n"+text[len(text)-most/2:], "")
}
