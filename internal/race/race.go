// Package race tries the orders in which a program's messages can be delivered,
// and finds two that give different output. It knows no language.
package race

import "github.com/unwind-lang/unwind/semantics"

// A System is a program of actors, each of which handles one message at a time. Actors are numbered
// from 0 as they are made. Behaviours and messages are numbers too, and equal ones act alike.
type System interface {
	// Start runs the program up to its first delivery, and End prints what follows its last.
	Start(fuel int64) Turn
	End(fuel int64) Turn
	// Deliver gives a message to its receiver, which has some behaviour, when there are so many actors.
	Deliver(message, behaviour, actors int, fuel int64) Turn
	Receiver(message int) int
	Show(message int) string
}

// A Turn is what a system does between two choices.
type Turn struct {
	// Report ends the run, unless its Exit is 0.
	semantics.Report
	// Behaviours has those of the actors that have changed or are new.
	Behaviours map[int]int
	Sent       []int
	// Spent is the fuel that it took.
	Spent int64
}

// Bounds say how far a search goes.
type Bounds struct {
	// Deliveries bounds those of one run.
	Deliveries int
	// States bounds the different states that are visited.
	States int
	// Fuel bounds the steps of all the runs together.
	Fuel int64
}

// A Report is what a search has found.
type Report struct {
	// Runs has two that differ, if there is a race. Otherwise it has at most one, with which all the others agree.
	Runs []Run `json:"runs"`
	// States counts those visited.
	States int `json:"states"`
	// Bound is empty if every order was tried, or if Runs are the shortest two that differ. Otherwise it is what cut the search short.
	Bound Bound `json:"bound,omitempty"`
}

// HasRace reports whether the order of delivery changes the output.
func (r Report) HasRace() bool { return len(r.Runs) == 2 }

// A Bound is a reason why some orders were not tried to their end.
type Bound string

// The reasons. A turn may also nest too deeply, or need too much memory.
const (
	Deliveries Bound = "deliveries"
	States     Bound = "states"
	Fuel       Bound = "fuel"
	Time       Bound = "time"
	LongTurn   Bound = "turn"
)

// A Run is one order of delivery, and what comes of it.
type Run struct {
	// Order has the position of each delivered message among those in flight, where 1 is the oldest.
	Order     []int    `json:"order"`
	Delivered []string `json:"delivered"`
	Stdout    string   `json:"stdout"`
	Stderr    string   `json:"stderr"`
	Exit      int      `json:"exit"`
	// Unfinished says that the run was left before its end.
	Unfinished bool `json:"unfinished,omitempty"`
}
