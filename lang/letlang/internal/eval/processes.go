package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A signal's sort is "message" or "exited".
type signal struct {
	sort    string
	sender  *process
	content value
}

// Spawn: spawn f(v₁, …) gives (@ok, pid) of a new process, which will make the call with no block in force.
//
// Spawn-Not-Function: it gives an error, and throws nothing, if f is no function.
func (p *process) spawn(callee value, args []value, at semantics.Span) value {
	if !isA[*function](callee) {
		return tuple{errorAtom, "not a function"}
	}
	return tuple{okAtom, p.start(func(child *process) *abrupt {
		_, err := child.apply(callee, args, at)
		return err
	})}
}

// Exit: a process that ends sends exited to each of its watchers, with @ok or with why it crashed.
//
// Unless it is the main process, a crash also adds a line to standard error.
func (p *process) exit() {
	p.ended = true
	if p.crash != nil && p.number > 1 {
		p.log = p.Append(p.log, p.crash.at.String(), ": ", p.show(p), " crashed: ", p.explain(p.crash), "\n")
	}
	var reason value = okAtom
	if p.crash != nil && len(p.watchers) > 0 {
		reason = tuple{errorAtom, p.explain(p.crash)}
	}
	for _, watcher := range p.watchers {
		watcher.deliver(&signal{"exited", p, reason})
	}
}

func (p *process) deliver(s *signal) {
	p.Allocate(1)
	p.mailbox = append(p.mailbox, s)
	p.wake()
}

// Send: the runtime answers __send by putting a message at the back of the other's mailbox.
//
// Link, Unlink: it answers __link and __unlink by adding the caller to the other's watchers, or removing it.
//
// Dead-Process: if the other process has ended, all three give an error.
func (p *process) reach(other *process, effect string, args []value) value {
	switch {
	case other.ended:
		return tuple{errorAtom, atom("@dead_process")}
	case effect == "__send":
		other.deliver(&signal{"message", p, args[0]})
		return okAtom
	}
	if p.Spend(len(other.watchers)); effect == "__unlink" {
		other.watchers = without(other.watchers, p)
	} else if !slices.Contains(other.watchers, p) {
		other.watchers = append(other.watchers, p)
	}
	return okAtom
}

func without[T comparable](items []T, unwanted T) []T {
	if len(items) > 0 && items[0] == unwanted { // the usual case, which need not move the others
		return items[1:]
	}
	return slices.DeleteFunc(items, func(item T) bool { return item == unwanted })
}

// receive is the rules
//
//	s is the oldest signal that a branch matches   p => b is the first such   ρ[p ↦ s] ⊢ b ⇓ r
//	────────────────────────────────────────────────────────────────────────────────────────── Receive
//	                ρ ⊢ receive { …, p => b, … } ⇓ r, and s leaves the mailbox
//
// Receive-Wait: if none matches, the process blocks, and tries the new signals when it wakes.
//
// Receive-After: if its deadline wakes it, the after block gives the result.
func (p *process) receive(e *parse.Node, ρ *scope) (value, *abrupt) {
	until, err := p.deadlineOf(e, ρ)
	branches, after := e.SplitLast()
	if until == nil {
		branches = e.Parts
	}
	for tried, timedOut := 0, false; err == nil; {
		switch {
		case timedOut:
			return p.eval(after.Parts[1], ρ)
		case tried >= len(p.mailbox):
			timedOut, err = p.wait(e.Span, until)
			continue
		}
		var chosen *matching
		s := p.mailbox[tried]
		if chosen, err = p.choose(branches, ρ, s); err == nil && chosen != nil {
			if tried > 0 {
				p.Scan(len(p.mailbox))
			}
			p.mailbox = without(p.mailbox, s)
			return p.take(chosen)
		}
		tried++
	}
	return nil, err
}

// Deadline: a receive with "after t" first evaluates t, and adds it to the clock. Less than 0, or NaN, counts as 0.
//
// Deadline-Error: it throws if t is no number.
func (p *process) deadlineOf(receive *parse.Node, ρ *scope) (*deadline, *abrupt) {
	_, after := receive.SplitLast()
	if after.Kind != parse.After {
		return nil, nil
	}
	v, err := p.evalInside(after.Parts[0], *ρ)
	if err != nil {
		return nil, err
	}
	timeout, ok := v.(float64)
	if !ok {
		return nil, p.unexpected(receive.Span, "number", v)
	}
	p.deadlines++
	d := &deadline{p.clock, p.deadlines}
	if timeout > 0 {
		d.time += timeout
	}
	return d, nil
}
