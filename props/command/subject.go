package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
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
	// dialect is what {lang} stands for there, or is nil.
	dialect *family.Dialect
	// settings is the file that was read, and taken the keys that it supplied.
	settings *config.File
	taken    []string
	user     string
	buildLog tail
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
	user, err := subprocess.LookupUser(s.user)
	if err != nil {
		return nil, nil, fmt.Errorf("--user: %w", err)
	}
	words, removeBuilt := s.words, func() {}
	if s.folder != "" {
		built, err := os.MkdirTemp("", "unwind-build-")
		if err != nil {
			return nil, nil, err
		}
		removeBuilt = func() { _ = os.RemoveAll(built) }
		words = s.filled(s.words, built)
		if err = user.Receive(built); err == nil {
			err = s.runBuild(ctx, s.filled(s.build, built), built, user)
		}
		if err != nil {
			removeBuilt()
			return nil, nil, err
		}
	}
	if s.batch {
		batch := &oracle.Batch{Words: words, Folder: s.folder, Timeout: timeout, User: user}
		return batch.For, func() { batch.Close(); removeBuilt() }, nil
	}
	return func(d *family.Dialect) oracle.Implementation {
		return oracle.Command{Words: words, Folder: s.folder, Dialect: d, Timeout: timeout, User: user}
	}, removeBuilt, nil
}

// filled returns a command from a file of settings, with its placeholders filled in.
func (s *subjectFlags) filled(words []string, built string) []string {
	words = slices.Clone(words)
	for i, word := range words {
		if s.dialect != nil {
			word = withLanguage(word, s.dialect)
		}
		words[i] = strings.ReplaceAll(word, "{build}", built)
	}
	return words
}

func withLanguage(text string, d *family.Dialect) string {
	return strings.ReplaceAll(text, "{lang}", d.Language.Name)
}

func (s *subjectFlags) runBuild(ctx context.Context, words []string, built string, user *subprocess.User) error {
	if len(words) == 0 {
		return nil
	}
	if cli.IsTerminal(os.Stderr) {
		cli.Warn("building...\n")
	}
	build := exec.CommandContext(ctx, words[0], words[1:]...)
	log := io.MultiWriter(&s.buildLog, os.Stderr) // standard output is the report's
	build.Dir, build.Stdout, build.Stderr = s.folder, log, log
	build.WaitDelay = time.Second // a server that the build leaves running may hold the log open
	subprocess.OwnGroup(build)
	user.Adopt(build)
	build.Env = append(build.Environ(), "TMPDIR="+built) // an interrupted compiler leaves files there
	err := subprocess.Start(build)
	if err == nil {
		err = build.Wait()
	}
	switch {
	case ctx.Err() != nil:
		return cli.Limit(errors.New("the build was interrupted"))
	case errors.Is(err, exec.ErrNotFound):
		return fmt.Errorf("nothing was tested, because the build needs %s, which is not on your PATH", words[0])
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return fmt.Errorf("nothing was tested, because the build failed (%w)", err)
	}
	return nil
}

// withBuildLog adds what the build wrote last to a trouble, for a reader who does not see standard error.
func (s *subjectFlags) withBuildLog(trouble error) error {
	if trouble == nil || len(s.buildLog) == 0 {
		return trouble
	}
	return fmt.Errorf("%w\n%s", trouble, s.buildLog)
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const most = 3000
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-most):]
	return len(p), nil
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
