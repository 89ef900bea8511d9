package smallstep

import "github.com/unwind-lang/unwind/semantics"

// A store holds the cells and tuples. It is the [semantics.Machine] that primitives act on.
type store struct {
	world *semantics.World
	// rows[a-1] is what is at address a. It is nil just if a is in swept.
	rows  [][]semantics.Value
	swept []int
	// allocated counts the rows made since the last collection, and effort the work that that took.
	allocated, effort int
}

func (s *store) World() *semantics.World { return s.world }

func (s *store) Contents(address int) []semantics.Value { return s.rows[address-1] }

func (s *store) Update(address, index int, v semantics.Value) { s.rows[address-1][index] = v }

func (s *store) Allocate(row []semantics.Value) int {
	if row == nil {
		row = []semantics.Value{}
	}
	s.allocated++
	if last := len(s.swept) - 1; last >= 0 {
		address := s.swept[last]
		s.rows[address-1], s.swept = row, s.swept[:last]
		return address
	}
	s.rows = append(s.rows, row)
	return len(s.rows)
}

// crowded reports whether enough has been allocated to pay for a collection.
func (s *store) crowded() bool {
	const fewest = 1 << 16
	return len(s.swept) == 0 && s.allocated > max(fewest, s.effort)
}
