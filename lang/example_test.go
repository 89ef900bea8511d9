package lang_test

import (
	"fmt"

	"github.com/unwind-lang/unwind/lang"
)

// Text pasted from a web page is read as if it had been typed.
func ExampleLanguage_Read() {
	language := &lang.Language{Lexis: lang.Lexis{Arrows: true}}
	src, err := language.Read("pasted", []byte("Function\u00a0x → x − 1"), lang.Options{})
	fmt.Println(src.Text, err)
	// Output: Function x -> x - 1 <nil>
}
