//go:build linux

// Bench times unwind's fast engines against OCaml, Chez Scheme, Racket, Lua and LuaJIT's interpreter.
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
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A set is a folder of programs. Those kept aside are never looked at while tuning, so they show what other programs can expect.
type set struct{ name, folder string }

var sets = []set{{"tuned for", "bench/programs"}, {"kept aside", "bench/programs/aside"}}

// A program is one in a language of unwind's, and what each contender took to run it.
type program struct {
	file  string
	set   set
	costs map[string]cost
}

func (p program) name() string {
	return strings.TrimSuffix(filepath.Base(p.file), filepath.Ext(p.file))
}

func main() {
	runs := flag.Int("runs", 3, "how often to run each program; the fastest run counts")
	flag.Parse()
	if err := compare(os.Stdout, flag.Args(), max(*runs, 1)); err != nil {
		log.Fatal(err)
	}
}

func compare(out io.Writer, names []string, runs int) error {
	programs, err := find(names)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "unwind-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if _, err := measure("go", "build", "-o", scratch, "./cmd/unwind"); err != nil {
		return err
	}
	for i, p := range programs {
		if programs[i].costs, err = race(p.file, scratch, runs); err != nil {
			return fmt.Errorf("%s: %w", p.name(), err)
		}
		if i == 0 || programs[i-1].set != p.set {
			printHeading(out, p.set)
		}
		printProgram(out, programs[i])
	}
	printSummary(out, programs)
	return nil
}

// find returns the programs with some names, or all of them, set by set.
func find(names []string) (programs []program, err error) {
	for _, s := range sets {
		entries, err := os.ReadDir(s.folder)
		if err != nil {
			return nil, fmt.Errorf("run the benchmark from the top of the repository: %w", err)
		}
		for _, entry := range entries {
			p := program{file: filepath.Join(s.folder, entry.Name()), set: s}
			if !entry.IsDir() && !isTwin(p.file) && (len(names) == 0 || slices.Contains(names, p.name())) {
				programs = append(programs, p)
			}
		}
	}
	for _, name := range names {
		if !slices.ContainsFunc(programs, func(p program) bool { return p.name() == name }) {
			return nil, fmt.Errorf("there is no program called %s", name)
		}
	}
	return programs, nil
}
