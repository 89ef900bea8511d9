package command

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// generatorFlags say which programs to generate.
type generatorFlags struct {
	known                 family.Registry
	programs, first, size int
	seed                  int64
	features              []string
}

const largestSize = 10_000

func (g *generatorFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&g.programs, "programs", g.programs, "how many programs to generate")
	flags.IntVar(&g.first, "first", 0, "the index of the first program in the seed's series")
	flags.IntVar(&g.size, "size", family.DefaultSize, "about how many nodes a program has")
	flags.Int64Var(&g.seed, "seed", 0, "the seed; the same one gives the same programs (default random)")
	flags.StringSliceVar(&g.features, "features", nil, "the parts of the language to use, in place of its usual ones; +NAME adds one, and -NAME drops one")
}

// settle checks the flags, and picks a seed if none was given.
func (g *generatorFlags) settle(cmd *cobra.Command) error {
	if g.programs < 0 || g.first < 0 {
		return errors.New("--programs and --first cannot be negative")
	}
	if g.size < 1 || g.size > largestSize {
		return fmt.Errorf("--size is from 1 to %d", largestSize)
	}
	if !cmd.Flags().Changed("seed") && g.seed == 0 {
		g.seed = 1 + rand.Int64N(1_000_000_000)
	}
	if cmd.Flags().Changed("features") && g.features == nil {
		g.features = []string{}
	}
	return nil
}

// replay returns the flags that generate just the program at an index.
func (g *generatorFlags) replay(language string, index int) string {
	flags := fmt.Sprintf("--lang %s --seed %d --size %d --first %d --programs 1", language, g.seed, g.size, index)
	if g.features != nil {
		flags += " --features=" + strings.Join(g.features, ",")
	}
	return flags
}

// chosen returns the language named or, if none is, every language.
func (g *generatorFlags) chosen(language string) (family.Registry, error) {
	if language == "" {
		return g.known, nil
	}
	d, err := g.known.Named(language)
	return family.Registry{d}, err
}

// campaign returns the programs that the flags ask for, in one language.
func (g *generatorFlags) campaign(cmd *cobra.Command, language string) (f *family.Dialect, c check.Campaign, err error) {
	if language == "" && len(g.known) > 1 {
		return nil, c, errors.New("name the language with --lang")
	}
	if f, err = g.known.Named(cmp.Or(language, g.known[0].Language.Name)); err != nil {
		return nil, c, err
	}
	if err = g.settle(cmd); err != nil {
		return nil, c, err
	}
	c = check.Campaign{Seed: g.seed, First: g.first, Programs: g.programs}
	c.Options, err = f.Options(g.size, g.features)
	return f, c, err
}

// changedFlags returns those of the named flags that were given, for a replay to repeat.
func changedFlags(cmd *cobra.Command, names ...string) (text string) {
	for _, name := range names {
		if flag := cmd.Flags().Lookup(name); flag.Changed {
			text += " --" + name + "=" + strings.Trim(flag.Value.String(), "[]")
		}
	}
	return text
}

func addShardFlag(cmd *cobra.Command, shard *string) {
	cmd.Flags().StringVar(shard, "shard", "", "run only part I of N, as I/N; I counts from 0 or from 1")
}

func parseShard(text string) (shard, shards int, err error) {
	if text == "" {
		return 0, 0, nil
	}
	before, after, _ := strings.Cut(text, "/")
	shard, errShard := strconv.Atoi(before)
	shards, errShards := strconv.Atoi(after)
	if errShard != nil || errShards != nil || shards < 1 || shard < 0 || shard > shards {
		return 0, 0, fmt.Errorf("--shard is I/N, such as 2/4, not %q", text)
	}
	return shard % shards, shards, nil
}

func shardName(c check.Campaign) string {
	if c.Shards == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", c.Shard, c.Shards)
}
