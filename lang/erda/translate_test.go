package erda_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

const cxxPrelude = `#lang erda/cxx
(require (only-in racket/base + - < quotient max))
(define #:type Int #:: ((foreign long)))
(declare (+ a b) #:: ((foreign plus) (type (-> Int Int Int))))
(declare (- a b) #:: ((foreign minus) (type (-> Int Int Int))) #:alert ([negative post-when (< value 0)]))
(declare (< a b) #:: ((foreign less) (type (-> Int Int Bool))))
(declare (quotient a b) #:: (foreign (type (-> Int Int Int))) #:alert ([zero pre-unless (< 0 b)]))
(define (second a b) #:direct #:: (foreign (type (for-all A B (-> A B B)))) b)
`

const cxxConfig = `#pragma once
#include "erda.hpp"
#define MGL_API_PROTO
#define MGL_API_FUNC
#define MGL_PROTO static
#define MGL_FUNC static
inline long plus(long a, long b) { return a + b; }
inline long minus(long a, long b) { return a - b; }
inline bool less(long a, long b) { return a < b; }
inline long quotient(long a, long b) { return a / b; }
template <typename A, typename B> B second(A const&, B const& b) { return b; }
inline std::string show(Result<long> const& r, bool inside) {
  if (is_Good(r)) return (inside ? "#(struct:Good " : "(Good ") + std::to_string(Good_v(r)) + ")";
  return "(Bad " + Bad_name(r).m_s + (is_Just(Bad_v(r)) ? "«" + show(Just_v(Bad_v(r)), true) + "»" : "") + ")";
}
`

// A typedWriter writes well-typed erda/cxx. In its templates I is an integer, B a boolean,
// X an integer in the scope of x, and F one of the functions so far.
type typedWriter struct {
	*rand.Rand
	functions int
}

var typedTemplates = map[rune][]string{
	'I': {
		"(+ I I)", "(- I I)", "(quotient I I)", "(if B I I)", "(if-not B I I)", "(cond [B I] [else I])", "(let ([x I]) X)", "(F I I)", "(F I I)",
		"(second B I)", "(begin B I)", "(anti-do ([n I]) (if (< n 3) (+ n 1) 7))", "(block (#:let x I) (#:when B #:let x X) X)",
	},
	'B': {"(< I I)", "(< I I)", "(not B)", "(and B B)", "(or B B)", "(second I B)"},
}

func (w typedWriter) fill(template string, depth int, scope []string) string {
	var out strings.Builder
	for _, r := range template {
		switch {
		case r == 'X':
			out.WriteString(w.fill("I", depth, append([]string{"x"}, scope...)))
		case r == 'F' && w.functions == 0:
			out.WriteString("+")
		case r == 'F':
			fmt.Fprint(&out, "f", w.IntN(w.functions))
		case typedTemplates[r] == nil:
			out.WriteRune(r)
		case depth > 0 && w.IntN(4) > 0:
			out.WriteString(w.fill(typedTemplates[r][w.IntN(len(typedTemplates[r]))], depth-1, scope))
		case r == 'B':
			out.WriteString([]string{"#t", "#f"}[w.IntN(2)])
		case len(scope) > 0 && w.IntN(2) == 0:
			out.WriteString(scope[w.IntN(len(scope))])
		default:
			fmt.Fprintf(&out, "(+ %d 0)", w.IntN(9)) // a bare literal that is dropped would have no type
		}
	}
	return out.String()
}

func typedProgram(seed uint64) string {
	w, text := typedWriter{Rand: rand.New(rand.NewPCG(seed, 0))}, cxxPrelude
	for ; w.functions < 2; w.functions++ {
		kind, alerts := []string{"", "#:handler", "#:direct"}[w.IntN(3)], ""
		if kind != "#:direct" {
			alerts = w.fill("#:alert ([early pre-"+[]string{"when (and B B)", "unless (or B B)"}[w.IntN(2)]+"] ", 1, []string{"a", "b"}) +
				w.fill("[late post-"+[]string{"when", "unless"}[w.IntN(2)]+" (< value I)])", 0, []string{"a", "value"})
		}
		text += fmt.Sprintf("(define (f%d a b) %s #:: (^(->Result Int Int Int)) %s %s)\n", w.functions, kind, alerts, w.fill("I", 1, []string{"a", "b"}))
	}
	return text + "(define (entry) #:: (export) " + w.fill("I", 2, nil) + ")\n(entry)\n"
}

