package derive

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file checks a typing derivation that a person wrote. It runs the language's own rules, and
// answers each premise that they ask for with the judgement that was written for it, once that is checked.

const typingForm = "a line of a typing derivation is environment |- term : type, and then perhaps `by Rule` and `, because` or `, and`"

// IsTyping reports whether a text is a derivation of a type, and not of a result.
func IsTyping(text string) bool {
	return prooftext.HasTurnstile(text) && !arrow().MatchString(strings.NewReplacer("|-->", "", "⇒", "=>", "⇓", "=>").Replace(text))
}

// markTyping is [Mark] for a typing derivation.
func markTyping(ctx context.Context, src *s.Source, m Marking) (Verdict, error) {
	verdict, err := markTypingWith(ctx, src, m, wideTab)
	if (err != nil || verdict.Flaw != nil) && strings.Contains(src.Text, "\t") {
		if narrow, err := markTypingWith(ctx, src, m, narrowTab); err == nil && narrow.Flaw == nil {
			return narrow, nil
		}
	}
	return verdict, err
}

func markTypingWith(ctx context.Context, src *s.Source, marking Marking, tabWidth int) (verdict Verdict, err error) {
	m := &typingMarker{Marking: marking, budget: newBudget(ctx, len(src.Text)), src: src, terms: map[string]string{}}
	trees, err := prooftext.Read(&s.Source{Text: joinContinued(m.cutAsides())}, prooftext.Typing(typingForm), tabWidth)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		refusal[0].Span.Source = src
		return Verdict{}, refusal
	}
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case *lang.Diagnostic:
			verdict = Verdict{Flaw: stopped}
		case lang.Diagnostics:
			err = stopped
		case overBudget:
			err = lang.Diagnostics{m.remark(m.at.Span, string(stopped), true)}
		default:
			panic(stopped)
		}
	}()
	for i, t := range trees {
		end := math.MaxInt
		if i+1 < len(trees) {
			end = trees[i+1].Root.Span.Start
		}
		m.checkLists(m.checkTree(t), end)
	}
	return m.Verdict, nil
}

type typingMarker struct {
	Marking
	Verdict
	*budget
	asides
	src *s.Source
	// terms has how each text of a term prints.
	terms map[string]string

	// at is the judgement in hand. Its premises are in supply, which is nil if they are taken as given.
	at     *prooftext.Claim
	supply *claims
	depth  int
	glossary
}

// claims are those that no rule has asked for yet. If the layout does not show whose premises they are, a whole tree shares them.
type claims struct {
	left   []*prooftext.Claim
	shared bool
}

func (m *typingMarker) remark(at s.Span, message string, limit bool) lang.Diagnostic {
	return lang.Diagnostic{Span: m.src.Span(at.Start, at.End), Message: message, Limit: limit}
}

func (m *typingMarker) flawed(at s.Span, format string, args ...any) {
	panic(new(m.remark(at, fmt.Sprintf(format, args...), false)))
}

func (m *typingMarker) unreadable(at s.Span, format string, args ...any) {
	panic(lang.Diagnostics{m.remark(at, fmt.Sprintf(format, args...), false)})
}

func quoted(text string) string { return "`" + notation.Abridge(text, longestQuote) + "`" }

func (m *typingMarker) checkTree(t *prooftext.Tree) *typing.Result {
	m.at, m.glossary = t.Root, newGlossary()
	environment, term, _ := strings.Cut(t.Root.Left, prooftext.Turnstile)
	e, err := m.Language.ReadTerm(term)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		m.unreadable(t.Root.Span, "the term of the conclusion is no term of %s: %s", m.Language.Title, refusal[0].Message)
	}
	Γ, _ := m.environment(t.Root, environment, nil)
	for _, v := range m.variables { // those of the environment are not fresh
		m.name(v, v)
	}
	m.supply = &claims{left: []*prooftext.Claim{{Span: t.Root.Span, Source: "the conclusion", Part: t}}}
	r := m.Language.Types.Check(e, typing.Setting{Env: Γ, Variations: []typing.Variation{{Rule: m.follow}}})
	switch {
	case r.Error == nil:
	case r.Error.Limit:
		panic(overBudget(r.Error.Message))
	case r.Root.Type == nil:
		m.flawed(m.at.Span, "%s", strings.Replace(strings.TrimPrefix(r.Error.Message, "type error: "), " here, but this has", " for "+
			quoted(m.sourceOf(r.Error.Span))+", but that has", 1))
	default:
		m.Notes = append(m.Notes, m.remark(t.Root.Span, "the equations have no solution, so the term has no type", false))
	}
	return r
}

