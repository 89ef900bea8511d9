package runtime

import (
	"bytes"
	"cmp"
	"debug/elf"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// Routines has the routines that some code calls, each with a place where it does.
type Routines map[*semantics.Routine]semantics.Span

// RequireLibraries returns an [errors.ErrUnsupported] if a routine has no library.
func (rs Routines) RequireLibraries() error {
	for _, r := range rs.byName() {
		if r.Library == nil {
			return missingTwin{r, rs[r]}
		}
	}
	return nil
}

// requireSymbols is the same for a routine that is not among the symbols that the libraries define.
func (rs Routines) requireSymbols(defined map[string]uint32) error {
	for _, r := range rs.byName() {
		if _, ok := defined[r.Name]; !ok {
			return missingTwin{r, rs[r]}
		}
	}
	return nil
}

// byName gives an order that is the same in every run.
func (rs Routines) byName() []*semantics.Routine {
	return slices.SortedFunc(maps.Keys(rs), func(a, b *semantics.Routine) int { return cmp.Compare(a.Name, b.Name) })
}

// texts returns the C of the runtime and of the libraries, each once and in order.
func (rs Routines) texts(counting bool) []string {
	all := []string{`#include "runtime.c"`}
	if counting {
		all[0] = "#define COUNTING\n" + all[0]
	}
	for r := range rs {
		if !slices.Contains(all, r.Library.C) {
			all = append(all, r.Library.C)
		}
	}
	slices.Sort(all)
	return all
}

// addSymbols adds the addresses of what an object or an executable defines for others to use.
func addSymbols(addresses map[string]uint32, object []byte) error {
	file, err := elf.NewFile(bytes.NewReader(object))
	if err != nil {
		return err
	}
	symbols, err := file.Symbols()
	if errors.Is(err, elf.ErrNoSymbols) {
		return nil
	}
	for _, symbol := range symbols {
		if elf.ST_BIND(symbol.Info) != elf.STB_LOCAL && symbol.Section != elf.SHN_UNDEF {
			addresses[symbol.Name] = uint32(symbol.Value)
		}
	}
	return err
}

// missingTwin is the error of a routine that is written only in Go.
type missingTwin struct {
	routine *semantics.Routine
	where   semantics.Span
}

func (e missingTwin) Error() string {
	place, why := "", "it has no Library of C"
	if e.where.Source != nil {
		place = e.where.String() + ": "
	}
	if library := e.routine.Library; library != nil {
		why = fmt.Sprintf("the C of the library %q does not define it", library.Name)
	}
	return fmt.Sprintf("%sthe native engine cannot call the routine %q: %s", place, e.routine.Name, why)
}

func (missingTwin) Unwrap() error { return errors.ErrUnsupported }
