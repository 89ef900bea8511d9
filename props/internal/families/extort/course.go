package extort

import (
	"embed"

	"github.com/unwind-lang/unwind/props/internal/family"
)

//go:embed glue
var glue embed.FS

var courses = []family.Course{{
	Name: "cmsc430", Glue: glue, Ignore: []string{"handout"},
	Packages: []string{"racket", "nasm", "clang"},
	Parts:    []family.Part{driven("interpreter", "interp.rkt"), driven("compiler", "compile.rkt")},
}}

// driven returns a part whose module is at the top of the folder or, in later years, in a folder with the part's name.
func driven(name, module string) family.Part {
	return family.Part{
		Name: name, Signs: []string{module, name + "/" + module}, Batch: true,
		Build:   []string{"racket", "unwind-driver.rkt", "build", name, "{build}"},
		Command: []string{"racket", "unwind-driver.rkt", "serve", name, "{build}"},
	}
}
