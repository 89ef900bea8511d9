package eval

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// report writes a program's result on a line, and says how the program ended.
func (m *evaluator) report(v value, out *escape) (report semantics.Report) {
	p := printer{m, map[*cell]int{}}
	switch {
	case out == nil:
		p.value(v, tree.SequenceLevel)
	case out.raised != nil:
		if m.Write("Raise "); m.ExceptionValues {
			p.value(out.raised, tree.BangLevel)
		} else {
			p.value(out.raised, tree.SequenceLevel)
		}
		if m.BookNotation {
			report = semantics.Report{Stderr: out.at.Diagnose("no `Try` catches the exception raised here"), Exit: 1}
		}
	case out.returned != nil:
		m.Write(strings.Repeat("Return (", out.calls-1), "Return ")
		p.value(out.returned, tree.BangLevel)
		m.Write(strings.Repeat(")", out.calls-1))
		report.Exit = 1
	default:
		return semantics.Report{Stderr: out.at.Diagnose("stuck: " + out.stuck), Exit: 1}
	}
	m.Write("\n")
	return report
}

// A printer writes one result. Each value or expression is given the level of
// its place, and takes parentheses if it binds more loosely than that.
type printer struct {
	*evaluator
	cellNumbers map[*cell]int
}

// within writes a form of some level, by giving write the place that it then stands in.
func (p printer) within(place, level tree.Level, write func(place tree.Level)) {
	if level >= place {
		write(place)
		return
	}
	if place == tree.FieldLevel {
		place = tree.SequenceLevel
	}
	p.Write("(")
	write(place)
	p.Write(")")
}

func (p printer) value(v value, place tree.Level) {
	p.Enter()
	defer p.Leave()
	switch v := v.(type) {
	case int64:
		if digits := strconv.FormatInt(v, 10); v < 0 && place > tree.StatementLevel {
			p.Write("(", digits, ")")
		} else {
			p.Write(digits)
		}
	case bool:
		p.Write(map[bool]string{true: "True", false: "False"}[v])
	case string:
		p.quoted(v)
	case *cell:
		p.cell(v)
	case *record:
		p.fields(v.labels, func(i int) { p.value(v.fields[i], tree.FieldLevel) })
	case *exception:
		level, operand := p.exceptionLevels(tree.SequenceLevel)
		p.within(place, level, func(tree.Level) {
			p.Write(v.name, " ")
			p.value(v.payload, operand)
		})
	case *closure:
		p.function(v, place)
	case folded:
		p.folded(v, place)
	default:
		p.data(v, place)
	}
}

// exceptionLevels returns the level of "#Name e" or "Raise e", and that of the place of e.
// Where exceptions are not values, e reaches as far to the right as it can.
func (p printer) exceptionLevels(open tree.Level) (whole, operand tree.Level) {
	if p.ExceptionValues {
		return tree.PrefixLevel, tree.BangLevel
	}
	return tree.OpenLevel, open
}

func (p printer) fields(labels []string, field func(i int)) {
	p.Write("{")
	for i, label := range labels {
		if i > 0 {
			p.Write("; ")
		}
		p.Write(label, " = ")
		field(i)
	}
	p.Write("}")
}

func (p printer) cell(c *cell) {
	if p.cellNumbers[c] == 0 {
		p.cellNumbers[c] = len(p.cellNumbers) + 1
	}
	if number := strconv.Itoa(p.cellNumbers[c]); p.BookNotation {
		p.Write("c", number)
	} else {
		p.Write("<Cell #", number, "/>")
	}
}

var escapes = map[byte]string{'\\': `\\`, '"': `\"`, '\n': `\n`, '\r': `\r`, '\t': `\t`}

func (p printer) quoted(s string) {
	p.Write(`"`)
	for i := range len(s) {
		switch b := s[i]; {
		case escapes[b] != "":
			p.Write(escapes[b])
		case b < 32 || b > 126:
			p.Write(fmt.Sprintf(`\%03d`, b))
		default:
			p.Write(s[i : i+1])
		}
	}
	p.Write(`"`)
}
