package values

import (
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/semantics"
)

func calculate(args []value, w *world) (value, *failure) {
	name, size := text(args[0]), 0
	f, reals := number.Functions[name], make([]number.Real, len(args)-1)
	for i, arg := range args[1:] {
		x, ok := number.Of(arg)
		if !ok || !f.Takes.Has(x) {
			return nil, throw(Contract, name+": expected "+string(f.Takes)+", given", arg)
		}
		reals[i], size = x, size+x.Bytes()
	}
	result, fault := f.Apply(reals)
	switch x, isReal := result.(number.Real); {
	case fault == number.DivisionByZero:
		return nil, throw(DivideByZero, name+": "+string(fault))
	case fault != "":
		return nil, semantics.Limit(string(fault))
	case isReal: // Reserve also looks at the clock, which large numbers need
		return x.Value(), w.Reserve(size + x.Bytes())
	}
	return semantics.Bool(result.(bool)), w.Reserve(size)
}

func stringToNumber(args []value, w *world) (value, *failure) {
	s := text(args[0])
	const fewDigits = 18
	if len(s) <= fewDigits && s != "" && strings.TrimLeft(s, "0123456789") == "" {
		n, _ := strconv.Atoi(s)
		return semantics.Int(n), nil
	}
	if !number.IsNumeral(s) {
		return semantics.Bool(false), nil
	}
	switch x, fault := number.Read(s); fault {
	case "":
		return x.Value(), w.Reserve(len(s))
	case number.DivisionByZero:
		return semantics.Bool(false), nil
	default:
		return nil, semantics.Limit(string(fault))
	}
}
