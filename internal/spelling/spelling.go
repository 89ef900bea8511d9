// Package spelling finds the name that someone meant to type.
package spelling

import "strings"

// Nearest returns the candidate nearest to a misspelt name, or "" if none is near.
// Ties go to the first in alphabetical order.
func Nearest(name string, candidates []string) string {
	const longest = 64
	best, bestDistance := "", min(len(name)/3, 3)+1
	if len(name) == 2 {
		bestDistance = 2
	}
	for _, candidate := range candidates {
		if candidate == name || len(name) > longest || len(candidate) > longest {
			continue
		}
		d := distance([]rune(strings.ToLower(name)), []rune(strings.ToLower(candidate)))
		if d < bestDistance || d == bestDistance && candidate < best {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps that turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			replace := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			d[i][j] = min(replace, d[i-1][j]+1, d[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
