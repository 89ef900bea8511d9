// Tally is a small language with integers, functions and exceptions, and the
// whole of unwind's command line for it. Copy this folder to start your own.
//
//	def half(n) = if n < 1 then fail n else n / 2 in
//	try half(10) + half(0) rescue n -> n - 1
//
// parse.go reads a program and lowers it onto unwind's core, primitives.go says
// what its operators do, and testing.go says how to test it.
package main

import (
	"log"

	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/props/command"
)

var definition = props.Definition{Syntax: syntax, Draw: draw, Leaves: leaves, Laws: laws, Probes: probes, Mistakes: mistakes}

func main() {
	tally, err := props.Define(definition)
	if err != nil {
		log.Fatal(err)
	}
	command.Main(tally)
}
