package runtime

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// trial is the least program that needs what the runtime needs: the C library's headers, and its files for the linker.
const trial = "#include <errno.h>\n#include <math.h>\n#include <stdio.h>\nint main(void) { return 0; }\n"

// Available returns why native code cannot be made and run here, or nil if it can.
// It runs a trial program, which is compiled once and then comes from the cache.
func Available() error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	return withToolchain(func(t toolchain) error {
		executable, err := t.cached([]string{trial}, ".trial", func() ([]byte, error) { return t.buildTrial(ctx) })
		if err != nil {
			return err
		}
		path := filepath.Join(t.scratch, "trial")
		if err = writeExecutable(path, executable); err == nil {
			err = exec.CommandContext(ctx, path).Run()
		}
		if errors.Is(err, fs.ErrPermission) {
			return fmt.Errorf("the native engine runs programs in %s, which does not allow that (is it mounted noexec?); set TMPDIR to another folder", os.TempDir())
		} else if err != nil {
			return fmt.Errorf("the native engine cannot run what cc makes: %w", err)
		}
		return nil
	})
}

func (t toolchain) buildTrial(ctx context.Context) ([]byte, error) {
	source := filepath.Join(t.scratch, "trial.c")
	if err := os.WriteFile(source, []byte(trial), 0o600); err != nil {
		return nil, err
	}
	executable, err := t.run(ctx, append(slices.Clone(cFlags), "-no-pie", source, "-lm")...)
	if err == nil {
		return executable, nil
	}
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(err.Error(), t.scratch+"/", "")), "\n")
	telling := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "error") || strings.Contains(line, "cannot") })
	if telling < 0 {
		telling = len(lines) - 1
	}
	return nil, fmt.Errorf("the native engine needs a cc with the C library's headers (libc6-dev on Debian), and this one cannot build a small program: %s", lines[telling])
}
