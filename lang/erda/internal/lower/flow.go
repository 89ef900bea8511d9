package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/host"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// facts say what a holder may hold, besides Good values.
type facts uint8

const (
	bare facts = 1 << iota
	bad
	// float is only a guess, by which arithmetic chooses the cases that it does in line. It covers a wrapped float too.
	float

	everything = bare | bad | float
)

// A flow follows the values of a whole program from holder to holder. A holder is an
// expression, a variable, a function or a recovery for its result, or the heap.
type flow struct {
	facts      map[any]facts
	feeds      map[any][]feed
	signatures map[*ast.Signature]bool
	// tailCalls joins each function or recovery to those that it calls last.
	tailCalls []tailCall
	// instancesUnchecked says that an instance that breaks its invariant may be had.
	instancesUnchecked bool
	// wrapped holds the functions and recoveries that a tail call ties to one that may give a bare value.
	wrapped map[any]bool
}

// heap holds whatever is inside a Good value, a pair or an instance.
type heap struct{}

type feed struct {
	to   any
	only facts
}

type tailCall struct {
	from, to any
	// checked says that the call is no tail call if the callee may give a bare value.
	checked bool
}

// rechecks holds what the checks of data invariants can add to a result, other than that of a constructor.
type rechecks struct{}

func findFlow(items []ast.Item, invariants []*ast.DataType) *flow {
	f := &flow{facts: map[any]facts{}, feeds: map[any][]feed{}, signatures: map[*ast.Signature]bool{}, wrapped: map[any]bool{}}
	f.items(items)
	// Otherwise every instance has passed when it was made, and would again.
	if len(invariants) > 0 && (f.instancesUnchecked || slices.ContainsFunc(invariants, mayChangeItsMind)) {
		f.mark(rechecks{}, bad)
	}
	f.tieResults()
	return f
}

func (f *flow) may(holder any, some facts) bool { return f.facts[holder]&some != 0 }

// isOpen reports whether a holder can do without the Good around its values. See [emit.Result].
func (f *flow) isOpen(holder any) bool {
	return !f.may(heap{}, bad) && !f.may(holder, bare) && !f.wrapped[holder]
}

// tieResults gives the two sides of each tail call one form, as nothing may be done to the result between them.
func (f *flow) tieResults() {
	tied := map[any][]any{}
	for _, call := range f.tailCalls {
		if !call.checked || !f.may(call.to, bare) {
			tied[call.from], tied[call.to] = append(tied[call.from], call.to), append(tied[call.to], call.from)
		}
	}
	var wrap func(holder any)
	wrap = func(holder any) {
		if !f.wrapped[holder] {
			f.wrapped[holder] = true
			for _, other := range tied[holder] {
				wrap(other)
			}
		}
	}
	for holder := range tied {
		if f.may(holder, bare) {
			wrap(holder)
		}
	}
}

func (f *flow) mark(holder any, some facts) {
	if some &^= f.facts[holder]; some != 0 {
		f.facts[holder] |= some
		for _, next := range f.feeds[holder] {
			f.mark(next.to, some&next.only)
		}
	}
}

func (f *flow) feed(from, to any, only facts) {
	f.feeds[from] = append(f.feeds[from], feed{to, only})
	f.mark(to, f.facts[from]&only)
}

// takesContents notes that a holder gets what was inside some Good value.
func (f *flow) takesContents(holder, wrapped any) {
	f.mark(holder, bare)
	f.feed(heap{}, holder, bad)
	f.feed(wrapped, holder, float)
}

// wraps notes that a holder gets Good of what another holds.
func (f *flow) wraps(holder, contents any) {
	f.feed(contents, heap{}, bad)
	f.feed(contents, holder, float)
}

