package runtime

import (
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c
var sources embed.FS

var cFlags = []string{"-std=gnu11", "-O2", "-fno-strict-aliasing", "-ffp-contract=off", "-fcf-protection=none", "-Wall", "-Wextra", "-Werror"}

// compiling keeps goroutines that start together from all compiling the same object.
var compiling sync.Mutex

// objects returns the object files of the runtime and the libraries.
func (t toolchain) objects(ctx context.Context, libraries []*semantics.Library) ([]string, error) {
	texts := []string{`#include "runtime.c"`}
	for _, library := range libraries {
		texts = append(texts, library.C)
	}
	common, err := t.fingerprint()
	if err != nil {
		return nil, err
	}
	cache := privateCache()
	if cache == "" {
		cache = t.scratch
	}
	compiling.Lock()
	defer compiling.Unlock()
	var paths []string
	for _, text := range texts {
		path := filepath.Join(cache, fmt.Sprintf("%x.o", sha256.Sum256([]byte(common+text))))
		if slices.Contains(paths, path) {
			continue
		}
		if !intact(path) {
			if err := t.compile(ctx, text, path); err != nil {
				return nil, err
			}
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// fingerprint describes all that an object depends on besides its own text.
func (t toolchain) fingerprint() (string, error) {
	cc, err := os.Stat(t.cc)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	hash.Write(fmt.Append(nil, t.cc, cc.Size(), cc.ModTime().UnixNano(), cFlags))
	err = fs.WalkDir(sources, "c", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := sources.ReadFile(path)
		hash.Write(text)
		return err
	})
	return string(hash.Sum(nil)), err
}

// privateCache returns a folder that only this user can change, or "". What is in it gets run.
func privateCache() string {
	base, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	dir := filepath.Join(base, "unwind", "objects")
	if os.MkdirAll(dir, 0o700) != nil {
		return ""
	}
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() || info.Mode().Perm() != 0o700 || !ownedByUser(info) {
		return ""
	}
	return dir
}

// intact reports whether the file at path ends with the checksum of the rest,
// which a linker ignores. So a damaged object is made again.
func intact(path string) bool {
	data, err := os.ReadFile(path)
	size := len(data) - sha256.Size
	return err == nil && size > 0 && sha256.Sum256(data[:size]) == [sha256.Size]byte(data[size:])
}

// compile makes the object at path, which appears whole or not at all.
func (t toolchain) compile(ctx context.Context, text, path string) error {
	dir, err := os.MkdirTemp(t.scratch, "c")
	if err != nil {
		return err
	}
	if err := os.CopyFS(dir, sources); err != nil {
		return err
	}
	source, object := filepath.Join(dir, "c", "unit.c"), filepath.Join(dir, "unit.o")
	if err := os.WriteFile(source, []byte(text+"\n"), 0o600); err != nil {
		return err
	}
	if err := t.run(ctx, slices.Concat(cFlags, []string{"-c", "-o", object, source})...); err != nil {
		return err
	}
	data, err := os.ReadFile(object)
	if err != nil {
		return err
	}
	sum := sha256.Sum256(data)
	partial := fmt.Sprintf("%s.%d", path, os.Getpid())
	if err = os.WriteFile(partial, append(data, sum[:]...), 0o600); err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		_ = os.Remove(partial)
	}
	return err
}
