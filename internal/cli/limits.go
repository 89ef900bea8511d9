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

// limitFlags bound a run.
type limitFlags struct {
	fuel      int64
	maxDepth  int
	maxMemory byteSize
	timeout   time.Duration
}

func (l *limitFlags) addResourceFlags(cmd *cobra.Command) {
	l.maxMemory = semantics.DefaultMaxMemory
	cmd.Flags().Int64Var(&l.fuel, "fuel", l.fuel, "the most steps in a run; 0 is no limit")
	cmd.Flags().IntVar(&l.maxDepth, "max-depth", semantics.DefaultMaxDepth, "the deepest nesting of calls")
	cmd.Flags().Var(&l.maxMemory, "max-memory", "the most memory for live data")
}

func (l *limitFlags) addTo(cmd *cobra.Command) {
	l.addResourceFlags(cmd)
	cmd.Flags().DurationVar(&l.timeout, "timeout", l.timeout, "the longest time for a run, such as 10s; 0 is no limit")
}

func (l *limitFlags) limits() (semantics.Limits, error) {
	if l.fuel < 0 || l.timeout < 0 || l.maxDepth < 1 {
		return semantics.Limits{}, errors.New("--fuel and --timeout cannot be negative, and --max-depth is at least 1")
	}
	return semantics.Limits{Fuel: l.fuel, MaxDepth: l.maxDepth, MaxMemory: int64(l.maxMemory)}, nil
}

// start returns the context of one run.
func (l *limitFlags) start(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := interruptible(parent)
	if l.timeout == 0 {
		return ctx, stop
	}
	ctx, cancel := context.WithTimeout(ctx, l.timeout)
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