func (f *flow) items(items []ast.Item) {
	for _, item := range items {
		switch {
		case item.Function != nil:
			f.body(item.Function, item.Function.Body)
		case item.Data != nil:
			for _, field := range item.Data.Fields {
				f.takesContents(field, heap{})
			}
			f.expr(item.Data.Invariant, nil)
		case item.Variable != nil:
			f.feed(f.expr(item.Expr, nil), item.Variable, everything)
		default:
			f.expr(item.Expr, nil)
		}
	}
}

// body notes the body of a function or a recovery.
func (f *flow) body(owner any, e ast.Expr) { f.feed(f.expr(e, owner), owner, everything) }

// expr notes where the values in e go, and returns it. Unless last is nil, e is in tail position in that.
func (f *flow) expr(e ast.Expr, last any) ast.Expr {
	gives := func(part ast.Expr) { f.feed(f.expr(part, last), e, everything) }
	switch e := e.(type) {
	case *ast.Literal:
		f.literal(e)
	case *ast.Ref:
		f.feed(e.Variable, e, everything)
	case *ast.Assign:
		f.feed(f.expr(e.Value, nil), e.Variable, everything)
		f.mark(e, bare)
	case *ast.Apply:
		f.apply(e, last)
	case *ast.If:
		if f.expr(e.Test, nil); !e.Bare {
			f.feed(e.Test, e, bad)
		}
		gives(e.Then)
		gives(e.Else)
		if e.Cleanup != nil {
			f.mark(e.Cleanup.Value, bad)
			f.expr(e.Cleanup.Body, nil)
		}
	case *ast.Guard:
		f.feed(e.Test, e, bad)
		gives(e.Body)
	case *ast.Body:
		f.items(e.Items)
		gives(e.Result)
	case *ast.Loop:
		for i, arg := range e.Args {
			f.feed(f.expr(arg, nil), e.Function.Params[i], everything)
		}
		f.body(e.Function, e.Function.Body)
		f.feed(e.Function, e, everything)
		f.callsLast(last, e.Function, false)
	case *ast.AntiDo:
		for i, arg := range e.Args {
			f.feed(f.expr(arg, nil), e, bad)
			f.takesContents(e.Params[i], arg)
		}
		f.wraps(e, f.expr(e.Body, nil))
		f.feed(rechecks{}, e, bad)
	case *ast.Try:
		kept := everything
		for _, r := range append([]*ast.Recovery{e.Otherwise}, e.Clauses...) {
			if r != nil {
				f.mark(r.Value, bad)
				gives(r.Body)
			}
		}
		if e.Otherwise != nil {
			kept &^= bad
		}
		f.feed(f.expr(e.Body, nil), e, kept)
	case *ast.OnAlert:
		for _, r := range e.Clauses {
			f.mark(r.Value, bad)
			f.body(r, r.Body)
		}
		gives(e.Body)
	}
	return e
}

func (f *flow) callsLast(from, to any, checked bool) {
	if from != nil {
		f.tailCalls = append(f.tailCalls, tailCall{from, to, checked})
	}
}

func (f *flow) literal(e *ast.Literal) {
	if e.Bare {
		f.mark(e, bare)
	}
	if e.Value.Kind() == semantics.FloatKind {
		f.mark(e, float)
	}
	for list, ok := e.Value.(*semantics.Data); ok && list.Tag == values.PairTag; list, ok = list.Fields[1].(*semantics.Data) {
		if list.Fields[0].Kind() == semantics.FloatKind {
			f.mark(heap{}, float)
		}
	}
}

// outcome is the holder of what an application gives before any recovery, and returned that of what its function gives.
type (
	outcome  struct{ *ast.Apply }
	returned struct{ *ast.Apply }
)

