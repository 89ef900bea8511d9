package oracle

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/unwind-lang/unwind/props/internal/words"
	"github.com/unwind-lang/unwind/semantics"
)

// traits are what a fault might depend on: the forms in a program and how they
// nest, the rules that it fires, what it reads and what it prints.
type traits map[string]bool

func (t traits) add(parts ...string) { t[strings.Join(parts, " ")] = true }

func (t traits) within(other traits) bool {
	for trait := range t {
		if !other[trait] {
			return false
		}
	}
	return true
}

func (t traits) sharedWith(other traits) traits {
	shared := maps.Clone(t)
	maps.DeleteFunc(shared, func(trait string, _ bool) bool { return !other[trait] })
	return shared
}

func traitsOf(q *Question, forms []string, lexer words.Lexer) traits {
	t := traits{}
	for _, form := range forms {
		t.add("uses", form)
	}
	if q.program == nil {
		t.add("is refused")
		t.add("is refused with", gist(q.Expected.Stderr))
		t.addTokens("has", lexer, q.Source)
		return t
	}
	t.add("ends with", q.Expected.end.String())
	for _, rule := range q.Expected.rules {
		t.add("fires", rule)
		for _, word := range strings.Fields(rule)[1:] { // "+ Raise Left" is like "Not Raise"
			t.add("fires a kind of", word)
		}
	}
	t.addTerm(q.program.Body, nil, q.Expected.stuck)
	t.addTokens("prints", lexer, q.Expected.Stdout)
	if q.Expected.Written != "" {
		t.add("writes")
	}
	for _, b := range q.Input[:min(len(q.Input), q.Expected.consumed)] {
		if b > unicode.MaxASCII {
			t.add("reads a high byte")
		}
		if b == math.MaxUint8 || b < '0' && b != ' ' && b != '\n' {
			t.add("reads", strconv.Itoa(int(b)))
		}
	}
	if q.strain != nil {
		t.add("strains", q.strain.ID)
	}
	return t
}

// addTokens adds the words and signs of a text, and each pair of neighbouring signs.
func (t traits) addTokens(verb string, lexer words.Lexer, text string) {
	const most = 200
	sign := ""
	for _, token := range lexer().FindAllString(text, most) {
		n, err := strconv.ParseInt(token, 10, 64)
		switch isWord := strings.ContainsFunc(token, unicode.IsLetter); {
		case err == nil:
			for _, class := range classesOf(semantics.Int(n)) {
				t.add(verb, class)
			}
			sign = ""
		case isWord && len(token) == 1: // a variable or a label
			sign = ""
		case isWord:
			t.add(verb, token)
			sign = ""
		default:
			t.add(verb, token)
			t.add(verb, sign+token)
			sign = token
		}
	}
}

// addTerm adds the traits of e, and returns its free variables.
func (t traits) addTerm(e semantics.Term, scope []string, stuck *semantics.Span) (free []string) {
	if v, ok := e.(*semantics.Var); ok {
		return []string{v.Name}
	}
	if lit, ok := e.(*semantics.Lit); ok {
		for _, class := range classesOf(lit.Value) {
			t.add("has", class)
		}
		return nil
	}
	form, position := formOf(e), 0
	t.add("has", form)
	if stuck != nil && e.Info().Span == *stuck {
		t.add("is stuck at", form)
	}
	for _, fault := range semantics.Faults(e) {
		t.add("checks for", fault.Tag)
	}
	semantics.MapParts(e, func(part semantics.Term, bound []string) semantics.Term {
		position++
		place := form + " " + strconv.Itoa(position)
		if _, isLiteral := part.(*semantics.Lit); !isLiteral {
			t.add(place, "is", formOf(part))
		}
		for _, name := range t.addTerm(part, slices.Concat(scope, bound), stuck) {
			if slices.Contains(bound, name) && slices.Contains(scope, name) {
				t.add("uses a name that hides another")
				t.add(form, "hides a name")
			} else if !slices.Contains(bound, name) {
				free = append(free, name)
				t.add(form, "holds a variable")
				t.add(place, "holds a variable")
			}
		}
		return part
	})
	const registers = 6
	if t.add(form, "has parts:", strconv.Itoa(position)); position > registers {
		t.add("has many operands")
	}
	if f, ok := e.(*semantics.Fun); ok && len(f.Params) >= registers { // the closure may take one
		t.add("has parameters for every register")
		t.add("has more parameters than registers:", strconv.FormatBool(len(f.Params) > registers))
	}
	slices.Sort(free)
	return slices.Compact(free)
}

func formOf(e semantics.Term) string {
	if p, ok := e.(*semantics.Primitive); ok {
		return p.Prim.Name
	}
	return fmt.Sprintf("%T", e)
}

func classesOf(v semantics.Value) []string {
	n, isInteger := v.(semantics.Int)
	if !isInteger {
		return []string{fmt.Sprintf("%T", v)}
	}
	var classes []string // small numbers are everywhere, and tell nothing
	if n < 0 {
		classes = append(classes, "a negative number")
	}
	for _, bits := range []int{7, 30} {
		if n >= 1<<bits || n < -1<<bits {
			classes = append(classes, fmt.Sprint("a number of over ", bits, " bits"))
		}
	}
	return classes
}

// novelFirst returns questions in rounds. A round takes, in order, those with a trait that none before them in it has.
func novelFirst(questions []*Question) (ordered []*Question) {
	for left := slices.Clone(questions); len(left) > 0; {
		seen := traits{}
		left = slices.DeleteFunc(left, func(q *Question) bool {
			if q.traits().within(seen) {
				return false
			}
			maps.Copy(seen, q.traits())
			ordered = append(ordered, q)
			return true
		})
	}
	return ordered
}

// tellingFirst is novelFirst, after a brief round that tries each rule and each form once.
func tellingFirst(questions []*Question) (ordered []*Question) {
	seen := map[string]bool{}
	rest := slices.DeleteFunc(slices.Clone(questions), func(q *Question) bool {
		before := len(seen)
		for trait := range q.traits() {
			if verb, _, _ := strings.Cut(trait, " "); slices.Contains([]string{"fires", "uses", "reads", "ends", "is", "strains"}, verb) {
				seen[trait] = true
			}
		}
		if len(seen) > before {
			ordered = append(ordered, q)
		}
		return len(seen) > before
	})
	return append(ordered, novelFirst(rest)...)
}

// spread returns at most so many questions, from all along a list.
func spread(questions []*Question, most int) []*Question {
	if len(questions) <= most {
		return questions
	}
	chosen := make([]*Question, most)
	for i := range chosen {
		chosen[i] = questions[i*len(questions)/most]
	}
	return chosen
}

func where(questions []*Question, keep func(*Question) bool) (kept []*Question) {
	for _, q := range questions {
		if keep(q) {
			kept = append(kept, q)
		}
	}
	return kept
}
