package eval

import "strconv"

// spellings holds the values that print by name.
var spellings = map[value]string{
	true: "#t", false: "#f", eof{}: "#<eof>", void{}: "#<void>",
	character(0): `#\nul`, character('\b'): `#\backspace`, character('\t'): `#\tab`,
	character('\n'): `#\newline`, character('\v'): `#\vtab`, character('\f'): `#\page`,
	character('\r'): `#\return`, character(' '): `#\space`, character(0x7f): `#\rubout`,
}

func show(v value) string {
	if spelling, ok := spellings[v]; ok {
		return spelling
	}
	if c, ok := v.(character); ok {
		return `#\` + string(rune(c))
	}
	return strconv.FormatInt(v.(int64), 10)
}
