package interp

import "github.com/unwind-lang/unwind/semantics"

func (t *translator) raise(e *semantics.Raise) code {
	m, exception := t.m, t.operand(e.Exn)
	return func(f frame) value {
		v := exception.get(f)
		switch {
		case v.isSignal():
			return v
		case v.tag() != dataTag && e.NotData != nil:
			return m.trigger(e.NotData, &e.Span, v)
		}
		return m.raise(v, &e.Span)
	}
}

func (t *translator) try(e *semantics.Try, tail bool) code {
	m, body := t.m, t.term(e.Body, false)
	b := t.bind(e.Name)
	b.once = false
	handler, slot := t.branch(e.Handler, tail), b.slot
	t.unbind(e.Name)
	catchesAll, tagWord := e.Tag == "", m.dataWord(e.Tag, 0)
	return func(f frame) value {
		v := body(f)
		switch {
		case v.n != raising:
			return v
		case catchesAll:
			*f.slot(slot) = m.carried
		case m.carried.hasTag(tagWord):
			*f.slot(slot) = m.carried.parts()[0]
		default:
			return v
		}
		return handler.get(f)
	}
}

func (t *translator) finally(e *semantics.Finally) code {
	m, body, cleanup := t.m, t.term(e.Body, false), t.term(e.Cleanup, false)
	return func(f frame) value {
		switch v := body(f); {
		case !v.isSignal():
			return cleanup(f)
		case v.n != raising:
			return v
		}
		exception, where := m.carried, m.where
		if v := cleanup(f); v.isSignal() {
			return v
		}
		return m.raise(exception, where)
	}
}

// leave translates a Return.
func (t *translator) leave(e *semantics.Return, tail bool) code {
	if tail && !e.Nested {
		return t.term(e.Result, true) // the call is about to end anyway
	}
	m, result := t.m, t.operand(e.Result)
	return func(f frame) value {
		v := result.get(f)
		if !v.isSignal() {
			m.carried, m.where, m.returns = v, &e.Span, 1
			return word(returning)
		}
		if v.n == returning && e.Nested {
			m.returns++
		}
		return v
	}
}
