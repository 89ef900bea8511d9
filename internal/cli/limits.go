package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/semantics"
)

// LimitFlags bound a run.
type LimitFlags struct {
	Fuel      int64
	maxDepth  int
	maxMemory byteSize
	Timeout   time.Duration
}

func (l *LimitFlags) addResourceFlags(cmd *cobra.Command) {
	l.maxMemory = semantics.DefaultMaxMemory
	cmd.Flags().Int64Var(&l.Fuel, "fuel", l.Fuel, "the most steps in a run; 0 is no limit")
	cmd.Flags().IntVar(&l.maxDepth, "max-depth", semantics.DefaultMaxDepth, "the deepest nesting of calls")
	cmd.Flags().Var(&l.maxMemory, "max-memory", "the most memory for live data")
}

// AddTo adds the flags, with the values that l has as their defaults.
func (l *LimitFlags) AddTo(cmd *cobra.Command) {
	l.addResourceFlags(cmd)
	cmd.Flags().DurationVar(&l.Timeout, "timeout", l.Timeout, "the longest time for a run, such as 10s; 0 is no limit")
}

// Limits returns the limits other than that on time.
func (l *LimitFlags) Limits() (semantics.Limits, error) {
	if l.Fuel < 0 || l.Timeout < 0 || l.maxDepth < 1 {
		return semantics.Limits{}, errors.New("--fuel and --timeout cannot be negative, and --max-depth is at least 1")
	}
	return semantics.Limits{Fuel: l.Fuel, MaxDepth: l.maxDepth, MaxMemory: int64(l.maxMemory)}, nil
}

// Start returns the context of one run.
func (l *LimitFlags) Start(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := Interruptible(parent)
	if l.Timeout == 0 {
		return ctx, stop
	}
	ctx, cancel := context.WithTimeout(ctx, l.Timeout)
	return ctx, func() { cancel(); stop() }
}

// byteSize is a flag such as 4096, 64M or 1GiB.
type byteSize int64

const sizeUnits = "KMGT"

func (b *byteSize) Set(text string) error {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	shift := 0
	if digits != "" {
		if unit := strings.IndexByte(sizeUnits, digits[len(digits)-1]); unit >= 0 {
			digits, shift = digits[:len(digits)-1], 10*(unit+1)
		}
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n < 1 || n > math.MaxInt64>>(shift+2) {
		return errors.New("a size is a positive number of bytes, or is like 64MiB or 2GiB")
	}
	*b = byteSize(n << shift)
	return nil
}

func (b *byteSize) String() string {
	for unit := len(sizeUnits); unit > 0; unit-- {
		if size := byteSize(1) << (10 * unit); *b >= size && *b%size == 0 {
			return fmt.Sprintf("%d%ciB", *b/size, sizeUnits[unit-1])
		}
	}
	return strconv.FormatInt(int64(*b), 10)
}

func (b *byteSize) Type() string { return "size" }
