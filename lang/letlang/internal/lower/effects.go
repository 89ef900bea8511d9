package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// effect finds the effect of a perform or an intercept with so many arguments.
func (l *lowerer) effect(n *parse.Node, count int) *declaration {
	d := l.resolve(n, "effect")
	if len(d.Params) != count {
		syntax.Stopf(n.Span, "wrong number of arguments: the effect `%s` takes %d, not %d", n.Text, len(d.Params), count)
	}
	l.effects[d.unique] = d
	return d
}

// perform checks atomic arguments, performs d and checks the answer. Both checks throw here.
func (l *lowerer) perform(d *declaration, args []term) term {
	l.checkArguments(d, nil, args)
	if d.standard && !l.intercepted[d.Name] { // it would pass every block
		return lang.Written{Span: l.Span, Role: lang.Operation}.Mark(l.runtimeClause(d, args))
	}
	defer l.enter(d, nil)()
	l.effects[d.unique] = d
	answer := lang.Written{Span: l.Span}.Mark(&semantics.Perform{Node: semantics.At(l.Span), Effect: d.unique, Args: args})
	if d.standard {
		return l.checked(d.Result, answer)
	}
	answer = l.keep(answer)
	crashIfRefused := l.choose(l.hasTag(answer, values.UnansweredTag), l.crash(l.Field(answer, 0)), l.Lit(values.OK))
	// Where the runtime's refusal fails the test of the type, only a failure need look for it.
	if t := l.typeOf(d.Result); l.reason().decide(l.make(set{form: otherData, kinds: semantics.DataKind}), t) == no {
		l.require(l.contains(t, answer), l.Then(crashIfRefused, l.Raise(l.unexpected(d.Result, answer))))
		return l.narrowed(answer, t)
	}
	l.run(crashIfRefused)
	return l.checked(d.Result, answer)
}

// crashEffect has the runtime call a function, outside every block of the process.
var crashEffect = &declaration{
	Declaration: &parse.Declaration{Name: "crash", Params: []*parse.Node{{Parts: []*parse.Node{{Kind: parse.FuncType}}}}},
	unique:      "crash.", standard: true,
}

// crash raises a fault at this place, where no catch can see it.
func (l *lowerer) crash(fault term) term {
	l.effects[crashEffect.unique] = crashEffect
	return &semantics.Perform{Node: l.Node(), Effect: crashEffect.unique, Args: []term{l.Fun("crash", nil, l.Raise(fault))}}
}

func (l *lowerer) do(n *parse.Node) term {
	clauses := n.Parts[1:]
	firstCatch := slices.IndexFunc(clauses, func(c *parse.Node) bool { return c.Kind != parse.Intercept })
	body := l.expression(n.Parts[0])
	if firstCatch < 0 {
		return l.intercept(body, clauses)
	}
	intercepts, catches := clauses[:firstCatch], clauses[firstCatch:]
	raised := l.fresh("raised")
	if len(intercepts) == 0 {
		return build.Shown(l.Try(body, raised, l.catch(l.Var(raised), catches)))
	}
	// The Try is inside the Handle, so that it misses what an intercept clause
	// throws. The catch clauses are outside, so that what they perform passes the Handle by.
	const gave, threw = "gave", "threw"
	outcome := l.keep(l.intercept(build.Shown(l.Try(l.data(gave, body), raised, l.data(threw, l.Var(raised)))), intercepts))
	return l.choose(l.hasTag(outcome, gave), l.giving(l.known(body), l.Field(outcome, 0)), l.catch(l.Field(outcome, 0), catches))
}

func (l *lowerer) catch(raised term, clauses []*parse.Node) term {
	return l.scope(func() term {
		seen := l.Call(exceptionHelper, raised)
		return l.firstMatch(clauses, []term{l.keepAs(partHint, seen)}, nil, l.expression, l.raiseAgain(raised))
	})
}

// intercept joins the clauses of each effect into one. If none matches, it
// performs the effect again, which reaches the next block out.
func (l *lowerer) intercept(body term, clauses []*parse.Node) term {
	if len(clauses) == 0 {
		return body
	}
	var effects []*declaration
	byEffect := map[*declaration][]*parse.Node{}
	for _, clause := range clauses {
		d := l.effect(clause, len(clause.Parts)-1)
		if byEffect[d] == nil {
			effects = append(effects, d)
		}
		byEffect[d] = append(byEffect[d], clause)
	}
	return build.Shown(l.handle(body, effects, func(d *declaration, args []term) term {
		return l.firstMatch(byEffect[d], args, nil, l.expression, &semantics.Perform{Node: l.Node(), Effect: d.unique, Args: args})
	}))
}

func (l *lowerer) handle(body term, effects []*declaration, answer func(d *declaration, args []term) term) term {
	clauses := each(effects, func(d *declaration) semantics.Clause {
		params := l.parameters(d)
		args := l.variablesNamed(params)
		for i, param := range d.Params { // the perform has checked them
			l.giving(l.typeIn(d, nil, param.Parts[0]), args[i])
		}
		return semantics.Clause{Effect: d.unique, Params: params, Body: answer(d, args)}
	})
	return l.giving(l.known(body), &semantics.Handle{Node: l.Node(), Body: body, Clauses: clauses})
}
