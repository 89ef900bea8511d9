package eval

import (
	"strings"
	"unicode/utf8"
)

func stringFunctions() map[string]hostFunction {
	return map[string]hostFunction{
		"string-append":  total(0, many, stringAppend, aString),
		"string-length":  total(1, 1, func(c hostCall) value { return int64(len(c.characterStarts(c.args[0].(string)))) }, aString),
		"substring":      {2, 3, []sort{aString, anIndex}, substring},
		"string=?":       adjacent(aString, func(a, b string) bool { return a == b }),
		"string<?":       adjacent(aString, func(a, b string) bool { return a < b }),
		"symbol->string": total(1, 1, func(c hostCall) value { return string(c.args[0].(symbol)) }, aSymbol),
		"string->symbol": total(1, 1, func(c hostCall) value { return symbol(c.args[0].(string)) }, aString),
		"number->string": total(1, 1, func(c hostCall) value { return c.show(c.args[0], displayStyle) }, aNumber),
		"string->number": {1, 1, []sort{aString}, stringToNumber},
		"format":         {1, many, []sort{aString, anything}, func(c hostCall) (value, *exception) { return c.format(c.name, c.args) }},
	}
}

func stringAppend(c hostCall) value {
	var text []byte
	for _, s := range c.args {
		text = c.Append(text, s.(string))
	}
	return string(text)
}

// characterStarts returns the offset of each code point. In input that is not UTF-8, a stray byte starts none unless it is the first.
func (m *evaluator) characterStarts(s string) (starts []int) {
	m.Spend(len(s))
	for i := range len(s) {
		if i == 0 || utf8.RuneStart(s[i]) {
			starts = append(starts, i)
		}
	}
	return starts
}

func substring(c hostCall) (value, *exception) {
	s := c.args[0].(string)
	bounds := append(c.characterStarts(s), len(s))
	from, to := c.args[1].(int64), int64(len(bounds)-1)
	if len(c.args) == 3 {
		to = c.args[2].(int64)
	}
	if 0 <= from && from <= to && to < int64(len(bounds)) {
		return s[bounds[from]:bounds[to]], nil
	}
	return nil, throw(contract, "substring: the range is not within", s)
}

var (
	directiveStyles = map[string]style{"~a": displayStyle, "~A": displayStyle, "~s": writeStyle, "~S": writeStyle, "~v": printStyle, "~V": printStyle}
	directiveTexts  = map[string]string{"~n": "\n", "~N": "\n", "~%": "\n", "~~": "~"}
)

// format fills the pattern that is the first of args with the others.
func (m *evaluator) format(who string, args []value) (string, *exception) {
	var text []byte
	rest, vs := args[0].(string), args[1:]
	for at := strings.Index(rest, "~"); at >= 0; at = strings.Index(rest, "~") {
		directive := rest[at:min(at+2, len(rest))]
		text, rest = m.Append(text, rest[:at], directiveTexts[directive]), rest[at+len(directive):]
		switch s, takesValue := directiveStyles[directive]; {
		case takesValue && len(vs) == 0:
			return "", throw(contract, who+": too few values for the pattern", args[0])
		case takesValue:
			text, vs = m.Append(text, m.show(vs[0], s)), vs[1:]
		case directiveTexts[directive] == "":
			return "", throw(contract, who+": unknown directive in the pattern", args[0])
		}
	}
	if len(vs) > 0 {
		return "", throw(contract, who+": too many values for the pattern", args[0])
	}
	return string(m.Append(text, rest)), nil
}
