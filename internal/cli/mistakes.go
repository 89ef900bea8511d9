package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/props/families"
	"github.com/unwind-lang/unwind/internal/props/oracle"
	"github.com/unwind-lang/unwind/internal/props/suite"
	"github.com/unwind-lang/unwind/semantics"
)

// A measured mistake is one line of the report of check --mistakes.
type measured struct {
	Language string `json:"lang"`
	ID       string `json:"id"`
	Sentence string `json:"mistake"`
	// After is 0 if no program caught it.
	After  int    `json:"caught_after"`
	Source string `json:"source"`

	question *oracle.Question
}

// measureMistakes finds the first program of the oracle's series that exposes
// each known mistake of a language or, if none is named, of every language.
func measureMistakes(cmd *cobra.Command, generator *generatorFlags, language string) ([]measured, error) {
	if !cmd.Flags().Changed("programs") {
		generator.programs = programsOfOne
	}
	names := []string{language}
	if language == "" {
		names = nil
		for _, f := range families.All() {
			names = append(names, f.Language.Name)
		}
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	all := []measured{}
	for _, name := range names {
		f, campaign, err := generator.campaign(cmd, name)
		if err != nil {
			return nil, err
		}
		for _, c := range oracle.New(f, campaign, semantics.Limits{Fuel: oracle.DefaultFuel}).Measure(ctx) {
			m := measured{Language: f.Language.Name, ID: c.Mistake.ID, Sentence: c.Mistake.Sentence, After: c.After, question: c.Reduced}
			if c.Reduced != nil {
				m.Source = c.Reduced.Source
			}
			all = append(all, m)
		}
	}
	if ctx.Err() != nil {
		return nil, exit{exitLimit, ctx.Err()}
	}
	return all, nil
}

// checkMistakes is check --mistakes. It fails if a mistake is not caught.
func (r *checkRun) checkMistakes(cmd *cobra.Command) error {
	mistakes, err := measureMistakes(cmd, &r.generator, r.source.language)
	if err != nil {
		return err
	}
	text, caught := "", 0
	for _, m := range mistakes {
		after := "never"
		if m.After > 0 {
			after, caught = fmt.Sprint(m.After), caught+1
		}
		text += fmt.Sprintf("%-8s %-36s %5s  %.100s\n", m.Language, m.ID, after, strings.Join(strings.Fields(m.Source), " "))
	}
	if r.asJSON {
		err = sayJSON(map[string]any{"version": jsonVersion, "seed": r.generator.seed, "mistakes": mistakes})
	} else {
		err = say(text + fmt.Sprintf("%d of %d mistakes caught (seed %d)\n", caught, len(mistakes), r.generator.seed))
	}
	if err == nil && caught < len(mistakes) {
		return status(exitFailed)
	}
	return err
}

// writeSuite is gen --suite: the reduced program that exposes each mistake, as a case.
func writeSuite(cmd *cobra.Command, generator *generatorFlags, language, path string) error {
	mistakes, err := measureMistakes(cmd, generator, language)
	if err != nil {
		return err
	}
	var cases []suite.Case
	for _, m := range mistakes {
		if m.question == nil {
			warn(fmt.Sprintf("unwind: no program with these features exposes %s in %s\n", m.ID, m.Language))
			continue
		}
		cases = append(cases, suite.FromQuestion(m.Language+"-"+m.ID, m.Language, m.question))
	}
	if path == "" {
		return say(suite.Encode(cases))
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	added, err := suite.Add(path, cases)
	if err == nil {
		warn(fmt.Sprintf("added %d cases to %s\n", added, path))
	}
	return err
}
