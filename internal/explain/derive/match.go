package derive

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	s "github.com/unwind-lang/unwind/semantics"
)

// A reading decides whether the text of a judgement stands for a term or a store.
type reading interface {
	isTerm(text string, e s.Term) bool
	isStore(text string, rows heap) bool
	// reworded puts text that was printed for a message in the writer's own terms.
	reworded(text string) string
}

// verbatim is the reading of a derivation that unwind printed.
type verbatim struct {
	notation.Notation
	// last is the term that was printed last, as text. A premise for a value is asked about twice.
	last s.Term
	text string
}

func (v *verbatim) isTerm(text string, e s.Term) bool {
	if e != v.last {
		v.last, v.text = e, v.Term(e)
	}
	return text == v.text
}

func (v *verbatim) isStore(text string, rows heap) bool { return text == v.Store(rows, len(rows)) }
func (*verbatim) reworded(text string) string           { return text }

// byHand is the reading of what a person wrote. Terms are compared as parsed, where
// the language can read them, and otherwise token by token. "..." stands for any
// part, and e[v/x] for a substitution. A cell has the name that it is first given.
type byHand struct {
	notation.Notation
	*budget
	namer *namer
	cells map[s.Cell]string
	// terms has what each text has been parsed as.
	terms map[string]s.Term
	// holes counts the variables that stand for a substitution while the term around it is read.
	holes int
}

var (
	entryForm   = lazyPattern(`^(.+?)\s*(?:\|-+>|->|:?=|:)\s*(.+)$`)
	token       = lazyPattern(`"(?:[^"\\]|\\.)*"|[\w']+|\.\.\.|\S`)
	printedCell = lazyPattern(`\bc\d+\b`)
)

// isTerm takes e with the names of its values, or without.
func (h *byHand) isTerm(text string, e s.Term) bool {
	if h.namer.namesAny() && h.isWritten(text, h.namer.named(e)) {
		return true
	}
	return h.isWritten(text, e)
}

func (h *byHand) isWritten(text string, e s.Term) bool {
	if h.isParsed(text, e) || h.Language.ReadTerm != nil && h.isWorkedOut(text, e, false) {
		return true
	}
	if h.parse(text) != nil {
		return false
	}
	want := h.reworded(h.Term(e))
	h.spend((len(text) + len(want)) / 4)
	return sameTokens(text, want)
}

func (h *byHand) isParsed(text string, e s.Term) bool {
	written := h.parse(text)
	return written != nil && h.attempt(func() bool { return h.matches(written, e) })
}

// saysNothing reports whether text is only dots, however it is dressed.
func (h *byHand) saysNothing(text string) bool {
	return isVariable(h.parse(text), ellipsis) || strings.Trim(text, ". ") == ""
}

// attempt keeps the names that try gives to cells only if it succeeds.
func (h *byHand) attempt(try func() bool) bool {
	h.spend(1 + len(h.cells)/4)
	before := maps.Clone(h.cells)
	ok := try()
	if !ok {
		h.cells = before
	}
	return ok
}

func isVariable(e s.Term, name string) bool {
	v, ok := e.(*s.Var)
	return ok && v.Name == name
}

func (h *byHand) matches(written, e s.Term) bool {
	if h.spend(1); isVariable(written, ellipsis) {
		return true
	}
	switch e := e.(type) {
	case *s.Lit:
		return h.matchesValue(written, e.Value)
	case *s.Var:
		return isVariable(written, e.Name)
	case *s.Fun:
		if w, ok := written.(*s.Fun); ok && !slices.Equal(w.Params, e.Params) { // a lowering may rename a parameter that is hidden
			return h.Term(&s.Fun{Params: w.Params, Body: &s.Var{}}) == h.Term(&s.Fun{Params: e.Params, Body: &s.Var{}}) && h.matches(w.Body, e.Body)
		}
	case *s.Primitive:
		w, ok := written.(*s.Primitive)
		if !ok || w.Prim.Tag != e.Prim.Tag || !slices.Equal(w.Prim.Labels, e.Prim.Labels) {
			return false
		}
	}
	return notation.Head(written) == notation.Head(e) && slices.EqualFunc(s.Parts(written), s.Parts(e), h.matches)
}

