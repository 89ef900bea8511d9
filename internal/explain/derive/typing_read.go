package derive

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	"github.com/unwind-lang/unwind/internal/typing"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file reads and checks the types, environments and equations of a typing derivation that a person wrote.

// setName is what an environment or a set of equations may be called.
const setName = `\\?(?:Γ|Δ|Gamma|G|E|Env)_?[\d₀-₉]*['′]*`

var (
	definitionLine = lazyPattern(`(?m)^[ \t]*(?:(?i:let|where|and)[ \t]+)?(` + setName + `)[ \t]*:?=(.*)$`)
	listBlock      = lazyPattern(`(?m)^((?i:` + equationsTitle + `|closure|` + solutionTitle + `|` + typeTitle + `)):?[ \t]*((?:\n[ \t]+\S.*)+)`)
	isSetName      = lazyPattern(`^(?:` + setName + `|gamma|env|ctx)$`)
	union          = lazyPattern(`∪|\\cup| [U+] `)
	emptySet       = lazyPattern(`^(?:|[.·Øøϕφ]|\\emptyset|(?i:empty|nil))$`)
	bindingForm    = lazyPattern(`^([a-z_][\w']*) *(?::|` + prooftext.MapsTo + `|->|=)(.+)$`)
	pairForm       = lazyPattern(`^\( *([a-z_][\w']*) *,(.+)\)$`)
)

// asides are the parts of a text that are no tree.
type asides struct {
	// definitions has what each name of an environment or a set stands for.
	definitions map[string]string
	lists       []listedLine
}

// A listedLine is one under a title such as "solution".
type listedLine struct {
	title, text string
	span        s.Span
}

// cutAsides returns the text with spaces in place of its asides.
func (m *typingMarker) cutAsides() string {
	text, rest := m.src.Text, []byte(m.src.Text)
	blank := func(at []int) { copy(rest[at[0]:], strings.Repeat(" ", at[1]-at[0])) }
	m.definitions = map[string]string{}
	for _, at := range definitionLine().FindAllStringSubmatchIndex(text, -1) {
		if meaning := text[at[4]:at[5]]; !prooftext.HasTurnstile(meaning) {
			m.definitions[prooftext.Plain(text[at[2]:at[3]])] = strings.TrimRight(prooftext.Plain(meaning), ",.")
			blank(at)
		}
	}
	for _, at := range listBlock().FindAllStringSubmatchIndex(text, -1) {
		if prooftext.HasTurnstile(text[at[4]:at[5]]) {
			continue
		}
		start := at[4] + 1
		for line := range strings.Lines(text[start:at[5]]) {
			indent := len(line) - len(strings.TrimLeft(line, " \t"))
			plain := strings.TrimSpace(prooftext.Plain(line))
			m.lists = append(m.lists, listedLine{strings.ToLower(text[at[2]:at[3]]), plain, m.src.Span(start+indent, start+len(line))})
			start += len(line)
		}
		blank(at)
	}
	return string(rest)
}

// A glossary says what one derivation calls things.
type glossary struct {
	// variables holds the type variables that have been written. Each of those that the rules make is called one of them.
	variables       map[string]*typing.Type
	called, meaning map[*typing.Type]*typing.Type
	// environments has what the names with no definition stood for where they were first used.
	environments map[string]*typing.Env
}

func newGlossary() glossary {
	return glossary{map[string]*typing.Type{}, map[*typing.Type]*typing.Type{}, map[*typing.Type]*typing.Type{}, map[string]*typing.Env{}}
}

func (n glossary) name(ours, written *typing.Type) {
	n.called[ours], n.meaning[written] = written, ours
}

func (m *typingMarker) readType(at s.Span, text string) *typing.Type {
	m.spend(len(text) / 4)
	t := m.Language.Types.Read(text, m.variables)
	if t == nil {
		m.unreadable(at, "%s is no type of %s", quoted(strings.TrimSpace(text)), m.Language.Title)
	}
	return t
}

