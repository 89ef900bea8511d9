package prooftext

import (
	"slices"
	"strings"
)

var (
	// No term ends with one of the first, or starts with one of the second.
	needsMore = strings.Fields("= + - @ := ; Fun Function If Then Else Let Rec In And Or Not Ref Try With While Do")
	carriesOn = strings.Fields("= + -> |-> @ := Then Else In And Or With Do then else in")
	// afterword matches a line that only says more about the judgement before it.
	afterword = lazyPattern(`^,?\s*(?:and$|(?:` + because + `)[:,]?$|(?:(?:` + because + `),? )?by (?:the )?.* [Rr]ule\b)`)
)

// isUnfinished reports whether text ends in the middle of a term or a judgement.
func (r reader) isUnfinished(text string) bool {
	last := text[strings.LastIndexByte(text, ' ')+1:]
	if at := r.Relation.FindStringIndex(last); at != nil && at[1] == len(last) {
		return true
	}
	switch {
	case !r.typing:
	case last == "Ref": // which ends a type
		return false
	case last == ":", strings.HasSuffix(last, `\`), strings.HasSuffix(last, ":") && r.Relation.MatchString(text):
		return true
	}
	namesRule := strings.HasSuffix(text, "by "+last) || strings.HasSuffix(text, "by Let Rec")
	return !namesRule && (slices.Contains(needsMore, last) || strings.HasSuffix(last, "->"))
}

// isSequel reports whether text starts in the middle of a term or a judgement.
func (r reader) isSequel(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	if r.typing { // the environment may be empty
		return first == ":" || first == `\` || slices.Contains(carriesOn, first)
	}
	at := r.Relation.FindStringIndex(first)
	return at != nil && at[0] == 0 || slices.Contains(carriesOn, first)
}

// joinBroken makes one line of each judgement that runs over several.
func (r reader) joinBroken(lines []line) (joined []line) {
	for len(lines) > 0 {
		count, between := r.extent(lines), " "
		if count == 1 && len(lines) > 1 && r.worksOut(lines[0].bare, lines[1].bare) {
			count, between = 2, "="
		}
		joined, lines = append(joined, join(lines[:count], between)), lines[count:]
	}
	return joined
}

func isSubstitution(text string) bool { return strings.Contains(text, "] =") }

// worksOut reports whether text is e[v/x] = e' alone, and so gives the term of the next judgement.
func (r reader) worksOut(text, next string) bool {
	return isSubstitution(text) && !r.Relation.MatchString(text) && len(r.Relation.FindAllString(next, 2)) == 1 && findBars(text+" "+next) == nil
}

// extent returns how many lines belong with the first. They never hold two judgements,
// so a bracket that is left open does not swallow the next.
func (r reader) extent(lines []line) int {
	last := lines[0].trimmed()
	if last == "" || findBars(last) != nil {
		return 1
	}
	related, open := r.Relation.MatchString(last), openBrackets(last)
	for count := 1; count < len(lines); count++ {
		next := lines[count].trimmed()
		relates := r.Relation.MatchString(next)
		if next == "" || related && relates || findBars(next) != nil {
			return count
		}
		beforeStore := strings.HasSuffix(last, ",") && strings.HasPrefix(next, "{")
		belongs := open > 0 || beforeStore || r.isUnfinished(last) || r.isSequel(next) || related && afterword().MatchString(next)
		if !belongs {
			return count
		}
		last, related, open = next, related || relates, open+openBrackets(next)
	}
	return len(lines)
}

// join puts one character between each two lines.
func join(lines []line, between string) line {
	if len(lines) == 1 {
		return lines[0]
	}
	var text strings.Builder
	var spots []spot
	column := 0
	for n, l := range lines {
		from, to := 0, len(strings.TrimRight(l.text, " "))
		if n > 0 {
			from = len(l.text) - len(strings.TrimLeft(l.text, " "))
		}
		if n == len(lines)-1 {
			between = " "
		}
		text.WriteString(l.text[from:to] + between)
		for i := from; i <= to; i++ {
			column = max(column, l.spot(i).column)
			spots = append(spots, spot{l.spot(i).offset, column})
		}
	}
	return line{text: text.String(), bare: Masked(text.String()), spots: append(spots, spots[len(spots)-1])}
}
