package interp

import "github.com/unwind-lang/unwind/semantics"

// longestChain keeps the copying of collected arguments cheap.
const longestChain = 8

// newFunction returns the function of e, and of at most longest Funs that can be called as one.
func newFunction(e *semantics.Fun, longest int) *function {
	links := 1
	for last := e; len(e.Params) == 1 && links < longest; links++ {
		inner, ok := last.Body.(*semantics.Fun)
		if !ok || len(inner.Params) != 1 {
			break
		}
		last = inner
	}
	return &function{source: e, word: header(functionTag, len(e.Params), links), entry: &label{}}
}

// chain returns the Funs that fn stands for, outermost first.
func (fn *function) chain() []*semantics.Fun {
	chain := []*semantics.Fun{fn.source}
	for len(chain) < word(fn.word).number() {
		chain = append(chain, chain[len(chain)-1].Body.(*semantics.Fun))
	}
	return chain
}

func (t *translator) closure(e *semantics.Fun, d destination) *function {
	fn := newFunction(e, longestChain)
	t.define(fn)
	t.produce(instruction{op: opClosure, site: &site{functions: []*function{fn}}}, d)
	return fn
}

func (t *translator) letRec(e *semantics.LetRec, d destination) {
	group, fns := make([]*binding, len(e.Names)), make([]*function, len(e.Names))
	for i, name := range e.Names {
		group[i], fns[i] = t.bind(name, t.reserve(1)), newFunction(e.Funs[i], longestChain)
		group[i].known, group[i].box = fns[i], t.newBox()
		fns[i].self, fns[i].group = group[i], group
	}
	t.define(fns...)
	t.emit(instruction{op: opClosures, site: &site{functions: fns}})
	for _, b := range group {
		t.fillBox(b)
	}
	t.term(e.Body, d)
	t.unbind(e.Names...)
}

// define emits the code of some functions, and readies what their closures capture.
func (t *translator) define(fns ...*function) {
	for _, fn := range fns {
		t.planInlining(fn)
	}
	for _, fn := range fns {
		t.aside(fn.entry, func() { t.body(fn) })
	}
	if t.fn != nil {
		t.fn.inner = append(t.fn.inner, fns...)
	}
	for _, fn := range fns {
		for _, b := range fn.free {
			t.mention(b)
			t.persist(b)
			fn.origins = append(fn.origins, t.originOf(b))
		}
	}
}

func (t *translator) body(fn *function) {
	chain, outer := fn.chain(), t.layout
	var params []string
	for _, link := range chain {
		params = append(params, link.Params...)
	}
	fn.depth = outer.depth + 1
	t.layout = &layout{fn: fn, depth: fn.depth, captured: map[*binding]slot{}, params: len(params)}
	t.reserve(1)
	for _, name := range params {
		t.bind(name, t.reserve(1))
	}
	t.term(chain[len(chain)-1].Body, tail)
	t.unbind(params...)
	t.m.frameSize, t.layout = max(t.m.frameSize, t.slots()), outer

	for held, last := 1, fn; held < len(chain); held, last = held+1, last.next {
		last.next = t.stage(fn, chain[held], params[:held], len(chain)-held)
	}
}

// stage returns the function that the chain whole gives when it holds some
// arguments and misses others. Its code puts all of them in place.
func (t *translator) stage(whole *function, source *semantics.Fun, held []string, missing int) *function {
	fn := &function{source: source, held: held, word: header(functionTag, 1, missing), entry: &label{}}
	t.place(fn.entry)
	t.emitJump(instruction{op: opStage, b: slotAt(missing), c: slotAt(len(held))}, whole.entry)
	return fn
}
