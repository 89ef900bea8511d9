package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/languages"
)

func rulesCommand(known languages.Set) *cobra.Command {
	var language string
	var format FormatFlags
	var core bool
	cmd := &cobra.Command{
		Use:     "rules [NAME]",
		Short:   "Print a language's inference rules",
		Long:    "Print the inference rules of " + known[0].Title + ", or of the language that --lang names. NAME is one rule, or a language.",
		Example: "  unwind rules 'Try Catch'\n  unwind rules --lang extort --format latex",
		RunE: func(cmd *cobra.Command, words []string) error {
			if err := format.Settle(); err != nil {
				return err
			}
			name := strings.Join(words, " ")
			if _, err := known.Named(name); err == nil && language == "" {
				language, name = name, ""
			}
			l, err := known.NamedOrFirst(language)
			if err != nil {
				return err
			}
			rules := rulesNamed(notation.Notation{Language: l, Core: core}, name)
			if len(rules) == 0 {
				rules = rulesNamed(notation.Notation{Language: l, Core: true}, name)
			}
			switch {
			case len(rules) == 0:
				return fmt.Errorf("%s has no rule %q; `%s --lang %s` prints them all", l.Title, name, cmd.CommandPath(), l.Name)
			case format.Format == "latex":
				return Say(format.latex(derive.RulesLaTeX(rules)))
			case format.Format == "json":
				return SayJSON(map[string]any{"version": JSONVersion, "lang": l.Name, "rules": rules})
			}
			return Say(derive.RulesText(rules))
		},
	}
	AddLanguageFlag(cmd, &language, known)
	format.AddTo(cmd, "text", "latex", "json")
	cmd.Flags().BoolVar(&core, "core", false, "print the rules of the core, in a language that has typing rules or rules of its own")
	return cmd
}

// rulesNamed returns the rule with a name, or all of them for none.
func rulesNamed(n notation.Notation, name string) []derive.Inference {
	return slices.DeleteFunc(derive.RulesIn(n), func(r derive.Inference) bool { return name != "" && !strings.EqualFold(r.Name, name) })
}
