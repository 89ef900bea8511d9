package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/derive"
)

// formatFlags choose the form in which a command prints.
type formatFlags struct {
	format           string
	choices          []string
	asJSON, fragment bool
}

func (f *formatFlags) addTo(cmd *cobra.Command, choices ...string) {
	f.choices = choices
	cmd.Flags().StringVar(&f.format, "format", "text", "the form: "+strings.Join(choices, ", "))
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "the same as --format json")
	complete(cmd, "format", choices)
	cmd.MarkFlagsMutuallyExclusive("json", "format")
	if slices.Contains(choices, "latex") {
		cmd.Flags().BoolVar(&f.fragment, "fragment", false, "leave out the LaTeX document around it")
	}
}

func (f *formatFlags) settle() error {
	if f.asJSON {
		f.format = "json"
	}
	if !slices.Contains(f.choices, f.format) {
		return fmt.Errorf("unknown format %q; the formats are %s", f.format, strings.Join(f.choices, ", "))
	}
	return nil
}

func (f *formatFlags) latex(body string) string {
	if f.fragment {
		return body
	}
	return derive.Document(body)
}
