package race

import (
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
)

// A state is a run so far.
type state struct {
	// before is the state in which message, at some position, was delivered. It is nil at the start.
	before            *state
	message, position int
	deliveries        int

	behaviours, inFlight []int
	// last is the turn that led here, and printed is a digest of all the output.
	last    *Turn
	printed digest
}

type digest = [sha256.Size]byte

const limitExit = 3

// after returns the state that a turn leads to, once the message at a position has been taken. That is -1 for no message.
func (s *state) after(t *Turn, position int) *state {
	next := &state{before: s, position: position, deliveries: s.deliveries, last: t, printed: s.printed}
	next.behaviours, next.inFlight = slices.Clone(s.behaviours), slices.Concat(s.inFlight, t.Sent)
	if position >= 0 {
		next.message, next.inFlight = s.inFlight[position], slices.Delete(next.inFlight, position, position+1)
		next.deliveries++
	}
	for _, actor := range slices.Sorted(maps.Keys(t.Behaviours)) {
		if actor == len(next.behaviours) {
			next.behaviours = append(next.behaviours, 0)
		}
		next.behaviours[actor] = t.Behaviours[actor]
	}
	if t.Stdout != "" {
		next.printed = sha256.Sum256(append(next.printed[:], t.Stdout...))
	}
	return next
}

// key is the same for two states from which the same can happen. The age of a message makes no difference to that.
func (s *state) key() digest {
	text := append(s.printed[:len(s.printed):len(s.printed)], s.last.Stderr...)
	for _, number := range slices.Concat([]int{len(s.behaviours)}, s.behaviours, slices.Sorted(slices.Values(s.inFlight))) {
		text = binary.AppendUvarint(text, uint64(number))
	}
	return sha256.Sum256(text)
}

// path returns the states that led to s, and then s.
func (s *state) path() (states []*state) {
	for ; s.last != nil; s = s.before {
		states = append(states, s)
	}
	slices.Reverse(states)
	return states
}

func (s *state) stdout() string {
	var text strings.Builder
	for _, step := range s.path() {
		text.WriteString(step.last.Stdout)
	}
	return text.String()
}

// An ending is where a run has ended, or has been left.
type ending struct {
	*state
	output     string
	unfinished bool
}

// differs reports whether two runs give different output, however an unfinished one may go on.
func (a ending) differs(b ending) bool {
	switch {
	case a.unfinished && strings.HasPrefix(b.output, a.output), b.unfinished && strings.HasPrefix(a.output, b.output):
		return false
	case a.unfinished || b.unfinished:
		return true
	}
	return a.output != b.output || a.last.Stderr != b.last.Stderr
}

func (a ending) run(system System) Run {
	r := Run{Order: []int{}, Delivered: []string{}, Stdout: a.output, Stderr: a.last.Stderr, Exit: a.last.Exit, Unfinished: a.unfinished}
	for _, s := range a.path() {
		if s.position >= 0 {
			r.Order, r.Delivered = append(r.Order, s.position+1), append(r.Delivered, system.Show(s.message))
		}
	}
	return r
}
