//go:build linux

// Bench times unwind's fast engines against OCaml, Chez Scheme, Racket and Lua.
//
//	go run ./bench [-runs N] [NAME...]
//
// It checks that the answers match, and prints times and peak memory as ratios from the same run.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A ratio is a column of the table: the time, or the memory, of one contender over another's.
type ratio struct {
	over, under string
	memory      bool
}

var ratios = []ratio{{"native", "ocaml", false}, {"native", "chez", false}, {"loot", "racket", false}, {"interp", "lua", false}, {"native", "ocaml", true}}

// largeHeap is the peak, in kilobytes, below which memory says more about starting up than about the program.
const largeHeap = 16 << 10

func main() {
	runs := flag.Int("runs", 3, "how often to run each program; the fastest run counts")
	flag.Parse()
	if err := compare(os.Stdout, flag.Args(), max(*runs, 1)); err != nil {
		log.Fatal(err)
	}
}

func compare(out io.Writer, names []string, runs int) error {
	scratch, err := os.MkdirTemp("", "unwind-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if _, err := measure("go", "build", "-o", scratch, "./cmd/unwind"); err != nil {
		return err
	}
	files, err := filepath.Glob("bench/programs/*")
	if err != nil {
		return err
	}
	say := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) }
	say("| Program | native, s | interp, s | native / ocamlopt | native / Chez | native Loot / Racket | interp / Lua | memory, native / ocamlopt |\n")
	say("|---|--:|--:|--:|--:|--:|--:|--:|\n")
	logSums, counts := make([]float64, len(ratios)), make([]float64, len(ratios))
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
		if isTwin(file) || len(names) > 0 && !slices.Contains(names, name) {
			continue
		}
		costs, err := race(file, scratch, runs)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		say("| %s | %.3f | %.3f |", name, costs["native"].seconds, costs["interp"].seconds)
		for i, r := range ratios {
			under, ok := costs[r.under]
			if !ok || r.memory && max(under.peak, costs[r.over].peak) < largeHeap {
				say(" |")
				continue
			}
			value := costs[r.over].seconds / under.seconds
			if r.memory {
				value = costs[r.over].peak / under.peak
			}
			logSums[i], counts[i] = logSums[i]+math.Log(value), counts[i]+1
			say(" %.2f |", value)
		}
		say("\n")
	}
	say("| **Geometric mean** | | |")
	for i := range ratios {
		if counts[i] == 0 {
			say(" |")
		} else {
			say(" %.2f |", math.Exp(logSums[i]/counts[i]))
		}
	}
	say("\n")
	return nil
}
