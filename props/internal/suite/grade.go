package suite

import (
	"context"
	"fmt"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// Visibilities are Gradescope's words for when students see a test.
var Visibilities = []string{"visible", "hidden", "after_due_date", "after_published"}

func (c Case) points() float64 {
	switch {
	case c.knownFailure:
		return 0
	case c.weight != nil:
		return *c.weight
	}
	return 1
}

func isWeight(w float64) bool { return 0 <= w && w <= math.MaxInt32 }

func (c *Case) readGrading(s stored, warn func(string)) {
	c.twinID, _ = s.Twin.(string)
	if weight, ok := s.Weight.(float64); ok && isWeight(weight) {
		c.weight = &weight
	} else if s.Weight != nil {
		warn(`"weight" is ignored, because it is not a number of points, 0 or more`)
	}
	if visibility, _ := s.Visibility.(string); slices.Contains(Visibilities, visibility) {
		c.visibility = visibility
	} else if s.Visibility != nil {
		warn(`"visibility" is ignored, because it is not one of ` + strings.Join(Visibilities, ", "))
	}
}

// SetWeights applies rules of the form PATTERN=POINTS. A case that is only a twin stays worth nothing.
func SetWeights(cases []Case, rules []string) error {
	return apply(cases, rules, func(c *Case, value string) error {
		weight, err := strconv.ParseFloat(value, 64)
		if err != nil || !isWeight(weight) {
			return fmt.Errorf("%q is not a number of points, 0 or more", value)
		}
		if !c.isTwin || c.points() > 0 {
			c.weight = &weight
		}
		return nil
	})
}

// SetVisibility applies rules of the form PATTERN=VISIBILITY.
func SetVisibility(cases []Case, rules []string) error {
	return apply(cases, rules, func(c *Case, value string) error {
		if c.visibility = value; !slices.Contains(Visibilities, value) {
			return fmt.Errorf("%q is not one of %s", value, strings.Join(Visibilities, ", "))
		}
		return nil
	})
}

// apply calls set for each case that a rule's pattern picks. A rule with no pattern picks them all.
func apply(cases []Case, rules []string, set func(c *Case, value string) error) error {
	for _, rule := range rules {
		pattern, value := "*", rule
		if at := strings.LastIndex(rule, "="); at >= 0 {
			pattern, value = strings.TrimSpace(rule[:at]), rule[at+1:]
		}
		picked := false
		for i := range cases {
			if !cases[i].isPickedBy(pattern) {
				continue
			}
			picked = true
			if err := set(&cases[i], strings.TrimSpace(value)); err != nil {
				return err
			}
		}
		if !picked && len(cases) > 0 {
			return fmt.Errorf("no test, folder or suite is named %q", pattern)
		}
	}
	return nil
}

// isPickedBy matches a pattern with any run of the parts of the case's place, so that a folder picks all that is in it.
func (c Case) isPickedBy(pattern string) bool {
	pattern = path.Clean(filepath.ToSlash(pattern))
	parts := strings.Split(strings.TrimPrefix(filepath.ToSlash(c.suite)+"/", "/")+c.ID, "/")
	if filepath.IsAbs(c.suite) {
		parts = slices.Insert(parts, 0, "")
	}
	for from, size := 0, strings.Count(pattern, "/")+1; from+size <= len(parts); from++ {
		if matched, _ := path.Match(pattern, strings.Join(parts[from:from+size], "/")); matched { // a malformed pattern picks nothing
			return true
		}
	}
	return false
}

// demandTwins takes the point from each case whose twin did not pass.
func demandTwins(cases []Case, results []Result) {
	statuses := map[[2]string]Status{}
	for i, c := range cases {
		statuses[[2]string{c.suite, c.ID}] = results[i].Status
	}
	for i, c := range cases {
		if twin := statuses[[2]string{c.suite, c.twinID}]; results[i].Status == Passed && (twin == Failed || twin == NotRun) {
			results[i] = c.result(twin, "This answer is right, but it counts only if the test "+c.twinID+" passes too.")
		}
	}
}

// Score returns the points that the results earn, and the most that they could.
func Score(results []Result) (earned, most float64) {
	for _, r := range results {
		if r.Status == Passed {
			earned += r.Weight
		}
		if r.Status != Skipped {
			most += r.Weight
		}
	}
	return earned, most
}

// ScoreForFailing returns what a command would earn by failing on every program, of the cases that have not been skipped.
func (r Runner) ScoreForFailing(ctx context.Context, cases []Case, actual []Result) (earned, most float64) {
	results := make([]Result, len(cases))
	for i, c := range cases {
		switch {
		case actual[i].Status == Skipped:
			results[i] = actual[i]
		case c.Exit != 0 && r.accepts(ctx, c, oracle.Answer{Exit: 1}):
			results[i] = c.result(Passed, "")
		default:
			results[i] = c.result(Failed, "")
		}
	}
	demandTwins(cases, results)
	return Score(results)
}
