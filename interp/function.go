package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A function is what all closures of one Fun share.
//
// A chain of one-parameter Funs, each the body of the last, is translated once,
// as a body that takes all their arguments. Given fewer, it collects them in a
// closure of the next stage.
type function struct {
	body   code
	next   *function // the next stage of a chain
	word   int64     // of its closures
	source *semantics.Fun

	free    []*binding // captured, from part 1 of the closure on
	origins []*operand // where each of free is when the closure is made
	boxed   []*binding // free too, but not captured
	group   []*binding // the names of its LetRec, if any
	self    *binding
	// held names the arguments that a later stage of a chain has collected.
	// They follow the closure of the first stage, which is part 1.
	held []string
}

// longestChain keeps the copying of collected arguments cheap.
const longestChain = 8

func functionOf(closure unsafe.Pointer) *function { return (*function)((*value)(closure).p) }

// chainOf returns e and the Funs that can be called along with it.
func chainOf(e *semantics.Fun) []*semantics.Fun {
	chain := []*semantics.Fun{e}
	for len(e.Params) == 1 && len(chain) < longestChain {
		inner, ok := e.Body.(*semantics.Fun)
		if !ok || len(inner.Params) != 1 {
			break
		}
		chain, e = append(chain, inner), inner
	}
	return chain
}

// function translates e. If a LetRec binds it, self is its name.
func (t *translator) function(e *semantics.Fun, self *binding) *function {
	chain := chainOf(e)
	fn := &function{source: e, self: self, word: header(functionTag, len(e.Params), len(chain))}
	outer := t.layout
	t.layout = &layout{fn: fn, self: self, captured: map[*binding]int{}}
	t.reserve(1)
	var params []string
	for _, link := range chain {
		params = append(params, link.Params...)
	}
	for _, name := range params {
		t.bind(name)
	}
	fn.body = t.term(chain[len(chain)-1].Body, true)
	t.unbind(params...)
	t.m.frameSize = max(t.m.frameSize, t.size)
	t.layout = outer

	for _, b := range fn.free {
		fn.origins = append(fn.origins, t.locate(b))
	}
	for _, b := range fn.boxed {
		t.locate(b) // they are free in the enclosing function too
	}
	for held, last := 1, fn; held < len(chain); held, last = held+1, last.next {
		last.next = stage(chain[held], params[:held], len(chain)-held, fn.body)
	}
	return fn
}

// stage returns the function that a chain gives when it holds some arguments and misses others.
func stage(source *semantics.Fun, held []string, missing int, body code) *function {
	return &function{source: source, held: held, word: header(functionTag, 1, missing), body: func(f frame) value {
		closure := *f.head()
		for i := missing; i > 0; i-- {
			*f.slot(len(held) + i) = *f.slot(i)
		}
		for i := range held {
			*f.slot(1 + i) = *closure.part(2 + i)
		}
		f.head().p = closure.part(1).p
		return body(f)
	}}
}

// collect applies a chain that is not at its last stage to one argument.
func collect(chain, argument value) value {
	fn := functionOf(chain.p)
	held := len(fn.held)
	closure := fn.next.allocate(2 + held)
	if held == 0 {
		*closure.part(1) = chain
	} else {
		for i := 1; i < 2+held; i++ {
			*closure.part(i) = *chain.part(i)
		}
	}
	*closure.part(2 + held) = argument
	return closure
}

func (fn *function) allocate(captures int) value {
	closure := value{allocate(1 + captures), fn.word}
	closure.part(0).p = unsafe.Pointer(fn)
	return closure
}

func (fn *function) capture(closure value, f frame) {
	for i, origin := range fn.origins {
		*closure.part(1 + i) = origin.get(f)
	}
}

// close makes a closure of fn in frame f.
func (fn *function) close(f frame) value {
	closure := fn.allocate(len(fn.origins))
	fn.capture(closure, f)
	return closure
}

func (t *translator) letRec(e *semantics.LetRec, tail bool) code {
	group, fns := make([]*binding, len(e.Names)), make([]*function, len(e.Names))
	for i, name := range e.Names {
		group[i] = t.bind(name)
	}
	for i, fun := range e.Funs {
		fns[i] = t.function(fun, group[i])
		fns[i].group = group
	}
	body := t.term(e.Body, tail)
	t.unbind(e.Names...)
	return func(f frame) value {
		for _, fn := range fns {
			closure := fn.allocate(len(fn.origins))
			if *f.slot(fn.self.slot) = closure; fn.self.box != nil {
				*fn.self.box = closure
			}
		}
		for _, fn := range fns {
			fn.capture(*f.slot(fn.self.slot), f)
		}
		return body(f)
	}
}
