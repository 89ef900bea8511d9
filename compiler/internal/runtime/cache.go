package runtime

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

//go:embed c
var sources embed.FS

// products holds, by name, what this process has made or read. Goroutines that start together make it once.
var products sync.Map

type product struct {
	sync.Mutex
	data []byte
}

// cached returns what build makes of some C texts, from the user's cache if it is there whole.
func (t toolchain) cached(texts []string, extension string, build func() ([]byte, error)) ([]byte, error) {
	name, err := t.fingerprint(texts)
	if err != nil {
		return nil, err
	}
	name += extension
	entry, _ := products.LoadOrStore(name, &product{})
	p := entry.(*product)
	p.Lock()
	defer p.Unlock()
	if p.data != nil {
		return p.data, nil
	}
	dir := privateCache()
	if dir != "" {
		p.data = readChecked(filepath.Join(dir, name))
	}
	if p.data == nil {
		if p.data, err = build(); err == nil && dir != "" {
			writeChecked(filepath.Join(dir, name), p.data)
		}
	}
	return p.data, err
}

// fingerprint describes some texts, and all else that what is made of them depends on.
func (t toolchain) fingerprint(texts []string) (string, error) {
	cc, err := os.Stat(t.cc)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	hash.Write(fmt.Append(nil, t.cc, cc.Size(), cc.ModTime().UnixNano(), cFlags, texts))
	err = fs.WalkDir(sources, "c", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := sources.ReadFile(path)
		hash.Write(text)
		return err
	})
	return fmt.Sprintf("%x", hash.Sum(nil)), err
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
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() || info.Mode().Perm()&0o077 != 0 || !ownedByUser(info) {
		return ""
	}
	return dir
}

// readChecked returns nil unless the file ends with the checksum of the rest. So a damaged file is made again.
func readChecked(path string) []byte {
	data, err := os.ReadFile(path)
	if size := len(data) - sha256.Size; err == nil && size > 0 && sha256.Sum256(data[:size]) == [sha256.Size]byte(data[size:]) {
		return data[:size]
	}
	return nil
}

// writeChecked makes the file appear whole or not at all. A cache that cannot be written only costs time.
func writeChecked(path string, data []byte) {
	sum, partial := sha256.Sum256(data), fmt.Sprintf("%s.%d", path, os.Getpid())
	if os.WriteFile(partial, append(data[:len(data):len(data)], sum[:]...), 0o600) != nil || os.Rename(partial, path) != nil {
		_ = os.Remove(partial)
	}
}
