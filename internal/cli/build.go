package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/languages"
)

const assemblyPass = "asm"

func buildCommand(known languages.Set) *cobra.Command {
	source := SourceFlags{Known: known}
	var limitFlags LimitFlags
	options := compiler.Options{Verify: true}
	var without []string
	var pass, out string
	var assembly bool
	passes, optional := compiler.Passes(), compiler.OptionalPasses()
	cmd := &cobra.Command{
		Use:   "build FILE",
		Short: "Compile a program to a stand-alone executable",
		Long: "Compile a program to a stand-alone x86-64 Linux executable, named after FILE unless -o is given.\n" +
			"The limits are built in. With -S or --emit, the text goes to standard output unless -o is given.",
		Example: "  unwind build --lang d -e '1 + 2' -o three\n  unwind build -S --lang d -e '1 + 2'",
		RunE: func(cmd *cobra.Command, args []string) error {
			if assembly {
				pass = assemblyPass
			}
			if pass != "" && !slices.Contains(passes, pass) {
				return fmt.Errorf("unknown pass %q; the passes are %s", pass, strings.Join(passes, ", "))
			}
			for _, name := range without {
				if !slices.Contains(optional, name) {
					return fmt.Errorf("%q is no pass that can be left out; those are %s", name, strings.Join(optional, ", "))
				}
			}
			options.Without = strings.Join(without, ",")
			limits, err := limitFlags.Limits()
			if err != nil {
				return err
			}
			f, err := source.LoadOne(args)
			if err != nil {
				return err
			}
			if out == "" && pass == "" {
				out = executableName(args)
			}
			if err := checkDestination(out, f.Name); err != nil {
				return err
			}
			if pass == "" {
				ctx, stop := Interruptible(cmd.Context())
				defer stop()
				return buildFailure(compiler.Build(ctx, f.Programs, limits, options, out))
			}
			text, err := compiler.Emit(f.Programs, limits, options, pass)
			if err != nil {
				return Fault(err)
			}
			if out == "" || out == "-" {
				return Say(text)
			}
			return buildFailure(os.WriteFile(out, []byte(text), 0o666))
		},
	}
	source.AddTo(cmd)
	limitFlags.addResourceFlags(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&out, "output", "o", "", "the file to write")
	flags.BoolVarP(&assembly, "assembly", "S", false, "write the assembly")
	flags.StringVar(&pass, "emit", "", "write the output of a pass: "+strings.Join(passes, ", "))
	flags.BoolVar(&options.Unoptimised, "no-optimise", false, "leave out the optimiser")
	flags.StringSliceVar(&without, "without", nil, "leave out some passes: "+strings.Join(optional, ", "))
	Complete(cmd, "emit", passes)
	Complete(cmd, "without", optional)
	cmd.MarkFlagsMutuallyExclusive("assembly", "emit")
	return cmd
}

// buildFailure tells a file that cannot be written from a fault of the compiler.
func buildFailure(err error) error {
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return writeFailure(err)
	} else if err != nil {
		return Fault(err)
	}
	return nil
}

func executableName(args []string) string {
	if len(args) == 1 {
		base := filepath.Base(args[0])
		if stem := strings.TrimSuffix(base, filepath.Ext(base)); stem != base && stem != "" {
			return stem
		}
	}
	return "a.out"
}

// checkDestination refuses an output path that is the user's mistake, not the compiler's.
func checkDestination(out, source string) error {
	if _, err := os.Stat(filepath.Dir(out)); err != nil {
		return err
	}
	target, err := os.Stat(out)
	if err != nil {
		return nil
	}
	if target.IsDir() {
		return fmt.Errorf("%s is a folder; name the output with -o", out)
	}
	if original, err := os.Stat(source); err == nil && os.SameFile(target, original) {
		return errors.New("the output would overwrite the source; name another with -o")
	}
	return nil
}