// standsFor reports whether a written type is one that the rules allow where they give ours.
func (m *typingMarker) standsFor(ours, written *typing.Type) bool {
	switch m.spend(1); {
	case ours == written || ours.Kind == typing.BottomKind:
		return true
	case ours.Kind != typing.VariableKind:
		return typing.Pairwise(ours, written, m.standsFor)
	case m.called[ours] == nil && written.Kind == typing.VariableKind && m.meaning[written] == nil:
		m.name(ours, written)
	}
	return m.called[ours] == written
}

// showType writes a type with the derivation's own names for its variables.
func (m *typingMarker) showType(t *typing.Type) string {
	text, _ := m.Language.Types.Print(typing.Replacing(func(v *typing.Type) *typing.Type {
		switch {
		case m.called[v] != nil:
			return m.called[v]
		case m.variables[v.Name] == v:
			return v
		}
		return typing.Variable("<a fresh variable>")
	})(t), mostText)
	m.spend(len(text) / 4)
	return text
}

func (m *typingMarker) quoteType(t *typing.Type) string { return quoted(m.showType(t)) }

// items returns the members of a set or a list, however it is bracketed and joined, with defined names replaced.
func (m *typingMarker) items(text string, depth int) (all []string) {
	m.enter(depth)
	m.spend(len(text))
	text = union().ReplaceAllString(text, ",") + ","
	start, open := 0, 0
	for i := range len(text) {
		if open += prooftext.Nesting(text[i]); i < len(text)-1 && (open != 0 || text[i] != ',' && text[i] != ';') {
			continue
		}
		item := strings.TrimSpace(text[start:i])
		meaning, isDefined := m.definitions[item]
		switch start = i + 1; {
		case emptySet().MatchString(item):
		case isDefined:
			all = append(all, m.items(meaning, depth+1)...)
		case pairForm().MatchString(item):
			all = append(all, pairForm().ReplaceAllString(item, "$1 : $2"))
		default:
			all = append(all, m.unbracketed(item, depth)...)
		}
	}
	return all
}

// unbracketed returns the items of {…} or of Γ[…]. Anything else is an item itself.
func (m *typingMarker) unbracketed(item string, depth int) []string {
	open := opening(item)
	if prooftext.Nesting(item[len(item)-1]) >= 0 || open < 0 || strings.ContainsAny(item[:open], ":=>") && item[open] != '[' {
		return []string{item}
	}
	return append(m.items(item[:open], depth+1), m.items(item[open+1:len(item)-1], depth+1)...)
}

// environment reads one. A name with no definition stands for what is left of actual, where it is first used.
func (m *typingMarker) environment(claim *prooftext.Claim, text string, actual *typing.Env) (Γ *typing.Env, partial bool) {
	items := m.items(text, 0)
	for i, item := range items {
		binding := bindingForm().FindStringSubmatch(item)
		switch _, used := m.environments[item]; {
		case item == "...":
			partial = true
		case binding != nil:
			Γ = Γ.With(binding[1], m.readType(claim.Span, binding[2]))
		case i > 0 || !isSetName().MatchString(item):
			m.unreadable(claim.Span, "%s is no part of an environment; write one as `x : Int, y : Bool`, or as `Γ, x : Int`", quoted(item))
		case used:
			Γ = m.environments[item]
		default:
			Γ = actual
			for added := 1; added < len(items) && Γ != nil; added++ {
				Γ = Γ.Outer
			}
			m.environments[item] = Γ
		}
	}
	return Γ, partial
}

// checkEnvironment takes the bindings in any order, and lets those that are hidden be left out.
func (m *typingMarker) checkEnvironment(claim *prooftext.Claim, Γ *typing.Env) {
	text, _, _ := strings.Cut(claim.Left, prooftext.Turnstile)
	written, partial := m.environment(claim, text, Γ)
	ours, theirs := m.visible(Γ), m.visible(written)
	for _, b := range Γ.Bindings() {
		switch t := ours[b.Name]; {
		case theirs[b.Name] == nil && !partial:
			m.flawed(claim.Span, "the environment here has %s, but this one lacks it", quoted(b.Name+" : "+m.showType(t)))
		case theirs[b.Name] != nil && !m.standsFor(t, theirs[b.Name]):
			m.flawed(claim.Span, "the environment here gives `%s` the type %s, not %s", b.Name, m.quoteType(t), m.quoteWritten(theirs[b.Name]))
		}
	}
	for _, b := range written.Bindings() {
		if ours[b.Name] == nil {
			m.flawed(claim.Span, "the environment here has no `%s`", b.Name)
		}
	}
}

