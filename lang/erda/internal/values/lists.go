package values

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// pairBytes is about what a pair takes on the Go heap.
const pairBytes = 96

// spine returns the cars of a chain of pairs, and what the chain ends in.
func spine(list value) (items []value, tail value) {
	for {
		pair, ok := tagged(list, PairTag)
		if !ok {
			return items, list
		}
		items, list = append(items, pair[0]), pair[1]
	}
}

func notList(who string, given value) *failure {
	return throw(Contract, who+": expected a list, given", given)
}

func properList(who string, list value) ([]value, *failure) {
	items, tail := spine(list)
	if tail.Kind() != semantics.NilKind {
		return nil, notList(who, list)
	}
	return items, nil
}

func prepend(items []value, tail value, w *world) (value, *failure) {
	if f := w.Reserve(len(items) * pairBytes); f != nil {
		return nil, f
	}
	for _, item := range slices.Backward(items) {
		tail = Cons(item, tail)
	}
	return tail, nil
}

func length(args []value, _ *world) (value, *failure) {
	items, f := properList("length", args[0])
	if f != nil {
		return nil, f
	}
	return semantics.Int(len(items)), nil
}

func reverse(args []value, w *world) (value, *failure) {
	items, f := properList("reverse", args[0])
	if f != nil {
		return nil, f
	}
	slices.Reverse(items)
	return prepend(items, semantics.Nil{}, w)
}

func appendLists(args []value, w *world) (value, *failure) {
	if len(args) == 0 {
		return semantics.Nil{}, nil
	}
	var all []value
	for _, list := range args[:len(args)-1] {
		items, f := properList("append", list)
		if f != nil {
			return nil, f
		}
		all = append(all, items...)
	}
	return prepend(all, args[len(args)-1], w)
}

func listRef(args []value, _ *world) (value, *failure) {
	pair, ok := tagged(args[0], PairTag)
	for index := args[1].(semantics.Int); ok && index >= 0; index-- {
		if index == 0 {
			return pair[0], nil
		}
		pair, ok = tagged(pair[1], PairTag)
	}
	return nil, throw(Contract, "list-ref: there is no element", args[1])
}

func last(args []value, _ *world) (value, *failure) {
	items, _ := spine(args[0])
	return items[len(items)-1], nil
}

// split returns the first so many elements of a list, and what follows them.
func split(who string, list, count value) (items []value, rest value, f *failure) {
	for left := count.(semantics.Int); left != 0; left-- {
		pair, ok := tagged(list, PairTag)
		if !ok || left < 0 {
			return nil, nil, throw(Contract, who+": the list cannot be split at", count)
		}
		items, list = append(items, pair[0]), pair[1]
	}
	return items, list, nil
}

func take(args []value, w *world) (value, *failure) {
	items, _, f := split("take", args[0], args[1])
	if f != nil {
		return nil, f
	}
	return prepend(items, semantics.Nil{}, w)
}

func drop(args []value, _ *world) (value, *failure) {
	_, rest, f := split("drop", args[0], args[1])
	return rest, f
}

func equal(a, b value) bool { return semantics.NeverEqual.Equal(a, b, nil) } // Erda has no tuples

func member(args []value, _ *world) (value, *failure) {
	for list := args[1]; list.Kind() != semantics.NilKind; {
		pair, ok := tagged(list, PairTag)
		if !ok {
			return nil, notList("member", args[1])
		}
		if equal(pair[0], args[0]) {
			return list, nil
		}
		list = pair[1]
	}
	return semantics.Bool(false), nil
}

func assoc(args []value, _ *world) (value, *failure) {
	for list := args[1]; list.Kind() != semantics.NilKind; {
		pair, ok := tagged(list, PairTag)
		if !ok {
			return nil, notList("assoc", args[1])
		}
		entry, ok := tagged(pair[0], PairTag)
		if !ok {
			return nil, throw(Contract, "assoc: expected a pair in the list, given", pair[0])
		}
		if equal(entry[0], args[0]) {
			return pair[0], nil
		}
		list = pair[1]
	}
	return semantics.Bool(false), nil
}
