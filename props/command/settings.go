package command

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/config"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// readSettings gives each flag that was not typed its value from the file that --config names.
// Without --config it reads the current folder's file only if the command line is incomplete,
// so that a stray file changes nothing that works without it.
func (s *subjectFlags) readSettings(cmd *cobra.Command, known family.Registry, incomplete bool) error {
	path := s.configPath
	if path == "" {
		if !incomplete {
			return nil
		}
		path = config.Name
	}
	file, err := config.Load(path)
	if s.configPath == "" && errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	ownCommand := len(s.words) == 0 && file.Words(config.Command) != nil
	if ownCommand {
		s.words, s.build, s.folder = file.Words(config.Command), file.Words(config.Build), file.Folder()
	}
	var taken []string
	for _, key := range file.Keys() {
		flag := cmd.Flags().Lookup(key)
		describesAnotherCommand := key == "batch" && !ownCommand && file.Words(config.Command) != nil
		if flag == nil || flag.Changed || describesAnotherCommand {
			continue
		}
		if list, ok := flag.Value.(interface{ Replace([]string) error }); ok {
			err = list.Replace(file.Words(key))
		} else {
			err = flag.Value.Set(file.Words(key)[0])
		}
		if err != nil {
			return file.Blame(key, err)
		}
		flag.Changed, taken = key == "features" || len(file.Words(key)) > 0, append(taken, key) // a replay need not repeat an empty list
	}
	s.settings, s.taken = file, taken
	if _, err := known.Named(cmd.Flags().Lookup("lang").Value.String()); err == nil { // a wrong language is blamed below
		if _, err := cli.ApplyFeatures(cmd, known.Languages()); err != nil {
			return s.blame("features", err)
		}
	}
	language := cmd.Flags().Lookup("lang").Value.String()
	if language == "" {
		return nil
	}
	if s.dialect, err = known.Named(language); err != nil && slices.Contains(taken, "lang") {
		return file.Blame("lang", err)
	} else if err != nil {
		return err
	}
	return checkNames(file, taken, s.dialect)
}

// blame puts an error down to a flag or, if the file of settings gave its value, to that line.
func (s *subjectFlags) blame(key string, err error) error {
	if slices.Contains(s.taken, key) {
		return s.settings.Blame(key, err)
	}
	return fmt.Errorf("--%s: %w", key, err)
}

// checkNames finds a wrong feature or id while its line is still known.
func checkNames(file *config.File, taken []string, d *family.Dialect) (err error) {
	for _, key := range taken {
		switch words := file.Words(key); key {
		case "features":
			_, err = d.Options(family.DefaultSize, words)
		case "strict":
			err = oracle.CheckPoints(words, d)
		case "ignore":
			everything, _ := d.Options(family.DefaultSize, d.Features)
			_, err = oracle.New(d, check.Campaign{Options: everything}, oracle.Settings{Ignore: words})
		}
		if err != nil {
			return file.Blame(key, err)
		}
	}
	return nil
}

func errNoCommand(cmd *cobra.Command, language string) error {
	return fmt.Errorf("give the command after --, as in: %s --lang %s -- ./yours {}\nOr work in a folder whose %s has a command", cmd.CommandPath(), language, config.Name)
}