func (m *typingMarker) quoteWritten(t *typing.Type) string {
	text, _ := m.Language.Types.Print(t, longestQuote)
	return quoted(text)
}

func (m *typingMarker) visible(Γ *typing.Env) map[string]*typing.Type {
	types := map[string]*typing.Type{}
	for _, b := range Γ.Bindings() {
		types[b.Name] = b.Type
		m.spend(1)
	}
	return types
}

// equations reads a set, in which a = b = c is two. It is partial if it has dots, or a name with no definition.
func (m *typingMarker) equations(at s.Span, text string) (all []typing.Equation, partial bool) {
	for _, item := range m.items(text, 0) {
		sides := strings.Split(item, "=")
		if item == "..." || isSetName().MatchString(item) {
			partial = true
		} else if len(sides) == 1 {
			m.unreadable(at, "%s is no equation", quoted(item))
		}
		for i := 1; i < len(sides); i++ {
			all = append(all, typing.Equation{Left: m.readType(at, sides[i-1]), Right: m.readType(at, sides[i])})
		}
	}
	return all, partial
}

// checkEquations demands that each set follows from the other by symmetry and transitivity. So Int = Int may be left out.
func (m *typingMarker) checkEquations(claim *prooftext.Claim, rule, set string, ours []typing.Equation) {
	written, partial := m.equations(claim.Span, set)
	if extra := m.beyond(written, ours); extra != "" {
		m.flawed(claim.Span, "neither the rule %s nor its premises give the equation %s", rule, quoted(extra))
	}
	if missing := m.beyond(ours, written); missing != "" && !partial {
		m.flawed(claim.Span, "by the rule %s the equations include %s", rule, quoted(missing))
	}
}

// beyond returns the first of some equations whose sides no chain of others joins, or "".
func (m *typingMarker) beyond(some, others []typing.Equation) string {
	joined := map[string]string{}
	class := func(t *typing.Type) string {
		text := m.showType(t)
		for ; joined[text] != ""; m.spend(1) {
			text = joined[text]
		}
		return text
	}
	for _, e := range others {
		if left, right := class(e.Left), class(e.Right); left != right {
			joined[left] = right
		}
	}
	if at := slices.IndexFunc(some, func(e typing.Equation) bool { return class(e.Left) != class(e.Right) }); at >= 0 {
		return m.showType(some[at].Left) + " = " + m.showType(some[at].Right)
	}
	return ""
}

// checkLists checks the lines up to an offset that follow a tree: each equation must hold in the solution.
func (m *typingMarker) checkLists(r *typing.Result, end int) {
	solution := map[*typing.Type]*typing.Type{}
	for _, e := range r.Solution {
		solution[e.Left] = e.Right
	}
	solved := typing.Replacing(func(v *typing.Type) *typing.Type {
		if m.meaning[v] != nil {
			v = m.meaning[v]
		}
		if solution[v] != nil {
			return solution[v]
		}
		return v
	})
	for ; len(m.lists) > 0 && m.lists[0].span.Start < end; m.lists = m.lists[1:] {
		switch line := m.lists[0]; {
		case r.Error != nil && (line.title == solutionTitle || line.title == typeTitle):
			m.flawed(line.span, "the equations have no solution")
		case r.Error != nil: // anything follows from such equations
		case line.title == typeTitle:
			if !typing.Equivalent(m.readType(line.span, line.text), r.Type) {
				m.flawed(line.span, "the solution gives the type %s, not %s", m.quoteType(r.Type), quoted(line.text))
			}
		default:
			written, _ := m.equations(line.span, strings.Trim(line.text, "{}"))
			for _, e := range written {
				if !typing.Equal(solved(e.Left), solved(e.Right)) {
					m.flawed(line.span, "%s does not follow from the equations", quoted(m.showType(e.Left)+" = "+m.showType(e.Right)))
				}
			}
		}
	}
}
