package prooftext

import (
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// A piece is a bar, or the text of one claim.
type piece struct {
	text, bare string
	span       semantics.Span
	// It takes the columns from left up to right.
	left, right int
	isBar       bool
	// label is what is written beside a bar.
	label string
}

// A row is the pieces of a line, from the left. A blank line has none.
type row []piece

// A stretch is the bytes of a line from one index up to another.
type stretch struct{ from, to int }

const (
	barCharacters = "-_="
	shortestBar   = 3
)

// findBars returns the bars in a line. The shaft of an arrow is none, nor is a part of a name.
func findBars(text string) (bars []stretch) {
	for from := 0; from < len(text); {
		to := from + 1
		if strings.IndexByte(barCharacters, text[from]) >= 0 {
			for to < len(text) && text[to] == text[from] {
				to++
			}
			startsWord := from == 0 || strings.IndexByte(" )]", text[from-1]) >= 0
			isName := text[from] == '_' && (to-from == shortestBar || strings.Contains(text[to:min(len(text), to+4)], "->"))
			if to-from >= shortestBar && startsWord && !isName && !strings.HasPrefix(text[to:], ">") {
				bars = append(bars, stretch{from, to})
			}
		}
		from = to
	}
	return bars
}

func (r reader) piece(l line, s stretch) piece {
	text := l.bare[s.from:s.to]
	s.from += len(text) - len(strings.TrimLeft(text, " "))
	s.to = s.from + len(strings.Trim(text, " "))
	from, to := l.spot(s.from), l.spot(s.to)
	return piece{text: l.text[s.from:s.to], bare: l.bare[s.from:s.to], span: r.src.Span(from.offset, to.offset), left: from.column, right: to.column}
}

func (r reader) whole(l line) piece { return r.piece(l, stretch{0, len(l.text)}) }

// split divides a line into bars and claims.
func (r reader) split(l line) (pieces row) {
	bars := findBars(l.bare)
	from, labelsFirst := 0, false
	for i, bar := range bars {
		before := r.between(l, stretch{from, bar.from}, pieces, !labelsFirst)
		drawn := r.piece(l, bar)
		drawn.isBar = true
		if last := len(before) - 1; last >= 0 && !r.Relation.MatchString(before[last].bare) && drawn.left-before[last].right <= labelReach {
			before, drawn.label = before[:last], before[last].text
			labelsFirst = labelsFirst || i == 0
		}
		pieces, from = append(append(pieces, before...), drawn), bar.to
	}
	return append(pieces, r.between(l, stretch{from, len(l.text)}, pieces, true)...)
}

// labelReach is how many columns from its bar the name of a rule may be, if it comes first.
const labelReach = 3

// between returns the claims in a stretch that has no bar. If labels follow their bars, it gives the first words to the bar before.
func (r reader) between(l line, s stretch, earlier row, labelsFollow bool) (pieces row) {
	chunks := chunksOf(l.bare, s)
	if len(chunks) > 0 && len(earlier) > 0 && labelsFollow {
		bar, first := &earlier[len(earlier)-1], r.piece(l, chunks[0])
		isFar := first.left-bar.right > labelReach && citation().MatchString(first.bare)
		if bar.label == "" && !r.Relation.MatchString(first.bare) && !isFar {
			bar.label, chunks = first.text, chunks[1:]
		}
	}
	for _, group := range r.grouped(l.bare, chunks) {
		for _, one := range r.separated(l, group) {
			pieces = append(pieces, r.piece(l, one))
		}
	}
	return pieces
}

// chunksOf divides a stretch at each gap of two spaces or more.
func chunksOf(text string, s stretch) (chunks []stretch) {
	for rest := text[s.from:s.to]; ; {
		if rest = strings.TrimLeft(rest, " "); rest == "" {
			return chunks
		}
		chunk, _, _ := strings.Cut(rest, "  ")
		from := s.to - len(rest)
		chunks, rest = append(chunks, stretch{from, from + len(strings.TrimRight(chunk, " "))}), rest[len(chunk):]
	}
}

// grouped joins the chunks that are only a widely spaced judgement.
func (r reader) grouped(text string, chunks []stretch) (groups []stretch) {
	var previous string
	var related, alone bool
	open := 0
	for _, chunk := range chunks {
		words := text[chunk.from:chunk.to]
		relates, apart := r.Relation.MatchString(words), r.standsAlone(words)
		continues := open > 0 && (!related || !relates) || r.isUnfinished(previous) || r.isSequel(words) || !related && !alone
		explains := related && !relates && !apart && (explanation().MatchString(words) || isLabel(words))
		if len(groups) > 0 && (continues || explains) {
			groups[len(groups)-1].to, alone = chunk.to, false
		} else {
			groups, related, alone, open = append(groups, chunk), false, apart, 0
		}
		previous, related, open = words, related || relates, open+openBrackets(words)
	}
	if last := len(groups) - 1; last > 0 && !related && !alone {
		groups[last-1].to, groups = groups[last].to, groups[:last]
	}
	return groups
}

var (
	separator = lazyPattern(`,? (?:` + because + `)[:,]? |,? and |, `)
	// simpleValue matches what cannot be the start of a longer result.
	simpleValue  = lazyPattern(`^(?:-?\d+|True|False|\*) `)
	lastEquation = lazyPattern(`\b(?:because|since|and|where) (` + equationText + `)\.?$`)
)

// separated divides a stretch in which judgements are parted by words, or by a single space.
func (r reader) separated(l line, s stretch) (parts []stretch) {
	text, base := l.bare, s.from
	relations := r.Relation.FindAllStringIndex(text[base:s.to], -1)
	for i := 1; i < len(relations); i++ {
		from, to := base+relations[i-1][1], base+relations[i][0]
		from = to - len(strings.TrimLeft(text[from:to], " "))
		after := s.to
		if i+1 < len(relations) {
			after = base + relations[i+1][0]
		}
		before := strings.TrimSpace(text[s.from : base+relations[i-1][0]])
		length := rightSideLength(text[from:to], before, strings.TrimSpace(text[base+relations[i][1]:after]))
		if r.typing {
			length = typingLength(text[from:to], before)
		}
		if length == 0 {
			refuse(r.piece(l, stretch{from, to}).span, "it is not clear where this judgement ends; put two spaces before the next one, or give each a line")
		}
		parts, s.from = append(parts, stretch{s.from, from + length}), from+length
	}
	if (r.typing || strings.Contains(text[s.from:s.to], " = ")) && relations != nil {
		if at := r.lastCondition().FindStringSubmatchIndex(text[s.from:s.to]); at != nil {
			return append(parts, stretch{s.from, s.from + at[2]}, stretch{s.from + at[2], s.from + at[3]})
		}
	}
	return append(parts, s)
}

// rightSideLength returns how much of the text between two relations belongs to the first judgement,
// or 0 if that is unclear. It is also given the sides that come before and after that text.
func rightSideLength(text, before, after string) int {
	side := bracketedLength(text)
	open, counted, length := 0, side, 0
	for _, at := range separator().FindAllStringIndex(text[side:], -1) {
		open, counted = open+openBrackets(text[counted:side+at[0]]), side+at[0]
		// The words between the two may have commas of their own, and the store of the second has one.
		if rest := text[side+at[1]:]; open == 0 && !strings.HasPrefix(rest, "{") || open == 0 && length == 0 && side == 0 {
			length = side + at[1]
		}
	}
	text = strings.TrimRight(text, " ")
	switch {
	case length > 0:
		return length
	case side > 0:
		return side
	case simpleValue().MatchString(text):
		return len(simpleValue().FindString(text))
	case strings.HasPrefix(text, before+" "): // a value gives itself
		return len(before)
	case strings.HasSuffix(text, " "+after):
		return len(text) - len(after)
	}
	return 0
}
