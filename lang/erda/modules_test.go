package erda_test

import (
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

var files = map[string]string{
	"lib/stock.rkt": `#lang erda/sigma-rvm
		(require (only-in racket/base - < quotient zero?))
		(provide count (rename-out [remove! take]) (prefix-out s: (all-from-out racket/base)))
		(declare (quotient n d) #:alert ([stock pre-when (zero? d)]))
		(define count 3)
		(define (remove! n) #:alert ([short pre-when (< count n)]) (set! count (- count n)) count)
		'stock`,
	"lib/shop.rkt": `#lang erda/rvm
		(require "stock.rkt" (only-in racket/base quotient zero?))
		(provide (except-out (all-defined-out) secret) (combine-out take))
		(declare (quotient n d) #:alert ([shop pre-when (zero? d)]))
		(define secret 1)
		(define (split n) (quotient 6 n))
		'shop`,
	"one.rkt":   "#lang erda/rvm (require erda/data) (provide (all-defined-out)) (define-data t () #:invariant #t)",
	"two.rkt":   "#lang erda/rvm (require erda/data) (provide (all-defined-out)) (define-data t () #:invariant #t)",
	"loop.rkt":  `#lang erda/rvm (require "lib/../main.erda")`,
	"typed.rkt": "#lang erda/cxx (provide Int) (define #:type Int #:: (foreign))",
	"point.rkt": "#lang erda/rvm (require racket/base) (provide (struct-out point)) (struct point (x y))",
	"plain.rkt": "1",
	"own.rkt":   "#lang erda/rvm (provide (all-defined-out)) (define (expt) 'own) (define (struct) 'own) (define empty 'own)",
	"both.rkt":  `#lang erda/rvm (require "own.rkt" racket/base) (provide (all-from-out "own.rkt" racket/base))`,
}

var withFiles = lang.Options{Typed: true, ReadFile: func(path string) ([]byte, error) {
	if text, ok := files[filepath.ToSlash(path)]; ok {
		return []byte(text), nil
	}
	return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
}}

func TestSeveralFiles(t *testing.T) {
	const loaded = "(Good 'stock)\n(Good 'shop)\n"
	for text, want := range map[string]string{
		`(require "lib/shop.rkt" "lib/stock.rkt") (take 2) count (take 2)`: loaded + "(Good 1)\n(Good 1)\n(Bad short take 2)\n",
		`(require "lib/shop.rkt" "lib/stock.rkt") (s:quotient 1 0)`:        loaded + "(Bad shop s:quotient 1 0)\n",

		`(require "lib/shop.rkt" (only-in racket/base quotient))
		 (quotient 4 2) (split 0) (declare (quotient n d) #:alert ([main pre-when #t]))`: loaded + "(Bad main quotient 4 2)\n(Bad shop quotient 6 0)\n",

		`(require (rename-in (except-in "lib/stock.rkt" take) [count left])) (define count 9) left count`: "(Good 'stock)\n(Good 3)\n(Good 9)\n",
		`(require (combine-in "one.rkt" (prefix-in other- "two.rkt"))) (t? (t)) (t? (other-t))`:           "(Good #t)\n(Good #f)\n",
		`(require "point.rkt") (point? 1) (point-y (point 1 2))`:                                          "(Good #f)\n(Good 2)\n",
		`#lang erda/cxx (require "typed.rkt") (define n #:: (^(<> Result Int)) 1) n`:                      "(Good 1)\n",
	} {
		require.Equal(t, semantics.Report{Stdout: want}, run(t, bigstep.Run, text, withFiles), text)
	}
}

func TestNamesFromRacketGiveWay(t *testing.T) {
	for _, text := range []string{
		`(require racket/base "own.rkt") (expt)`, `(require "own.rkt" racket/base) (struct)`, `(require racket/list "own.rkt") empty`,
		`(require (only-in (combine-in racket/base "own.rkt") expt)) (expt)`, `(require "both.rkt") (expt)`,
		`(require (prefix-in p: racket/base) (prefix-in p: "own.rkt")) (p:expt)`,
		`(require racket/base) (define (struct x) x) (struct 'own)`,
		`(require racket/base (rename-in racket/base [car floor])) (floor (list 'own))`,
	} {
		require.Equal(t, semantics.Report{Stdout: "(Good 'own)\n"}, run(t, bigstep.Run, text, withFiles), text)
	}
}

func TestRefusedImports(t *testing.T) {
	for text, want := range map[string]string{
		`(require "lib/shop.rkt") secret`:                               "unbound name `secret`",
		`(require "gone.rkt")`:                                          "main.erda:1:10: cannot read gone.rkt: file does not exist",
		`(require "loop.rkt")`:                                          "loop.rkt:1:25: the files require one another in a cycle",
		`(require "plain.rkt")`:                                         "plain.rkt:1:1: the `#lang` line is missing",
		`(require "typed.rkt")`:                                         "which erda/rvm cannot require",
		`(require "one.rkt" "two.rkt")`:                                 "two different things are imported as `t`",
		`#lang erda/sigma-rvm (require "lib/stock.rkt") (set! count 1)`: "it is imported",
	} {
		_, err := erda.Language.Compile("main.erda", []byte(text), withFiles)
		require.ErrorContains(t, err, want, text)
	}
	_, err := erda.Language.Compile("main.erda", []byte(`(require "one.rkt")`), typed)
	require.ErrorContains(t, err, lang.ErrNoFiles.Error())
}
