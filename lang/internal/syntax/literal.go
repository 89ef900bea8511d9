package syntax

// StringLength measures the string at the start of text, with its quotes. One that is not closed runs to the end.
func StringLength(text string) (length int, closed bool) {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1, true
		}
	}
	return len(text), false
}
