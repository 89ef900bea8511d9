// Package coverage counts how often an engine reaches some points in its own code.
package coverage

// A Point is a place in an engine that is worth reaching, such as a rewrite or the guard that holds it back.
type Point int

// A List holds the points of one engine.
type List struct{ names []string }

// Point adds one, named as "group: what happens there". Call it only to set a package's variable.
func (l *List) Point(name string) Point {
	l.names = append(l.names, name)
	return Point(len(l.names) - 1)
}

// Start returns counts of 0 that are meant for a table, or nil if there is no table.
func (l *List) Start(table map[string]int) Counts {
	if table == nil {
		return nil
	}
	return make(Counts, len(l.names))
}

// Finish adds counts to their table, where every point then has a key.
func (l *List) Finish(table map[string]int, counts Counts) {
	for point, times := range counts {
		table[l.names[point]] += times
	}
}

// Counts says how often each point of a [List] was reached. If it is nil, nothing is counted.
type Counts []int

// Count notes that p was reached.
func (c Counts) Count(p Point) {
	if c != nil {
		c[p]++
	}
}

// CountIf counts p if a condition holds, and returns the condition.
func (c Counts) CountIf(condition bool, p Point) bool {
	if c != nil && condition {
		c[p]++
	}
	return condition
}
