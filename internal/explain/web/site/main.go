// Command site prints the index.html of the static page, for scripts/site.
package main

import (
	"fmt"
	"log"

	"github.com/unwind-lang/unwind/internal/explain/web"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/props"
)

func main() {
	var known languages.Set
	for _, l := range props.Languages() {
		known = append(known, l.Syntax())
	}
	if _, err := fmt.Print(web.StaticPage(known)); err != nil {
		log.Fatal(err)
	}
}
