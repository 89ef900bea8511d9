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

func mayGiveInstance(f *ast.Function) bool { return f.Host == "" || host.MayGiveInstance(f.Host) }

// ifSound goes on to rest unless what the Good atom result holds breaks its invariant.
func (l *lowerer) ifSound(a application, result, rest term) term {
	sound := l.share("%sound?", 0, func() *semantics.Fun {
		v, holds := a.Var("v"), a.Bool(true)
		for _, d := range l.dataTypes {
			fields := make([]term, len(d.Fields))
			for i := range fields {
				fields[i] = a.Field(v, i)
			}
			holds = a.If(a.HasTag(tagOf(d), v), a.Call(l.invariantName(a.Site, d), fields...), holds)
		}
		return a.Fun("sound?", []string{"v"}, holds)
	})
	return a.If(a.Call(sound, a.Field(result, 0)), rest, l.alert(a, "broken-DI", result, nil))
}

func (l *lowerer) invariantName(s emit.Site, d *ast.DataType) string {
	return l.share(nameOf(d.Binder)+"/invariant", l.defined[d.ID], func() *semantics.Fun {
		return closeOver(s.At(d.Span), d.Name+"/invariant", d.Fields, l.expr(s, d.Invariant))
	})
}
