package operators

import "slices"

type cEditor struct {
	editor
	cDeclarations
	tokens cTokens
}

// C returns the edits of a file, sparing the calls of the functions and macros that are left out.
// The headers declare the enums and the functions that it uses.
func C(source []byte, leftOut func(name string) bool, headers ...[]byte) []Edit {
	e := cEditor{editor{source: string(source)}, cDeclarations{map[string][]string{}, map[string][]string{}}, scanC(string(source))}
	for _, header := range headers {
		e.read(scanC(string(header)))
	}
	e.read(e.tokens)
	for i := 1; i < len(e.tokens)-1; i++ {
		if next := e.tokens[i+1]; next.is("(") && leftOut(e.tokens[i].text) {
			i = next.partner
			continue
		}
		e.visit(i)
		e.statement(i)
	}
	return e.edits
}

func (e *cEditor) visit(i int) {
	ts := e.tokens
	switch t, before := ts[i], ts[i-1]; {
	case t.is("("):
		e.bracket(i)
	case t.is("&&", "||"):
		e.connective(i)
	case t.is("+", "-") && !before.isName() && !before.is(")", "]") && !cInteger.MatchString(before.text): // it is a sign
	case cInteger.MatchString(t.text):
		e.offByOne(t.span)
	case e.enums[t.text] == nil:
		e.flip(t.span)
	case !before.is("case") && !ts.opensEnum(ts.reach(i, -1)-1): // where a name cannot appear twice
		e.neighbour(t.span, e.enums[t.text])
	}
}

func (e *cEditor) bracket(open int) {
	ts := e.tokens
	over := func(item [2]int) span { return ts.over(item[0], item[1]) }
	switch head := ts[open-1]; {
	case head.is("if", "while"):
		e.negate(ts.over(open+1, ts[open].partner-1))
	case head.is("for"):
		if parts := ts.items(open, ";"); len(parts) == 3 && parts[1][0] <= parts[1][1] {
			e.negate(over(parts[1]))
		}
	case head.braces > 0:
		args, types := ts.items(open, ","), e.parameters[head.text]
		for i := 1; i < min(len(args), len(types)); i++ {
			if types[i] != "" && types[i] == types[i-1] {
				e.swap(over(args[i-1]), over(args[i]))
			}
		}
	}
}

// looser has what ends an operand of ||.
var looser = []string{"||", "?", ":", ",", ";", "=", "+=", "-=", "|=", "&=", "return"}

func (e *cEditor) connective(i int) {
	ts := e.tokens
	stops := append(slices.Clone(looser), ts[i].text)
	e.drop(ts.over(ts.reach(i, -1, stops...), i-1), ts.over(i+1, ts.reach(i, 1, stops...)))
}

// statement deletes the one that starts at a token, unless it is a declaration or starts with a keyword of control.
func (e *cEditor) statement(first int) {
	ts := e.tokens
	t, next := ts[first], ts[first+1]
	declares := t.isName() && (next.isName() || next.is("*"))
	if t.braces == 0 || declares || !t.isName() && !t.is("*", "++", "--") || !e.startsStatement(first) {
		return
	}
	if last := ts.reach(first-1, 1, ";", "{"); ts[last+1].is(";") {
		e.replace(Delete, ts.over(first, last+1), "{}")
	}
}

func (e *cEditor) startsStatement(i int) bool {
	ts := e.tokens
	switch before := ts[i-1]; {
	case before.is(")"):
		return ts[before.partner-1].is("if", "for", "while")
	case before.is(":"):
		return ts[ts.reach(i-1, -1, ";", ":", "}")].is("case", "default")
	case before.is(";"):
		return ts[ts.reach(i, -1)-1].is("{") // and not the head of a for
	case before.is("}"):
		return !ts[i+1].is(";") // as after a struct
	default:
		return before.is("{", "else", "do")
	}
}
