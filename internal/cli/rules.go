package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/languages"
)

func rulesCommand() *cobra.Command {
	var language string
	var format formatFlags
	cmd := &cobra.Command{
		Use:     "rules [NAME]",
		Short:   "Print a language's inference rules",
		Long:    "Print the inference rules of D, or of the language that --lang names. NAME is one rule, or a language.",
		Example: "  unwind rules 'Try Catch'\n  unwind rules --lang extort --format latex",
		RunE: func(_ *cobra.Command, words []string) error {
			if err := format.settle(); err != nil {
				return err
			}
			name := strings.Join(words, " ")
			if _, err := languages.Named(name); err == nil && language == "" {
				language, name = name, ""
			}
			l, err := languages.Named(cmp.Or(language, "d"))
			if err != nil {
				return err
			}
			rules := slices.DeleteFunc(derive.Inferences(l), func(r derive.Inference) bool { return name != "" && !strings.EqualFold(r.Name, name) })
			switch {
			case len(rules) == 0:
				return fmt.Errorf("%s has no rule %q; `unwind rules --lang %s` prints them all", l.Title, name, l.Name)
			case format.format == "latex":
				return say(format.latex(derive.RulesLaTeX(rules)))
			case format.format == "json":
				return sayJSON(map[string]any{"version": jsonVersion, "lang": l.Name, "rules": rules})
			}
			return say(derive.RulesText(rules))
		},
	}
	addLanguageFlag(cmd, &language)
	format.addTo(cmd, "text", "latex", "json")
	return cmd
}
