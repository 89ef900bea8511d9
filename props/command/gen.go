package command

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/family"
)

func genCommand(known family.Registry) *cobra.Command {
	generator := generatorFlags{known: known, programs: 1}
	var language, folder string
	var asJSON, asSuite bool
	cmd := &cobra.Command{
		Use:   "gen",
		Short: "Write generated programs",
		Long: "Write generated programs: the ones that check runs for the same seed, size and features.\n" +
			"With --out each has its own file, and a .in file if it has input.",
		Example: "  unwind gen --lang fbsr --programs 20 --seed 1 --out programs",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if asSuite {
				return writeSuite(cmd, &generator, language, suitePath(folder, language))
			}
			f, campaign, err := generator.campaign(cmd, language)
			if err != nil {
				return err
			}
			listed := []generated{}
			for i := range generator.programs {
				g := generate(f, campaign.Options, generator.seed, generator.first+i)
				if folder != "" {
					err = g.save(folder)
				} else if !asJSON {
					err = cli.Say(separator(i) + g.Source)
				}
				if err != nil {
					return err
				}
				if asJSON {
					listed = append(listed, g)
				}
			}
			if asJSON {
				return cli.SayJSON(map[string]any{"version": cli.JSONVersion, "lang": f.Language.Name, "seed": generator.seed, "programs": listed})
			}
			return nil
		},
	}
	cli.AddLanguageFlag(cmd, &language, known.Languages())
	generator.addTo(cmd)
	cmd.Flags().StringVar(&folder, "out", "", "the folder to write to, in place of standard output")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the programs as one JSON object")
	cmd.Flags().BoolVar(&asSuite, "suite", false, "write a JSON Lines suite that catches every known mistake; --out may name the .jsonl file")
	cmd.MarkFlagsMutuallyExclusive("json", "suite")
	return cmd
}

// suitePath returns the file that --out stands for, which may be a folder.
func suitePath(out, language string) string {
	if out == "" || strings.EqualFold(filepath.Ext(out), ".jsonl") {
		return out
	}
	return filepath.Join(out, cmp.Or(language, "suite")+".jsonl")
}

func separator(programsBefore int) string { return strings.Repeat("\n", min(programsBefore, 1)) }

type generated struct {
	Name     string `json:"name"`
	Source   string `json:"source"`
	StdinHex string `json:"stdin_hex"`
	input    []byte
}

func generate(f *family.Dialect, options family.Options, seed int64, index int) generated {
	p := f.Program(options, seed, index)
	name, text := fmt.Sprintf("%s-%05d%s", f.Language.Name, index, f.Language.Extensions[0]), p.Tree.String()
	if tidy, err := f.Tidy(text); err == nil {
		text = tidy
	}
	return generated{name, strings.TrimSuffix(text, "\n") + "\n", hex.EncodeToString(p.Input), p.Input}
}

func (g generated) save(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	path := filepath.Join(folder, g.Name)
	if err := os.WriteFile(path, []byte(g.Source), 0o666); err != nil || len(g.input) == 0 {
		return err
	}
	return os.WriteFile(cli.InputPath(path), g.input, 0o666)
}
