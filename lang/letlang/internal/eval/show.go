package eval

import (
	"fmt"
	"math"
	"strconv"
)

func (w *world) show(v value) string { return string(w.appendValue(nil, v)) }

func (w *world) appendValue(text []byte, v value) []byte {
	w.Enter()
	defer w.Leave()
	switch v := v.(type) {
	case tuple:
		if len(v) == 1 {
			return w.appendAll(text, "(", v, ",)")
		}
		return w.appendAll(text, "(", v, ")")
	case final:
		return w.appendAll(text, "final[", []value{v.result}, "]")
	case recurse:
		return w.appendAll(text, "recurse[", v, "]")
	case *list:
		var elements []value
		for ; v != nil; v = v.rest {
			elements = append(elements, v.first)
		}
		return w.appendAll(text, "[", elements, "]")
	case structure:
		text = w.Append(text, "{")
		separator := ""
		for _, label := range v.labels() {
			text, separator = w.appendValue(w.Append(text, separator, label, ": "), v[label]), ", "
		}
		return w.Append(text, "}")
	}
	return w.Append(text, showScalar(v))
}

func (w *world) appendAll(text []byte, opener string, parts []value, closer string) []byte {
	text = w.Append(text, opener)
	for i, part := range parts {
		if i > 0 {
			text = w.Append(text, ", ")
		}
		text = w.appendValue(text, part)
	}
	return w.Append(text, closer)
}

func showScalar(v value) string {
	switch v := v.(type) {
	case float64:
		if math.IsInf(v, 1) {
			return "inf"
		} else if math.IsInf(v, -1) {
			return "-inf"
		}
		return strconv.FormatFloat(v, 'f', -1, 64)
	case string:
		return quote(v)
	case *function:
		return "<func " + v.Name + ">"
	case *process:
		return "<pid " + strconv.Itoa(v.number) + ">"
	}
	return fmt.Sprint(v)
}

var escapes = map[byte]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\r': `\r`, '\t': `\t`, 0: `\0`}

func quote(s string) string {
	text := []byte{'"'}
	for _, c := range []byte(s) {
		switch {
		case escapes[c] != "":
			text = append(text, escapes[c]...)
		case c < 0x20 || c == 0x7f:
			text = fmt.Appendf(text, `\u{%x}`, c)
		default:
			text = append(text, c)
		}
	}
	return string(append(text, '"'))
}
