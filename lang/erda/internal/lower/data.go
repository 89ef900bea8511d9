package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/host"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

func tagOf(d *ast.DataType) string {
	if d.Opaque {
		return values.OpaqueTag(d.Name, d.ID)
	}
	return values.InstanceTag(d.Name, d.ID)
}

func dataCall(s emit.Site, f *ast.Function, args []term) term {
	switch tag := tagOf(f.Data); f.Role {
	case ast.Constructor:
		if f.Data.Opaque {
			args = append(slices.Clip(args), s.Op(semantics.MakeCell, s.Bool(false)))
		}
		return s.Data(tag, args...)
	case ast.Predicate:
		return s.HasTag(tag, args[0])
	default:
		return s.Field(args[0], f.Role, emit.Tagged(tag, values.Contract, f.Name+": expected an instance of "+f.Data.Name+", given"))
	}
}

func (l *lowerer) invariantName(s emit.Site, d *ast.DataType) string {
	return l.share(nameOf(d.Binder)+"/invariant", l.defined[d.ID], func() *semantics.Fun {
		return closeOver(s.At(d.Span), d.Name+"/invariant", d.Fields, l.expr(s, d.Invariant, false))
	})
}

func mayGiveInstance(f *ast.Function) bool { return f.Host == "" || host.MayGiveInstance(f.Host) }

// constructsChecked reports whether f makes an instance of a type that has an invariant.
func constructsChecked(f *ast.Function) bool {
	return f != nil && f.Data != nil && f.Role == ast.Constructor && !f.Data.IsStruct
}

// checksInvariant reports whether the result of f, or of an anti-do if that is nil, has to be checked.
func (l *lowerer) checksInvariant(f *ast.Function) bool {
	return constructsChecked(f) || l.may(rechecks{}, bad) && (f == nil || mayGiveInstance(f))
}

// ifSound goes on to rest unless what the Good atom r, a result of f, holds breaks its invariant.
func (l *lowerer) ifSound(a application, f *ast.Function, r result, rest term) term {
	return a.With(a.Open("an invariant", r), func(v term) term {
		if constructsChecked(f) && !l.may(rechecks{}, bad) {
			return a.If(l.holds(a.Site, f.Data, v), rest, l.alert(a, "broken-DI", a.As(false, r), nil))
		}
		sound := l.share("%sound?", 0, func() *semantics.Fun {
			v, holds := a.Var("v"), a.Bool(true)
			for _, d := range l.dataTypes {
				holds = a.If(a.HasTag(tagOf(d), v), l.holds(a.Site, d, v), holds)
			}
			return a.Fun("sound?", []string{"v"}, holds)
		})
		return a.If(a.Call(sound, v), rest, l.alert(a, "broken-DI", a.As(false, r), nil))
	})
}

// holds is the invariant of d on an instance.
func (l *lowerer) holds(s emit.Site, d *ast.DataType, instance term) term {
	fields := make([]term, len(d.Fields))
	for i := range fields {
		fields[i] = s.Field(instance, i)
	}
	return s.Call(l.invariantName(s, d), fields...)
}

// mayChangeItsMind reports whether a program could tell that the invariant of d was tested twice on one instance.
func mayChangeItsMind(d *ast.DataType) bool {
	seen := map[*ast.Function]bool{}
	var isFickle func(e ast.Expr) bool
	isFickle = func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Literal:
			return false
		case *ast.Ref:
			return e.Variable.Assigned
		case *ast.If:
			return e.Cleanup != nil || isFickle(e.Test) || isFickle(e.Then) || isFickle(e.Else)
		case *ast.Body:
			return slices.ContainsFunc(e.Items, func(item ast.Item) bool { return isFickle(item.Expr) }) || isFickle(e.Result)
		case *ast.Apply:
			f, isNew := e.Function, !seen[e.Function]
			seen[f] = true
			return e.Signature != nil || slices.ContainsFunc(e.Args, isFickle) ||
				f.Body == nil && traitsOf(f)&host.HasEffect != 0 || f.Body != nil && isNew && isFickle(f.Body)
		}
		return true
	}
	return isFickle(d.Invariant)
}
