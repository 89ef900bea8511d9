package eval

import "slices"

func listFunctions() map[string]hostFunction {
	return map[string]hostFunction{
		"cons": total(2, 2, func(c hostCall) value { return c.cons(c.args[0], c.args[1]) }),
		"list": total(0, many, func(c hostCall) value { return c.prepend(c.args, null{}) }),
		"list?": total(1, 1, func(c hostCall) value {
			_, end := c.elements(c.args[0])
			return end == null{}
		}),
		"car":      {1, 1, nil, pairPart},
		"cdr":      {1, 1, nil, pairPart},
		"cadr":     {1, 1, nil, pairPart},
		"length":   {1, 1, nil, length},
		"reverse":  {1, 1, nil, reverse},
		"append":   {0, many, nil, appendLists},
		"list-ref": {2, 2, []sort{anything, anInteger}, listRef},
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
