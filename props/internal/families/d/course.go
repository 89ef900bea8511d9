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
	files := "{lang}"
	if d.has(inference) { // an inferencer is written among the files of the untyped dialect
		files = "fb"
	}
	part := family.Part{
		Name:    "interpreter",
		Signs:   []string{files + "ast.ml", "*/" + files + "ast.ml", "src/*/" + files + "ast.ml"},
		Build:   []string{"sh", "unwind-build.sh", files, "{build}"},
		Command: []string{"{build}/interpreter", "{}"},
	}
	if d.Types != nil {
		part.Name, part.Build = "type checker", append(part.Build, "type")
	}
	return []family.Course{{Name: "fbdk", Glue: glue, Packages: []string{"ocaml", "ocaml-dune", "ocaml-findlib", "menhir"}, Parts: []family.Part{part}}}
}
