package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/atomicfile"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang/erda"
)

func translateCommand(known languages.Set) *cobra.Command {
	source := SourceFlags{Known: known}
	var folder string
	cmd := &cobra.Command{
		Use:   "translate FILE",
		Short: "Turn erda/cxx into C++",
		Long: "Turn the exported functions of NAME.rkt into NAME.hpp, NAME.cpp and erda.hpp, beside it unless -o is given.\n" +
			"If there is no NAME_config.hpp, write one to start from.",
		Example: "  unwind translate -o build share.erda",
		RunE: func(_ *cobra.Command, args []string) error {
			source.Language = cmp.Or(source.Language, erda.Language.Name)
			f, err := source.LoadOne(args)
			if err != nil {
				return err
			}
			if f.Language != erda.Language {
				return fmt.Errorf("only erda/cxx can be translated, not %s", f.Language.Title)
			}
			src, err := f.Language.Read(f.Name, f.Data, f.Options)
			if err != nil {
				return err
			}
			name := strings.Trim(strings.TrimSuffix(filepath.Base(f.Name), filepath.Ext(f.Name)), "<>")
			files, err := erda.Translate(src, name, f.Options)
			if err != nil {
				return err
			}
			return writeTranslation(files, cmp.Or(folder, filepath.Dir(f.Name)), filepath.Dir(f.Name))
		},
	}
	source.AddTo(cmd)
	cmd.Flags().StringVarP(&folder, "output", "o", "", "the folder to write to")
	return cmd
}

func writeTranslation(files []erda.File, folder, sourceFolder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, file := range files {
		Warn(file.Warning)
		// A starter in the output folder would hide the user's own beside the source.
		if file.Starter && (exists(filepath.Join(folder, file.Name)) || exists(filepath.Join(sourceFolder, file.Name))) {
			continue
		}
		if err := atomicfile.Write(filepath.Join(folder, file.Name), []byte(file.Text)); err != nil {
			return err
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
