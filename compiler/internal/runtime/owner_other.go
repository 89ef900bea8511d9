//go:build !linux

package runtime

import "io/fs"

// Native code is made only on Linux, so elsewhere no cache is trusted.
func ownedByUser(fs.FileInfo) bool { return false }
