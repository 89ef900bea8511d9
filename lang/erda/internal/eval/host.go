package eval

import (
	"bytes"
	"cmp"
	"maps"
	"sync"

	"github.com/unwind-lang/unwind/lang/erda/internal/number"
)

// A hostFunction takes from least to most arguments.
type hostFunction struct {
	least, most int
	// sorts are those of its arguments. The last stands for all that follow, and with none it takes anything.
	sorts []sort
	run   func(c hostCall) (value, *exception)
}

// A hostCall has arguments of the right number and sorts.
type hostCall struct {
	*evaluator
	name string
	args []value
}

type sort struct {
	name  string
	holds func(value) bool
}

var (
	anything = sort{"", func(value) bool { return true }}
	anIndex  = sort{"an index", is[int64]}
	aNumber  = sort{"a number", isNumber}
	aString  = sort{"a string", is[string]}
	aSymbol  = sort{"a symbol", is[symbol]}
	aName    = sort{"a symbol or a string", func(v value) bool { return is[symbol](v) || is[string](v) }}
)

var hostFunctions = sync.OnceValue(func() map[string]hostFunction {
	all := map[string]hostFunction{}
	for _, some := range []map[string]hostFunction{numberFunctions(), listFunctions(), listLibrary(), stringFunctions(), tests(), effects(), library()} {
		maps.Copy(all, some)
	}
	return all
})

// callHost runs a function of the host or the library. It checks the number of its arguments, then their sorts, and then runs.
func (m *evaluator) callHost(name string, args []value) (value, *exception) {
	f := hostFunctions()[name]
	if err := checkCount(name, len(args), f.least, f.most); err != nil {
		return nil, err
	}
	for i := 0; i < len(args) && f.sorts != nil; i++ {
		if s := f.sorts[min(i, len(f.sorts)-1)]; !s.holds(args[i]) {
			return nil, expected(name, s.name, args[i])
		}
	}
	return f.run(hostCall{m, name, args})
}

// total makes a function that never throws once its arguments have been checked.
func total(least, most int, run func(c hostCall) value, sorts ...sort) hostFunction {
	return hostFunction{least, most, sorts, func(c hostCall) (value, *exception) { return run(c), nil }}
}

// adjacent makes a function that says whether each argument is related to the next.
func adjacent[T any](s sort, related func(a, b T) bool) hostFunction {
	return total(1, many, func(c hostCall) value {
		for i, next := range c.args[1:] {
			if !related(c.args[i].(T), next.(T)) {
				return false
			}
		}
		return true
	}, s)
}

func tests() map[string]hostFunction {
	test := func(holds func(value) bool) hostFunction {
		return total(1, 1, func(c hostCall) value { return holds(c.args[0]) })
	}
	equal := func(c hostCall) value { return c.equal(c.args[0], c.args[1]) }
	all := map[string]hostFunction{
		"number?": test(isNumber), "integer?": test(numbersOf(number.Integer).holds), "boolean?": test(is[bool]), "symbol?": test(is[symbol]),
		"string?": test(is[string]), "pair?": test(is[*pair]), "null?": test(is[null]), "empty?": test(is[null]), "void?": test(is[void]),
		"eof-object?": test(is[eof]), "Good?": test(is[*good]), "Bad?": test(is[*bad]),
		"not":    test(func(v value) bool { return v == false }),
		"equal?": total(2, 2, equal), "eq?": total(2, 2, equal), "eqv?": total(2, 2, equal), "symbol=?": total(2, 2, equal, aSymbol),
	}
	never := test(func(value) bool { return false }) // an exception is not a value
	for class, parent := range parentClass {
		all[class+"?"], all[parent+"?"] = never, never
	}
	return all
}

func effects() map[string]hostFunction {
	output := func(s style, end string) hostFunction {
		return total(1, 1, func(c hostCall) value { return c.output(c.show(c.args[0], s), end) })
	}
	return map[string]hostFunction{
		"display": output(displayStyle, ""), "displayln": output(displayStyle, "\n"), "print": output(printStyle, ""),
		"write": output(writeStyle, ""), "writeln": output(writeStyle, "\n"),
		"newline":          total(0, 0, func(c hostCall) value { return c.output("\n") }),
		"void":             total(0, many, func(hostCall) value { return void{} }),
		"read-line":        total(0, 0, readLine),
		"error":            raiseError(failure),
		"raise-user-error": raiseError(userError),
		"printf": {1, many, []sort{aString, anything}, func(c hostCall) (value, *exception) {
			text, err := c.format(c.name, c.args)
			return c.output(text), err
		}},
	}
}

func (m *evaluator) output(pieces ...string) value {
	m.Write(pieces...)
	return void{}
}

func readLine(c hostCall) value {
	if c.input = c.MoreInput(c.Refill(c.input)); len(c.input) == 0 {
		return eof{}
	}
	var line []byte
	line, c.input, _ = bytes.Cut(c.input, []byte("\n"))
	return string(line)
}

func raiseError(class string) hostFunction {
	return hostFunction{1, many, []sort{aName, anything}, func(c hostCall) (value, *exception) {
		who, isSymbol := c.args[0].(symbol)
		switch rest := c.args[1:]; {
		case !isSymbol:
			return nil, throw(class, c.args[0].(string), rest...)
		case len(rest) == 0:
			return nil, throw(class, "error: "+string(who))
		case !is[string](rest[0]):
			return nil, expected("error", aString.name, rest[0])
		}
		text, err := c.format("error", c.args[1:])
		return nil, cmp.Or(err, throw(class, string(who)+": "+text))
	}}
}
