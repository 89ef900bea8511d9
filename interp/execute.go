package interp

import (
	"math"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// Go compiles [execute] once for each of these, so the plain loop has no trace of counting.
type (
	plain    [0]bool
	counting [1]bool
)

// execute runs the current process until it ends, blocks or halts the run.
//
// A case that finishes its instruction continues the loop, and any other falls
// out to [machine.slowly]. An instruction that can be the second of a fused pair has
// its code under a label. Every call that Go does not inline takes pc and f and
// gives them back: were they live across a call, each turn would spill them.
//
// The jump on the opcode is a quarter slower if its code crosses a cache line. Go aligns a function
// to 32 bytes, and loading pc and f here, not taking them as arguments, moves it clear of every such edge.
func execute[M plain | counting](m *machine) {
	var mode M
	pc, f := m.current.pc, m.current.frame
	for {
		if len(mode) > 0 {
			m.countInstruction(pc.op)
		}
		switch pc.op {
		case opMove:
			goto move
		case opLoad:
			pc = pc.give(f, *pc.fixed)
			continue
		case opStore:
			*pc.fixed, pc = *f.at(pc.b), pc.next()
			continue
		case opCaptured:
			pc = pc.give(f, *f.head().at(pc.c))
			continue
		case opSelf:
			pc = pc.give(f, value{f.head().p, pc.k})
			continue

		case opJump:
			pc = pc.target
			continue
		case opJumpIfBits:
			pc = pc.jumpIf(f.at(pc.b).n&pc.mask == pc.k)
			continue
		case opJumpUnlessBits:
			goto jumpUnlessBits
		case opJumpOnBool:
			if x := f.at(pc.b).n; x == pc.k {
				pc = pc.target
				continue
			} else if x == pc.mask {
				pc = pc.next()
				continue
			}
		case opLoop:
			goto loop

		case opFindClause:
			goto findClause
		case opMoveThenCall:
			pc = pc.give(f, *f.at(pc.b))
			fallthrough
		case opCall:
			callee, g, link := *f.at(pc.b), f.above(pc.c), f.link().deeper(pc.k)
			if m.ticks--; callee.n == pc.mask && m.admits(g, link) {
				*g.head() = value{callee.p, int64(link)}
				pc, f = m.entry(callee), g
				continue
			}
		case opCallKnown:
			goto callKnown
		case opTailCall:
			callee := *f.at(pc.b)
			if m.ticks--; callee.n == pc.mask && m.ticks >= 0 {
				f.head().p, pc = callee.p, m.entry(callee)
				continue
			}
		case opTailCallKnown:
			if m.ticks--; m.ticks >= 0 {
				f.head().p, pc = f.at(pc.b).p, pc.target
				continue
			}
		case opStage:
			pc, f = enterChain(pc, f)
			continue
		case opReturn:
			goto giveBack
		case opReturnFixed:
			goto giveBackFixed

		case opAdd:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothModerate(x, y, pc.mask) {
				pc = pc.give(f, word(x+y))
				continue
			}
		case opAddK:
			if x := f.at(pc.b).n; isModerate(x, pc.mask) {
				pc = pc.give(f, word(x+pc.k))
				continue
			}
		case opSubtract:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothModerate(x, y, pc.mask) {
				pc = pc.give(f, word(x-y))
				continue
			}
		case opMultiply:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) && productFits(x, y) {
				pc = pc.give(f, word(x>>1*y))
				continue
			}
		case opMultiplyK:
			if x := f.at(pc.b); x.isInt() && productFits(x.n, pc.k) {
				pc = pc.give(f, word(x.int()*pc.k))
				continue
			}
		case opQuotientK:
			if x := f.at(pc.b); x.isInt() && pc.k > 0 {
				pc = pc.give(f, integer(x.n/pc.k))
				continue
			}
		case opRemainderK:
			if x := f.at(pc.b); x.isInt() && pc.k > 0 {
				pc = pc.give(f, word(x.n%pc.k))
				continue
			}
		case opQuotient:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) && y > 0 {
				pc = pc.give(f, integer(x/y))
				continue
			}
		case opRemainder:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) && y > 0 {
				pc = pc.give(f, word(x%y))
				continue
			}
		case opEqual:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) {
				pc = pc.give(f, boolean(x == y))
				continue
			}
		case opAnd:
			if x, y := f.at(pc.b), f.at(pc.c); x.isBool() && y.isBool() {
				pc = pc.give(f, word(x.n&y.n))
				continue
			}
		case opOr:
			if x, y := f.at(pc.b), f.at(pc.c); x.isBool() && y.isBool() {
				pc = pc.give(f, word(x.n|y.n))
				continue
			}

		case opFloatAdd:
			if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() {
				pc = pc.give(f, float(x.float()+y.float()))
				continue
			}
		case opFloatAddK:
			if x := f.at(pc.b); x.isFloat() {
				pc = pc.give(f, float(x.float()+math.Float64frombits(uint64(pc.k))))
				continue
			}
		case opFloatSubtract:
			if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() {
				pc = pc.give(f, float(x.float()-y.float()))
				continue
			}
		case opFloatMultiply:
			if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() {
				pc = pc.give(f, float(x.float()*y.float()))
				continue
			}
		case opFloatDivide:
			if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() {
				pc = pc.give(f, float(x.float()/y.float()))
				continue
			}
		case opFloatMultiplyK:
			if x := f.at(pc.b); x.isFloat() {
				pc = pc.give(f, float(x.float()*math.Float64frombits(uint64(pc.k))))
				continue
			}
		case opFloatDivideK:
			if x := f.at(pc.b); x.isFloat() {
				pc = pc.give(f, float(x.float()/math.Float64frombits(uint64(pc.k))))
				continue
			}
		case opFloatModulo:
			if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() && x.isSmallNatural() && y.isSmallNatural() && y.float() > 0 {
				pc = pc.give(f, float(float64(int64(x.float())%int64(y.float()))))
				continue
			}
		case opFloatModuloK:
			if x := f.at(pc.b); x.isFloat() && x.isSmallNatural() && pc.k > 0 {
				pc = pc.give(f, float(float64(int64(x.float())%pc.k)))
				continue
			}

		case opCheck:
			if f.at(pc.b).n&pc.mask == pc.k {
				pc = pc.next()
				continue
			}
		case opWithin:
			if n := f.at(pc.b).n; n&1 == 0 && uint64(n-pc.k) <= uint64(pc.mask) {
				pc = pc.next()
				continue
			}
		case opPart:
			goto part
		case opPartOfSeveral:
			goto partOfSeveral
		case opField:
			goto field
		case opSetCell:
			if cell := f.at(pc.b); cell.n == cellWord {
				*cell.part(0), pc = *f.at(pc.c), pc.next()
				continue
			}
		case opIndex:
			if x, i := f.at(pc.b), f.at(pc.c); i.isInt() && x.hasElement(i.int()) {
				pc = pc.give(f, *x.part(int(i.int())))
				continue
			}
		case opIndexK:
			goto indexK
		case opSetIndex:
			if x, i := f.at(pc.b), f.at(pc.c); i.isInt() && x.hasElement(i.int()) {
				*x.part(int(i.int())), pc = *f.at(pc.a), pc.next()
				continue
			}

		case opJumpIfLess:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) {
				pc = pc.jumpIf(x < y)
				continue
			}
		case opJumpUnlessLess:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) {
				pc = pc.jumpIf(x >= y)
				continue
			}
		case opJumpIfEqual:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) {
				pc = pc.jumpIf(x == y)
				continue
			}
		case opJumpUnlessEqual:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothInts(x, y) {
				pc = pc.jumpIf(x != y)
				continue
			}
		case opJumpIfWithin:
			if x := f.at(pc.b); x.isInt() {
				pc = pc.jumpIf(uint64(x.n-pc.k) <= uint64(pc.mask))
				continue
			}
		case opJumpOnFloats:
			if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() {
				pc = pc.jumpIf(compareFloats(x.float(), y.float())&ordering(pc.mask) != 0)
				continue
			}
		case opJumpOnFloatK:
			if x := f.at(pc.b); x.isFloat() {
				pc = pc.jumpIf(compareFloats(x.float(), math.Float64frombits(uint64(pc.k)))&ordering(pc.mask) != 0)
				continue
			}
		case opJumpOnWhole:
			goto jumpOnWhole
		case opJumpIfSame:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; x&y&1 == 0 {
				pc = pc.jumpIf(x == y)
				continue
			}
			pc, f = m.jumpOnSame(pc, f)
			continue
		case opJumpUnlessSame:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; x&y&1 == 0 {
				pc = pc.jumpIf(x != y)
				continue
			}
			pc, f = m.jumpOnSame(pc, f)
			continue
		case opJumpOnRecall:
			pc, f = m.jumpOnRecall(pc, f)
			continue

		case opOnFloat:
			pc, f = m.onFloat(pc, f)
			continue
		case opOnFloats:
			pc, f = m.onFloats(pc, f)
			continue
		case opIntToFloat:
			if x := f.at(pc.b); x.isInt() {
				pc = pc.give(f, float(float64(x.int())))
				continue
			}
		case opTextLength:
			if x := f.at(pc.b); x.n&(asciiBit|0xff) == asciiBit|stringTag {
				pc = pc.give(f, integer(int64(x.bytes())))
				continue
			}
		case opSubstring:
			pc, f = m.takeSubstring(pc, f)
			continue
		case opConcatenate:
			pc, f = m.joinStrings(pc, f)
			continue
		case opOnSignals:
			pc, f = m.onSignals(pc, f)
			continue

		case opMake1:
			pc, f = m.make1(pc, f)
			continue
		case opWrap:
			if x, free := f.at(pc.b), m.slabLeft-1; x.p == nil && free < uint(len(m.slab)) {
				m.slab[free].n, m.slabLeft = x.n, free
				pc = pc.give(f, value{unsafe.Pointer(&m.slab[free]), pc.k})
				continue
			}
			pc, f = m.wrap(pc, f)
			continue
		case opMake2:
			pc, f = m.make2(pc, f)
			continue
		case opMake3:
			pc, f = m.make3(pc, f)
			continue
		case opMake:
			pc, f = m.make(pc, f)
			continue
		case opMakeHere:
			pc = pc.give(f, value{unsafe.Pointer(f.at(pc.b)), pc.k})
			continue
		case opPersist:
			pc, f = m.persist(pc, f)
			continue
		case opClosure:
			pc, f = m.makeClosure(pc, f)
			continue
		case opCollect:
			pc, f = m.collectAll(pc, f)
			continue

		case opRestore:
			m.handlers, pc = handlers{f.at(pc.b).p}, pc.next()
			continue
		case opStop:
			return

		case opLoadThenJump:
			*f.at(pc.a), pc = *pc.fixed, pc.target
			continue
		case opMoveThenMove:
			pc = pc.give(f, *f.at(pc.b))
			goto move
		case opMoveThenLoop:
			pc = pc.give(f, *f.at(pc.b))
			goto loop
		case opMoveThenFindClause:
			pc = pc.give(f, *f.at(pc.b))
			goto findClause
		case opMoveThenCallKnown:
			pc = pc.give(f, *f.at(pc.b))
			goto callKnown
		case opMoveThenMoveThenCallKnown:
			pc = pc.give(f, *f.at(pc.b))
			goto moveThenCallKnown
		case opAddKThenLoop:
			if x := f.at(pc.b).n; isModerate(x, pc.mask) {
				pc = pc.give(f, word(x+pc.k))
				goto loop
			}
		case opAddKThenCallKnown:
			if x := f.at(pc.b).n; isModerate(x, pc.mask) {
				pc = pc.give(f, word(x+pc.k))
				goto callKnown
			}
		case opAddKThenMoveThenCallKnown:
			if x := f.at(pc.b).n; isModerate(x, pc.mask) {
				pc = pc.give(f, word(x+pc.k))
				goto moveThenCallKnown
			}
		case opAddKThenMove:
			if x := f.at(pc.b).n; isModerate(x, pc.mask) {
				pc = pc.give(f, word(x+pc.k))
				goto move
			}
		case opAddThenLoop:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothModerate(x, y, pc.mask) {
				pc = pc.give(f, word(x+y))
				goto loop
			}
		case opAddThenReturn:
			if x, y := f.at(pc.b).n, f.at(pc.c).n; bothModerate(x, y, pc.mask) {
				pc = pc.give(f, word(x+y))
				goto giveBack
			}
		case opFloatAddKThenMove:
			if x := f.at(pc.b); x.isFloat() {
				pc = pc.give(f, float(x.float()+math.Float64frombits(uint64(pc.k))))
				goto move
			}
		case opFloatAddKThenCallKnown:
			if x := f.at(pc.b); x.isFloat() {
				pc = pc.give(f, float(x.float()+math.Float64frombits(uint64(pc.k))))
				goto callKnown
			}
		case opMake2ThenLoop:
			pc, f = m.make2(pc, f)
			goto loop
		case opMake2ThenReturn:
			pc, f = m.make2(pc, f)
			goto giveBack
		case opJumpUnlessBitsThenReturnFixed:
			if f.at(pc.b).n&pc.mask != pc.k {
				pc = pc.target
				continue
			}
			pc = pc.next()
			goto giveBackFixed
		case opJumpUnlessBitsThenJumpUnlessBits:
			if f.at(pc.b).n&pc.mask != pc.k {
				pc = pc.target
				continue
			}
			pc = pc.next()
			goto jumpUnlessBits
		case opJumpUnlessBitsThenJumpOnWhole:
			if f.at(pc.b).n&pc.mask != pc.k {
				pc = pc.target
				continue
			}
			pc = pc.next()
			goto jumpOnWhole
		case opJumpUnlessBitsThenField:
			if f.at(pc.b).n&pc.mask != pc.k {
				pc = pc.target
				continue
			}
			pc = pc.next()
			goto field
		case opCapturedThenPart:
			pc = pc.give(f, *f.head().at(pc.c))
			goto part
		case opMoveThenPart:
			pc = pc.give(f, *f.at(pc.b))
			goto part
		case opPartThenPart:
			if x := f.at(pc.b); x.n == pc.k {
				pc = pc.give(f, *x.at(pc.c))
				goto part
			}
		case opPartThenMove:
			if x := f.at(pc.b); x.n == pc.k {
				pc = pc.give(f, *x.at(pc.c))
				goto move
			}
		case opPartThenCallKnown:
			if x := f.at(pc.b); x.n == pc.k {
				pc = pc.give(f, *x.at(pc.c))
				goto callKnown
			}
		case opMoveThenIndexK:
			pc = pc.give(f, *f.at(pc.b))
			goto indexK
		case opCheckThenIndexKThenIndexK:
			if f.at(pc.b).n&pc.mask != pc.k {
				break
			}
			pc = pc.next()
			fallthrough
		case opIndexKThenIndexK:
			if x := f.at(pc.b); x.isLongTuple(pc.k) {
				pc = pc.give(f, *x.at(pc.c))
				goto indexK
			}
		case opIndexKThenMove:
			if x := f.at(pc.b); x.isLongTuple(pc.k) {
				pc = pc.give(f, *x.at(pc.c))
				goto move
			}
		case opIndexKThenCallKnown:
			if x := f.at(pc.b); x.isLongTuple(pc.k) {
				pc = pc.give(f, *x.at(pc.c))
				goto callKnown
			}
		case opFieldThenField:
			if x := f.at(pc.b); x.hasField(pc.k) {
				pc = pc.give(f, *x.at(pc.c))
				goto field
			}
		case opRestoreThenJumpUnlessBits:
			m.handlers, pc = handlers{f.at(pc.b).p}, pc.next()
			goto jumpUnlessBits
		}
	miss:
		if len(mode) > 0 {
			m.countMiss(pc.op)
		}
		pc, f = m.slowly(pc, f)
		continue

	move:
		pc = pc.give(f, *f.at(pc.b))
		continue
	field:
		if x := f.at(pc.b); x.hasField(pc.k) {
			pc = pc.give(f, *x.at(pc.c))
			continue
		}
		goto miss
	part:
		if x := f.at(pc.b); x.n == pc.k {
			pc = pc.give(f, *x.at(pc.c))
			continue
		}
		if pc.op != opPartOfSeveral {
			goto miss
		}
	partOfSeveral:
		if x, known := f.at(pc.b), pc.site.primitive.positions; known[known.index(x.n)].word == x.n {
			pc = pc.give(f, *x.at(known[known.index(x.n)].at))
			continue
		}
		goto miss
	indexK:
		if x := f.at(pc.b); x.isLongTuple(pc.k) {
			pc = pc.give(f, *x.at(pc.c))
			continue
		}
		goto miss
	jumpUnlessBits:
		pc = pc.jumpIf(f.at(pc.b).n&pc.mask != pc.k)
		continue
	jumpOnWhole:
		if x := f.at(pc.b); x.isFloat() && isPlainlyWhole(x.float()) {
			pc = pc.jumpIf(pc.k != 0)
			continue
		}
		goto miss
	loop:
		if m.ticks--; m.ticks >= 0 {
			*f.at(pc.a), pc = *f.at(pc.b), pc.target
			continue
		}
		goto miss
	moveThenCallKnown:
		pc = pc.give(f, *f.at(pc.b))
	callKnown:
		m.ticks--
		if g, link := f.above(pc.c), f.link().deeper(pc.k); m.admits(g, link) {
			*g.head() = value{f.at(pc.b).p, int64(link)}
			pc, f = pc.target, g
			continue
		}
		goto miss
	findClause:
		if c := m.handlers.clause(pc.k); c != nil {
			*f.at(pc.b), m.handlers = value{p: m.handlers.p}, c.outside
			pc = pc.give(f, c.closure) // which is the head of the frame for the call that comes next
			g, link := f.above(pc.c), f.link().deeper(pc.k)
			if m.ticks--; c.closure.n == pc.mask && m.admits(g, link) {
				g.head().n = int64(link)
				pc, f = m.entry(c.closure), g
				continue
			}
		}
		goto miss
	giveBack:
		pc, f = m.returning(f, *f.at(pc.b))
		continue
	giveBackFixed:
		pc, f = m.returning(f, *pc.fixed)
	}
}

// slowly runs an instruction that has no fast path, or whose fast path did not apply.
func (m *machine) slowly(pc *instruction, f frame) (*instruction, frame) {
	switch pc.op {
	case opJumpOnBool:
		return m.fail(pc, f, m.trigger(pc.site.fault, *f.at(pc.b)))
	case opLoop, opCall, opCallKnown, opTailCall, opTailCallKnown:
		return m.callSlowly(pc, f)
	case opClosures:
		return m.makeClosures(pc, f)
	case opFindClause:
		return m.fail(pc, f, m.halt(semantics.Stuck, semantics.Unhandled))
	case opRaise:
		return m.startRaise(pc, f)
	case opRaiseAgain:
		return m.raiseAgain(pc, f)
	case opLeave:
		return m.leave(pc, f)
	case opHandle:
		return m.handle(pc, f)
	case opSpawn:
		return m.spawn(pc, f)
	case opLeaveSegment:
		result, origin := *f.at(pc.b), m.leaveSegment()
		return m.giveBack(origin, result)
	case opExit:
		return m.exit(ending{value: *f.at(pc.b)})
	}
	return m.applyPrimitive(pc, f)
}
