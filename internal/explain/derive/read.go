package derive

import (
	"errors"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

var plainSymbols = strings.NewReplacer(
	"⟨", "<", "〈", "<", "⟩", ">", "〉", ">", "⇒", "==>", "⟹", "==>", "⇓", "==>", "↦", "|->", "⟼", "|->", "→", "->", "∅", "{}",
	"−", "-", "…", "...", "\u00a0", " ", "\u200b", "", "\t", "        ",
)

var (
	// quoted matches strings and characters, in which nothing is punctuation.
	quoted     = lazyPattern(`#\\.|"(?:[^"\\]|\\.)*"`)
	arrow      = lazyPattern(`=+>|--+>`)
	storeStart = lazyPattern(`>?\s*,\s*\{`) // the chapter has a stray ">" there
	connective = lazyPattern(`(?:,?\s+because:?(\s*\.\.\.)?|,\s*because:?(\s*\.\.\.)?|,\s*and|\s+and|,)$`)
	byRule     = lazyPattern(`,?\s+by\s`)
	ruleName   = lazyPattern(`^,?\s*(?:by\s+)?(?:the\s+)?(?:rule\s+)?[(\[]?(.*?)[)\]]?(?:\s+rule)?\.?$`)
	comment    = lazyPattern(`^\(\*.*\*\)$`)
)

const lineForm = "a line of a derivation is <term, {store}> ==> <result, {store}>, and then perhaps `by Rule` and `, because` or `, and`"

// A Written is a derivation as a person wrote it.
type Written struct {
	src  *semantics.Source
	root *Node
	// heading is the last paragraph before the first judgement. It may be the program.
	heading string
}

// Program lowers the heading, if that is a program, and otherwise the term of the conclusion.
func (w Written) Program(language *lang.Language, o lang.Options) (*semantics.Program, error) {
	o.Typed = true
	why := "it is not one program"
	for _, text := range []string{w.heading, w.root.Term} {
		programs, err := language.Compile(w.src.Name, []byte(text), o)
		if err == nil && len(programs) == 1 {
			return programs[0], nil
		}
		if refusal := (lang.Diagnostics{}); text == w.root.Term && errors.As(err, &refusal) {
			why = refusal[0].Message
		}
	}
	if strings.Contains(w.root.Term, "...") {
		why = "write it whole, or write the program on a line above"
	}
	return nil, atLine(w.src, w.root.line, "the term of the conclusion is no program of "+language.Title+": "+why)
}

// Parse reads the text form of a derivation. A judgement may be broken before or after its arrow.
func Parse(src *semantics.Source) (Written, error) {
	type level struct {
		indent int
		node   *Node
	}
	var open []level
	w := Written{src: src}
	lines := strings.Split(plainSymbols.Replace(src.Text), "\n")
	for i := 0; i < len(lines); i++ {
		number, text := i+1, strings.TrimSpace(lines[i])
		indent := len(lines[i]) - len(strings.TrimLeft(lines[i], " "))
		if text == "" || comment().MatchString(text) {
			continue
		}
		if i+1 < len(lines) && brokenAtArrow(text, strings.TrimSpace(lines[i+1])) {
			i++
			text += " " + strings.TrimSpace(lines[i])
		}
		n := parseJudgement(text)
		if n == nil && w.root == nil && isHeading(text) {
			if number > 1 && strings.TrimSpace(lines[number-2]) == "" {
				w.heading = ""
			}
			w.heading += text + "\n"
			continue
		}
		if n == nil {
			return w, atLine(src, number, lineForm)
		}
		for len(open) > 0 && open[len(open)-1].indent >= indent {
			open = open[:len(open)-1]
		}
		switch n.line = number; {
		case w.root == nil:
			w.root = n
		case len(open) == 0:
			return w, atLine(src, number, "a derivation has one conclusion; indent a premise under its conclusion")
		default:
			parent := open[len(open)-1].node
			parent.Premises = append(parent.Premises, n)
		}
		open = append(open, level{indent, n})
	}
	if w.root == nil {
		return w, atLine(src, 1, "there is no derivation here: "+lineForm)
	}
	return w, nil
}

func brokenAtArrow(line, next string) bool {
	return strings.HasSuffix(line, "=>") || strings.HasPrefix(next, "==>") || strings.HasPrefix(next, "=>")
}

func isHeading(text string) bool {
	return !strings.HasPrefix(text, "<") && !strings.Contains(text, "because") && !arrow().MatchString(masked(text))
}

// masked returns text of the same length with nothing in its quotes.
func masked(text string) string {
	return quoted().ReplaceAllStringFunc(text, func(q string) string { return strings.Repeat("_", len(q)) })
}

// splitUnquoted splits text at each separator that is not in quotes.
func splitUnquoted(text, separator string) []string {
	parts := strings.Split(masked(text), separator)
	for i, part := range parts {
		parts[i], text = text[:len(part)], text[min(len(text), len(part)+len(separator)):]
	}
	return parts
}

// parseJudgement returns nil for a line that is none. One with no stores has empty ones.
func parseJudgement(text string) *Node {
	n := &Node{}
	if at := connective().FindStringSubmatchIndex(text); at != nil {
		text, n.Cut = text[:at[0]], at[2] >= 0 || at[4] >= 0
	}
	at := arrow().FindStringIndex(masked(text))
	if at == nil {
		return nil
	}
	var extra, rule string
	n.Term, n.Before, extra = parseSide(strings.TrimSpace(text[:at[0]]))
	n.Result, n.After, rule = parseSide(strings.TrimSpace(text[at[1]:]))
	if by := byRule().FindStringIndex(masked(n.Result)); by != nil && rule == "" {
		n.Result, rule = n.Result[:by[0]], n.Result[by[0]:]
	}
	if n.Term == "" || n.Result == "" || extra != "" {
		return nil
	}
	n.Rule = ruleName().FindStringSubmatch(rule)[1]
	return n
}

// parseSide reads <term, {store}> and what follows it, or a bare term. The term is "" if it is neither.
func parseSide(text string) (term, store, rest string) {
	if !strings.HasPrefix(text, "<") {
		return text, "{}", ""
	}
	plain := masked(text)
	at := storeStart().FindStringIndex(plain)
	if at == nil || at[0] == 0 {
		return "", "", ""
	}
	if term = text[1:at[0]]; strings.Contains(term, "<") && plain[at[0]] == '>' { // that ">" ends a value
		term += ">"
	}
	for i, depth := at[1], 1; i < len(plain); i++ {
		if depth += nesting(plain[i]); depth == 0 {
			if rest, closed := strings.CutPrefix(strings.TrimSpace(text[i+1:]), ">"); closed && plain[i] == '}' {
				return strings.TrimSpace(term), text[at[1]-1 : i+1], rest
			}
			break
		}
	}
	return "", "", ""
}

// nesting is 1 for a bracket that opens, and -1 for one that closes.
func nesting(b byte) int {
	switch b {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// entries splits a store at the commas between its entries.
func entries(store string) (all []string) {
	store = store[1:len(store)-1] + ","
	plain, start, depth := masked(store), 0, 0
	for i := range len(plain) {
		if depth += nesting(plain[i]); plain[i] == ',' && depth == 0 || i == len(plain)-1 {
			if entry := strings.TrimSpace(store[start:i]); entry != "" {
				all = append(all, entry)
			}
			start = i + 1
		}
	}
	return all
}

// atLine returns a diagnostic at the first character of a line that is no space.
func atLine(src *semantics.Source, number int, message string) lang.Diagnostics {
	rest := src.Text
	for range number - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	start := len(src.Text) - len(strings.TrimLeft(rest, " \t\u00a0"))
	return lang.Diagnostics{{Span: src.Span(start, start), Message: message}}
}
