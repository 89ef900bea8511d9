package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	raiseLeavesClause = points.Point("interp: raise leaves a clause")
	raiseLeavesHandle = points.Point("interp: raise leaves a Handle")
	guardAbandoned    = points.Point("interp: raise from a clause skips a guard inside its Handle")
	caughtByAny       = points.Point("interp: raise caught by a Try with no tag")
	caughtByTag       = points.Point("interp: raise caught by its tag")
	tagPassed         = points.Point("interp: raise passes a Try with another tag")
	cleanupRun        = points.Point("interp: raise runs a Finally")
	returnNests       = points.Point("interp: Return leaves the operand of another")
)

// A guard is a stretch of code that a raise or a Return cannot simply skip.
// Entering one costs nothing: unwinding finds it from the instruction in each frame.
type guard struct {
	kind    guardKind
	outer   *guard
	slot    slot
	try     *semantics.Try
	tagWord int64 // of the data that it catches
	handler *label
}

type guardKind uint8

const (
	catchesAll  guardKind = iota // the body of a Try; slot is its name
	catchesTag                   // the same, for a Try with a tag
	cleansUp                     // the body of a Finally; slot gets the exception, and the next one its place
	handles                      // the body of a Handle; slot has the handlers outside it
	performs                     // the call of a clause
	nestsReturn                  // the operand of a Return that nests
)

func (m *machine) startRaise(pc *instruction, f frame) (*instruction, frame) {
	exception := *f.at(pc.b)
	if pc.site.fault != nil && exception.tag() != dataTag {
		return m.fail(pc, f, m.trigger(pc.site.fault, exception))
	}
	return m.unwind(pc, f, exception, pc.site.where)
}

func (m *machine) raiseAgain(pc *instruction, f frame) (*instruction, frame) {
	where := (*semantics.Span)(f.at(pc.b + slotSize).p)
	if where == nil {
		return pc.next(), f
	}
	return m.unwind(pc, f, *f.at(pc.b), where)
}

// unwind takes an exception from pc to the code that handles it.
func (m *machine) unwind(pc *instruction, f frame, exception value, where *semantics.Span) (*instruction, frame) {
	abandoning := false // whether a clause raised it, and its Handle is still to come
	for ; pc != nil; pc, f = m.caller(f) {
		for g := pc.site.guard; g != nil; g = g.outer {
			switch kept := f.at(g.slot); {
			case g.kind == performs:
				m.Count(raiseLeavesClause)
				abandoning = true
			case g.kind == handles:
				// A clause runs under the handlers outside its Handle, and no Handle in between has the same ones.
				if !abandoning || kept.p == m.handlers.p {
					m.Count(raiseLeavesHandle)
					m.handlers, abandoning = handlers{kept.p}, false
				}
			case abandoning:
				m.Count(guardAbandoned)
			case g.kind == catchesAll:
				m.Count(caughtByAny)
				*kept = exception
				return g.handler.instruction, f
			case g.kind == catchesTag && exception.hasTag(g.tagWord):
				if exception.length() == 0 {
					panic(semantics.Unchecked(g.try, nil))
				}
				m.Count(caughtByTag)
				*kept = exception.parts()[0]
				return g.handler.instruction, f
			case g.kind == catchesTag:
				m.Count(tagPassed)
			case g.kind == cleansUp:
				m.Count(cleanupRun)
				*kept, *f.at(g.slot + slotSize) = exception, value{p: unsafe.Pointer(where)}
				return g.handler.instruction, f
			}
		}
	}
	return m.exit(ending{end: semantics.Raised, value: exception, where: where})
}

// leave takes a Return out of as many calls as it has to leave.
func (m *machine) leave(pc *instruction, f frame) (*instruction, frame) {
	e := ending{end: semantics.Returned, value: *f.at(pc.b), returns: 1, where: pc.site.where}
	for ; pc != nil; pc, f = m.caller(f) {
		for g := pc.site.guard; g != nil; g = g.outer {
			if m.CountIf(g.kind == nestsReturn, returnNests) {
				e.returns++
			}
		}
		if e.returns -= int(f.at(callCount).int()); e.returns <= 0 {
			return m.giveBack(f, e.value)
		}
	}
	return m.exit(e)
}
