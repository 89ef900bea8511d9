package deep

import "slices"

// A scope is what is known of one place in a program. It is passed by value.
type scope struct {
	variables []*variable
	functions []*function
	handlers  []handler
	// effort is about how many forms one evaluation of the place may take.
	effort int
	// times is how often the place runs for each run of the function around it.
	times int
	// loops counts the loops around the place. A function's body counts as one, as it may be called in one.
	loops int
	// counter is the count of the innermost loop, if that is in sight.
	counter *variable
	// recursion is the function that has still to call itself from this place.
	recursion *recursion
}

type variable struct {
	name string
	sort *sort
	// seen says that the variable's value has been used.
	seen bool
}

// A handler is in force from inside so many loops.
type handler struct {
	tag   string
	loops int
}

func (s scope) with(variables ...*variable) scope {
	s.variables = append(slices.Clip(s.variables), variables...)
	return s
}

func (s scope) handling(tags ...string) scope {
	for _, tag := range tags {
		s.handlers = append(slices.Clip(s.handlers), handler{tag, s.loops})
	}
	return s
}

func (s scope) variablesOf(sort string) []*variable {
	return filter(s.variables, func(v *variable) bool { return v.sort.Name == sort })
}

// reaches reports whether a handler for a tag is in force, and whether to leave for it would end a loop.
func (s scope) reaches(tag string) (inForce, endsLoop bool) {
	for _, h := range slices.Backward(s.handlers) {
		if h.tag == tag {
			return true, h.loops < s.loops
		}
	}
	return tag == "", false
}

// allows reports whether code that needs a handler may stand here. If it ends a loop, it must be able to wait for a late turn.
func (s scope) allows(tag string, escapes bool) bool {
	inForce, endsLoop := s.reaches(tag)
	return inForce && (!escapes || !endsLoop || s.counter != nil)
}

// repeated returns the scope of the body of a loop.
func (s scope) repeated(turns int) scope {
	s.effort, s.times, s.loops, s.counter = s.effort/max(turns, 1), s.times*max(turns, 1), s.loops+1, nil
	return s
}

// inFunction returns the scope of the body of a function, which cannot know who calls it.
func (s scope) inFunction(result string) scope {
	s.handlers, s.counter, s.recursion, s.loops = nil, nil, nil, s.loops+1
	if result == Int {
		s = s.handling(InCall)
	}
	return s
}

// cheap is the effort for code that may run any number of times.
const cheap = 30

// inValue returns the scope of the body of a function that is a value. A call of one is taken to be cheap.
func (s scope) inValue(result string) scope {
	s.variables = filter(s.variables, func(v *variable) bool { return !v.sort.Active })
	s.functions = filter(s.functions, func(f *function) bool { return !f.active })
	s.effort = min(s.effort, cheap)
	return s.inFunction(result)
}

func (s scope) atTopLevel() scope {
	s.variables, s.counter = nil, nil
	s.functions = filter(s.functions, func(f *function) bool { return f.global })
	return s
}

func filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
