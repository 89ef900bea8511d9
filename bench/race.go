//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A cost is what one run took, and what it printed.
type cost struct {
	seconds, peak float64
	answer        string
}

// A contender builds a program, if it has to, and runs it.
type contender struct {
	name string
	// twin is the extension of its version of the program, or is empty for unwind's own.
	twin       string
	build, run []string
}

// In these commands SOURCE is a copy of the program, and OUT is the file built from it.
var contenders = []contender{
	{"native", "", []string{"UNWIND", "build", "-o", "OUT", "SOURCE"}, []string{"OUT"}},
	{"interp", "", nil, []string{"UNWIND", "run", "SOURCE"}},
	{"ocaml", ".ml", []string{"ocamlopt", "-O3", "-o", "OUT", "SOURCE"}, []string{"OUT"}},
	{"chez", ".ss", []string{"scheme", "--script", "bench/compile.ss", "SOURCE", "OUT"}, []string{"scheme", "--program", "OUT"}},
	{"loot", ".rkt", []string{"UNWIND", "build", "--lang", "loot+", "-o", "OUT", "SOURCE"}, []string{"OUT"}},
	{"racket", ".rkt", []string{"raco", "make", "SOURCE"}, []string{"racket", "SOURCE"}},
	{"lua", ".lua", nil, []string{"lua5.4", "SOURCE"}},
	{"luajit", ".lua", nil, []string{"luajit", "-joff", "SOURCE"}},
}

func isTwin(file string) bool {
	return slices.ContainsFunc(contenders, func(c contender) bool { return c.twin == filepath.Ext(file) })
}

// race returns the best cost of each contender that has a version of a program.
// They take turns, so that a slow spell of the machine falls on all of them.
func race(file, scratch string, runs int) (map[string]cost, error) {
	commands, costs := map[string][]string{}, map[string]cost{}
	for _, c := range contenders {
		command, err := c.prepare(file, scratch)
		if err != nil {
			return nil, err
		}
		commands[c.name] = command
	}
	for range runs {
		for _, c := range contenders {
			if commands[c.name] == nil {
				continue
			}
			run, err := measure(commands[c.name]...)
			if c.name == "luajit" && err != nil && strings.Contains(err.Error(), "stack overflow") {
				continue // its stack is too small for some recursions that Lua 5.4 can do
			} else if err != nil {
				return nil, err
			}
			if best, ran := costs[c.name]; !ran || run.seconds < best.seconds {
				costs[c.name] = run
			}
			if run.answer != costs["native"].answer {
				return nil, fmt.Errorf("%s prints %q, but native prints %q", c.name, run.answer, costs["native"].answer)
			}
		}
	}
	return costs, nil
}

// prepare builds c's version of a program, and returns the command that runs it, or nil if it has none.
func (c contender) prepare(file, scratch string) ([]string, error) {
	if c.twin != "" {
		file = strings.TrimSuffix(file, filepath.Ext(file)) + c.twin
	}
	text, err := os.ReadFile(file)
	if os.IsNotExist(err) {
		return nil, nil
	}
	source := filepath.Join(scratch, "program"+filepath.Ext(file))
	if err == nil {
		err = os.WriteFile(source, text, 0o600)
	}
	paths := strings.NewReplacer("UNWIND", filepath.Join(scratch, "unwind"), "SOURCE", source, "OUT", filepath.Join(scratch, c.name))
	spell := func(template []string) (words []string) {
		for _, word := range template {
			words = append(words, paths.Replace(word))
		}
		return words
	}
	if err == nil && c.build != nil {
		_, err = measure(spell(c.build)...)
	}
	return spell(c.run), err
}

func measure(words ...string) (cost, error) {
	cmd, start := exec.Command(words[0], words[1:]...), time.Now()
	output, err := cmd.CombinedOutput()
	if err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", strings.Join(words, " "), err, output)
	}
	return cost{time.Since(start).Seconds(), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss), string(output)}, nil
}
