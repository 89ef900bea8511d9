package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// An instruction is one step of the machine. Its opcode says what the other fields mean.
type instruction struct {
	op      opcode
	a, b, c slot
	k, mask int64
	target  *instruction
	fixed   *value // a constant, or the box of a variable
	site    *site
}

const instructionSize = int64(unsafe.Sizeof(instruction{}))

// A site is what an instruction needs only off its fast path.
type site struct {
	guard *guard // the innermost one around the instruction, in its own function
	term  semantics.Term
	where *semantics.Span // of term

	primitive *primitive
	fault     *semantics.Fault
	functions []*function
}

type opcode uint8

// Below, a, b and c stand for the values in those slots, and "jump" is to the target.
const (
	opMove     opcode = iota // a = b
	opLoad                   // a = fixed
	opStore                  // fixed = b
	opCaptured               // a = the part at offset c of the running closure
	opSelf                   // a = the running closure, whose word is k

	opJump
	opJumpIfBits     // if b's word, masked, is k
	opJumpUnlessBits // if it is not
	opJumpOnBool     // if b's word is k; go on if it is mask; otherwise the site's fault
	opLoop           // a = b, count a step, and jump

	// The callee's frame starts at slot c, and its result goes to a. See [link] for k.
	opCall          // call b, if its word is mask
	opCallKnown     // call the code at the target, with b as its closure
	opTailCall      // as opCall, in the running frame
	opTailCallKnown // as opCallKnown, in the running frame
	opStage         // put the arguments that the running closure holds, up to slot c, before those up to slot b, and jump
	opReturn        // give b to the caller
	opReturnFixed   // give fixed to the caller

	// Each of these is the fast path of a primitive, and hands any other operands to opPrimitive.
	opAdd      // a = b + c
	opAddK     // a = b + k
	opSubtract // a = b - c
	opMultiply
	opMultiplyK
	opQuotient
	opQuotientK
	opRemainder
	opRemainderK
	opEqual // a = whether the integers b and c are equal
	opAnd
	opOr
	opFloatAdd
	opFloatAddK // k has the bits of the float
	opFloatSubtract
	opFloatMultiply
	opFloatMultiplyK
	opFloatDivide
	opFloatDivideK
	opFloatModulo
	opFloatModuloK  // k is a whole number
	opCheck         // go on if b's word, masked, is k
	opWithin        // go on if b is an integer whose word is from k to k+mask
	opPart          // a = the part at offset c of b, if b's word is k
	opPartOfSeveral // the same, or for any word among the positions of the site's primitive
	opField         // the same, if b is any data longer than that of the word k
	opSetCell       // store c in the cell b
	opIndex         // a = element c of the tuple b
	opIndexK        // a = the element at offset c of b, if that is a tuple longer than that of the word k
	opSetIndex      // store a as element c of the tuple b

	// These are fast paths too, of primitives whose result only decides a jump.
	opJumpIfLess // if b < c
	opJumpUnlessLess
	opJumpIfEqual
	opJumpUnlessEqual
	opJumpIfWithin // if the integer b's word is at most mask above k, wrapping around
	opJumpOnFloats // if mask has the [ordering] of b and c
	opJumpOnFloatK // the same, of b and the float whose bits are k

	// These jump if their answer is whether k is 1.
	opJumpOnWhole
	opJumpIfSame
	opJumpUnlessSame
	opJumpOnRecall

	// These do the operation k, on b, c and the slot in mask. Only a wrong lowering, or a check, makes them miss.
	opOnFloat
	opOnFloats
	opIntToFloat
	opTextLength
	opSubstring
	opConcatenate // of the operands of the site's primitive
	opOnSignals

	// The structure that these make has the word k.
	opMake1    // a = a structure of b
	opWrap     // the same, of data
	opMake2    // a = a structure of b and c
	opMake3    // a = a structure of b, c and the slot in mask
	opMake     // a = a structure of the operands of the site's primitive
	opMakeHere // a = data whose fields stay in the slots from b on
	opPersist  // move a's fields to the heap, if they are in the slots from b on

	opClosure  // a = a closure of the site's function
	opCollect  // a = the closure that a chain gives for some arguments; they follow it in the operands of the site's primitive
	opClosures // make the closures of a LetRec, each in the slot of its name

	opFindClause // a = the clause for effect k; b = the handlers in force, which become the clause's; then the next
	opRestore    // put the handlers b back in force

	// Each of these is its first instruction, but goes on to the next with no dispatch. See [fusions].
	opMoveThenCall
	opCapturedThenPart
	opLoadThenJump
	opMoveThenMove
	opMoveThenLoop
	opMoveThenFindClause
	opMoveThenCallKnown
	opMoveThenMoveThenCallKnown
	opAddKThenLoop
	opAddKThenCallKnown
	opAddKThenMoveThenCallKnown
	opAddKThenMove
	opAddThenLoop
	opAddThenReturn
	opFloatAddKThenMove
	opFloatAddKThenCallKnown
	opMake2ThenLoop
	opMake2ThenReturn
	opJumpUnlessBitsThenReturnFixed
	opJumpUnlessBitsThenJumpUnlessBits
	opJumpUnlessBitsThenJumpOnWhole
	opJumpUnlessBitsThenField
	opMoveThenPart
	opPartThenPart
	opPartThenMove
	opPartThenCallKnown
	opMoveThenIndexK
	opCheckThenIndexKThenIndexK
	opIndexKThenIndexK
	opIndexKThenMove
	opIndexKThenCallKnown
	opFieldThenField
	opRestoreThenJumpUnlessBits

	// The rest have no fast path.
	opPrimitive    // make the checks of the site's primitive, and do its operation
	opRaise        // raise b
	opRaiseAgain   // raise what a Finally keeps from slot b on, if anything
	opLeave        // start a Return of b that is not known to stop at the running call
	opHandle       // a = the handlers in force, to which the site's functions are added
	opSpawn        // a = the number of a new process that runs the site's function
	opLeaveSegment // take b back to the previous segment of the stack
	opExit         // end the process with b

	// opStop leaves [execute]. With a case for the largest byte, its switch needs no test of range.
	opStop opcode = 255
)

// All code starts with these instructions. Each frame at the bottom of a
// segment or a process returns to one of them, as if it were the call before.
const (
	segmentCall = iota
	_           // opLeaveSegment
	returnFirst // returns slot 1
	processCall
	_ // opExit
	stopping
)

func prelude() []instruction {
	return []instruction{
		segmentCall: {a: slotAt(1)},
		{op: opLeaveSegment, b: slotAt(1)},
		returnFirst: {op: opReturn, b: slotAt(1)},
		processCall: {a: slotAt(1)},
		{op: opExit, b: slotAt(1)},
		stopping: {op: opStop},
	}
}

// next needs no check, since all code ends in an instruction that is never run.
func (pc *instruction) next() *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(pc), instructionSize))
}

// give stores the result of pc, and returns the next instruction.
func (pc *instruction) give(f frame, v value) *instruction {
	*f.at(pc.a) = v
	return pc.next()
}

func (pc *instruction) jumpIf(condition bool) *instruction {
	if condition {
		return pc.target
	}
	return pc.next()
}

// An ordering is a set of ways in which two numbers may compare.
type ordering int64

const (
	below ordering = 1 << iota
	level
	above
	unordered // one is NaN

	anyOrder = below | level | above | unordered
)

func compareFloats(x, y float64) ordering {
	switch {
	case x > y:
		return above
	case x < y:
		return below
	case x == y:
		return level
	}
	return unordered
}
