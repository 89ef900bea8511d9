package suite

import "strings"

// The most bytes of output for one test, and for all of them, so that Gradescope has no cause to cut any.
const (
	mostForATest = 4000
	mostForAll   = 90_000
)

// Gradescope returns the results as Gradescope's results.json. The trouble, unless nil, is shown above them.
func Gradescope(results []Result, trouble error) string {
	type test struct {
		Name       string  `json:"name"`
		Status     Status  `json:"status"`
		Output     string  `json:"output"`
		Score      float64 `json:"score"`
		MaxScore   float64 `json:"max_score"`
		Visibility string  `json:"visibility,omitempty"`
	}
	room := min(mostForATest, mostForAll/max(1, Count(results, Failed)+Count(results, NotRun)))
	tests, names := []test{}, labels(results)
	for i, r := range results {
		t := test{names[i], Failed, shorten(strings.ReplaceAll(r.Output, "\x00", `\0`), room), 0, r.Weight, r.visibility}
		if r.Status == Passed {
			t.Status, t.Score = Passed, r.Weight
		}
		if r.Status != Skipped {
			tests = append(tests, t)
		}
	}
	report := map[string]any{"tests": tests}
	if trouble != nil {
		report["output"], report["output_format"] = shorten(trouble.Error(), mostForATest), "text"
	}
	if len(tests) == 0 { // Gradescope refuses a report with no score anywhere
		report["score"] = 0
	}
	return jsonLine(report) + "\n"
}
