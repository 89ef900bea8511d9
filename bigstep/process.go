package bigstep

import (
	"iter"

	"github.com/unwind-lang/unwind/semantics"
)

// A run is what the processes of one program share.
type run struct {
	world *semantics.World
	fired func(rule string)
	// living holds the processes that have not ended, by number.
	living map[int]*process
	// store is the store as the last process to run left it.
	store *store
	// parent is the judgement under which the next process is derived, or nil if none is recorded.
	parent *Derivation
	// collectedAt is the size of the store at the last collection, and effort the work that that took.
	collectedAt, effort int
	// applying is the primitive in hand, which is to blame for a panic, and transaction is what it acts on.
	applying    *semantics.Primitive
	transaction transaction
}

// A process is one derivation in progress. It is a coroutine, so that it can
// stop in the middle of a rule while others run.
type process struct {
	*run
	handlers *handler
	depth    int // of calls other than tail calls
	nesting  int // of premises on the current goroutine

	// judgements holds those that are open, under the parent, if a derivation is being recorded.
	judgements []judgement

	// resume runs the process until it waits, and gives the place, or until it has a result.
	resume func() (waitsAt semantics.Term, waits bool)
	stop   func()
	yield  func(waitsAt semantics.Term) bool
	result result
}

// complete runs e as the main process, and all that it spawns, until none can go on.
func (r *run) complete(e semantics.Term, s *store) (_ semantics.Outcome, err error) {
	defer r.recoverInto(&err)
	r.living, r.store = map[int]*process{}, s
	defer func() {
		for _, p := range r.living {
			p.stop()
		}
	}()
	last := r.schedule(r.start(semantics.MainProcess, e))
	return r.world.Finish(last.outcome(r.store)), nil
}

func (r *run) schedule(main *process) result {
	for number, ok := semantics.MainProcess, true; ok; number, ok = r.world.Processes.Next() {
		p := r.living[number]
		if at, waits := p.resume(); waits {
			// This stands unless the process is resumed.
			p.result = failed(at, &semantics.Failure{End: semantics.Stuck, Reason: semantics.Deadlock})
			continue
		}
		if p.result.halts() {
			return p.result
		}
		delete(r.living, number)
		r.world.Processes.Exit()
	}
	return main.result
}

func (r *run) start(number int, e semantics.Term) *process {
	p := &process{run: r}
	if r.parent != nil {
		p.judgements = []judgement{{Derivation: r.parent}}
	}
	p.resume, p.stop = iter.Pull(func(yield func(semantics.Term) bool) {
		p.yield = yield
		p.result, r.store = p.premise(e, r.store)
	})
	r.living[number] = p
	return p
}

// fork queues a process that will evaluate e, and returns its number.
func (p *process) fork(e semantics.Term) int {
	number := p.world.Processes.Spawn()
	if n := len(p.judgements); n > 0 {
		p.parent = p.judgements[n-1].Derivation
	}
	p.start(number, e)
	return number
}

// wait hands the store to the other processes, and takes it back when it is p's
// turn again. It reports false if the run ended first.
func (p *process) wait(at semantics.Term, s *store) (*store, bool) {
	p.store = s
	resumed := p.yield(at)
	return p.store, resumed
}
