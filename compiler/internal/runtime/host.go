package runtime

import (
	"cmp"
	"context"
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/unwind-lang/unwind/semantics"
)

// An Image is machine code and data, whose addresses are not yet filled in.
type Image interface {
	// Link returns code for an address and data for the page after it, given the addresses of the host's symbols.
	Link(start uint32, host map[string]uint32) (code, data []byte, err error)
}

// imageStart is above the host and its C heap, and leaves room below the 2 GB that an address can reach.
const imageStart = 0x5000_0000

// Run sends an image to a host, and is the world of each of its programs in turn. It returns the
// outcomes of those that started: all of them, unless ctx ends. The image names places by their position in sites.
//
// The host is the runtime and the libraries, linked once and cached. So a run needs no assembler or linker.
// Unless reached is nil, the host is one that counts its points, and the counts are added there.
func Run(ctx context.Context, image Image, routines Routines, sites []semantics.Span, configs []semantics.Config, reached map[string]int) ([]semantics.Outcome, error) {
	if err := routines.RequireLibraries(); err != nil {
		return nil, err
	}
	s, texts := server{sites: sites, configs: configs, reached: reached}, routines.texts(reached != nil)
	err := withToolchain(func(t toolchain) error {
		host, err := t.cached(texts, ".host", func() ([]byte, error) { return t.link(ctx, routines, texts, "-lm") })
		if err != nil {
			return err
		}
		if s.image, err = linkImage(image, routines, host); err != nil {
			return err
		}
		s.path = filepath.Join(t.scratch, "host")
		err = writeExecutable(s.path, host)
		for err == nil && len(s.outcomes) < len(configs) && ctx.Err() == nil {
			err = s.runRest(ctx)
		}
		return err
	})
	if err != nil && ctx.Err() == nil {
		err = cmp.Or(Available(), err)
	}
	return s.outcomes, err
}

// linkImage returns an image as c/main.c reads it.
func linkImage(image Image, routines Routines, host []byte) ([]byte, error) {
	addresses := map[string]uint32{}
	if err := addSymbols(addresses, host); err != nil {
		return nil, err
	}
	if err := routines.requireSymbols(addresses); err != nil {
		return nil, err
	}
	code, data, err := image.Link(imageStart, addresses)
	var head []byte
	for _, n := range []int{imageStart, len(code), len(data)} {
		head = binary.LittleEndian.AppendUint64(head, uint64(n))
	}
	return slices.Concat(head, code, data), err
}

// writeExecutable lets no process start meanwhile. One that inherited the open file would make it too busy to run.
func writeExecutable(path string, data []byte) error {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return os.WriteFile(path, data, 0o700)
}
