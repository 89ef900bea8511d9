package d

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

func (p *printer) layOutValue(v semantics.Value, place tree.Level) layout {
	if p.Has(actors) && v.Kind()&(listKinds|semantics.DataKind) != 0 {
		return layOutData(v)
	}
	switch v := v.(type) {
	case semantics.Int:
		digits := text(strconv.FormatInt(int64(v), 10))
		if v < 0 {
			return laid(tree.StatementLevel, digits)
		}
		return laid(tree.AtomLevel, digits)
	case semantics.Bool:
		if v {
			return laid(tree.AtomLevel, text("True"))
		}
		return laid(tree.AtomLevel, text("False"))
	case semantics.String:
		return laid(tree.AtomLevel, text(p.quoteString(string(v))))
	case semantics.Cell:
		return laid(tree.AtomLevel, text(p.cellName(p.cellNumber(v))))
	case *semantics.Record:
		return layOutRecord(v.Labels, func(i int) piece { return piece{value: v.Fields[i], place: tree.FieldLevel} })
	case *semantics.Data:
		return p.layOutException(v.Tag, piece{value: v.Fields[0]})
	case folded:
		return p.layOutTerm(v.definition, place)
	case semantics.Function:
		if c := v.Closure(); c != nil {
			return p.layOutTerm(unrolled(c), place)
		}
		return laid(tree.OpenLevel, text("<function>"))
	}
	return laid(tree.AtomLevel, text(fmt.Sprintf("<%T>", v)))
}

// folded stands for a recursive function inside its own text.
type folded struct{ definition *semantics.LetRec }

func (folded) Kind() semantics.Kind { return semantics.FunctionKind }

// unrolled returns the text of c, with "Let Rec f x = … In f" in place of its own name f.
func unrolled(c *semantics.Closure) semantics.Term {
	if c.Group == nil {
		return c.Fun
	}
	names := c.Group.Names
	definition := &semantics.LetRec{Names: names, Funs: []*semantics.Fun{c.Fun}, Body: &semantics.Var{Name: names[0]}}
	return semantics.Substitute(c.Fun, names, []semantics.Value{folded{definition}})
}

func (d *dialect) cellName(number int) string {
	if d.Has(bookNotation) {
		return fmt.Sprintf("c%d", number)
	}
	return fmt.Sprintf("<Cell #%d/>", number)
}

func (p *printer) cellNumber(c semantics.Cell) int {
	if p.cellNumbers == nil {
		return int(c)
	}
	if p.cellNumbers[c] == 0 {
		p.cellNumbers[c] = len(p.cellNumbers) + 1
	}
	return p.cellNumbers[c]
}

func (p *printer) quoteString(s string) string {
	var quoted strings.Builder
	for _, b := range []byte(s) {
		switch which := strings.IndexByte(escapedBytes, b); {
		case which >= 0 && b != '/':
			quoted.WriteString(`\` + escapeLetters[which:which+1])
		case (b < ' ' || b > '~') && !p.asSource:
			fmt.Fprintf(&quoted, `\%03d`, b)
		default:
			quoted.WriteByte(b)
		}
	}
	return `"` + quoted.String() + `"`
}
