package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

// unwindWith runs unwind with one variable of its environment changed.
func unwindWith(t *testing.T, variable string, args ...string) result {
	t.Helper()
	cmd := process(t, "unwind", append(args, "--lang", "d", "-e", "1 + 2")...)
	cmd.Env = append(os.Environ(), "CC=", variable)
	return finish(t, cmd)
}

var three = result{Stdout: "3\n"}

func TestWithoutACCompiler(t *testing.T) {
	t.Parallel()
	noTools := "PATH=" + t.TempDir()
	require.Equal(t, three, unwindWith(t, noTools, "run"))

	checked := unwindWith(t, noTools, "check")
	require.Equal(t, 0, checked.Exit, checked.Stderr)
	require.Contains(t, checked.Stderr, "native was left out")

	for _, args := range [][]string{
		{"run", "--engine", "native"},
		{"check", "--engines", "native"},
		{"build", "-o", filepath.Join(t.TempDir(), "three")},
	} {
		got := unwindWith(t, noTools, args...)
		require.Equal(t, 4, got.Exit, "%v: %s", args, got.Stderr)
		require.NotEmpty(t, got.Stderr)
	}
}

func TestRuntimeCache(t *testing.T) {
	t.Parallel()
	testenv.NeedNative(t)
	cache := t.TempDir()
	run := func(t *testing.T) {
		require.Equal(t, three, unwindWith(t, cacheVariable+"="+cache, "run", "--engine", "native"))
	}
	t.Run("filled by two at once", func(t *testing.T) {
		for range 2 {
			t.Run("process", func(t *testing.T) { t.Parallel(); run(t) })
		}
	})

	var files []string
	require.NoError(t, filepath.WalkDir(cache, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files = append(files, path)
		}
		return err
	}))
	require.NotEmpty(t, files)
	folder, err := os.Stat(filepath.Dir(files[0]))
	require.NoError(t, err)
	require.Zero(t, folder.Mode().Perm()&0o077, "the cache is private to its user")

	for _, file := range files {
		require.NoError(t, os.WriteFile(file, []byte("damaged"), 0o600))
	}
	t.Run("corrupt", run)

	cache = files[0] // no folder can be made under a file, even by root
	t.Run("unusable", run)
}
