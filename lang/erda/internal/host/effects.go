package host

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

func effects() map[string]function {
	output := func(style values.Style, suffix string) function {
		return function{1, 1, nil, func(c call, args []term) term { return c.Output(args[0], style, suffix) }, false}
	}
	throw := func(class string) function {
		return function{1, many, []semantics.Kind{nameKinds, semantics.AnyKind}, func(c call, args []term) term {
			return c.Routine(values.Throw, append([]term{c.String(class)}, args...)...)
		}, false}
	}
	return map[string]function{
		"display":          output(values.Display, ""),
		"write":            output(values.Write, ""),
		"print":            output(values.Print, ""),
		"displayln":        output(values.Display, "\n"),
		"writeln":          output(values.Write, "\n"),
		"newline":          {0, 0, nil, func(c call, _ []term) term { return c.Op(semantics.Write, c.String("\n")) }, false},
		"printf":           {1, many, patternAndValues, func(c call, args []term) term { return c.Op(semantics.Write, format(c, args)) }, false},
		"read-line":        {0, 0, nil, routine(values.ReadLine), false},
		"void":             {0, many, nil, func(c call, _ []term) term { return c.Lit(semantics.Void{}) }, false},
		"error":            throw(values.Fail),
		"raise-user-error": throw(values.User),
	}
}

// exceptionPredicates are false of every value: they mean something only in an on-throw clause.
func exceptionPredicates() map[string]function {
	never := function{1, 1, nil, func(c call, _ []term) term { return c.Bool(false) }, false}
	predicates := map[string]function{"exn?": never}
	for _, class := range values.Classes {
		predicates[class+"?"] = never
	}
	return predicates
}

// ExceptionClass returns the class that a function accepts, if it is an exception predicate.
func ExceptionClass(name string) (string, bool) {
	class := strings.TrimSuffix(name, "?")
	return class, class == "exn" || slices.Contains(values.Classes, class)
}
