package semantics

import (
	"container/heap"
	"slices"
)

// Deadlock is the reason why a run is stuck when it ends with its main process
// blocked. The place is that of the [Await] where it waits.
const Deadlock = "deadlock: the main process waits for a signal that no process can send"

// MainProcess is the number of the process that evaluates the program.
const MainProcess = 1

// A Scheduler decides which process runs, and holds the mailboxes. It is
// deterministic: one queue, first in first out; a process runs until it ends or
// blocks; and a virtual clock moves only when the queue is empty.
//
// The engine keeps each process's computation. It runs the current one until
// it ends (then calls Exit) or blocks in Await, and then calls Next. The run is
// over when Next finds nothing, and its outcome is that of the main process.
//
// V is the engine's type of values. In the zero Scheduler the main process is running.
type Scheduler[V any] struct {
	living   map[int]*process[V]
	spawned  int
	current  *process[V]
	queue    []*process[V]
	sleepers sleepers[V]
	clock    float64
	timers   int
}

type process[V any] struct {
	number   int
	mailbox  []V
	watchers []int
	blocked  bool
	timedOut bool
	deadline float64
	timer    int // breaks ties between deadlines
	sleeping int // the position in sleepers, plus 1
}

func (s *Scheduler[V]) running() *process[V] {
	if s.living == nil {
		s.current = &process[V]{number: MainProcess}
		s.living = map[int]*process[V]{MainProcess: s.current}
	}
	return s.current
}

func (s *Scheduler[V]) find(number int) *process[V] {
	s.running()
	return s.living[number]
}

// Running returns the number of the current process.
func (s *Scheduler[V]) Running() int { return s.running().number }

// Spawn puts a new process at the back of the queue, and returns its number.
func (s *Scheduler[V]) Spawn() int {
	s.running()
	s.spawned++
	p := &process[V]{number: MainProcess + s.spawned}
	s.living[p.number] = p
	s.queue = append(s.queue, p)
	return p.number
}

// Exit ends the current process.
func (s *Scheduler[V]) Exit() {
	number := s.Running()
	delete(s.living, number)
}

// Next makes the head of the queue current or, if there is none, times out the
// process with the earliest deadline. It reports false when nothing can run.
func (s *Scheduler[V]) Next() (number int, ok bool) {
	switch {
	case len(s.queue) > 0:
		s.current, s.queue = s.queue[0], s.queue[1:]
	case len(s.sleepers) > 0:
		s.current = heap.Pop(&s.sleepers).(*process[V])
		s.current.blocked, s.current.timedOut = false, true
		s.clock = s.current.deadline
	default:
		return 0, false
	}
	return s.current.number, true
}

// Send appends a signal to a mailbox, and queues its owner if that is blocked.
// It reports whether the process is alive.
func (s *Scheduler[V]) Send(to int, signal V) bool {
	p := s.find(to)
	if p == nil {
		return false
	}
	p.mailbox = append(p.mailbox, signal)
	if p.blocked {
		if p.sleeping > 0 {
			heap.Remove(&s.sleepers, p.sleeping-1)
		}
		p.blocked = false
		s.queue = append(s.queue, p)
	}
	return true
}

// Link makes the current process the last watcher of another, unless it watches
// it already. It reports whether the other is alive.
func (s *Scheduler[V]) Link(to int) bool {
	p := s.find(to)
	if p != nil && !slices.Contains(p.watchers, s.Running()) {
		p.watchers = append(p.watchers, s.Running())
	}
	return p != nil
}

// Unlink undoes Link. It reports whether the other process is alive.
func (s *Scheduler[V]) Unlink(from int) bool {
	p := s.find(from)
	if p != nil {
		p.watchers = slices.DeleteFunc(p.watchers, func(w int) bool { return w == s.Running() })
	}
	return p != nil
}

// Notify sends a signal to each watcher of the current process, in order.
func (s *Scheduler[V]) Notify(signal V) {
	for _, watcher := range s.running().watchers {
		s.Send(watcher, signal)
	}
}

// SetDeadline sets the current process's deadline to the clock plus timeout.
// A negative timeout, or NaN, counts as 0.
func (s *Scheduler[V]) SetDeadline(timeout float64) {
	p := s.running()
	s.timers++
	p.deadline, p.timer = s.clock, s.timers
	if timeout > 0 {
		p.deadline += timeout
	}
}

// Await reports whether the current process has a signal at index, counted from
// the oldest. If not, and it has not just timed out, the process is blocked: the
// engine must suspend it, and call Await again when it is next current. Only a
// timed Await can time out.
func (s *Scheduler[V]) Await(index int, timed bool) (came, blocked bool) {
	p := s.running()
	if p.timedOut {
		p.timedOut = false
		return false, false
	}
	if index < len(p.mailbox) {
		return true, false
	}
	p.blocked = true
	if timed {
		heap.Push(&s.sleepers, p)
	}
	return false, true
}

// Signal returns the signal at index in the current process's mailbox.
func (s *Scheduler[V]) Signal(index int) V { return s.running().mailbox[index] }

// Take removes the signal at index from the current process's mailbox.
func (s *Scheduler[V]) Take(index int) {
	p := s.running()
	// Moving the older signals costs no more than the search that passed them.
	copy(p.mailbox[1:], p.mailbox[:index])
	clear(p.mailbox[:1])
	p.mailbox = p.mailbox[1:]
}

// Mailbox returns the signals of a process, oldest first. The caller must not change them.
func (s *Scheduler[V]) Mailbox(number int) []V {
	if p := s.find(number); p != nil {
		return p.mailbox
	}
	return nil
}

// Blocked reports whether a process is alive and waiting.
func (s *Scheduler[V]) Blocked(number int) bool {
	p := s.find(number)
	return p != nil && p.blocked
}

// Clone returns a scheduler in the same state that shares nothing mutable with s.
func (s *Scheduler[V]) Clone() Scheduler[V] {
	current := *s.running()
	clone := *s
	clone.current = &current // in case it has ended
	clone.living = make(map[int]*process[V], len(s.living))
	for number, p := range s.living {
		twin := *p
		twin.mailbox, twin.watchers = slices.Clone(p.mailbox), slices.Clone(p.watchers)
		clone.living[number] = &twin
		if p == s.current {
			clone.current = &twin
		}
	}
	twins := func(ps []*process[V]) (twins []*process[V]) {
		for _, p := range ps {
			twins = append(twins, clone.living[p.number])
		}
		return twins
	}
	clone.queue, clone.sleepers = twins(s.queue), twins(s.sleepers)
	return clone
}

// sleepers is a heap of the blocked processes that have a deadline.
type sleepers[V any] []*process[V]

func (h sleepers[V]) Len() int { return len(h) }

func (h sleepers[V]) Less(i, j int) bool {
	return h[i].deadline < h[j].deadline || h[i].deadline == h[j].deadline && h[i].timer < h[j].timer
}

func (h sleepers[V]) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].sleeping, h[j].sleeping = i+1, j+1
}

func (h *sleepers[V]) Push(x any) {
	p := x.(*process[V])
	*h = append(*h, p)
	p.sleeping = len(*h)
}

func (h *sleepers[V]) Pop() any {
	p := (*h)[len(*h)-1]
	*h, p.sleeping = (*h)[:len(*h)-1], 0
	return p
}
