package operators

import (
	"regexp"
	"slices"
	"strings"
)

type cToken struct {
	span
	text string
	// partner is the index of the matching bracket, or of the token itself if it is none.
	partner int
	// braces counts those that are open before the token.
	braces int
}

var cLexeme = regexp.MustCompile(strings.Join([]string{
	`(?s:/\*.*?\*/)`, `//.*`, `(?s:#\s*ifdef.*?#\s*(?:else|endif))`,
	`#\s*(?:include|if|el|endif|pragma|undef).*`, `#\s*define\s+\w+(?:\(.*?\))?`,
	`"(?:\\.|[^"\\])*"`, `'(?:\\.|[^'\\])*'`, `\d(?:[eEpP][+-]|[\w.])*`, `\w+`,
	`<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||[-+*/%&|^<>=!]=`, `[^\s\\]`,
}, "|"))

// cTokens always has an empty token at each end, so that every real one has two neighbours.
type cTokens []cToken

// scanC drops comments, and what is under an #ifdef, which an ordinary build does not compile.
// Of the preprocessor's lines it keeps the bodies of macros, each after an empty token.
func scanC(source string) cTokens {
	tokens, braces := cTokens{{}}, 0
	var open []int
	for _, at := range cLexeme.FindAllStringIndex(source, -1) {
		i := len(tokens)
		t := cToken{span{at[0], at[1]}, source[at[0]:at[1]], i, braces}
		switch {
		case strings.HasPrefix(t.text, "/*"), strings.HasPrefix(t.text, "//"):
			continue
		case t.text[0] == '#' && len(t.text) > 1:
			t.text = ""
		case t.is("(", "[", "{"):
			open = append(open, i)
		case t.is(")", "]", "}") && len(open) > 0:
			t.partner, open = open[len(open)-1], open[:len(open)-1]
			tokens[t.partner].partner = i
		}
		if t.is("{") {
			braces++
		} else if t.is("}") {
			braces--
		}
		tokens = append(tokens, t)
	}
	return append(tokens, cToken{partner: len(tokens)})
}

func (t cToken) is(texts ...string) bool { return slices.Contains(texts, t.text) }

var (
	cName    = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	cInteger = regexp.MustCompile(`^(\d+|0[xX][[:xdigit:]]+)[uUlL]*$`)
)

func (t cToken) isName() bool {
	return cName.MatchString(t.text) && !t.is("if", "else", "for", "while", "do", "switch", "case", "default", "return", "goto", "sizeof")
}

// over returns the text of the tokens from first to last.
func (ts cTokens) over(first, last int) span { return span{ts[first].start, ts[last].end} }

// reach goes from a token in a direction, 1 or -1, and over what is in brackets. It returns
// the last token before one of the stops, or before the bracket around them all.
func (ts cTokens) reach(from, direction int, stops ...string) int {
	for {
		next := from + direction
		if t := ts[next]; t.text == "" || t.is(stops...) || (t.partner-next)*direction < 0 {
			return from
		}
		from = ts[next].partner
	}
}

// items returns the first and last token of each item in the list that a bracket opens.
func (ts cTokens) items(open int, separator string) (items [][2]int) {
	for before := open; before < ts[open].partner; {
		last := ts.reach(before, 1, separator)
		items = append(items, [2]int{before + 1, last})
		before = last + 1
	}
	return items
}

func (ts cTokens) opensEnum(i int) bool {
	return ts[i].is("{") && (ts[i-1].is("enum") || i > 1 && ts[i-2].is("enum"))
}

// cDeclarations stand in for the types that only a compiler would know.
type cDeclarations struct {
	// parameters has the text of the type of each parameter of each function.
	parameters map[string][]string
	// enums has, for each constant, all those of its enum.
	enums map[string][]string
}

func (d cDeclarations) read(ts cTokens) {
	for i := 1; i < len(ts); i++ {
		switch t := ts[i]; {
		case t.is("(") && t.braces == 0 && ts[i-1].isName():
			var types []string
			for _, item := range ts.items(i, ",") {
				var words []string
				for j := item[0]; j < item[1]; j++ { // the last is the parameter's name
					words = append(words, ts[j].text)
				}
				types = append(types, strings.Join(words, " "))
			}
			d.parameters[ts[i-1].text] = types
		case ts.opensEnum(i):
			var names []string
			for _, item := range ts.items(i, ",") {
				if ts[item[0]].isName() {
					names = append(names, ts[item[0]].text)
				}
			}
			for _, name := range names {
				d.enums[name] = names
			}
		}
	}
}
