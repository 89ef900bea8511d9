package prooftext

import "strings"

// A section is a heading and the rows under it.
type section struct {
	heading []string
	// names holds what the section is called in a citation.
	names []string
	rows  []row
}

var (
	// title matches "Part 1:" and the like, alone or at the start of a line.
	title = lazyPattern(`^(?:((?i:` + named + `)|` + shortName + `)(?:\s*:|\.?$)|(?i:proof|expression|program|answer|solution|derivation)\s*(?::|\.?$))\s*`)
	// sentence matches a start that no term has, so a relation on that line is only being talked about.
	sentence = lazyPattern(`^(?:\w{1,2}[.)]\s+)?(?:We|Due|Prove|Show|Claim|Goal|To|This|The|Note|Here|Now|Since|Using)\b`)
	// wrongArrow matches a premise that would otherwise pass for a heading over the top bar.
	wrongArrow = lazyPattern(`^` + literal + ` *(?:->|=) *` + literal + `$`)
	closing    = lazyPattern(`^(?i:q\.?e\.?d\.?|[∎□■])$`)
)

// sections divides lines at each heading.
func (r reader) sections(lines []line) []section {
	all := []section{{}}
	current := func() *section { return &all[len(all)-1] }
	var headingStart line
	startHeading := func(l line) {
		if current().rows != nil {
			all, headingStart = append(all, section{}), l
		}
	}
	afterBlank, inSentence := true, false
	for i, l := range lines {
		text := l.trimmed()
		overBar := i+1 < len(lines) && findBars(lines[i+1].bare) != nil
		// Between or over bars, "(1)" is a citation.
		if m := title().FindStringSubmatch(text); m != nil && (strings.Contains(m[0], ":") || !overBar || afterBlank && text[0] != '(') {
			startHeading(l)
			if m[1] != "" {
				current().names = append(current().names, nameKey(m[1]))
			}
			if text, afterBlank = text[len(m[0]):], true; text == "" {
				continue
			}
		}
		inSentence = sentence().MatchString(text) || inSentence && strings.HasSuffix(text, ".") && 'a' <= text[0] && text[0] <= 'z'
		switch {
		case text == "" || closing().MatchString(text) || isDivider(text) && !r.concludes(lines[i+1:]):
			text = ""
			if current().rows != nil {
				current().rows = append(current().rows, nil)
			}
		case inSentence && (afterBlank || current().rows == nil):
			startHeading(l)
		case r.isInTree(text, overBar || current().rows != nil):
			current().rows = append(current().rows, r.split(l))
		case current().rows != nil && !afterBlank, strings.HasPrefix(text, "<"), strings.HasSuffix(text, "because"):
			refuse(r.whole(l).span, r.Usage)
		default:
			if startHeading(l); afterBlank {
				current().heading = nil
			}
			plain := strings.TrimSpace(l.text)
			current().heading = append(current().heading, plain[max(0, len(plain)-len(text)):])
		}
		afterBlank = text == ""
	}
	if len(all) > 1 && current().rows == nil && current().heading != nil {
		refuse(r.whole(headingStart).span, r.Usage)
	}
	return all
}

func isDivider(text string) bool {
	return len(text) >= shortestBar && strings.Trim(text, barCharacters) == ""
}

// concludes reports whether lines start with what a bar could be over.
func (r reader) concludes(lines []line) bool {
	if len(lines) > 1 && lines[0].trimmed() == "" {
		lines = lines[1:]
	}
	return len(lines) > 0 && r.Relation.MatchString(lines[0].bare)
}

// isInTree reports whether a line belongs to a tree. An equation could also be a program, until the tree has begun.
func (r reader) isInTree(text string, begun bool) bool {
	if r.Relation.MatchString(text) || findBars(text) != nil || citation().MatchString(text) {
		return true
	}
	first, _, _ := strings.Cut(text, "  ")
	return begun && (r.standsAlone(first) || wrongArrow().MatchString(first))
}
