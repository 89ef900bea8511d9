package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
)

// onlyExtensions marks a --features that has no generator to take the words that are not extensions.
const onlyExtensions = "only extensions"

// addFeaturesFlags gives --features to each command that has --lang, if some language has extensions.
func addFeaturesFlags(root *cobra.Command, known languages.Set) {
	if !slices.ContainsFunc(known, func(l *lang.Language) bool { return l.Family != nil }) {
		return
	}
	for _, cmd := range root.Commands() {
		if flags := cmd.Flags(); flags.Lookup("lang") != nil && flags.Lookup("features") == nil {
			flags.StringSlice("features", nil, "extensions to add to the language or to drop from it, as in +let*,-case")
			flags.Lookup("features").Annotations = map[string][]string{onlyExtensions: nil}
		}
	}
}

// ApplyFeatures makes --lang name the dialect that has the extensions which --features adds or drops.
// It returns the other words of --features.
func ApplyFeatures(cmd *cobra.Command, known languages.Set) (others []string, err error) {
	features, _ := cmd.Flags().GetStringSlice("features") // a command without the flag has none
	name := cmd.Flags().Lookup("lang")
	if len(features) == 0 || name.Value.String() == "" {
		return features, nil
	}
	l, err := known.Named(name.Value.String())
	if err != nil {
		return nil, err
	}
	varied, others, err := languages.Vary(l, features)
	if err != nil || varied == l {
		return others, err
	}
	return others, name.Value.Set(varied.Name)
}

// settleFeatures applies the command line's --features, and refuses a word that the command has no use for.
func settleFeatures(cmd *cobra.Command, known languages.Set) error {
	others, err := ApplyFeatures(cmd, known)
	if err != nil || len(others) == 0 {
		return err
	}
	if _, ok := cmd.Flags().Lookup("features").Annotations[onlyExtensions]; !ok {
		return nil
	}
	l, err := known.Named(cmd.Flags().Lookup("lang").Value.String())
	switch {
	case err != nil:
		return errors.New("--features changes the language that --lang names, so give that too")
	case l.Family == nil || len(l.Family.Features()) == 0:
		return fmt.Errorf("%s has no extensions for --features to add or drop", l.Title)
	}
	return fmt.Errorf("%q adds or drops no extension; write + or - before one of: %s", others[0], strings.Join(l.Family.Features(), ", "))
}