func (*typingMarker) sourceOf(at s.Span) string { return at.Source.Text[at.Start:at.End] }

// follow checks the judgement that was written for j, and gives the type to go on with.
func (m *typingMarker) follow(c *typing.Checker, j *typing.Judgement, usual func() *typing.Type) *typing.Type {
	outer, siblings := m.at, m.supply
	if siblings == nil {
		return usual()
	}
	m.depth++
	m.enter(m.depth)
	written, premises := m.premiseFor(j)
	for _, claim := range written {
		m.at = claim
		m.checkEnvironment(claim, j.Env)
	}
	m.supply = premises
	t := usual()
	if variable, ok := j.Term.(*s.Var); ok {
		m.checkLookups(variable.Name, t, premises, siblings)
	}
	if premises != nil && premises != siblings && len(premises.left) > 0 {
		m.flawed(premises.left[0].Span, "this is no premise of the rule %s for %s", j.Rule.Name, quoted(m.print(j.Term)))
	}
	for _, claim := range slices.Backward(written) {
		t = m.checkConclusion(claim, j, t, c.Equations[j.First:])
	}
	m.at, m.supply, m.depth = outer, siblings, m.depth-1
	return t
}

// premiseFor takes the claim that is about j's term. It returns that, any parts that it only restates, and the premises of the last.
func (m *typingMarker) premiseFor(j *typing.Judgement) (written []*prooftext.Claim, premises *claims) {
	term := m.print(j.Term)
	isAbout := func(c *prooftext.Claim) bool { return m.isAbout(c, term) }
	at := slices.IndexFunc(m.supply.left, isAbout)
	if at < 0 {
		m.excuse(j, term)
		return nil, nil
	}
	claim := m.supply.left[at]
	m.supply.left, premises = slices.Delete(m.supply.left, at, at+1), m.supply
	for {
		if part := claim.Part; part != nil {
			claim, premises = part.Root, &claims{slices.Clone(part.Loose), part.Layout != prooftext.Nested}
		}
		if slices.Contains(written, claim) {
			m.flawed(claim.Span, "this rests on itself")
		}
		written = append(written, claim)
		switch only := claim.Premises; {
		case len(only) == 1 && only[0].Part != nil && isAbout(only[0]):
			claim = only[0]
		case len(only) == 1 && isGiven(only[0]) && j.Parent != nil:
			m.takeAsGiven(only[0], term)
			return written, nil
		case only == nil && premises.shared:
			return written, premises
		default:
			return written, &claims{left: slices.Clone(only)}
		}
	}
}

func isGiven(c *prooftext.Claim) bool { return c.Source != "" && c.Part == nil }

// excuse lets a premise be left out if it is an axiom, or if a citation stands for it.
func (m *typingMarker) excuse(j *typing.Judgement, term string) {
	left := m.supply.left
	if len(j.Rule.Premises()) == 1 && len(s.Parts(j.Term)) == 0 && !m.Strict {
		return
	}
	if at := slices.IndexFunc(left, isGiven); at >= 0 {
		m.takeAsGiven(left[at], term)
		m.supply.left = slices.Delete(left, at, at+1)
		return
	}
	m.flawed(m.at.Span, "a premise is missing: the rule %s needs the type of %s", j.Parent.Rule.Name, quoted(term))
}

func (m *typingMarker) takeAsGiven(citation *prooftext.Claim, term string) {
	if m.Strict {
		m.flawed(citation.Span, "a premise is missing: %s is taken as given (%s), but every premise must be shown", quoted(term), citation.Source)
	}
	m.NotShown = append(m.NotShown, m.remark(citation.Span, fmt.Sprintf("not shown (%s): the type of %s", citation.Source, quoted(term)), false))
}

