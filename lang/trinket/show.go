package trinket

import (
	"fmt"
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// appendValue appends v as print writes it. It keeps its own stack, since a
// list may be millions of tuples deep, and it watches the limits, since shared
// tuples can make the text exponentially long.
func appendValue(text []byte, v semantics.Value, heap semantics.Heap, world *semantics.World) ([]byte, *semantics.Failure) {
	type visit struct {
		tuple semantics.Tuple
		next  int
	}
	var path []visit
	onPath := map[semantics.Tuple]bool{}
	enter := func(v semantics.Value) {
		switch tuple, ok := v.(semantics.Tuple); {
		case !ok:
			text = append(text, atomText(v)...)
		case onPath[tuple]:
			text = append(text, "<cyclic tuple>"...)
		default:
			text, path, onPath[tuple] = append(text, '('), append(path, visit{tuple: tuple}), true
		}
	}
	reserved := 0
	for enter(v); len(path) > 0; {
		if len(text) > reserved {
			reserved = 2 * len(text)
			if failure := world.Reserve(reserved); failure != nil {
				return nil, failure
			}
		}
		top := &path[len(path)-1]
		elements := heap.Contents(int(top.tuple))
		if top.next < len(elements) {
			if top.next++; top.next > 1 {
				text = append(text, ", "...)
			}
			enter(elements[top.next-1])
			continue
		}
		if len(elements) == 1 {
			text = append(text, ',')
		}
		delete(onPath, top.tuple)
		text, path = append(text, ')'), path[:len(path)-1]
	}
	return text, nil
}

// atomText shows a value without looking into the store.
func atomText(v semantics.Value) string {
	switch v := v.(type) {
	case semantics.Int:
		return strconv.FormatInt(int64(v), 10)
	case semantics.Nil:
		return "nil"
	case semantics.Tuple:
		return "@" + strconv.Itoa(int(v))
	case semantics.Function:
		return fmt.Sprintf("<closure, arity = %d>", v.Arity())
	default: // a boolean, the message of an input error, or the digits of a wide integer
		return fmt.Sprint(v)
	}
}
