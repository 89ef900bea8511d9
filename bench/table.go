//go:build linux

package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
)

// A ratio is a column of the tables: the time, or the memory, of one contender over another's.
type ratio struct {
	title, over, under string
	memory             bool
}

var ratios = []ratio{
	{"native / ocamlopt", "native", "ocaml", false},
	{"native / Chez", "native", "chez", false},
	{"native Loot / Racket", "loot", "racket", false},
	{"interp / Lua", "interp", "lua", false},
	{"interp / LuaJIT", "interp", "luajit", false},
	{"memory, native / ocamlopt", "native", "ocaml", true},
}

// largeHeap is the peak, in kilobytes, below which memory says more about starting up than about the program.
const largeHeap = 16 << 10

func (r ratio) of(p program) (value float64, measured bool) {
	over := p.costs[r.over]
	under, measured := p.costs[r.under]
	if r.memory {
		return over.peak / under.peak, measured && max(over.peak, under.peak) >= largeHeap
	}
	return over.seconds / under.seconds, measured
}

// groups are the rows of the summary, each with the extensions of its programs.
var groups = []struct {
	title      string
	extensions []string
}{
	{"D", []string{".d"}},
	{"Trinket", []string{".trinket"}},
	{"**D and Trinket**", []string{".d", ".trinket"}},
	{"Letlang", []string{".let"}},
	{"Erda", []string{".erda"}},
	{"**Letlang and Erda**", []string{".let", ".erda"}},
}

func printRow(out io.Writer, first []string, cell func(ratio) string) {
	for _, r := range ratios {
		first = append(first, cell(r))
	}
	_, _ = fmt.Fprintln(out, strings.ReplaceAll("| "+strings.Join(first, " | ")+" |", "  ", " "))
}

// printTitles starts a table, of which so many columns hold words.
func printTitles(out io.Writer, words int, first ...string) {
	_, _ = fmt.Fprintln(out)
	printRow(out, first, func(r ratio) string { return r.title })
	_, _ = fmt.Fprintln(out, "|"+strings.Repeat("---|", words)+strings.Repeat("--:|", len(first)+len(ratios)-words))
}

func printHeading(out io.Writer, s set) {
	printTitles(out, 1, "Program "+s.name, "native, s", "interp, s")
}

func printProgram(out io.Writer, p program) {
	seconds := func(contender string) string { return fmt.Sprintf("%.3f", p.costs[contender].seconds) }
	printRow(out, []string{filepath.Base(p.file), seconds("native"), seconds("interp")}, func(r ratio) string {
		if value, measured := r.of(p); measured {
			return fmt.Sprintf("%.2f", value)
		}
		return ""
	})
}

func printSummary(out io.Writer, programs []program) {
	printTitles(out, 2, "Language", "Programs")
	for _, s := range slices.Backward(sets) {
		for _, g := range groups {
			members := slices.DeleteFunc(slices.Clone(programs), func(p program) bool {
				return p.set != s || !slices.Contains(g.extensions, filepath.Ext(p.file))
			})
			if len(members) > 0 {
				printRow(out, []string{g.title, fmt.Sprint(len(members), " ", s.name)}, func(r ratio) string { return r.meanAndWorst(members) })
			}
		}
	}
}

// meanAndWorst gives the geometric mean of a ratio, and its largest value in brackets.
func (r ratio) meanAndWorst(programs []program) string {
	var logSum, count, worst float64
	for _, p := range programs {
		if value, measured := r.of(p); measured {
			logSum, count, worst = logSum+math.Log(value), count+1, max(worst, value)
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("%.2f (%.2f)", math.Exp(logSum/count), worst)
}
