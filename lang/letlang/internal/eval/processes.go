package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A signal's sort is "message" or "exited".
type signal struct {
	sort    string
	sender  *process
	content value
}

var (
	spawn = rule("Spawn", "ρ ⊢ e ⇓ <func f>", "ρ ⊢ ei ⇓ vi", "a new process joins the queue, to make the call with no block in force").
		Gives("ρ ⊢ spawn e(e1, …, en) ⇓ (@ok, pid)")
	spawnNotFunction = rule("Spawn-Not-Function", "ρ ⊢ e ⇓ v", "‹v› is no function").Gives("ρ ⊢ spawn e(e1, …, en) ⇓ (@error, \"not a function\")")

	exit  = rule("Exit", "f(v1, …, vn) ⇓ v", "each watcher gets exited(‹pid›, @ok)").Gives("the process ‹pid› ⇓ @ok")
	crash = rule("Crash", "f(v1, …, vn) ⇓ throw v", "the reason goes to standard error, and to each watcher as exited(pid, (@error, reason))").
		Gives("the process pid ⇓ throw v")
)

func (p *process) spawn(callee value, args []value, at semantics.Span) value {
	if !isA[*function](callee) {
		p.By(spawnNotFunction, callee)
		return tuple{errorAtom, "not a function"}
	}
	p.By(spawn)
	return tuple{okAtom, p.start(func(child *process) *abrupt {
		mark := child.Mark()
		child.Open(at, exit, child)
		_, err := child.apply(callee, args, at)
		if err != nil {
			err.by(crash)
		}
		child.end(mark, nil, err)
		return err
	})}
}

// exit tells the watchers. Unless it is the main process, a crash also adds a line to standard error.
func (p *process) exit() {
	p.ended = true
	p.tell()
	if p.crash != nil && p.number > 1 {
		logged := len(p.log)
		p.log = p.Append(p.log, p.crash.at.String(), ": ", p.show(p), " crashed: ", p.explain(p.crash), "\n")
		p.Log(p.log[logged:])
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
	p.tell()
}

var (
	send        = rule("Send", "the runtime puts a message at the back of the mailbox of ‹pid›").Gives("__send(‹pid›, ‹v›) ⇓ @ok")
	link        = rule("Link", "this process now watches ‹pid›").Gives("__link(‹pid›) ⇓ @ok")
	unlink      = rule("Unlink", "this process no longer watches ‹pid›").Gives("__unlink(‹pid›) ⇓ @ok")
	deadProcess = rule("Dead-Process", "‹pid› has ended").Gives("‹__send, __link or __unlink› to ‹pid› ⇓ (@error, @dead_process)")
)

func (p *process) reach(other *process, effect string, args []value) value {
	switch {
	case other.ended:
		p.Note(p.Here(), deadProcess, trace.Word(effect), other)
		return tuple{errorAtom, atom("@dead_process")}
	case effect == "__send":
		other.deliver(&signal{"message", p, args[0]})
		p.Note(p.Here(), send, other, args[0])
		return okAtom
	}
	if p.Spend(len(other.watchers)); effect == "__unlink" {
		p.Note(p.Here(), unlink, other)
		other.watchers = without(other.watchers, p)
		return okAtom
	}
	if p.Note(p.Here(), link, other); !slices.Contains(other.watchers, p) {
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

var (
	receive = rule("Receive", "ρ[p ↦ s] ⊢ b ⇓ r", "‹s› is the oldest signal that a branch matches, and leaves the mailbox", "‹p› is the first pattern that matches it").
		Gives("ρ ⊢ receive { …, p => b, … } ⇓ r", trace.Chooses)
	receivePass  = rule("Receive-Pass", "no branch matches, so the signal stays in the mailbox").Gives("receive on ‹s› ⇓ passed")
	receiveAfter = rule("Receive-After", "ρ ⊢ b ⇓ r", "the deadline has woken the process").Gives("ρ ⊢ receive { … } after t b ⇓ r", trace.Chooses)
)

func (p *process) receive(e *parse.Node, ρ *scope) (value, *abrupt) {
	until, err := p.deadlineOf(e, ρ)
	branches, after := e.SplitLast()
	if until == nil {
		branches = e.Parts
	}
	for tried, timedOut := 0, false; err == nil; {
		switch {
		case timedOut:
			p.ByAt(after.Span, receiveAfter)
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
			p.tell()
			p.ByAt(chosen.branch.Span, receive, s, &chosen.branch.Parts[0].Span)
			return p.take(chosen)
		} else if err == nil {
			p.Note(e.Span, receivePass, s)
		}
		tried++
	}
	return nil, err
}

var (
	deadlineRule  = rule("Deadline", "ρ' ⊢ t ⇓ n", "less than 0, or NaN, counts as 0").Gives("the deadline of after t ⇓ clock + n", trace.Minor)
	deadlineError = rule("Deadline-Error", "ρ' ⊢ t ⇓ v", "the timeout is no number").Gives("ρ ⊢ receive { … } after t b ⇓ "+throwsUnexpected, trace.Raises)
)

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
		return nil, p.unexpected(receive.Span, "number", v).by(deadlineError)
	}
	p.Uses(deadlineRule)
	p.deadlines++
	d := &deadline{p.clock, p.deadlines}
	if timeout > 0 {
		d.time += timeout
	}
	return d, nil
}
