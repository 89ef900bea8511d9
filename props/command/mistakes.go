package command

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/props/internal/suite"
	"github.com/unwind-lang/unwind/semantics"
)

// A measured mistake is one line of the report of check --mistakes.
type measured struct {
	Language string `json:"lang"`
	ID       string `json:"id"`
	Sentence string `json:"mistake"`
	// After is 0 if no program caught it.
	After int `json:"caught_after"`
	// By is "probe" or "generator", or is empty if no program caught it.
	By string `json:"caught_by"`
	// GeneratedAfter is as After, with generated programs alone.
	GeneratedAfter int    `json:"generated_after"`
	Source         string `json:"source"`

	question *oracle.Question
	asker    *oracle.Oracle
}

// measureMistakes finds the first program of the oracle's series that exposes
// each known mistake of a language or, if none is named, of every language.
// If generatorToo is set, it also counts what the generator would need by itself.
func measureMistakes(cmd *cobra.Command, generator *generatorFlags, language string, generatorToo bool) ([]measured, error) {
	if !cmd.Flags().Changed("programs") {
		generator.programs = programsOfOne
	}
	chosen, err := generator.chosen(language)
	if err != nil {
		return nil, err
	}
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	all := []measured{}
	for _, name := range chosen.Languages().Names() {
		f, campaign, err := generator.campaign(cmd, name)
		if err != nil {
			return nil, err
		}
		o, err := oracle.New(f, campaign, oracle.Settings{Limits: semantics.Limits{Fuel: oracle.DefaultFuel}})
		if err != nil {
			return nil, err
		}
		var unaided []oracle.Catch
		if generatorToo {
			unaided = o.MeasureGenerator(ctx)
		}
		for i, c := range o.Measure(ctx) {
			m := measured{Language: f.Language.Name, ID: c.Mistake.ID, Sentence: c.Mistake.Sentence, After: c.After, question: c.Question, asker: o}
			if c.Question != nil {
				m.Source, m.By = c.Question.Source, "generator"
			}
			if c.ByProbe {
				m.By = "probe"
			}
			if generatorToo {
				m.GeneratedAfter = unaided[i].After
			}
			all = append(all, m)
		}
	}
	if ctx.Err() != nil {
		return nil, cli.Limit(ctx.Err())
	}
	return all, nil
}

// checkMistakes is check --mistakes. It fails if a mistake is not caught.
func (r *checkRun) checkMistakes(cmd *cobra.Command) error {
	mistakes, err := measureMistakes(cmd, &r.generator, r.source.Language, true)
	if err != nil {
		return err
	}
	const row = "%-8s %-33s %5s  %-9s %9s  %.100s\n"
	count := func(programs int) string {
		if programs == 0 {
			return "never"
		}
		return fmt.Sprint(programs)
	}
	text, caught, generated := fmt.Sprintf(row, "lang", "mistake", "after", "by", "no probes", "reduced program"), 0, 0
	for _, m := range mistakes {
		caught, generated = caught+min(m.After, 1), generated+min(m.GeneratedAfter, 1)
		text += fmt.Sprintf(row, m.Language, m.ID, count(m.After), m.By, count(m.GeneratedAfter), strings.Join(strings.Fields(m.Source), " "))
	}
	if r.asJSON {
		err = cli.SayJSON(map[string]any{"version": cli.JSONVersion, "seed": r.generator.seed, "mistakes": mistakes})
	} else {
		err = cli.Say(text + fmt.Sprintf("%d of %d mistakes caught, %d by generated programs alone (seed %d)\n", caught, len(mistakes), generated, r.generator.seed))
	}
	if err == nil && caught < len(mistakes) {
		return cli.Status(cli.ExitFailed)
	}
	return err
}

// writeSuite is gen --suite: the reduced program that exposes each mistake, as a case.
// One that a command could pass by doing nothing gets a twin.
func writeSuite(cmd *cobra.Command, generator *generatorFlags, language, path string) error {
	mistakes, err := measureMistakes(cmd, generator, language, false)
	if err != nil {
		return err
	}
	var cases []suite.Case
	for _, m := range mistakes {
		if m.question == nil {
			cli.Remark(fmt.Sprintf("no program with these features exposes %s in %s", m.ID, m.Language))
			continue
		}
		c := suite.FromQuestion(m.Language+"-"+m.ID, m.Language, m.question)
		if m.asker.NeedsTwin(cmd.Context(), m.question) {
			if twin := m.asker.Twin(cmd.Context(), m.question); twin != nil {
				c.Twin = new(suite.FromQuestion(c.ID+"-twin", m.Language, twin))
			}
		}
		cases = append(cases, c)
	}
	if path == "" {
		return cli.Say(suite.Encode(suite.Distinct(nil, cases)))
	}
	added, err := suite.Add(generator.known, path, cases)
	if err == nil {
		cli.Warn(fmt.Sprintf("added %d cases to %s\n", added, path))
	}
	return err
}
