package semantics

import (
	"fmt"
	"strconv"
	"strings"
)

// Canonical is an outcome in a form that does not depend on the engine: two
// runs agree when these are deeply equal. It is flat, so that comparing takes
// linear time whatever the depth of the value, its sharing or its cycles.
type Canonical struct {
	End      End
	Returns  int
	Where    string
	Reason   string
	Output   string
	Log      string
	Consumed int
	// Values describes each distinct value that the result reaches, one to a
	// line, after its parts. "#3" is Values[3]; "@1" is Store[1]. Cells and
	// tuples are numbered by first visit, and functions are opaque.
	Values []string
	// Result is an index into Values, or -1. Store holds such indices too.
	Result int
	Store  [][]int
}

// Canonical returns o in canonical form.
func (o Outcome) Canonical() Canonical {
	c := canonicalizer{Canonical: Canonical{
		End: o.End, Returns: o.Returns, Reason: o.Reason,
		Output: o.Output, Log: o.Log, Consumed: o.Consumed, Result: -1,
	}}
	if o.End == Raised || o.End == Stuck {
		c.Where = o.Where.String()
	}
	if o.Value == nil {
		return c.Canonical
	}
	c.byText, c.structures, c.places = map[string]int{}, map[Value]int{}, map[int]int{}
	c.Result = c.intern(o.Value)
	for next := 0; next < len(c.addresses); next++ {
		contents := o.Heap.Contents(c.addresses[next])
		row := make([]int, len(contents))
		for i, v := range contents {
			row[i] = c.intern(v)
		}
		c.Store = append(c.Store, row)
	}
	return c.Canonical
}

type canonicalizer struct {
	Canonical
	byText     map[string]int
	structures map[Value]int // Data and records already described, by pointer
	places     map[int]int   // from an address to its number
	addresses  []int
}

// intern describes root and its parts, and returns its index. It keeps its own
// stack, since a list may be millions of pairs deep.
func (c *canonicalizer) intern(root Value) int {
	type visit struct {
		value Value
		parts []int
	}
	stack := []visit{{value: root}}
	for {
		top := &stack[len(stack)-1]
		fields := fieldsOf(top.value)
		index, known := 0, false
		if len(fields) > 0 && top.parts == nil {
			index, known = c.structures[top.value]
		}
		if !known {
			if len(top.parts) < len(fields) {
				stack = append(stack, visit{value: fields[len(top.parts)]})
				continue
			}
			index = c.add(c.describe(top.value, top.parts))
			if len(fields) > 0 {
				c.structures[top.value] = index
			}
		}
		if stack = stack[:len(stack)-1]; len(stack) == 0 {
			return index
		}
		parent := &stack[len(stack)-1]
		parent.parts = append(parent.parts, index)
	}
}

func fieldsOf(v Value) []Value {
	switch v := v.(type) {
	case *Data:
		return v.Fields
	case *Record:
		return v.Fields
	}
	return nil
}

func (c *canonicalizer) add(text string) int {
	index, ok := c.byText[text]
	if !ok {
		index = len(c.Values)
		c.byText[text], c.Values = index, append(c.Values, text)
	}
	return index
}

func (c *canonicalizer) describe(v Value, parts []int) string {
	switch v := v.(type) {
	case Int:
		return strconv.FormatInt(int64(v), 10)
	case Float:
		return "float " + strconv.FormatFloat(float64(v), 'g', -1, 64)
	case *Data:
		return withParts("data "+strconv.Quote(v.Tag), parts)
	case *Record:
		return withParts(fmt.Sprintf("record %q", v.Labels), parts)
	case Cell:
		return "cell @" + strconv.Itoa(c.place(int(v)))
	case Tuple:
		return "tuple @" + strconv.Itoa(c.place(int(v)))
	case Function:
		return "function/" + strconv.Itoa(v.Arity())
	default:
		return fmt.Sprintf("%[1]T %#[1]v", v)
	}
}

func withParts(head string, parts []int) string {
	var text strings.Builder
	text.WriteString(head)
	for _, part := range parts {
		text.WriteString(" #" + strconv.Itoa(part))
	}
	return text.String()
}

func (c *canonicalizer) place(address int) int {
	number, ok := c.places[address]
	if !ok {
		number = len(c.addresses)
		c.places[address], c.addresses = number, append(c.addresses, address)
	}
	return number
}
