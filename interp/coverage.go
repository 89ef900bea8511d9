package interp

import "github.com/unwind-lang/unwind/internal/coverage"

// points lists what [RunCounting] counts. Each path is declared in the file that has its code.
var points coverage.List

var opcodeNames = [256]string{
	opMove: "Move", opLoad: "Load", opStore: "Store", opCaptured: "Captured", opSelf: "Self", opJump: "Jump",
	opJumpIfBits: "JumpIfBits", opJumpUnlessBits: "JumpUnlessBits", opJumpOnBool: "JumpOnBool", opLoop: "Loop",
	opCall: "Call", opCallKnown: "CallKnown", opTailCall: "TailCall", opTailCallKnown: "TailCallKnown", opReturn: "Return",
	opStage: "Stage", opReturnFixed: "ReturnFixed", opAdd: "Add", opAddK: "AddConstant", opSubtract: "Subtract", opMultiply: "Multiply",
	opQuotient: "Quotient", opRemainder: "Remainder", opEqual: "Equal", opAnd: "And", opOr: "Or", opFloatAdd: "FloatAdd",
	opFloatAddK: "FloatAddConstant", opFloatSubtract: "FloatSubtract", opFloatMultiply: "FloatMultiply",
	opMultiplyK: "MultiplyConstant", opQuotientK: "QuotientConstant", opRemainderK: "RemainderConstant",
	opFloatMultiplyK: "FloatMultiplyConstant", opFloatDivideK: "FloatDivideConstant", opFloatModulo: "FloatModulo",
	opFloatModuloK: "FloatModuloConstant", opJumpOnWhole: "JumpOnWhole", opJumpIfSame: "JumpIfSame",
	opJumpUnlessSame: "JumpUnlessSame", opJumpOnRecall: "JumpOnRecall",
	opOnFloat: "OnFloat", opOnFloats: "OnFloats", opIntToFloat: "IntToFloat", opTextLength: "TextLength", opSubstring: "Substring",
	opConcatenate: "Concatenate", opOnSignals: "OnSignals",
	opFloatDivide: "FloatDivide", opCheck: "Check", opWithin: "Within", opPart: "Part", opPartOfSeveral: "PartOfSeveral",
	opField: "Field", opSetCell: "SetCell",
	opIndex: "Index", opIndexK: "IndexConstant", opSetIndex: "SetIndex", opJumpIfLess: "JumpIfLess",
	opJumpUnlessLess: "JumpUnlessLess", opJumpIfEqual: "JumpIfEqual", opJumpUnlessEqual: "JumpUnlessEqual",
	opJumpIfWithin: "JumpIfWithin", opJumpOnFloats: "JumpOnFloats", opJumpOnFloatK: "JumpOnFloatConstant",
	opMake1: "Make1", opWrap: "Wrap", opMake2: "Make2", opMake3: "Make3", opCollect: "Collect",
	opMake: "Make", opMakeHere: "MakeHere", opPersist: "Persist",
	opClosure: "Closure", opClosures: "Closures", opFindClause: "FindClause", opRestore: "Restore",
	opLoadThenJump: "LoadThenJump", opPrimitive: "Primitive",
	opRaise: "Raise", opRaiseAgain: "RaiseAgain", opLeave: "Leave", opHandle: "Handle", opSpawn: "Spawn",
	opLeaveSegment: "LeaveSegment", opExit: "Exit", opStop: "Stop",
}

// executed has a point for each instruction, and missed for each that is the fast path of a primitive.
var executed, missed = instructionPoints()

func instructionPoints() (executed, missed [len(opcodeNames)]coverage.Point) {
	for _, f := range fusions {
		opcodeNames[f.both] = opcodeNames[f.first] + "Then" + opcodeNames[f.second]
	}
	for op, name := range opcodeNames {
		if name == "" {
			continue
		}
		executed[op] = points.Point("instruction: " + name)
		if opcode(op).canMiss() {
			missed[op] = points.Point("fast path missed: " + name)
		}
	}
	return executed, missed
}

// canMiss leaves out opField, which has no checks: only a wrong lowering gives it other operands.
func (op opcode) canMiss() bool {
	return opAdd <= op && op <= opJumpOnFloatK && op != opField || op == opAddKThenLoop
}

func (m *machine) countInstruction(op opcode) { m.Count(executed[op]) }

func (m *machine) countMiss(op opcode) { m.CountIf(op.canMiss(), missed[op]) }