func (f *flow) apply(e *ast.Apply, last any) {
	sig := e.Signature
	if e.Recovery == nil {
		f.feed(outcome{e}, e, everything)
	} else {
		f.feed(outcome{e}, e, everything&^bad)
		f.feed(e.Recovery, e, everything)
		f.callsLast(last, e.Recovery, false)
		last = nil
	}
	for _, arg := range e.Args {
		f.expr(arg, nil)
	}
	f.call(e)
	switch {
	case sig == nil || sig.Kind == ast.Direct || sig.Kind == ast.Handler:
		f.feed(returned{e}, outcome{e}, everything)
	case sig.Kind.TakesBare():
		f.wraps(outcome{e}, returned{e})
		last = nil
	default:
		f.feed(returned{e}, outcome{e}, everything&^bare)
	}
	if isWritten(e.Function) {
		f.callsLast(last, e.Function, sig != nil && sig.Kind == ast.Regular)
	}
	if sig != nil && sig.Kind != ast.Direct {
		f.steps(e)
	}
}

// steps notes the ways in which the steps around a call can give a Bad value, and what the tests of its alerts see.
func (f *flow) steps(e *ast.Apply) {
	sig, passed := e.Signature, everything
	if len(sig.Pre)+len(sig.Post)+len(sig.OnThrow) > 0 || constructsChecked(e.Function) {
		f.mark(outcome{e}, bad)
	}
	if mayGiveInstance(e.Function) {
		f.feed(rechecks{}, outcome{e}, bad)
	}
	if sig.Kind.StopsAtBad() {
		passed &^= bad
	}
	for i, arg := range e.Args {
		if f.feed(arg, outcome{e}, bad&^passed); i < len(sig.Params) {
			f.feed(arg, sig.Params[i], passed)
		}
	}
	if sig.Value != nil {
		f.feed(outcome{e}, sig.Value, passed)
	}
	if !f.signatures[sig] {
		f.signatures[sig] = true
		for _, c := range slices.Concat(sig.Pre, sig.Post) {
			f.expr(c.Test, nil)
		}
	}
}

// call notes where the arguments of an application go, and what its function gives.
func (f *flow) call(e *ast.Apply) {
	callee, sig, result := e.Function, e.Signature, returned{e}
	give := func(arg ast.Expr, to any, only facts) {
		switch {
		case sig != nil && sig.Kind.TakesBare():
			f.mark(to, bare&only)
			f.feed(heap{}, to, bad&only)
			f.feed(arg, to, float&only)
		case sig != nil && sig.Kind.StopsAtBad():
			f.feed(arg, to, only&^bad)
		default:
			f.feed(arg, to, only)
		}
	}
	if callee.Body != nil {
		for i, arg := range e.Args[:min(len(e.Args), len(callee.Params))] {
			give(arg, callee.Params[i], everything)
		}
		if _, seen := f.feeds[callee.Body]; !seen && !isWritten(callee) {
			f.body(callee, callee.Body)
		}
		f.feed(callee, result, everything)
		return
	}
	traits := traitsOf(callee)
	for _, arg := range e.Args {
		if traits&host.Keeps != 0 {
			give(arg, heap{}, bad|float)
		}
		if traits&host.Calculates != 0 {
			give(arg, result, float)
		}
	}
	for trait, some := range map[host.Traits]facts{host.GivesBare: bare, host.GivesBad: bad, host.GivesFloat: float} {
		if traits&trait != 0 {
			f.mark(result, some)
		}
	}
	if traits&host.Opens != 0 {
		f.feed(heap{}, result, bad|float)
	}
	constructsUnchecked := constructsChecked(callee) && (sig == nil || !sig.Kind.TakesBare())
	f.instancesUnchecked = f.instancesUnchecked || constructsUnchecked || traits&host.Salvages != 0
}

// traitsOf describes a host function, or one of a data type.
func traitsOf(f *ast.Function) host.Traits {
	switch {
	case f.Data == nil:
		return host.TraitsOf(f.Host)
	case f.Role == ast.Constructor:
		return host.GivesBare | host.Keeps
	case f.Role == ast.Predicate:
		return host.GivesBare
	}
	return host.GivesBare | host.Opens
}

// isWritten reports whether the program has the body of f.
func isWritten(f *ast.Function) bool { return f.Body != nil && f.Span.Source != nil }
