package d

import (
	"embed"

	"github.com/unwind-lang/unwind/props/internal/family"
)

//go:embed glue
var glue embed.FS

// courses returns the Fb development kit, which has every dialect but the one in the book's own notation.
func (d dialect) courses() []family.Course {
	if d.has(bookNotation) {
		return nil
	}
	return []family.Course{{
		Name: "fbdk", Glue: glue,
		Packages: []string{"ocaml", "ocaml-dune", "ocaml-findlib", "menhir"},
		Parts: []family.Part{{
			Name:    "interpreter",
			Signs:   []string{"{lang}ast.ml", "*/{lang}ast.ml", "src/*/{lang}ast.ml"},
			Build:   []string{"sh", "unwind-build.sh", "{lang}", "{build}"},
			Command: []string{"{build}/interpreter", "{}"},
		}},
	}}
}
