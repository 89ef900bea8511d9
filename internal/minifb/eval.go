package main

// An expr is an expression, ready to evaluate to an int64, a bool or a *closure.
type expr func(*env) any

type env struct {
	name  string
	value any
	outer *env
}

type closure struct {
	param string
	body  expr
	env   *env
}

func (e *env) find(name string) *env {
	for e != nil && e.name != name {
		e = e.outer
	}
	return e
}

func as[T any](v any) T {
	t, ok := v.(T)
	if !ok {
		fail("type mismatch")
	}
	return t
}

func variable(name string) expr {
	return func(e *env) any {
		if e = e.find(name); e == nil {
			fail("unbound variable " + name)
		}
		return e.value
	}
}

func apply(function, argument expr) expr {
	return func(e *env) any {
		f, v := function(e), argument(e)
		c := as[*closure](f)
		if has("dynamic-scope") {
			return c.body(&env{c.param, v, e})
		}
		return c.body(&env{c.param, v, c.env})
	}
}

func letRec(name, param string, body, rest expr) expr {
	return func(e *env) any {
		e = &env{name, nil, e}
		if param == name { // the function hides its parameter
			param = ""
		}
		e.value = &closure{param, body, e}
		return rest(e)
	}
}

func binary(operator string, left, right expr) expr {
	return func(e *env) any {
		a := left(e)
		if has("short-circuit") && (operator == "And" && a == false || operator == "Or" && a == true) {
			return a
		}
		switch b := right(e); operator {
		case "+":
			return wrap(as[int64](a) + as[int64](b))
		case "-":
			return wrap(as[int64](a) - as[int64](b))
		case "=":
			return as[int64](a) == as[int64](b)
		case "And":
			return as[bool](b) == as[bool](a) && a == true
		default:
			return as[bool](b) != as[bool](a) || a == true
		}
	}
}

func wrap(n int64) int64 {
	if has("narrow") {
		return int64(int32(n))
	}
	return n << 1 >> 1
}
