package eval

import "slices"

func listFunctions() map[string]hostFunction {
	return map[string]hostFunction{
		"cons":     total(2, 2, func(c hostCall) value { return c.cons(c.args[0], c.args[1]) }),
		"list":     total(0, many, func(c hostCall) value { return c.prepend(c.args, null{}) }),
		"list?":    total(1, 1, func(c hostCall) value { return isList(c.args[0]) }),
		"car":      {1, 1, nil, pairPart},
		"cdr":      {1, 1, nil, pairPart},
		"cadr":     {1, 1, nil, pairPart},
		"length":   {1, 1, nil, length},
		"reverse":  {1, 1, nil, reverse},
		"append":   {0, many, nil, appendLists},
		"list-ref": {2, 2, []sort{anything, anIndex}, listRef},
		"member":   {2, 2, nil, member},
		"assoc":    {2, 2, nil, assoc},
	}
}

// elements returns the cars of a chain of pairs, and what the chain ends in.
func (m *evaluator) elements(v value) (cars []value, end value) {
	for p, ok := v.(*pair); ok; p, ok = v.(*pair) {
		m.Spend(1)
		cars, v = append(cars, p.car), p.cdr
	}
	return cars, v
}

func (c hostCall) properList(v value) ([]value, *exception) {
	cars, end := c.elements(v)
	if end != (null{}) {
		return nil, expected(c.name, "a list", v)
	}
	return cars, nil
}

func (m *evaluator) prepend(cars []value, end value) value {
	for _, car := range slices.Backward(cars) {
		end = m.cons(car, end)
	}
	return end
}

// pairPart follows the letters between the c and the r of its name, from the right.
func pairPart(c hostCall) (value, *exception) {
	v := c.args[0]
	for i := len(c.name) - 2; i > 0; i-- {
		p, ok := v.(*pair)
		if !ok {
			return nil, expected(c.name, "a pair", v)
		}
		if v = p.cdr; c.name[i] == 'a' {
			v = p.car
		}
	}
	return v, nil
}

func length(c hostCall) (value, *exception) {
	cars, err := c.properList(c.args[0])
	return int64(len(cars)), err
}

func reverse(c hostCall) (value, *exception) {
	cars, err := c.properList(c.args[0])
	slices.Reverse(cars)
	return c.prepend(cars, null{}), err
}

func appendLists(c hostCall) (value, *exception) {
	if len(c.args) == 0 {
		return null{}, nil
	}
	var all []value
	last := len(c.args) - 1
	for _, list := range c.args[:last] {
		cars, err := c.properList(list)
		if err != nil {
			return nil, err
		}
		all = append(all, cars...)
	}
	return c.prepend(all, c.args[last]), nil
}

func listRef(c hostCall) (value, *exception) {
	cars, _ := c.elements(c.args[0])
	if i := c.args[1].(int64); 0 <= i && i < int64(len(cars)) {
		return cars[i], nil
	}
	return nil, throw(contract, "list-ref: there is no element", c.args[1])
}

// search gives the first answer that look has for a pair of the list in the second argument, or #f.
func (c hostCall) search(look func(*pair) (value, *exception)) (value, *exception) {
	for rest := c.args[1]; rest != (null{}); {
		p, ok := rest.(*pair)
		if !ok {
			return nil, expected(c.name, "a list", c.args[1])
		}
		if found, err := look(p); found != nil || err != nil {
			return found, err
		}
		rest = p.cdr
	}
	return false, nil
}

func member(c hostCall) (value, *exception) {
	return c.search(func(p *pair) (value, *exception) {
		if c.equal(c.args[0], p.car) {
			return p, nil
		}
		return nil, nil
	})
}

func assoc(c hostCall) (value, *exception) {
	return c.search(func(p *pair) (value, *exception) {
		switch entry, ok := p.car.(*pair); {
		case !ok:
			return nil, expected(c.name, "a pair in the list", p.car)
		case c.equal(c.args[0], entry.car):
			return entry, nil
		}
		return nil, nil
	})
}

// listLibrary is racket/list.
func listLibrary() map[string]hostFunction {
	car := func(_ hostCall, p *pair) value { return p.car }
	return map[string]hostFunction{
		"first": listPart(0, car), "second": listPart(1, car), "third": listPart(2, car),
		"rest": listPart(0, func(_ hostCall, p *pair) value { return p.cdr }),
		"last": listPart(0, func(c hostCall, p *pair) value {
			cars, _ := c.elements(p)
			return cars[len(cars)-1]
		}),
		"take":  splitting(func(c hostCall, before []value, _ value) value { return c.prepend(before, null{}) }),
		"drop":  splitting(func(_ hostCall, _ []value, after value) value { return after }),
		"range": {1, 3, []sort{aNumber}, numberRange},
	}
}

// split returns the first so many elements of a list and what follows them, which is nil if it has too few.
func (m *evaluator) split(list value, count int64) (before []value, after value) {
	for int64(len(before)) != count {
		p, ok := list.(*pair)
		if m.Spend(1); !ok {
			return nil, nil
		}
		before, list = append(before, p.car), p.cdr
	}
	return before, list
}

// listPart makes a function that skips some elements of a proper list, and uses the pair that it comes to.
func listPart(skipped int64, use func(hostCall, *pair) value) hostFunction {
	return hostFunction{1, 1, []sort{{"a list", isList}}, func(c hostCall) (value, *exception) {
		if _, after := c.split(c.args[0], skipped); is[*pair](after) {
			return use(c, after.(*pair)), nil
		}
		return nil, expected(c.name, "a longer list", c.args[0])
	}}
}

func splitting(use func(c hostCall, before []value, after value) value) hostFunction {
	return hostFunction{2, 2, []sort{anything, anIndex}, func(c hostCall) (value, *exception) {
		if before, after := c.split(c.args[0], c.args[1].(int64)); after != nil {
			return use(c, before, after), nil
		}
		return nil, throw(contract, c.name+": the list cannot be split at", c.args[1])
	}}
}

func numberRange(c hostCall) (value, *exception) {
	bounds := []value{int64(0), nil, int64(1)}
	if copy(bounds[1:2], c.args); len(c.args) > 1 {
		copy(bounds, c.args)
	}
	at, end, step := bounds[0], bounds[1], bounds[2]
	holds := func(relation string, a, b value) bool {
		truth, _ := c.calculate(relation, a, b) // a comparison of numbers never fails
		return truth == true
	}
	before := ">"
	if holds(">=", step, int64(0)) {
		before = "<"
	}
	var items []value
	for holds(before, at, end) {
		c.Allocate(2)
		next, err := c.calculate("+", at, step)
		if err != nil {
			return nil, err
		}
		items, at = append(items, at), next
	}
	return c.prepend(items, null{}), nil
}
