package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/derive"
)

// FormatFlags choose the form in which a command prints.
type FormatFlags struct {
	Format           string
	choices          []string
	asJSON, fragment bool
}

// AddTo adds the flags, for a command that has some formats.
func (f *FormatFlags) AddTo(cmd *cobra.Command, choices ...string) {
	f.choices = choices
	cmd.Flags().StringVar(&f.Format, "format", "text", "the form: "+strings.Join(choices, ", "))
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "the same as --format json")
	Complete(cmd, "format", choices)
	cmd.MarkFlagsMutuallyExclusive("json", "format")
	if slices.Contains(choices, "latex") {
		cmd.Flags().BoolVar(&f.fragment, "fragment", false, "leave out the LaTeX document around it")
	}
}

// Settle checks the flags, after which Format is the one chosen.
func (f *FormatFlags) Settle() error {
	if f.asJSON {
		f.Format = "json"
	}
	if !slices.Contains(f.choices, f.Format) {
		return fmt.Errorf("unknown format %q; the formats are %s", f.Format, strings.Join(f.choices, ", "))
	}
	return nil
}

// tree returns a derivation in any format but JSON.
func (f *FormatFlags) tree(root *derive.Node, columns int) string {
	switch f.Format {
	case "latex":
		return f.latex(derive.LaTeX(root, columns))
	case "bars":
		return derive.Bars(root, columns)
	case "html":
		return derive.HTML(root)
	}
	return derive.Text(root)
}

func (f *FormatFlags) latex(body string) string {
	if f.fragment {
		return body
	}
	return derive.Document(body)
}
