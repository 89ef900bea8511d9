package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/unwind-lang/unwind/internal/explain/notation"
)

// printFlags say how step and derive write terms.
type printFlags struct {
	expand, names bool
	width         int
}

const narrowest = 30

func (p *printFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&p.expand, "expand", false, "write functions out in full, in place of their names, and fold nothing")
	flags.BoolVar(&p.names, "names", false, "give JSON too names in place of functions, and their definitions")
	p.addWidthTo(cmd)
	cmd.MarkFlagsMutuallyExclusive("expand", "names")
	cmd.MarkFlagsMutuallyExclusive("expand", "width")
}

func (p *printFlags) addWidthTo(cmd *cobra.Command) {
	cmd.Flags().IntVar(&p.width, "width", 0, "break terms into lines of so many characters (default: to suit the terminal)")
}

// settle fills in the defaults. JSON has names and line breaks only if they are asked for, since scripts read it.
func (p *printFlags) settle(asJSON bool, usualWidth int) error {
	if p.width != 0 && p.width < narrowest {
		return fmt.Errorf("--width is at least %d", narrowest)
	}
	if asJSON || p.expand {
		return nil
	}
	if p.names = true; p.width == 0 {
		p.width = usualWidth
		if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil {
			p.width = max(columns, narrowest)
		}
	}
	return nil
}

// defining adds the definitions to a JSON object, if it has names.
func (p *printFlags) defining(definitions []notation.Definition, object map[string]any) map[string]any {
	if p.names {
		object["definitions"] = append([]notation.Definition{}, definitions...)
	}
	return object
}
