package race

import (
	"cmp"
	"context"
)

type search struct {
	System
	Bounds
	ctx context.Context
	// turns remembers each delivery, since an actor's answer to a message is the same in any order.
	turns map[delivery]*Turn
	end   *Turn
	seen  map[digest]bool
	// endings has the one that all so far agree with, and then the first that does not.
	endings []ending
	bound   Bound
}

type delivery struct{ message, behaviour, actors int }

// Search tries the orders breadth first, so that it finds the shortest runs first.
// If there are too many, it finishes some of the runs that it has begun by always delivering the oldest message.
func Search(ctx context.Context, system System, bounds Bounds) Report {
	s := &search{System: system, Bounds: bounds, ctx: ctx, turns: map[delivery]*Turn{}, seen: map[digest]bool{}}
	queue := []*state{(&state{}).after(s.pay(s.Start(s.fuelForATurn())), -1)}
	s.seen[queue[0].key()] = true
	reserve, next := s.Fuel/2, 0
	for ; next < len(queue) && !s.isOver() && s.hasRoom(s.States, reserve); next++ {
		for position := range s.choices(queue[next]) {
			if after := s.deliver(queue[next], position); s.isNew(after) {
				queue = append(queue, after)
			}
		}
	}
	report := Report{Runs: []Run{}, States: len(s.seen)}
	if next < len(queue) && !s.isOver() {
		s.finishOldestFirst(queue)
	}
	for _, e := range s.endings {
		report.Runs = append(report.Runs, e.run(system))
	}
	report.Bound = s.bound
	return report
}

func (s *search) finishOldestFirst(begun []*state) {
	clear(s.seen)
	for _, run := range begun {
		for s.isNew(run) && s.choices(run) > 0 {
			if s.isOver() || !s.hasRoom(s.States+s.Deliveries, 0) {
				return
			}
			run = s.deliver(run, 0)
		}
	}
}

func (s *search) isOver() bool { return len(s.endings) == 2 }

func (s *search) isNew(run *state) bool {
	key := run.key()
	isNew := !s.seen[key]
	s.seen[key] = true
	return isNew
}

func (s *search) hasRoom(states int, reserve int64) bool {
	switch {
	case s.ctx.Err() != nil:
		s.bound = Time
	case s.Fuel <= reserve:
		s.bound = Fuel
	case len(s.seen) >= states:
		s.bound = States
	default:
		return true
	}
	return false
}

// choices returns how many messages a run can go on with. If that is none, it notes how the run ends.
func (s *search) choices(run *state) int {
	switch {
	case run.last.Exit != 0:
		s.note(run, run.last.Exit == limitExit, LongTurn)
	case len(run.inFlight) == 0:
		if s.end == nil {
			s.end = s.pay(s.End(s.fuelForATurn()))
		}
		s.note(run.after(s.end, -1), s.end.Exit == limitExit, LongTurn)
	case run.deliveries >= s.Deliveries:
		s.note(run, true, Deliveries)
	default:
		return len(run.inFlight)
	}
	return 0
}

func (s *search) note(run *state, unfinished bool, why Bound) {
	if unfinished {
		s.bound = cmp.Or(s.bound, why)
	}
	e := ending{run, run.stdout(), unfinished}
	s.Fuel -= int64(run.deliveries + len(e.output)/bytesInAStep)
	switch {
	case s.isOver():
	case s.endings == nil || s.endings[0].differs(e):
		s.endings = append(s.endings, e)
	case s.endings[0].unfinished && (!unfinished || len(e.output) > len(s.endings[0].output)):
		s.endings[0] = e // which says more, and so may differ from more
	}
}

// Memory is paid for with fuel, at this rate.
const bytesInAStep = 8

func (s *search) deliver(run *state, position int) *state {
	message := run.inFlight[position]
	d := delivery{message, run.behaviours[s.Receiver(message)], len(run.behaviours)}
	if s.turns[d] == nil {
		s.turns[d] = s.pay(s.Deliver(d.message, d.behaviour, d.actors, s.fuelForATurn()))
	}
	next := run.after(s.turns[d], position)
	s.Fuel -= int64(len(next.behaviours) + len(next.inFlight) + len(next.last.Stdout)/bytesInAStep)
	return next
}

// fuelForATurn leaves some for other orders, should this turn never end.
func (s *search) fuelForATurn() int64 { return max(s.Fuel/8, 1) }

func (s *search) pay(t Turn) *Turn {
	s.Fuel -= t.Spent + int64(len(t.Stdout)/bytesInAStep)
	return &t
}
