package main

import (
	"encoding/json"
	"fmt"
	"strconv"
)

// checkJob is the default check: no flag but the seed changes its programs.
func (c *campaign) checkJob(binary, language string) job {
	return c.workshop.job(c.timeout, binary, "check", "--lang", language, "--seed", strconv.FormatInt(c.seed, 10), "--json")
}

// A checkReport is the part of check's JSON that matters here.
type checkReport struct {
	Engines  []string
	Failures []struct{ Property string }
}

// readCheck says how a check ended.
func readCheck(e ending) (_ fate, detail string, report checkReport) {
	readable := json.Unmarshal(e.stdout, &report) == nil
	switch {
	case e.overran:
		return overran, "", report
	case readable && e.exit == 0:
		return survived, "", report
	case readable && e.exit == 1 && len(report.Failures) > 0:
		return caught, report.Failures[0].Property, report
	}
	return crashed, fmt.Sprintf("exit %d: %s", e.exit, firstLine(e.stderr)), report
}
