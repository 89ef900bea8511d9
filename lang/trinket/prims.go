package trinket

import "github.com/unwind-lang/unwind/semantics"

var constants = map[string]semantics.Value{
	"true": semantics.Bool(true), "false": semantics.Bool(false), "nil": semantics.Nil{},
}

var unaryPrims = byName(
	byOne("add1", semantics.Add),
	byOne("sub1", semantics.Subtract),
	onBoolean("!", semantics.Not),
	&semantics.Prim{Name: "isnum", Op: semantics.IsKind, Kinds: semantics.IntKind},
	&semantics.Prim{Name: "isbool", Op: semantics.IsKind, Kinds: semantics.BoolKind},
	&semantics.Prim{Name: "istuple", Op: semantics.IsKind, Kinds: semantics.TupleKind | semantics.NilKind},
	&semantics.Prim{Name: "printStack", Op: semantics.Identity},
)

// binaryPrims has every binary operator. Those of && and || only check the
// right operand: an If tests the left one.
var binaryPrims = byName(
	calculating("+", semantics.Add),
	calculating("-", semantics.Subtract),
	calculating("*", semantics.Multiply),
	onIntegers("<", semantics.Less, comparison),
	onIntegers("<=", semantics.LessEqual, comparison),
	onIntegers(">", semantics.Greater, comparison),
	onIntegers(">=", semantics.GreaterEqual, comparison),
	&semantics.Prim{Name: "==", Op: semantics.Same, Functions: semantics.ByIdentity},
	onBoolean("&&", semantics.Identity),
	onBoolean("||", semantics.Identity),
)

var (
	tuplePrim  = &semantics.Prim{Name: "Tuple", Op: semantics.MakeTuple}
	indexPrim  = indexing("Index", semantics.GetIndex)
	assignPrim = indexing("Assign", semantics.SetIndex)

	conditionFault  = raises(conditional, "If Error", 0)
	connectiveFault = raises(logic, "Logic Error Left", 0)
	callFaults      = semantics.CallFaults{
		NotFunction: raises(nonClosureCall, "Appl. Not Closure", 0),
		Arity:       raises(arity, "Appl. Arity", 1, 0),
	}
)

// A builtin is a function that every program has. A direct call of it is just its primitive.
type builtin struct {
	prim   *semantics.Prim
	params []string
}

var builtins = []*builtin{
	{&semantics.Prim{Name: "print", Op: semantics.CallRoutine, Routine: printRoutine}, []string{"v"}},
	{&semantics.Prim{Name: "input", Op: semantics.CallRoutine, Routine: inputRoutine}, nil},
	{&semantics.Prim{Name: "equal", Op: semantics.Equal, Functions: semantics.ByIdentity}, []string{"a", "b"}},
}

func builtinNamed(name string) *builtin {
	for _, b := range builtins {
		if b.prim.Name == name {
			return b
		}
	}
	return nil
}

func byName(prims ...*semantics.Prim) map[string]*semantics.Prim {
	table := map[string]*semantics.Prim{}
	for _, p := range prims {
		table[p.Name] = p
	}
	return table
}

// ofKind is the check that an operand is of some kinds. Its error carries that operand.
func ofKind(operand int, kinds semantics.Kind, tag, rule string) semantics.Check {
	return semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: kinds, Fault: raises(tag, rule, operand)}
}

func onBoolean(name string, op semantics.Op) *semantics.Prim {
	return &semantics.Prim{Name: name, Op: op, Checks: []semantics.Check{ofKind(0, semantics.BoolKind, logic, name+" Error")}}
}

func onIntegers(name string, op semantics.Op, tag string) *semantics.Prim {
	return &semantics.Prim{Name: name, Op: op, Checks: []semantics.Check{
		ofKind(0, semantics.IntKind, tag, name+" Error Left"),
		ofKind(1, semantics.IntKind, tag, name+" Error Right"),
	}}
}

func calculating(name string, op semantics.Op) *semantics.Prim {
	const wrappedResult = 2
	p := onIntegers(name, op, arithmetic)
	p.Overflow = new(raises(overflow, name+" Overflow", wrappedResult))
	return p
}

func byOne(name string, op semantics.Op) *semantics.Prim {
	p := calculating(name, op)
	p.Extra = []semantics.Value{semantics.Int(1)}
	p.Checks = []semantics.Check{ofKind(0, semantics.IntKind, arithmetic, name+" Error")}
	return p
}

func tupleChecks(name string) []semantics.Check {
	return []semantics.Check{
		ofKind(0, semantics.TupleKind|semantics.NilKind, nonTupleAccess, name+" Not Tuple"),
		ofKind(0, semantics.TupleKind, nilDereference, name+" Nil"),
	}
}

func indexing(name string, op semantics.Op) *semantics.Prim {
	return &semantics.Prim{Name: name, Op: op, Checks: append(tupleChecks(name),
		ofKind(1, semantics.IntKind, nonNumberIndex, name+" Not Number"),
		semantics.Check{Test: semantics.InRange, Operand: 1, High: semantics.MaxInt, Fault: raises(lowIndex, name+" Low", 1, 0)},
		semantics.Check{Test: semantics.BelowLength, Operand: 1, Fault: raises(highIndex, name+" High", 1, 0)},
	)}
}

const matchName = "Match"

// matchPrim gives its operand, once it has checked that it is a tuple of the given size.
func matchPrim(size int) *semantics.Prim {
	wrongSize := raises(sizeError, matchName+" Size")
	wrongSize.Carry = []semantics.Carried{{Constant: semantics.Int(size)}, {Operand: 0}}
	return &semantics.Prim{Name: matchName, Op: semantics.Identity, Checks: append(tupleChecks(matchName),
		semantics.Check{Test: semantics.OfLength, Low: semantics.Int(size), Fault: wrongSize},
	)}
}
