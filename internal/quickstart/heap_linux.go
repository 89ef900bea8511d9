package quickstart

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// Go maps its heap so much at a time, and starts at a random place in the first piece.
	piece = 2 * hugePage
	// Skipping more than this would bring on a collection during start-up.
	mostSkipped = 5 << 18
	collapse    = 25 // MADV_COLLAPSE
)

var escaped []byte

// advance allocates some bytes that are never touched, and returns the address where the heap goes on.
func advance(bytes uintptr) uintptr {
	escaped = make([]byte, bytes)
	return uintptr(unsafe.Pointer(&escaped[bytes-1]))
}

func init() {
	const large = 40 << 10 // so that it gets pages of its own
	next := advance(large)
	if left := piece - next%piece; left < mostSkipped {
		next = advance(left + large)
	}
	escaped = nil
	// Both are only advice, which an older kernel refuses.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, next&^(hugePage-1), piece, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, next&^(hugePage-1), hugePage, collapse)
}
