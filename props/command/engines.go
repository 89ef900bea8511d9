package command

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/internal/engines"
)

func addEnginesFlag(cmd *cobra.Command, names *[]string, usage string) {
	cmd.Flags().StringSliceVar(names, "engines", engines.Names, usage)
	cli.Complete(cmd, "engines", engines.Names)
}

// usableEngines returns the engines named, in their usual order. Where native
// code cannot run, it is left out with a warning, unless it was asked for by name.
func usableEngines(cmd *cobra.Command, names []string) ([]string, error) {
	for _, name := range names {
		if _, err := engines.Find(name); err != nil {
			return nil, err
		}
	}
	var usable []string
	for _, name := range engines.Names {
		if !slices.Contains(names, name) {
			continue
		}
		if name == engines.Native {
			if err := compiler.Available(); err != nil && cmd.Flags().Changed("engines") {
				return nil, cli.Fault(err)
			} else if err != nil {
				cli.Remark("native was left out: " + err.Error())
				continue
			}
		}
		usable = append(usable, name)
	}
	return usable, nil
}
