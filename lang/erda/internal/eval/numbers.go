package eval

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
)

func numberFunctions() map[string]hostFunction {
	all := map[string]hostFunction{}
	for name, f := range number.Functions {
		least, most := 1, 1
		switch name {
		case "integer?": // it takes anything, and is among the tests
			continue
		case "+", "*", "gcd":
			least, most = 0, many
		case "-", "/", "min", "max", "=", "<", ">", "<=", ">=":
			most = many
		case "quotient", "remainder", "modulo", "expt":
			least, most = 2, 2
		}
		all[name] = hostFunction{least, most, []sort{numbersOf(f.Takes)}, func(c hostCall) (value, *exception) {
			return c.calculate(name, c.args...)
		}}
	}
	return all
}

func isNumber(v value) bool { return is[int64](v) || is[*number.Real](v) }

func numbersOf(s number.Sort) sort {
	return sort{string(s), func(v value) bool { return is[int64](v) || isNumber(v) && s.Has(toReal(v)) }}
}

func toReal(v value) number.Real {
	if n, ok := v.(int64); ok {
		return number.Int(n)
	}
	return *v.(*number.Real)
}

// fromReal gives the value of x, which in erda/cxx must be an integer of 63 bits.
func (m *evaluator) fromReal(x number.Real) (value, *exception) {
	if n, ok := x.Small(); ok {
		return n, nil
	}
	if m.cxx {
		return nil, throw(limit, number.NotSmall)
	}
	m.spendOn(x)
	return &x, nil
}

// spendOn accounts for making or using a number, which takes more than linear time if it is large.
func (m *evaluator) spendOn(x number.Real) {
	words := x.Bytes() / 8
	m.Spend(words + words*(words/256))
}

func (m *evaluator) calculate(name string, args ...value) (value, *exception) {
	// In erda/cxx, the limit holds of each result along the way.
	for m.cxx && len(args) > 2 && (name == "+" || name == "-" || name == "*" || name == "/") {
		first, err := m.calculate(name, args[:2]...)
		if err != nil {
			return nil, err
		}
		args = append([]value{first}, args[2:]...)
	}
	reals := make([]number.Real, len(args))
	for i, arg := range args {
		reals[i] = toReal(arg)
		m.spendOn(reals[i])
	}
	result, fault := number.Functions[name].Apply(reals)
	switch x, isReal := result.(number.Real); {
	case fault == number.DivisionByZero:
		return nil, throw(divideByZero, name+": "+string(fault))
	case fault != "":
		return nil, throw(limit, string(fault))
	case isReal:
		return m.fromReal(x)
	}
	return result, nil
}

func stringToNumber(c hostCall) (value, *exception) {
	s := c.args[0].(string)
	if c.Spend(len(s)); !number.IsNumeral(s) {
		return false, nil
	}
	switch x, fault := number.Read(s); fault {
	case "":
		return c.fromReal(x)
	case number.DivisionByZero:
		return false, nil
	default:
		return nil, throw(limit, string(fault))
	}
}
