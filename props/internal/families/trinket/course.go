package trinket

import (
	"embed"

	"github.com/unwind-lang/unwind/props/internal/family"
)

//go:embed glue
var glue embed.FS

var courses = []family.Course{{
	Name: "cs4410", Glue: glue,
	Packages:       []string{"clang", "nasm", "ocaml", "ocamlbuild", "ocaml-findlib", "ocaml-dune", "libextlib-ocaml-dev", "libounit-ocaml-dev"},
	TestExtensions: []string{".adder", ".boa", ".cobra", ".diamond", ".egg", ".fdl", ".garter", ".racer"},
	Parts: []family.Part{{
		Name:    "compiler",
		Signs:   []string{"compile.ml"},
		Build:   []string{"sh", "unwind-build.sh", "{build}"},
		Command: []string{"sh", "unwind-run.sh", "{build}", "{}", "{args}"},
	}},
}}