func TestMainIsRenamed(t *testing.T) {
	files, err := erda.Translate(&semantics.Source{Name: "p.rkt", Text: "#lang erda/cxx\n(define (main) #:: (export) #t)"}, "p", lang.Options{})
	require.NoError(t, err)
	require.Contains(t, files[0].Text, "Result<bool> erda_main(")
	require.Contains(t, files[0].Warning, "p.rkt:2:1: warning:")
}

func TestTranslatedProgramsAgreeWithBigstep(t *testing.T) {
	testenv.NeedTool(t, "g++")
	folder, want, includes, calls := t.TempDir(), "", "#include \"common.hpp\"\n", ""
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
	}
	for seed := range uint64(200) {
		name := fmt.Sprint("p", seed)
		src := &semantics.Source{Name: name, Text: typedProgram(seed)}
		programs, err := erda.Language.Lower(src, lang.Options{})
		require.NoError(t, err)
		outcome, err := bigstep.Run(t.Context(), programs[0], semantics.Config{})
		require.NoError(t, err)
		want += outcome.Output + programs[0].Report(t.Context(), outcome, semantics.Limits{}).Stdout

		files, err := erda.Translate(src, name, lang.Options{})
		require.NoError(t, err)
		for _, file := range files {
			if file.Starter {
				file.Text = "" // common.hpp stands for it
			}
			// The compiler takes headers with the same text for one file.
			write(file.Name, "// "+name+"\n"+file.Text)
		}
		includes += fmt.Sprintf("namespace %[1]s {\n#include \"%[1]s.cpp\"\n}\n", name)
		calls += fmt.Sprintf("std::cout << show(%s::entry(), false) << \"\\n\";\n", name)
	}
	write("common.hpp", cxxConfig)
	write("main.cpp", includes+"int main() {\n"+calls+"}\n")
	binary := filepath.Join(folder, "main")
	log, err := exec.Command("g++", "-std=c++11", "-Wall", "-Werror", "-o", binary, filepath.Join(folder, "main.cpp")).CombinedOutput()
	require.NoError(t, err, "%.3000s", log)
	got, err := exec.Command(binary).Output()
	require.NoError(t, err)
	require.Equal(t, want, string(got))
	for _, kind := range []string{"(Good", "early", "late«", "bad-arg", "zero", "negative«"} {
		require.Contains(t, want, kind)
	}
}

func TestTranslateRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"(define (f) #:: (export) (+ 1 #t))":                                     "t:9:31: type error: this has type (<> Result Bool), but (<> Result Int) is expected",
		"(define (f) #:: (export) (if (+ 1 1) #t #f))":                           "(<> Result Int), but (<> Result Bool)",
		"(define (f) #:: (export) (if #t (+ 1 1) #f))":                           "(<> Result Bool), but (<> Result Int)",
		"(define (f) #:: (export) (not 1))":                                      "literal of a foreign type",
		"(define (f) #:: (export) 5)":                                            "nothing decides the type",
		"(define (same x) x) (define (f) #:: (export) (same #t) (same (+ 1 1)))": "type error",
		"(define (f) #:: (export) (max 1 2))":                                    "no foreign declaration",
		"(define yes #t) (define (f) #:: (export) yes)":                          "module-level variable",
		"(define (f*) #:: (export) #t)":                                          "cannot name a C++ function",
	} {
		_, err := erda.Translate(&semantics.Source{Name: "t", Text: cxxPrelude + text}, "t", lang.Options{})
		require.ErrorContains(t, err, want, text)
	}
}
