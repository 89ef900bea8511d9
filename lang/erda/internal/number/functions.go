package number

// A Sort is the numbers that a function takes, named as in a message.
type Sort string

// The sorts. A float can be of any of them.
const (
	AnyNumber Sort = "a number"
	Rational  Sort = "a rational number"
	Integer   Sort = "an integer"
)

// Has reports whether x is of the sort.
func (s Sort) Has(x Real) bool {
	return s == AnyNumber || s == Rational && x.isFinite() || x.isInteger()
}

// A Function is one of Racket's. It gives a [Real] or a bool.
type Function struct {
	Takes Sort
	run   func(args []Real) any
}

// Apply needs the right number of arguments, each of the sort that f takes.
func (f Function) Apply(args []Real) (result any, fault Fault) {
	defer catch(&fault)
	return f.run(args), ""
}

// Functions has the functions by their names.
var Functions = map[string]Function{
	"+":         {AnyNumber, foldFrom(0, add)},
	"-":         {AnyNumber, foldFrom(0, subtract)},
	"*":         {AnyNumber, foldFrom(1, multiply)},
	"/":         {AnyNumber, foldFrom(1, divide)},
	"gcd":       {Rational, foldFrom(0, gcd)},
	"quotient":  {Integer, fold(quotient)},
	"remainder": {Integer, fold(remainder)},
	"modulo":    {Integer, fold(modulo)},
	"expt":      {AnyNumber, fold(expt)},
	"min":       {AnyNumber, fold(extreme(-1))},
	"max":       {AnyNumber, fold(extreme(1))},

	"add1":           {AnyNumber, unary(func(x Real) Real { return bounded(add(x, Int(1))) })},
	"sub1":           {AnyNumber, unary(func(x Real) Real { return bounded(add(x, Int(-1))) })},
	"abs":            {AnyNumber, unary(abs)},
	"sqrt":           {AnyNumber, unary(sqrt)},
	"floor":          {AnyNumber, unary(floor)},
	"ceiling":        {AnyNumber, unary(ceiling)},
	"round":          {AnyNumber, unary(round)},
	"truncate":       {AnyNumber, unary(truncate)},
	"numerator":      {Rational, unary(numerator)},
	"denominator":    {Rational, unary(denominator)},
	"exact->inexact": {AnyNumber, unary(inexact)},
	"inexact->exact": {Rational, unary(exact)},

	"=":  {AnyNumber, ordered(func(sign float64) bool { return sign == 0 })},
	"<":  {AnyNumber, ordered(func(sign float64) bool { return sign < 0 })},
	">":  {AnyNumber, ordered(func(sign float64) bool { return sign > 0 })},
	"<=": {AnyNumber, ordered(func(sign float64) bool { return sign <= 0 })},
	">=": {AnyNumber, ordered(func(sign float64) bool { return sign >= 0 })},

	"zero?":     {AnyNumber, unary(Real.isZero)},
	"positive?": {AnyNumber, unary(func(x Real) bool { return x.sign() > 0 })},
	"negative?": {AnyNumber, unary(func(x Real) bool { return x.sign() < 0 })},
	"even?":     {Integer, unary(func(x Real) bool { return !x.isOdd() })},
	"odd?":      {Integer, unary(Real.isOdd)},
	"integer?":  {AnyNumber, unary(Real.isInteger)},
	"exact?":    {AnyNumber, unary(Real.isExact)},
	"inexact?":  {AnyNumber, unary(func(x Real) bool { return !x.isExact() })},
}

func unary[T any](f func(Real) T) func([]Real) any {
	return func(args []Real) any { return f(args[0]) }
}

// fold combines arguments from the left.
func fold(combine func(a, b Real) Real) func([]Real) any {
	return func(args []Real) any {
		result := args[0]
		for _, arg := range args[1:] {
			result = bounded(combine(result, arg))
		}
		return result
	}
}

// foldFrom starts with first if there are fewer than two arguments.
func foldFrom(first int64, combine func(a, b Real) Real) func([]Real) any {
	return func(args []Real) any {
		if len(args) < 2 {
			args = append([]Real{Int(first)}, args...)
		}
		return fold(combine)(args)
	}
}

// ordered tests how each argument compares with the next.
func ordered(holds func(sign float64) bool) func([]Real) any {
	return func(args []Real) any {
		for i, next := range args[1:] {
			if !holds(compare(args[i], next)) {
				return false
			}
		}
		return true
	}
}
