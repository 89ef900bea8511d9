package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/props/internal/config"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/props/internal/subprocess"
)

// subjectFlags say how to run the implementation under test.
type subjectFlags struct {
	words      []string
	batch      bool
	configPath string
	// build and folder are empty unless the command is that of a file of settings.
	build  []string
	folder string
}

func (s *subjectFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&s.batch, "batch", false, "keep the command running, and send it each program as a line of JSON")
	cmd.Flags().StringVar(&s.configPath, "config", "", "take the command, and flags that are not given, from this "+config.Name)
}

func (s *subjectFlags) takesInput() bool {
	return s.batch || oracle.Command{Words: s.words}.TakesInput()
}

// start builds the implementation. It returns what runs a language's programs on it, and what ends it.
func (s *subjectFlags) start(ctx context.Context, timeout time.Duration) (subject func(*family.Dialect) oracle.Implementation, end func(), err error) {
	if s.batch && strings.Contains(strings.Join(s.words, " "), "{}") {
		return nil, nil, errors.New("with --batch the command takes no {}: it reads each program's file name from a line of JSON")
	}
	if err := s.runBuild(ctx); err != nil {
		return nil, nil, err
	}
	if s.batch {
		batch := &oracle.Batch{Words: s.words, Folder: s.folder, Timeout: timeout}
		return batch.For, batch.Close, nil
	}
	return func(d *family.Dialect) oracle.Implementation {
		return oracle.Command{Words: s.words, Folder: s.folder, Dialect: d, Timeout: timeout}
	}, func() {}, nil
}

func (s *subjectFlags) runBuild(ctx context.Context) error {
	if len(s.build) == 0 {
		return nil
	}
	build := exec.CommandContext(ctx, s.build[0], s.build[1:]...)
	build.Dir, build.Stdout, build.Stderr = s.folder, os.Stderr, os.Stderr // standard output is the report's
	subprocess.OwnGroup(build)
	if err := build.Run(); err != nil {
		return fmt.Errorf("nothing was tested, because the build failed: %s: %w", shellQuote(s.build...), err)
	}
	return nil
}

// replay returns the end of a command line that runs the same implementation.
func (s *subjectFlags) replay() (flags string) {
	if s.batch {
		flags = " --batch"
	}
	switch {
	case s.folder == "":
		return flags + " -- " + shellQuote(s.words...)
	case s.configPath != "":
		return flags + " --config " + shellQuote(s.configPath)
	}
	return flags
}
