package eval

import (
	"math"
)

// standardBody is the body of a standard function. The user has no source of it
// to look at, so what goes wrong inside is blamed on the place that named it.
//
// Self: std::proc::self gives the pid of its caller. Square-Root: std::math::sqrt gives a square root.
func (p *process) standardBody(f *function, args []value) (value, *abrupt) {
	switch f.Name {
	case "self":
		return p, nil
	case "sqrt":
		return math.Sqrt(args[0].(float64)), nil
	}
	return p.perform(f.module.declared["__"+f.Name], args, f.named.Span)
}
