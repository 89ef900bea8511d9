package lower

import "github.com/unwind-lang/unwind/lang/erda/internal/ast"

// bareness finds the functions that may give a bare value. An application of any other
// regular function need not look at its result, and so can be a tail call.
//
// A holder is a variable, or a function or a recovery for its result. The holder nil drops what it is given.
type bareness struct {
	bare       map[any]bool
	feeds      map[any][]any
	signatures map[*ast.Signature]bool
}

func findBareness(items []ast.Item) *bareness {
	b := &bareness{bare: map[any]bool{}, feeds: map[any][]any{}, signatures: map[*ast.Signature]bool{}}
	b.items(items)
	return b
}

func (b *bareness) mark(holder any) {
	if holder != nil && !b.bare[holder] {
		b.bare[holder] = true
		for _, next := range b.feeds[holder] {
			b.mark(next)
		}
	}
}

func (b *bareness) markAll(variables ...*ast.Variable) {
	for _, v := range variables {
		b.mark(v)
	}
}

func (b *bareness) feed(from, to any) {
	if b.feeds[from] = append(b.feeds[from], to); b.bare[from] {
		b.mark(to)
	}
}

func (b *bareness) items(items []ast.Item) {
	for _, item := range items {
		switch {
		case item.Function != nil:
			b.expr(item.Function.Body, item.Function)
		case item.Data != nil:
			b.markAll(item.Data.Fields...)
			b.expr(item.Data.Invariant, nil)
		default:
			b.expr(item.Expr, item.Variable)
		}
	}
}

// expr notes where the values in e go, given that its own goes to a holder.
func (b *bareness) expr(e ast.Expr, to any) {
	switch e := e.(type) {
	case *ast.Literal:
		if e.Bare {
			b.mark(to)
		}
	case *ast.Ref:
		b.feed(e.Variable, to)
	case *ast.Assign:
		b.expr(e.Value, e.Variable)
		b.mark(to)
	case *ast.Apply:
		b.apply(e, to)
	case *ast.If:
		b.expr(e.Test, nil)
		b.expr(e.Then, to)
		b.expr(e.Else, to)
		b.recover(nil, e.Cleanup)
	case *ast.Guard:
		b.expr(e.Body, to)
	case *ast.Body:
		b.items(e.Items)
		b.expr(e.Result, to)
	case *ast.Loop:
		b.pass(e.Args, e.Function.Params)
		b.expr(e.Function.Body, e.Function)
		b.feed(e.Function, to)
	case *ast.AntiDo:
		b.pass(e.Args, nil)
		b.markAll(e.Params...)
		b.expr(e.Body, nil)
	case *ast.Try:
		b.expr(e.Body, to)
		b.recover(to, e.Clauses...)
		b.recover(to, e.Otherwise)
	case *ast.OnAlert:
		b.recover(nil, e.Clauses...)
		b.expr(e.Body, to)
	}
}

func (b *bareness) recover(to any, recoveries ...*ast.Recovery) {
	for _, r := range recoveries {
		if r != nil {
			b.expr(r.Body, r)
			b.feed(r, to)
		}
	}
}

func (b *bareness) pass(args []ast.Expr, params []*ast.Variable) {
	for i, arg := range args {
		if i < len(params) {
			b.expr(arg, params[i])
		} else {
			b.expr(arg, nil)
		}
	}
}

func (b *bareness) apply(e *ast.Apply, to any) {
	f, sig := e.Function, e.Signature
	b.pass(e.Args, f.Params)
	if e.Recovery != nil {
		b.feed(e.Recovery, to)
	}
	if sig != nil {
		b.alerts(sig)
	}
	switch {
	case sig != nil && sig.Kind.TakesBare():
		b.markAll(f.Params...)
	case sig != nil && sig.Kind == ast.Regular:
	case isWritten(f):
		b.feed(f, to)
	default:
		b.mark(to)
	}
}

// alerts assumes the worst of what the tests of a signature see.
func (b *bareness) alerts(sig *ast.Signature) {
	if b.signatures[sig] {
		return
	}
	b.signatures[sig] = true
	b.markAll(sig.Params...)
	b.markAll(sig.Value)
	for _, conditions := range [][]*ast.Condition{sig.Pre, sig.Post} {
		for _, c := range conditions {
			b.expr(c.Test, nil)
		}
	}
}

// isWritten reports whether the program has the body of f.
func isWritten(f *ast.Function) bool { return f.Body != nil && f.Span.Source != nil }

func (b *bareness) alwaysWraps(f *ast.Function) bool { return isWritten(f) && !b.bare[f] }
