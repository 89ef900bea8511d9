package erda

import (
	"math"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

func numberMistakes() []family.Mistake {
	after := func(name, then string) m.Rewrite {
		return calculating(name, func(f calculator, args []s.Term) s.Term { return f(then, f(name, args...)) })
	}
	instead := func(name, other string) m.Rewrite {
		return calculating(name, func(f calculator, args []s.Term) s.Term { return f(other, args...) })
	}
	keepsWinner := func(name, wins string) m.Rewrite {
		return calculating(name, func(f calculator, args []s.Term) s.Term {
			if len(args) != 2 {
				return f(name, args...)
			}
			return m.Seq(f(name, args...), m.Cond(f(wins, args...), args[0], args[1]))
		})
	}
	return []family.Mistake{
		m.New("integers-wrap", "An integer that outgrows a machine word wraps around; integers have any size.",
			m.EachOp(func(e *s.Primitive) s.Term {
				if e.Prim.Overflow == nil {
					return e
				}
				wraps := *e.Prim
				wraps.Overflow = nil
				return m.Applied(e, &wraps, e.Args...)
			}, s.Add, s.Subtract, s.Multiply)),
		m.New("division-truncates", "/ drops the remainder; it should give an exact fraction.", after("/", "truncate")),
		m.New("division-gives-float", "/ gives a float where integers do not divide; it should give an exact fraction.", after("/", "exact->inexact")),
		m.New("sqrt-never-exact", "sqrt always gives a float; the root of an exact square is exact.", after("sqrt", "exact->inexact")),
		m.New("expt-never-exact", "expt always gives a float; an exact number to a whole power is exact.", after("expt", "exact->inexact")),
		m.New("floor-truncates", "floor rounds a negative number towards zero; it should round down.",
			m.Together(instead("floor", "truncate"), onFloats("floor", s.FloatFloor, func(e *s.Primitive) s.Term {
				return m.Computed(func(v []s.Value, _ s.Heap) s.Value { return s.Float(math.Trunc(float64(v[0].(s.Float)))) }, e.Args...)
			}))),
		m.New("round-half-up", "round takes a half upwards; it should take it to the even side.",
			calculating("round", func(f calculator, args []s.Term) s.Term {
				return f("floor", f("+", args[0], f("/", m.Lit(s.Int(2)))))
			})),
		m.New("extremes-stay-exact", "min and max give an exact argument as it is; beside a float it should become one.",
			m.Together(keepsWinner("min", "<"), keepsWinner("max", ">"))),
		m.New("equals-sign-is-eqv", "= tells 1 from 1.0; it should compare their values.",
			m.Together(calculating("=", func(f calculator, args []s.Term) s.Term {
				return m.Cond(f("=", args...), m.Op(s.Equal, args[0], args[len(args)-1]), m.Lit(s.Bool(false)))
			}), onFloats("=", s.Same, func(e *s.Primitive) s.Term {
				if slices.ContainsFunc(e.Args, isConverted) {
					return m.Lit(s.Bool(false))
				}
				return e
			}))),
		m.Respelling("struct-is-transparent", "A struct shows its fields and is compared by them; without #:transparent it should do neither.",
			eachForm("struct", func(parts []string) []string {
				if len(parts) != 3 {
					return nil
				}
				return append(parts, "#:transparent")
			})),
	}
}

// A calculator applies one of the functions on numbers.
type calculator func(name string, args ...s.Term) s.Term

// calculating rewrites what a function does beyond small integers and floats. The arguments are constants and variables.
func calculating(name string, change func(f calculator, args []s.Term) s.Term) m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		if e.Prim.Routine.Name != "erda_calculate" || e.Args[0].(*s.Lit).Value != s.String(name) {
			return e
		}
		return change(func(name string, args ...s.Term) s.Term {
			return m.Applied(e, e.Prim, slices.Insert(slices.Clone(args), 0, m.Lit(s.String(name)))...)
		}, e.Args[1:])
	}, s.CallRoutine)
}

// onFloats rewrites the operation with which a function deals with floats in line.
func onFloats(name string, op s.Op, change func(*s.Primitive) s.Term) m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		if at := e.Span; at.Source == nil || !strings.HasPrefix(at.Source.Text[at.Start:], "("+name+" ") {
			return e
		}
		return change(e)
	}, op)
}

func isConverted(e s.Term) bool {
	p, ok := e.(*s.Primitive)
	return ok && p.Prim.Op == s.IntToFloat
}
