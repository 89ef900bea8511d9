package coretest

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// A Case is a program for [Read], and the [Summary] of its outcome on the input [Input].
type Case struct{ Name, Text, Want string }

// Input is the input of every case.
const Input = "xy"

// Summary gives an outcome on one line: its end, its values with the result
// last but for the contents of the store, its column or reason, and its output.
func Summary(o semantics.Outcome) string {
	c := o.Canonical()
	words := []string{o.End.String()}
	if o.Returns > 0 {
		words[0] += fmt.Sprintf("×%d", o.Returns)
	}
	if o.Value != nil {
		words = append(words, strings.Join(c.Values, ", "))
	}
	if _, column := o.Where.Position(); c.Where != "" {
		words = append(words, fmt.Sprintf("at %d", column))
	}
	if o.Reason != "" {
		words = append(words, "("+o.Reason+")")
	}
	if o.Output != "" {
		words = append(words, "wrote "+o.Output)
	}
	return strings.Join(words, " ")
}

// Cases has a program for each corner of each form. The answers follow from the forms' definitions.
var Cases = []Case{
	{"operands go left to right", `(- (read) (read))`, "value -1"},
	{"operands come before checks", `(5 (write 97))`, "stuck at 1 (not a function) wrote a"},
	{"scope is lexical", `(let x 1 (let f (fun () x) (let x 2 (f))))`, "value 1"},
	{"a parameter hides its function", `(rec f (f) f (f 3))`, "value 3"},
	{"a group sees itself", `(rec e (n) (if (< n 1) 10 (o (- n 1))) o (n) (if (< n 1) 11 (e (- n 1))) (e 7))`, "value 11"},
	{"each Fun is new", `(let f (fun () (fun () 0)) (if (same (f) (f)) 1 (if (same f f) 2 3)))`, "value 2"},
	{"wrong arity", `((fun (x) x) 1 2)`, `raise 2, data "Arity" #0 at 1`},
	{"a test that is no boolean", `(do 0 (while 4 0))`, `raise 4, data "Type" #0 at 7`},
	{"a loop", `(let c (ref 97) (while (< (get c) 100) (do (write (get c)) (set c (+ (get c) 1)))))`, "value 0 wrote abc"},
	{"aliases", `(let c (ref 1) (let d c (do (set d 2) (get c))))`, "value 2"},
	{"a cycle", `(let c (ref 0) (set c c))`, "value cell @0"},
	{"a filled tuple", `(let t (fill 3 7) (do (set-index t 0 1) (+ (index t 0) (index t 2))))`, "value 8"},
	{"an empty tuple", `(let t (tuple) (do (ref 0) t))`, "value tuple @0"},
	{"a cell that only a closure holds", `(let f (let c (ref 8) (rec g () (h) h () (get c) (do g))) (do (ref 1) (f)))`, "value 8"},

	{"a raise skips the later operands", `(+ (raise 1) (write 97))`, "raise 1 at 4"},
	{"a raise keeps the store", `(let c (ref 1) (try (do (set c 2) (raise 0)) x (get c)))`, "value 2"},
	{"a raise leaves a loop", `(try (while true (raise 5)) x x)`, "value 5"},
	{"Try passes another tag", `(try-tag A (raise (B 1)) x x)`, `raise 1, data "B" #0 at 12`},
	{"Try binds the field", `(try-tag A (raise (A 6)) x x)`, "value 6"},
	{"a handler is outside its Try", `(try (raise 1) x (raise 2))`, "raise 2 at 18"},
	{"Try cannot catch being stuck", `(try (1) x 0)`, "stuck at 6 (not a function)"},
	{"Finally gives the cleanup's value", `(finally 1 2)`, "value 2"},
	{"Finally raises again", `(finally (raise 1) (write 97))`, "raise 1 at 10 wrote a"},
	{"Finally replaces", `(finally (raise 1) (raise 2))`, "raise 2 at 20"},
	{"a stuck body has no cleanup", `(finally (1) (write 97))`, "stuck at 10 (not a function)"},

	{"Return leaves one call", `(+ 1 ((fun () (+ 10 (return 2)))))`, "value 3"},
	{"Return passes Try", `((fun () (try (return 1) x 2)))`, "value 1"},
	{"an argument is outside the call", `((fun (x) 0) (return 4))`, "return×1 4"},
	{"double Return", `((fun () (return (return 1))))`, "value 1"},
	{"nested Return", `((fun () (return+ (return+ (return+ 1)))))`, "return×2 1"},
	{"a tail call stops a Return", `(+ 1 ((fun () ((fun () (return+ (return+ 2)))))))`, "value 3"},

	{"a clause resumes", `(handle (+ 1 (perform e 2 3)) e (x y) (- x y))`, "value 0"},
	{"handlers are dynamic", `(let f (handle (fun () (perform e)) e () 1) (handle (f) e () 2))`, "value 2"},
	{"no handler", `(handle (perform e) f () 0)`, "stuck at 9 (an effect has no handler)"},
	{"a clause runs outside", `(handle (handle (handle (perform e) f () 1) e () (perform f) f () 2) f () 3)`, "value 3"},
	{"handlers return after a clause", `(handle (+ (perform e) (perform e)) e () 2)`, "value 4"},
	{"a clause's raise skips inner Trys", `(try (handle (try (perform e) x 1) e () (raise 5)) x x)`, "value 5"},
	{"abandoning passes a clause", `(handle (try (handle (perform e) e () (try (perform f) x 1)) x 2) f () (raise 3))`, "raise 3 at 72"},
	{"abandoning tells two runs of a Handle apart",
		`(rec f (n) (try (handle (if (< n 1) (perform e) (f 0)) e () (if (< n 1) (perform e) (raise 7))) x n) (f 1))`, "value 1"},

	{"processes take turns", `(do (spawn (write 98)) (spawn (write 99)) (write 97) (self))`, "value 1 wrote abc"},
	{"processes share the store", `(let c (ref 0) (do (spawn (do (set c 9) (send 1 0))) (await 0 false) (get c)))`, "value 9"},
	{"the store is that at the end", `(let c (ref 0) (do (spawn (set c 9)) c))`, "value cell @0, 9"},
	{"a cell that only a mailbox holds", `(do (send 1 (ref 4)) (ref 5) (get (signal 0)))`, "value 4"},
	{"a process's raise is dropped", `(spawn (raise 1))`, "value 2"},
	{"others outlive a raise", `(do (spawn (write 97)) (raise 1))`, "raise 1 at 24 wrote a"},
	{"a process has no handlers", `(handle (spawn (perform e)) e () 0)`, "stuck at 16 (an effect has no handler)"},
	{"a process may wait for ever", `(spawn (await 0 false))`, "value 2"},
	{"deadlock", `(do (spawn 0) (await 0 false))`, "stuck at 15 (" + semantics.Deadlock + ")"},
	{"the earlier deadline is first",
		`(do (spawn (do (deadline 1.0) (await 0 true) (write 97))) (deadline 2.0) (await 0 true) (write 98) 0)`, "value 0 wrote ab"},
}
