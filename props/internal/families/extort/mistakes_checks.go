package extort

import (
	"fmt"
	"slices"
	"strings"

	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// These are the mistakes in checking operands and bounds.

var crash = s.Fault{End: s.Stuck, Reason: "an operand was not checked"}

// unchecked crashes where an operation would find only one of its operands wrong.
func unchecked(name string, operand int) m.Rewrite {
	return m.Each(func(e *s.Primitive) s.Term {
		if e.Prim.Name != name || !isFrom(e, name) {
			return e
		}
		p := *e.Prim
		p.Checks = slices.DeleteFunc(slices.Clone(p.Checks), func(c s.Check) bool { return c.Operand == operand })
		for _, c := range e.Prim.Checks {
			if c.Operand == operand {
				if c.Test == s.OfKind || c.Test == s.WithTag {
					c.Fault = crash
				}
				p.Checks = append(p.Checks, c)
			}
		}
		return m.Applied(e, &p, e.Args...)
	})
}

// neverFails crashes where a form that is more than one primitive would give err.
func neverFails(names string) m.Rewrite {
	return m.Each(func(e *s.Raise) s.Term {
		if slices.ContainsFunc(strings.Fields(names), func(name string) bool { return isFrom(e, name) }) {
			return m.Stuck(crash.Reason)
		}
		return e
	})
}

func checkMistakes() (shelves []shelf) {
	for _, row := range []struct {
		needs, names string
		operand      int
		what         string
	}{
		{"", "add1 sub1 zero? char->integer integer->char write-byte", 0, "operand"}, {"abs", "abs", 0, "operand"},
		{"variables", "+ - < =", 0, "left"}, {"variables", "+ - < =", 1, "right"}, {"pairs", "car cdr unbox", 0, "operand"},
		{"vectors", "vector-length", 0, "operand"}, {"vectors", "make-vector", 0, "length"}, {"vectors", "vector-ref vector-set!", 0, "vector"}, {"vectors", "vector-ref vector-set!", 1, "index"},
		{"strings", "string-length", 0, "operand"}, {"strings", "make-string", 0, "length"}, {"strings", "make-string", 1, "character"}, {"strings", "string-ref", 0, "string"}, {"strings", "string-ref", 1, "index"},
		{"vector-to-list", "vector->list", 0, "operand"},
	} {
		for _, name := range strings.Fields(row.names) {
			id, what := spelt(name)+"-"+row.what+"-unchecked", row.what
			switch what {
			case "operand":
				id = spelt(name) + "-unchecked"
			case "left", "right":
				what += " operand"
			}
			shelves = append(shelves, on(checks+" "+row.needs,
				m.Unchecked(id, fmt.Sprintf("%s does not check the type of its %s; a wrong one should give err.", name, what), unchecked(name, row.operand))))
		}
	}
	for _, name := range []string{"length", "reverse", "list->vector"} {
		shelves = append(shelves, on(spelt(name), m.Unchecked(spelt(name)+"-unchecked", name+" accepts what is no proper list; that should be err.", neverFails(name))))
	}
	for _, row := range [][2]string{{"vector-ref", "vector"}, {"vector-set!", "vector"}, {"string-ref", "string"}} {
		name, id := row[0], spelt(row[0])
		is := func(test string) string {
			return "(if (" + row[1] + "? %1) " + strings.ReplaceAll(test, "LENGTH", "("+row[1]+"-length %1)") + " #f)"
		}
		shelves = append(shelves, on(row[1]+"s",
			wild(id+"-takes-length", name+" accepts an index that equals the length; the last index is one less.", when(name, is("(eq? %2 LENGTH)"), garbage)),
			wild(id+"-takes-negative", name+" accepts a negative index; that should be err.", when(name, is("(< %2 0)"), garbage)),
			wild(id+"-unbounded", name+" accepts any index past the end; that should be err.", when(name, is("(< (sub1 LENGTH) %2)"), garbage)),
			m.Respelling(id+"-refuses-last", name+" refuses the last index.", when(name, is("(eq? %2 (sub1 LENGTH))"), "(add1 #f)")),
			m.Respelling(id+"-refuses-0", name+" refuses the index 0.", when(name, "(eq? %2 0)", "(add1 #f)"))))
	}
	for _, kind := range []string{"vector", "string"} {
		name := "make-" + kind
		shelves = append(shelves, on(kind+"s",
			wild(name+"-takes-negative", name+" accepts a negative length; that should be err.", when(name, "(< %1 0)", garbage)),
			wild(name+"-empty", name+" goes wrong when the length is 0; it should give the one empty "+kind+".", when(name, "(eq? %1 0)", garbage)),
			wild("empty-"+kind+"-length", kind+"-length goes wrong on an empty "+kind+"; it should give 0.", when(kind+"-length", "(zero? ("+kind+"-length %1))", garbage))))
	}
	return shelves
}
