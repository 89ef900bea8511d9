package family

import "pgregory.net/rapid"

var choices = rapid.Uint32()

// Below draws a number from 0 to n-1. It spreads rapid's liking for small numbers over the whole range; 0 stays 0.
func Below(t *rapid.T, n int) int {
	return int(uint64(choices.Draw(t, "choice")*0x9E3779B1) * uint64(n) >> 32)
}