func (m *typingMarker) print(e s.Term) string {
	text := m.Language.PrintTerm(e, nil).Text
	m.spend(len(text) / 8)
	return text
}

// isAbout reports whether a claim, or the part that it cites, is about the term that prints as some text.
func (m *typingMarker) isAbout(c *prooftext.Claim, printed string) bool {
	if m.spend(1); c.Part != nil {
		c = c.Part.Root
	}
	_, text, isJudgement := strings.Cut(c.Left, prooftext.Turnstile)
	if strings.Contains(text, "...") {
		m.spend((len(text) + len(printed)) / 4)
		bare := strings.NewReplacer("(", " ", ")", " ", "Function ", "Fun ")
		return sameTokens(bare.Replace(text), bare.Replace(printed))
	}
	if isJudgement && m.terms[text] == "" {
		e, err := m.Language.ReadTerm(text)
		if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
			m.unreadable(c.Span, "%s is no term of %s: %s", quoted(text), m.Language.Title, refusal[0].Message)
		}
		m.terms[text] = m.print(e)
	}
	return isJudgement && m.terms[text] == printed
}

// checkLookups takes each Γ(x) = τ that stands by the judgement on a variable.
func (m *typingMarker) checkLookups(name string, t *typing.Type, supplies ...*claims) {
	for _, supply := range slices.DeleteFunc(supplies, func(c *claims) bool { return c == nil }) {
		if at := slices.IndexFunc(supply.left, func(c *prooftext.Claim) bool { return c.Equation && c.Left == name }); at >= 0 {
			if c := supply.left[at]; !m.standsFor(t, m.readType(c.Span, c.Right)) {
				m.flawed(c.Span, "the environment gives `%s` the type %s, not %s", name, m.quoteType(t), quoted(c.Right))
			}
			supply.left = slices.Delete(supply.left, at, at+1)
			return
		}
	}
}

// checkConclusion compares the rule, the type and the equations of a claim with those that its premises give.
func (m *typingMarker) checkConclusion(claim *prooftext.Claim, j *typing.Judgement, t *typing.Type, equations []typing.Equation) *typing.Type {
	if claim.Rule != "" && !isTypingRule(claim.Rule, j.Rule.Name) {
		m.flawed(claim.Span, "the rule that applies here is %s, not %s", j.Rule.Name, claim.Rule)
	}
	text, set, hasSet := strings.Cut(strings.ReplaceAll(claim.Right, "∖", `\`), `\`)
	written := m.readType(claim.Span, text)
	if !m.standsFor(t, written) {
		m.flawed(claim.Span, "by the rule %s the type is %s, not %s", j.Rule.Name, m.quoteType(t), quoted(strings.TrimSpace(text)))
	}
	if !m.Language.Types.Infers {
		if hasSet {
			m.flawed(claim.Span, "a judgement of %s has no equations", m.Language.Title)
		}
		return written // which may have a type where t has Bottom
	}
	if m.NotShown == nil { // otherwise some variables have no names
		m.checkEquations(claim, j.Rule.Name, set, equations)
	}
	return t
}

// typingNames is otherNames for the typing rules.
var typingNames = map[string][]string{
	"Hypothesis": {"hyp", "var", "variable", "id", "lookup"}, "Int": {"integer", "num", "number"}, "Bool": {"boolean", "true", "false"},
	"Function": {"fun", "func", "fn", "abs", "lambda"}, "Application": {"appl", "app", "apply"}, "Let Rec": {"rec"},
	"Projection": {"proj", "select", "selection"}, "Set": {":=", "assign", "assignment"}, "Get": {"!", "deref", "dereference"},
}

func isTypingRule(text, rule string) bool {
	text = strings.TrimPrefix(strings.TrimPrefix(text, "T-"), "T_")
	return isRule(text, rule) || slices.Contains(typingNames[rule], ruleKey(text))
}
