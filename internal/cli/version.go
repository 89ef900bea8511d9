package cli

import (
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/compiler"
)

// release is set by scripts/release.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  unwind version",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if err := compiler.Available(); err != nil {
				Remark("on this " + runtime.GOOS + "/" + runtime.GOARCH + " system everything works but native: " + err.Error())
			}
			return Say("unwind version " + version() + "\n")
		},
	}
}