func (h *byHand) matchesValue(written s.Term, v s.Value) bool {
	if h.spend(1); isVariable(written, ellipsis) {
		return true
	}
	built, _ := written.(*s.Primitive)
	switch v := v.(type) {
	case s.Cell:
		name, ok := written.(*s.Var)
		return ok && h.names(name.Name, v)
	case *s.Record:
		return built != nil && built.Prim.Op == s.MakeRecord && slices.Equal(built.Prim.Labels, v.Labels) && slices.EqualFunc(built.Args, v.Fields, h.matchesValue)
	case *s.Data:
		return built != nil && built.Prim.Op == s.MakeData && built.Prim.Tag == v.Tag && slices.EqualFunc(built.Args, v.Fields, h.matchesValue)
	case *s.Closure:
		return h.matchesFunction(written, v)
	}
	lit, ok := written.(*s.Lit)
	return ok && lit.Value == v
}

// matchesFunction also takes a recursive function by its name, and as Let Rec f x = e In f.
func (h *byHand) matchesFunction(written s.Term, c *s.Closure) bool {
	if c.Group == nil {
		return c.Name() != "" && isVariable(written, c.Name()) || h.matches(written, c.Fun)
	}
	if folded, ok := written.(*s.LetRec); ok {
		return slices.Equal(folded.Names, c.Group.Names) && isVariable(folded.Body, c.Name()) && h.matches(folded.Funs[0], c.Fun)
	}
	return isVariable(written, c.Name()) || h.matches(written, s.Substitute(c.Fun, c.Group.Names, c.Group.Members))
}

// names reports whether name is that of a cell, or can become so.
func (h *byHand) names(name string, c s.Cell) bool {
	if h.cells[c] == "" && h.named(name) == 0 {
		h.cells[c] = name
	}
	return h.cells[c] == name
}

// named returns the cell that has a name, or 0.
func (h *byHand) named(name string) s.Cell {
	for c, known := range h.cells {
		if known == name {
			return c
		}
	}
	return 0
}

// isStore takes the entries in any order, and "..." for those left out.
func (h *byHand) isStore(text string, rows heap) bool {
	h.spend(len(text) / 4)
	return h.attempt(func() bool { return h.hasEntries(text, rows) })
}

func (h *byHand) hasEntries(text string, rows heap) bool {
	listed, partial := map[int]bool{}, false
	for _, entry := range entries(text) {
		if entry == "..." {
			partial = true
			continue
		}
		m := entryForm().FindStringSubmatch(entry)
		address := 1
		for m != nil && address <= len(rows) && (listed[address] || !h.isEntry(m[1], m[2], address, rows)) {
			address++
		}
		if m == nil || address > len(rows) {
			return false
		}
		listed[address] = true
	}
	return partial || len(listed) == len(rows)
}

func (h *byHand) isEntry(name, holds string, address int, rows heap) bool {
	if h.Language.StoresTuples {
		wantName, want := h.Place(address, rows.Contents(address))
		if h.namer.namesAny() && !sameTokens(holds, want) {
			_, want = h.Abbreviating(h.namer.named).Place(address, rows.Contents(address))
		}
		return sameTokens(name, wantName) && sameTokens(holds, want)
	}
	if known := h.cells[s.Cell(address)]; known != name && h.named(name) != 0 {
		return false // which saves parsing each entry once for every cell
	}
	return h.attempt(func() bool {
		return h.isTerm(name, &s.Lit{Value: s.Cell(address)}) && h.isTerm(holds, &s.Lit{Value: rows.Contents(address)[0]})
	})
}

func (h *byHand) reworded(text string) string {
	return printedCell().ReplaceAllStringFunc(text, func(printed string) string {
		number, _ := strconv.Atoi(printed[1:]) // one that is too long is no cell
		if name := h.cells[s.Cell(number)]; name != "" {
			return name
		}
		for len(h.cells) > 0 && h.named(printed) != 0 { // a new cell, whose usual name is taken
			printed += "'"
		}
		return printed
	})
}

// sameTokens reports whether a text is the wanted one, but for white space, and "..." for any part.
func sameTokens(text, want string) bool {
	have, want := strings.Join(token().FindAllString(text, -1), " "), strings.Join(token().FindAllString(want, -1), " ")
	if have == want || !strings.Contains(have, "...") {
		return have == want
	}
	pattern := strings.ReplaceAll(regexp.QuoteMeta(have), `\.\.\.`, ".+")
	matches, _ := regexp.MatchString("^"+pattern+"$", want) // too long a pattern is no match
	return matches
}
