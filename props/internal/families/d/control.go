package d

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// This file makes the forms that choose what runs next.

func (g *generator) conditional(s scope, t *typ, size int) *tree.Node {
	return form("(If □ Then □ Else □)", g.parts(s, size, boolType, t, t)...)
}

// interruptedTest makes a condition with an operand that escapes. Booleans are
// too rare for chance alone to reach each of their bubbling rules.
func (g *generator) interruptedTest(s scope, t *typ, size int) *tree.Node {
	exit := g.escape(s, boolType, size/4)
	if exit == nil {
		return nil
	}
	operator := family.Pick(g, "And", "Or", "=")
	other := boolType
	if operator == "=" {
		other = intType
	}
	operands := []*tree.Node{g.expression(s, other, size/2), exit}
	if g.OneIn(2) {
		slices.Reverse(operands)
	}
	test := form("(□ "+operator+" □)", operands...)
	if g.OneIn(4) {
		test = form("(Not □)", test)
	}
	if t.kind == intKind && g.has[loops] && g.OneIn(2) {
		return form("(While □ Do □)", test, g.leaf(s, t))
	}
	return form("(If □ Then □ Else □)", test, g.leaf(s, t), g.leaf(s, t))
}

func (g *generator) sequence(s scope, t *typ, size int) *tree.Node {
	return form("(□; □)", g.parts(s, size, g.anyType(1), t)...)
}

// loop counts down in a cell that its body cannot name, or else leaves by a Raise or a Return.
func (g *generator) loop(s scope, t *typ, size int) *tree.Node {
	if t.kind != intKind {
		return nil
	}
	if g.OneIn(2) {
		if exit := g.escape(s, t, size/2); exit != nil {
			return form("(While □ Do □)", g.expression(s, boolType, size/2), exit)
		}
	}
	if !g.has[state] || !g.has[lets] {
		return form("(While False Do □)", g.expression(s, t, size))
	}
	test := form("(Not ((i := !i - 1) + 1 = 0))")
	if g.OneIn(2) {
		share := g.share(size / 2)
		test, size = form("(□ And □)", test, g.expression(s, boolType, share)), size-share
	}
	return binding("i", form("(Ref □)", g.count()), form("(While □ Do □)", test, g.expression(s, g.anyType(0), size-3)))
}

func (g *generator) try(s scope, t *typ, size int) *tree.Node {
	exception, name, share := family.Pick(g, g.exceptions...), g.name(), g.share(size/2)
	tag, payload := g.tag(exception), exception.parts[0]
	inside := s
	if g.dialect.has(raisedErrors) && g.errorOdds > 0 && g.OneIn(2) {
		tag, payload = family.Pick(g, errorTags...), intType
	} else {
		inside.caught = append(slices.Clip(s.caught), exception)
	}
	text, body := "(Try □ With "+tag+" "+name+" -> □)", g.expression(inside, t, size-share)
	if g.annotates && g.OneIn(5) { // then only the body gives the whole a type
		return form(text, body, g.raise(s.bind(name, payload), share))
	}
	return form(text, body, g.expression(s.bind(name, payload), t, share))
}

// errorTags are the exceptions that a dialect with raised errors raises where the others are stuck.
var errorTags = []string{"#TypeMismatch", "#LabelNotFound"}

// escape makes a Raise or a Return, which may stand for any type.
func (g *generator) escape(s scope, _ *typ, size int) *tree.Node {
	switch {
	case g.has[returns] && len(s.calls) > 0 && (!g.has[exceptions] || !g.OneIn(3)):
		return g.leave(s, size)
	case g.has[exceptions] && (len(s.caught) > 0 || g.OneIn(3)): // an uncaught one hides all that follows
		return g.raise(s, size)
	}
	return nil
}

func (g *generator) raise(s scope, size int) *tree.Node {
	exception := family.Pick(g, g.exceptions...)
	if len(s.caught) > 0 && !g.OneIn(4) {
		exception = family.Pick(g, s.caught...)
	}
	if g.dialect.has(exceptionValues) {
		return form("(Raise □)", g.expression(s, exception, size))
	}
	return form("(Raise "+g.tag(exception)+" □)", g.expression(s, exception.parts[0], size))
}

func (g *generator) leave(s scope, size int) *tree.Node {
	result := s.calls[len(s.calls)-1]
	if result == nil {
		result = g.anyType(1)
	}
	if g.nestedReturn { // a Return in the operand leaves one call more
		s.calls = s.calls[:len(s.calls)-1]
	}
	if len(s.calls) > 0 && g.OneIn(6) {
		return form("(Return □)", g.leave(s, size-1))
	}
	return form("(Return □)", g.expression(s, result, size))
}
