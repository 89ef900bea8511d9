// Mutate measures how many bugs "unwind check" catches. Run it from the root of the repository.
//
//	go run ./mutate --mutants 100 --seed 1
//
// A mutant is unwind with one small bug planted in it. Mutants are drawn mechanically, built
// through an overlay that leaves the tree alone, and given the default check. For one that
// survives, other programs are searched for a witness: proof that it changes behaviour.
// docs/mutation.md says how to read the results.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

type options struct {
	seed               int64
	mutants, languages int
	areas, only        []string
	show               string
	list, tests        bool
	suites             []string
	results            string
	timeout            time.Duration
}

func main() {
	log.SetFlags(0)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	err := command().ExecuteContext(ctx)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func command() *cobra.Command {
	var o options
	c := &cobra.Command{
		Use: "mutate", Short: "Plant small bugs in unwind, and count those that unwind check catches",
		Args: cobra.ArbitraryArgs, SilenceUsage: true, SilenceErrors: true,
		RunE: func(c *cobra.Command, moreSuites []string) error {
			switch {
			case len(moreSuites) > 0 && len(o.suites) == 0:
				return fmt.Errorf("unexpected argument %q; only --witness takes files", moreSuites[0])
			case o.mutants < 1 || o.languages < 1 || o.timeout <= 0:
				return errors.New("--mutants, --languages and --timeout must be positive")
			}
			o.suites = append(o.suites, moreSuites...)
			return mutate(c.Context(), c.OutOrStdout(), o)
		},
	}
	f := c.Flags()
	f.Int64Var(&o.seed, "seed", 1, "the seed of the draw, and of check")
	f.IntVar(&o.mutants, "mutants", 110, "how many mutants to draw")
	f.StringSliceVar(&o.areas, "area", nil, "draw only from these areas: "+areaNames())
	f.BoolVar(&o.list, "list", false, "print the draw, and run nothing")
	f.StringVar(&o.show, "show", "", "print the mutant with this `ID` as a diff")
	f.StringSliceVar(&o.only, "only", nil, "run just the mutants with these `IDs`, even if they have results")
	f.IntVar(&o.languages, "languages", 2, "the most languages to check for one mutant")
	f.StringArrayVar(&o.suites, "witness", nil, "also look for witnesses in these .jsonl `FILES` of unwind test")
	f.BoolVar(&o.tests, "go-test", false, "also take a failing Go test of the area for a witness")
	f.StringVar(&o.results, "results", "mutants", "the `folder` of results and judgements")
	f.DurationVar(&o.timeout, "timeout", 5*time.Minute, "the longest time for one check, or for the Go tests")
	c.MarkFlagsMutuallyExclusive("list", "show", "only")
	return c
}

func mutate(ctx context.Context, out io.Writer, o options) error {
	chosen, err := areasNamed(o.areas)
	if err != nil {
		return err
	}
	all, err := findMutants(ctx, ".", chosen)
	if err != nil {
		return err
	}
	switch {
	case o.show != "":
		m, err := mutantWithID(all, o.show)
		if err == nil {
			_, err = io.WriteString(out, m.diff())
		}
		return err
	case o.list:
		return draw(all, o.seed, o.mutants, func(m *mutant) (bool, error) {
			_, err := fmt.Fprintf(out, "%-10s %s\n", m.area.name, m.id)
			return true, err
		})
	}
	return runCampaign(ctx, out, o, all)
}
