// Package engines names the four engines.
package engines

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// The names that --engine takes.
const (
	Bigstep   = "bigstep"
	Smallstep = "smallstep"
	Interp    = "interp"
	Native    = "native"
)

// Names lists the engines, the reference first.
var Names = []string{Bigstep, Smallstep, Interp, Native}

var byName = map[string]semantics.Engine{
	Bigstep:   bigstep.Run,
	Smallstep: smallstep.Run,
	Interp:    interp.Run,
	Native:    compiler.Run,
}

// Find returns the engine with a name.
func Find(name string) (semantics.Engine, error) {
	if engine, ok := byName[name]; ok {
		return engine, nil
	}
	return nil, fmt.Errorf("unknown engine %q; the engines are %s", name, strings.Join(Names, ", "))
}
