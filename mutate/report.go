package main

import (
	"fmt"
	"slices"
	"strings"
)

// A standing is the column of the summary in which a mutant counts.
type standing string

const (
	isCaught    standing = "caught"
	isMissed    standing = "missed"
	isSame      standing = "judged same"
	isUndecided standing = "undecided"
	isCrash     standing = "crashed"
	isOverrun   standing = "overran"
)

var standings = []standing{isCaught, isMissed, isSame, isUndecided, isCrash, isOverrun}

// standingOf lets a judgement overrule a test, which may only dislike the shape of some code, but not a program.
func standingOf(r result, judgements map[string]judgement) standing {
	switch j, judged := judgements[r.ID]; {
	case !r.isSurvivor():
		return map[fate]standing{caught: isCaught, crashed: isCrash, overran: isOverrun}[r.Fate]
	case r.Program != "":
		return isMissed
	case j.same:
		return isSame
	case judged || r.Test != "":
		return isMissed
	}
	return isUndecided
}

// report shows each mutant that was not caught, and then the summary.
func report(all []tried, judgements map[string]judgement) string {
	var text string
	var results []result
	for _, t := range all {
		results = append(results, t.result)
		if t.Fate == caught {
			continue
		}
		text += fmt.Sprintf("%s: %s\n%s\n", standingOf(t.result, judgements), t.ID, t.describe())
		if j, judged := judgements[t.ID]; judged {
			text += "reason: " + j.reason + "\n"
		}
		text += t.diff() + "\n"
	}
	return text + summary(results, judgements)
}

// summary is a table in Markdown.
func summary(results []result, judgements map[string]judgement) string {
	header := []string{"Area", "drawn"}
	for _, s := range standings {
		header = append(header, string(s))
	}
	header = append(header, "share caught", "if the undecided are missed", "median time to catch")
	table := tableRow(header) + "|---|" + strings.Repeat("--:|", len(header)-1) + "\n"
	for _, a := range areas {
		if own := slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.Area != a.name }); len(own) > 0 {
			table += summaryRow(a.name, own, judgements)
		}
	}
	return table + summaryRow("**All**", results, judgements)
}

func summaryRow(name string, results []result, judgements map[string]judgement) string {
	count := map[standing]int{}
	var times []float64
	for _, r := range results {
		count[standingOf(r, judgements)]++
		if r.Fate == caught {
			times = append(times, r.Seconds)
		}
	}
	cells := []string{name, fmt.Sprint(len(results))}
	for _, s := range standings {
		cells = append(cells, fmt.Sprint(count[s]))
	}
	differing := count[isCaught] + count[isMissed]
	return tableRow(append(cells, share(count[isCaught], differing), share(count[isCaught], differing+count[isUndecided]), median(times)))
}

func tableRow(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func share(part, whole int) string {
	if whole == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(whole))
}

func median(seconds []float64) string {
	n := len(seconds)
	if n == 0 {
		return "-"
	}
	slices.Sort(seconds)
	return fmt.Sprintf("%.1f s", (seconds[(n-1)/2]+seconds[n/2])/2)
}
