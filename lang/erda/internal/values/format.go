package values

import (
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

func (p *printer) finish(f *failure) (value, *failure) {
	if f != nil {
		return nil, f
	}
	return semantics.String(p.out), nil
}

func show(args []value, w *world) (value, *failure) {
	if n, isInt := args[0].(semantics.Int); isInt {
		return semantics.String(atom(n, Display) + text(args[2])), nil
	}
	p := printer{world: w}
	p.then(task{text: text(args[2])})
	return p.finish(p.show(args[0], Style(args[1].(semantics.Int))))
}

func explain(args []value, w *world) (value, *failure) {
	p := printer{world: w}
	return p.finish(p.message(args[0].(*semantics.Data).Fields))
}

// message adds a string, and then each of the other parts after a space.
func (p *printer) message(parts []value) *failure {
	p.add(text(parts[0]))
	for _, v := range parts[1:] {
		p.add(" ")
		if f := p.show(v, Print); f != nil {
			return f
		}
	}
	return nil
}

func format(args []value, w *world) (value, *failure) {
	p := printer{world: w}
	return p.finish(p.format(text(args[0]), args[1], args[2:]))
}

func (p *printer) format(who string, pattern value, args []value) *failure {
	for rest := text(pattern); ; rest = rest[1:] {
		before, after, found := strings.Cut(rest, "~")
		p.add(before)
		switch rest = after; {
		case !found && len(args) > 0:
			return throw(Contract, who+": too many values for the pattern", pattern)
		case !found:
			return nil
		case rest == "" || strings.IndexByte("sSaAvVnN%~", rest[0]) < 0:
			return throw(Contract, who+": unknown directive in the pattern", pattern)
		}
		switch directive := strings.IndexByte("sSaAvV", rest[0]); {
		case rest[0] == '~':
			p.add("~")
		case directive < 0:
			p.add("\n")
		case len(args) == 0:
			return throw(Contract, who+": too few values for the pattern", pattern)
		default:
			if f := p.show(args[0], Style(directive/2)); f != nil {
				return f
			}
			args = args[1:]
		}
	}
}

func throwError(args []value, w *world) (value, *failure) {
	p := printer{world: w}
	var f *failure
	switch who, isSymbol := args[1].(semantics.Symbol); {
	case !isSymbol:
		f = p.message(args[1:])
	case len(args) == 2:
		p.add("error: " + string(who))
	case args[2].Kind() != semantics.StringKind:
		f = throw(Contract, "error: expected a string, given", args[2])
	default:
		p.add(string(who) + ": ")
		f = p.format("error", args[2], args[3:])
	}
	if f != nil {
		return nil, f
	}
	return nil, throw(text(args[0]), string(p.out))
}
