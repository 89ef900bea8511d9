package interp

import "github.com/unwind-lang/unwind/semantics"

var shapeChanged = points.Point("interp: selection meets a new shape")

// positions has where a part is, for the words that have passed the checks of a selection. A word may displace another.
type positions [32]struct {
	word int64
	at   slot
}

func (ps *positions) index(word int64) int { return int(word>>32) & (len(ps) - 1) }

// rememberPart makes the fast path of pc apply to every value with the word of
// subject. That is sound because the checks of an opPart look only at the word.
func (p *primitive) rememberPart(pc *instruction, subject value) {
	at := pc.c
	if p.Op == semantics.Select {
		at = slotAt(p.m.shapeOf(subject).position(p.Labels[0]))
	}
	if !p.m.CountIf(pc.k != noWord, shapeChanged) {
		pc.k, pc.c = subject.n, at
		return
	}
	if p.positions == nil {
		p.positions = new(positions)
		for i := range p.positions {
			p.positions[i].word = noWord
		}
	}
	seen := &p.positions[p.positions.index(subject.n)]
	seen.word, seen.at, pc.op = subject.n, at, opPartOfSeveral
}
