package family

import (
	"slices"

	"pgregory.net/rapid"
)

// Dice make the choices for one program. All their randomness comes from rapid, so that it can shrink them.
type Dice struct {
	t     *rapid.T
	draws uint64
}

var anyWord = rapid.Uint64()

// Below draws evenly from 0 to n-1. Rapid favours small numbers, so its draw is
// scrambled; 0 stays 0, which is the simplest choice, so that shrinking works.
func (d *Dice) Below(n int) int {
	d.draws++
	x := anyWord.Draw(d.t, "choice")
	if x == 0 {
		return 0
	}
	return int(mix(x+d.draws<<32) >> 1 % uint64(n))
}

// OneIn is true about once in n times. The simplest draw is false, unless n is 1.
func (d *Dice) OneIn(n int) bool { return d.Below(n) == n-1 }

// Rapid returns the source of the draws, for a generator that is written with rapid's own.
func (d *Dice) Rapid() *rapid.T { return d.t }

// A Drawer is [Dice], or a generator that embeds them.
type Drawer interface{ Below(n int) int }

// Pick draws one of some choices.
func Pick[T any](d Drawer, choices ...T) T { return choices[d.Below(len(choices))] }

// Shuffled returns a copy of items in an order that it draws.
func Shuffled[T any](d Drawer, items []T) []T {
	items = slices.Clone(items)
	for i := range items {
		j := i + d.Below(len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
	return items
}
