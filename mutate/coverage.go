package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/cover"
)

// A baseline is what the default check of one language does with no mutant.
type baseline struct {
	Engines []string
	// Blocks says, by file, how often each stretch of Go ran.
	Blocks map[string][]block
}

type block struct {
	Start, End position
	Count      int
}

// languagesFor returns the languages to check a mutant in, the likeliest to catch it first.
// There are none if no check runs the mutated code.
func (c *campaign) languagesFor(ctx context.Context, m *mutant) ([]string, error) {
	languages := slices.Clone(m.area.languages)
	if users, ok := heaviestUsers[m.file]; ok {
		languages = slices.Concat(users, slices.DeleteFunc(languages, func(l string) bool { return slices.Contains(users, l) }))
	}
	if isC(m.file) {
		languages = languages[:min(len(languages), c.languages)]
	}
	runs := map[string]int{}
	for _, language := range languages {
		b, err := remember(c.memory, fmt.Sprintf("check-%s-%d", language, c.seed), func() (baseline, error) { return c.measure(ctx, language) })
		if err != nil {
			return nil, err
		}
		if !slices.Contains(b.Engines, m.engine()) {
			return nil, fmt.Errorf("the %s engine cannot run here, so neither can %s", m.engine(), m.id)
		}
		runs[language] = timesRun(b.Blocks[m.file], m.at)
	}
	languages = slices.DeleteFunc(languages, func(l string) bool { return runs[l] == 0 })
	slices.SortStableFunc(languages, func(a, b string) int { return cmp.Compare(runs[b], runs[a]) })
	return languages[:min(len(languages), c.languages)], nil
}

// timesRun is 0 only if the code at a position surely never ran. Some code is in no block: a table,
// the test of a case, and all of C. That is guessed from a block on its line, or else from the whole file.
func timesRun(blocks []block, at position) int {
	onLine, inFile, lineHasBlock := 0, 0, false
	for _, b := range blocks {
		if !at.before(b.Start) && at.before(b.End) {
			return b.Count
		}
		if b.Start.Line == at.Line {
			onLine, lineHasBlock = onLine+b.Count, true
		}
		inFile += b.Count
	}
	if lineHasBlock {
		return 1 + onLine
	}
	return 1 + inFile/(1+len(blocks))
}

// measure also makes sure that the check passes, or else every mutant would seem to be caught.
func (c *campaign) measure(ctx context.Context, language string) (b baseline, err error) {
	log.Printf("measuring what check --lang %s runs", language)
	binary, err := c.workshop.build(ctx, "covered", "-cover", "-covermode=count", "-coverpkg="+coveredPackages())
	if err != nil {
		return b, err
	}
	counters, err := os.MkdirTemp(string(c.workshop), "counters")
	if err != nil {
		return b, err
	}
	check := c.checkJob(binary, language)
	check.env = append(check.env, "GOCOVERDIR="+counters) // the workers inherit it
	e, err := check.run(ctx)
	if err != nil {
		return b, err
	}
	end, detail, report := readCheck(e)
	if end != survived {
		return b, fmt.Errorf("%s does not pass even with no mutant (%s): %s", strings.Join(check.args[1:], " "), end, detail)
	}
	b.Engines = report.Engines
	b.Blocks, err = c.workshop.readCounters(ctx, counters)
	return b, err
}

func coveredPackages() string {
	folders := []string{"./cmd/unwind"} // without main, no counters are written
	for _, a := range areas {
		for _, glob := range a.globs {
			if !isC(glob) {
				folders = append(folders, "./"+path.Dir(glob))
			}
		}
	}
	return strings.Join(slices.Compact(folders), ",")
}

func (w workshop) readCounters(ctx context.Context, folder string) (map[string][]block, error) {
	text := w.path("profile")
	e, err := job{args: []string{"go", "tool", "covdata", "textfmt", "-i", folder, "-o", text}, limit: buildLimit}.run(ctx)
	if err != nil {
		return nil, err
	}
	if e.exit != 0 {
		return nil, fmt.Errorf("go tool covdata failed: %s", e.stderr)
	}
	profiles, err := cover.ParseProfiles(text)
	blocks := map[string][]block{}
	for _, p := range profiles {
		file := strings.TrimPrefix(p.FileName, module)
		for _, b := range p.Blocks {
			blocks[file] = append(blocks[file], block{position{b.StartLine, b.StartCol}, position{b.EndLine, b.EndCol}, b.Count})
		}
	}
	return blocks, err
}
