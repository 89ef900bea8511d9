package values

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/letlang.c
var twins string

var library = &semantics.Library{Name: "letlang", C: twins}

// The routines on values of any kind.
var (
	// Text gives the text of a value.
	Text = routine("text", text)
	// Concatenate is the operator <>, on any number of operands.
	Concatenate = routine("concatenate", concatenate)
	// Order gives -1, 0 or 1 for two bools, strings or atoms, and raises [Unsupported] for other operands.
	Order = routine("order", order)
	// Member is the operator "in".
	Member = routine("member", member)
	// HasArity reports whether a value is a function with so many parameters.
	HasArity = routine("has_arity", hasArity)
	// ReadLine gives (@ok, line) or (@error, @eof).
	ReadLine = routine("read_line", readLine)
	// Caught gives the value that a program sees for a raised one.
	Caught = routine("caught", caught)
	// Crash says why a process that raised a value has crashed.
	Crash = routine("crash", crash)
)

func routine(name string, run func([]semantics.Value, *semantics.World) (semantics.Value, *semantics.Failure)) *semantics.Routine {
	return &semantics.Routine{
		Name: "letlang_" + name, Library: library,
		Run: func(args []semantics.Value, _ semantics.Heap, w *semantics.World) (semantics.Value, *semantics.Failure) {
			return run(args, w)
		},
	}
}

func unsupported() (semantics.Value, *semantics.Failure) {
	return nil, &semantics.Failure{End: semantics.Raised, Value: Unsupported}
}

func text(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	p := printer{world: w}
	p.show(args[0])
	return p.finish()
}

func concatenate(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	p := printer{world: w}
	for _, v := range args {
		if s, ok := v.(semantics.String); !ok {
			p.show(v)
		} else if p.hasRoom(len(s)) {
			p.WriteString(string(s))
		}
	}
	return p.finish()
}

func order(args []semantics.Value, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	var keys [2]string
	for i, v := range args {
		switch v := v.(type) {
		case semantics.Bool:
			keys[i] = strconv.FormatBool(bool(v))
		case semantics.String:
			keys[i] = string(v)
		case semantics.Symbol:
			keys[i] = string(v)
		default:
			return unsupported()
		}
	}
	if args[0].Kind() != args[1].Kind() {
		return unsupported()
	}
	return semantics.Float(strings.Compare(keys[0], keys[1])), nil
}

func member(args []semantics.Value, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	for list := args[1]; list.Kind() != semantics.NilKind; {
		pair, ok := list.(*semantics.Data)
		if !ok || pair.Tag != ConsTag {
			return unsupported()
		}
		if semantics.ByName.Equal(args[0], pair.Fields[0], nil) {
			return semantics.Bool(true), nil
		}
		list = pair.Fields[1]
	}
	return semantics.Bool(false), nil
}

func hasArity(args []semantics.Value, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	f, ok := args[0].(semantics.Function)
	return semantics.Bool(ok && semantics.Int(f.Arity()) == args[1]), nil
}

func readLine(_ []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	line := printer{world: w}
	for line.hasRoom(1) {
		b, ok := w.Peek()
		switch {
		case w.Failure() != nil:
			return nil, w.Failure()
		case !ok && line.Len() == 0:
			return Tuple(Error, semantics.Symbol("@eof")), nil
		case !ok:
			return Tuple(OK, semantics.String(line.String())), nil
		}
		if w.Consume(); b == '\n' {
			return Tuple(OK, semantics.String(strings.TrimSuffix(line.String(), "\r"))), nil
		}
		line.WriteByte(b)
	}
	return nil, line.failure
}

func caught(args []semantics.Value, w *semantics.World) (v semantics.Value, failure *semantics.Failure) {
	raw, ok := args[0].(*semantics.Data)
	if !ok {
		return args[0], nil
	}
	shown := func(v semantics.Value) (s semantics.Value) {
		s, failure = text([]semantics.Value{v}, w)
		return s
	}
	arity := func(wanted, given int) semantics.Value {
		return TypeError("@arity", semantics.String(strconv.Itoa(wanted)), semantics.String(strconv.Itoa(given)))
	}
	switch fields := raw.Fields; raw.Tag {
	case UnexpectedTag:
		v = TypeError("@unexpected", fields[0], shown(fields[1]))
	case UnexpectedPairTag:
		v = TypeError("@unexpected", fields[0], shown(Tuple(fields[1], fields[2])))
	case MismatchTag:
		v = Tuple(semantics.Symbol("@match_error"), shown(fields[0]))
	case ArityTag:
		v = arity(fields[0].(semantics.Function).Arity(), int(fields[1].(semantics.Int)))
	case BadActionTag:
		v = TypeError("@tailrec", fields[0])
		if action, ok := fields[0].(*semantics.Data); ok && strings.HasPrefix(action.Tag, recursePrefix) {
			v = arity(int(fields[1].(semantics.Int)), len(action.Fields))
		}
	default:
		v = raw
	}
	if failure != nil {
		return nil, failure
	}
	return v, nil
}

func crash(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	p := printer{world: w}
	if raw, ok := args[0].(*semantics.Data); ok && raw.Tag == UnknownEffectTag {
		p.WriteString("unknown effect: " + string(raw.Fields[0].(semantics.String)) + "(")
		for i, argument := range raw.Fields[1:] {
			if i > 0 {
				p.WriteString(", ")
			}
			p.show(argument)
		}
		p.WriteByte(')')
		return p.finish()
	}
	exception, failure := caught(args, w)
	if failure != nil {
		return nil, failure
	}
	p.WriteString("uncaught exception: ")
	p.show(exception)
	return p.finish()
}
