package check

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// difference says how an outcome differs from the reference's, or is empty.
func (t *trial) difference(got semantics.Canonical) string {
	if reflect.DeepEqual(t.expected, got) {
		return ""
	}
	var text strings.Builder
	expected, actual := reflect.ValueOf(t.expected), reflect.ValueOf(got)
	for i := range expected.NumField() {
		if want, have := expected.Field(i).Interface(), actual.Field(i).Interface(); !reflect.DeepEqual(want, have) {
			name := expected.Type().Field(i).Name
			before, after := nearFirstDifference(spell(want), spell(have))
			fmt.Fprintf(&text, "- %s: %s\n+ %s: %s\n", name, before, name, after)
		}
	}
	return text.String()
}

func spell(field any) []rune {
	switch field.(type) {
	case string, []string:
		return []rune(fmt.Sprintf("%q", field))
	}
	return []rune(fmt.Sprint(field))
}

// nearFirstDifference cuts two long texts down to where they part.
func nearFirstDifference(a, b []rune) (string, string) {
	const around = 60
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	cut := func(text []rune) string {
		from, to := max(same-around, 0), min(same+around, len(text))
		return strings.Repeat("…", min(from, 1)) + string(text[from:to]) + strings.Repeat("…", min(len(text)-to, 1))
	}
	return cut(a), cut(b)
}
