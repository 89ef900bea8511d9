package interp

var testRecalled = points.Point("interp: test that has passed is recalled")

// In a program that remembers tests, data and records have a hidden last part, with a bit for each of
// the first tests. The smallest have none, as they are too quick to test to be worth the room.
const fewestMarkedFields = 2

// roomFor returns how many values to allocate for so many fields.
func (ns *names) roomFor(fields int) int {
	if ns.marksStructures && fields >= fewestMarkedFields {
		return fields + 1
	}
	return fields
}

// marks returns the bits of v, or nil if it has none.
func (v value) marks() *int64 {
	if v.kind()&structureKinds == 0 || v.length() < fewestMarkedFields {
		return nil
	}
	return &v.part(v.length()).n
}

func remember(v value, test int) {
	if marks := v.marks(); marks != nil {
		*marks |= 1 << test
	}
}

func (m *machine) recall(v value, test int) bool {
	marks := v.marks()
	return m.CountIf(marks != nil && *marks&(1<<test) != 0, testRecalled)
}

func (m *machine) jumpOnRecall(pc *instruction, f frame) (*instruction, frame) {
	return pc.jumpIf(m.recall(*f.at(pc.b), pc.site.primitive.Index) == (pc.k != 0)), f
}
