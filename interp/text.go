package interp

import (
	"slices"
	"unicode/utf8"
	"unsafe"
)

var (
	appendedInPlace  = points.Point("interp: string grows at its end, in place")
	prependedInPlace = points.Point("interp: string grows at its start, in place")
	roomDoubled      = points.Point("interp: growing string moves to more room")
)

// A textWorkshop keeps what makes work on long strings linear.
type textWorkshop struct {
	// growing holds the latest long concatenations, the latest first.
	growing []growingText
	// cursors are on the latest strings that were not ASCII, the latest first, so that a walk along one need not start again.
	cursors [4]cursor
}

// A cursor is at a character of a string.
type cursor struct {
	text                         value
	characters, position, offset int
}

// isOn reports whether c is on v, or on a string that has grown into v.
func (c cursor) isOn(v value) bool {
	counted := c.text.bytes()
	return c.text == v || c.text.p == v.p && counted < v.bytes() && utf8.RuneStart(v.text()[counted])
}

// A growingText is the bytes from start to end of some room. Strings share them, so they never
// change. But a string that reaches either edge can grow into the free room beyond it.
type growingText struct {
	room       []byte
	start, end int
}

const (
	shortestGrowing = 32
	mostGrowing     = 8
)

func isASCII(s string) bool {
	var all byte
	for i := range len(s) {
		all |= s[i]
	}
	return all < utf8.RuneSelf
}

func (m *machine) joinStrings(pc *instruction, f frame) (*instruction, frame) {
	operands := m.gather(pc.site.primitive, f)
	for _, v := range operands {
		if v.tag() != stringTag {
			return m.applyPrimitive(pc, f)
		}
	}
	result := m.concatenate(operands)
	if result.isSignal() {
		return m.fail(pc, f, result)
	}
	return pc.give(f, result), f
}

func (m *machine) concatenate(parts []value) value {
	size, ascii := 0, int64(asciiBit)
	for _, part := range parts {
		size, ascii = size+part.bytes(), ascii&part.n
	}
	joined := value{n: int64(size)<<8 | ascii | stringTag}
	if size == 0 {
		return joined
	}
	before, after := 0, 0
	if size >= shortestGrowing {
		if joined.p, before, after = m.grow(parts, size); joined.p != nil {
			return joined
		}
	}
	if failure := m.world.Reserve(before + size + after); failure != nil {
		return m.halt(failure.End, failure.Reason)
	}
	m.ticks -= int64(1 + size/256) // as for any allocation
	room := make([]byte, before+size+after)
	if fill(room[before:], parts); size >= shortestGrowing {
		m.strings.keep(growingText{room, before, before + size}, m.world.Limits().MaxMemory/8)
	}
	joined.p = unsafe.Pointer(&room[before])
	return joined
}

func fill(room []byte, parts []value) {
	for _, part := range parts {
		room = room[copy(room, part.text()):]
	}
}

// grow joins parts around the one that is a growing text, and returns where they start. If there is
// no room for that, it says how much to leave on each side of the new string.
func (m *machine) grow(parts []value, size int) (start unsafe.Pointer, before, after int) {
	longest, ahead := 0, 0
	for i, part := range parts {
		if part.bytes() > parts[longest].bytes() {
			longest = i
		}
	}
	for _, part := range parts[:longest] {
		ahead += part.bytes()
	}
	middle, texts := parts[longest], m.strings.growing
	behind := size - ahead - middle.bytes()
	at := slices.IndexFunc(texts, func(g growingText) bool {
		return unsafe.Pointer(&g.room[g.start]) == middle.p && g.end-g.start == middle.bytes()
	})
	if at < 0 {
		return nil, 0, 0
	}
	g := texts[at]
	if m.CountIf(ahead > g.start || behind > len(g.room)-g.end, roomDoubled) {
		m.strings.growing = slices.Delete(texts, at, at+1)
		// A side that has had room keeps some, in case the string grows at each end in turn.
		return nil, min(ahead+g.start, 1) * size / 2, min(behind+len(g.room)-g.end, 1) * size / 2
	}
	m.CountIf(ahead > 0, prependedInPlace)
	m.CountIf(behind > 0, appendedInPlace)
	fill(g.room[g.start-ahead:], parts[:longest])
	fill(g.room[g.end:], parts[longest+1:])
	copy(texts[1:], texts[:at])
	texts[0] = growingText{g.room, g.start - ahead, g.end + behind}
	return unsafe.Pointer(&g.room[g.start-ahead]), 0, 0
}

// keep puts g first, and forgets the oldest texts until the others take up at most so many bytes.
func (w *textWorkshop) keep(g growingText, most int64) {
	w.growing = slices.Insert(w.growing[:min(len(w.growing), mostGrowing-1)], 0, g)
	for i, other := range w.growing[1:] {
		if most -= int64(len(other.room)); most < 0 {
			w.growing = slices.Delete(w.growing, 1+i, len(w.growing))
			return
		}
	}
}

// characters counts those of a string, and puts the first cursor on it if it needs one.
func (w *textWorkshop) characters(v value) int {
	if v.n&asciiBit != 0 || v.bytes() == 0 {
		return v.bytes()
	}
	at := slices.IndexFunc(w.cursors[:], func(c cursor) bool { return c.isOn(v) })
	c, counted := cursor{characters: 1}, 1
	if at >= 0 {
		c, counted = w.cursors[at], w.cursors[at].text.bytes()
	} else {
		at = len(w.cursors) - 1
	}
	for _, b := range []byte(v.text()[counted:]) {
		if utf8.RuneStart(b) {
			c.characters++
		}
	}
	copy(w.cursors[1:], w.cursors[:at])
	c.text = v
	w.cursors[0] = c
	return c.characters
}

// seek moves the first cursor to a character, or to the end, and returns its offset.
func (w *textWorkshop) seek(position int) int {
	c, s := &w.cursors[0], w.cursors[0].text.text()
	for ; c.position < position; c.position++ {
		for c.offset++; c.offset < len(s) && !utf8.RuneStart(s[c.offset]); {
			c.offset++
		}
	}
	for ; c.position > position; c.position-- {
		for c.offset--; c.offset > 0 && !utf8.RuneStart(s[c.offset]); {
			c.offset--
		}
	}
	return c.offset
}

func (m *machine) takeSubstring(pc *instruction, f frame) (*instruction, frame) {
	if s, from, to := *f.at(pc.b), f.at(pc.c), f.at(slot(pc.mask)); s.tag() == stringTag && bothInts(from.n, to.n) {
		return pc.give(f, m.strings.substring(s, from.int(), to.int())), f
	}
	return m.applyPrimitive(pc, f)
}

func (w *textWorkshop) substring(v value, from, to int64) value {
	count := int64(w.characters(v))
	start, end := int(min(max(from, 0), count)), int(min(max(to, 0), count))
	if end <= start {
		return word(asciiBit | stringTag)
	}
	characters, ascii := end-start, v.n&asciiBit
	if ascii == 0 {
		start, end = w.seek(start), w.seek(end)
	}
	part := value{unsafe.Add(v.p, start), int64(end-start)<<8 | ascii | stringTag}
	if characters == 1 && end-start == 1 && *(*byte)(part.p) < utf8.RuneSelf {
		part.n |= asciiBit
	}
	return part
}
