// Package flow infers types. It follows every value from the step that makes it
// to the variables that can hold it, through calls, raises and the heap.
//
// Objects are told apart by shape, and cells, tuples and closures also by the step
// that makes them. A variable holds a few objects at most. One more, or one that
// is handed to the runtime, has escaped: it is then held as the unknown object,
// whose parts and results can be anything. So the work is linear in the program.
//
// The steps behind a test of kind or tag count only once a value can pass that test.
package flow

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	tooManyObjects  = ir.Point("types: too many objects for one variable")
	storeEscapes    = ir.Point("types: cell or tuple escapes")
	functionEscapes = ir.Point("types: function escapes")
	kindsNarrowed   = ir.Point("types: kinds narrowed")
	shapesUnknown   = ir.Point("types: shapes unknown")
	severalShapes   = ir.Point("types: several shapes known")
)

// Infer narrows the Kinds and sets the Shapes of every variable of p. No function may be copied afterwards.
func Infer(p *ir.Program) {
	ir.WalkAll(p.Main.Body, func(s *ir.Step) {
		for _, f := range s.Funcs {
			f.Result = p.NewVar(semantics.AnyKind)
		}
	})
	a := &analysis{Counts: p.Counts, nodes: make([]node, p.Vars()), shared: map[sharedShape]*object{}, context: context{results: &node{}}}
	a.connect(&a.written, &a.escaped)
	a.block(p.Main.Body)
	a.settle()
	for i := range a.nodes {
		a.conclude(&a.nodes[i])
	}
	for _, o := range a.shared {
		for i := range o.parts {
			o.Holds |= o.parts[i].kinds
		}
	}
}

const mostObjects = 16

// A node is a set of values: those of a variable, or of a part of an object.
type node struct {
	variable *ir.Var
	gate     *gate // that it is part of
	kinds    semantics.Kind
	objects  []*object
	into     []*node
	uses     []use
}

// An object stands for all those made by one step, or with one shape.
type object struct {
	*ir.Shape
	// parts holds its fields, or the result of a function.
	parts   []node
	escaped bool
}

// A use is a step that looks into the objects of its first operand, and where its result goes.
type use struct {
	step   *ir.Step
	result *node
	context
}

type sharedShape struct {
	kind semantics.Kind
	name string
	size int
}

// news says that a node has gained some kinds, and perhaps an object.
type news struct {
	at     *node
	object *object
}

type analysis struct {
	coverage.Counts
	nodes   []node // by variable
	shared  map[sharedShape]*object
	pending []news
	unknown object
	// written holds what is stored in the unknown object, and so perhaps in any that has escaped.
	escaped, written node
	// These hold all that is raised, sent to a process, or put in force by a Handle.
	raised, sent, effects node
	context
}

// of returns the values that v can have in the present context.
func (a *analysis) of(v *ir.Var) *node {
	if n := a.narrowed(v); n != nil {
		return n
	}
	return a.whole(v)
}

func (a *analysis) whole(v *ir.Var) *node {
	n := &a.nodes[v.ID]
	if n.variable == nil {
		if n.variable = v; v.Const != nil {
			a.literal(n, v.Const)
		}
	}
	return n
}

func (a *analysis) add(n *node, kinds semantics.Kind, o *object) {
	if n.gate != nil {
		kinds, o = n.gate.admit(kinds, o)
	}
	if o != nil && (n == &a.escaped || a.CountIf(len(n.objects) >= mostObjects && !slices.Contains(n.objects, o), tooManyObjects)) {
		a.escape(o)
		o = &a.unknown
	}
	if o != nil && slices.Contains(n.objects, o) {
		o = nil
	}
	if o != nil {
		n.objects = append(n.objects, o)
	} else if kinds&^n.kinds == 0 {
		return
	}
	n.kinds |= kinds
	a.pending = append(a.pending, news{n, o})
}

// connect makes every value of from a value of to.
func (a *analysis) connect(from, to *node) {
	from.into = append(from.into, to)
	a.add(to, from.kinds, nil)
	for _, o := range from.objects {
		a.add(to, 0, o)
	}
}

// settle passes news on until there is none.
func (a *analysis) settle() {
	for len(a.pending) > 0 {
		n := a.pending[len(a.pending)-1]
		a.pending = a.pending[:len(a.pending)-1]
		if n.at == nil {
			a.expose(n.object)
			continue
		}
		for _, to := range n.at.into {
			a.add(to, n.at.kinds, n.object)
		}
		if n.object != nil {
			for _, u := range n.at.uses {
				a.lookInto(n.object, u)
			}
		}
		if g := n.at.gate; g != nil && g.block != nil && g.kinds != 0 {
			a.open(g)
		}
	}
}

func (a *analysis) escape(o *object) {
	if o != &a.unknown && !o.escaped {
		o.escaped, a.pending = true, append(a.pending, news{object: o})
	}
}

// expose assumes the worst of an object that has escaped.
func (a *analysis) expose(o *object) {
	for i := range o.parts {
		if a.connect(&o.parts[i], &a.escaped); o.Kind&(semantics.CellKind|semantics.TupleKind) != 0 {
			a.Count(storeEscapes)
			a.connect(&a.written, &o.parts[i])
		}
	}
	if a.CountIf(o.Func != nil, functionEscapes) {
		for _, param := range o.Func.Params {
			a.add(a.whole(param), semantics.AnyKind, &a.unknown)
		}
	}
}

// object returns what stands for a new object of some shape.
func (a *analysis) object(shape *ir.Shape) *object {
	if shape.Kind&(semantics.DataKind|semantics.RecordKind) == 0 {
		return &object{Shape: shape, parts: make([]node, shape.Size)}
	}
	key := sharedShape{shape.Kind, shape.Tag + strings.Join(shape.Labels, "\x00"), shape.Size}
	if a.shared[key] == nil {
		a.shared[key] = &object{Shape: shape, parts: make([]node, shape.Size)}
	}
	return a.shared[key]
}

func (a *analysis) literal(n *node, value semantics.Value) {
	var fields []semantics.Value
	switch v := value.(type) {
	case *semantics.Data:
		fields = v.Fields
	case *semantics.Record:
		fields = v.Fields
	default:
		a.add(n, value.Kind(), nil)
		return
	}
	o := a.object((&ir.Var{Const: value}).OwnShape())
	a.add(n, o.Kind, o)
	for i, field := range fields {
		a.literal(&o.parts[i], field)
	}
}

var noShapes = []*ir.Shape{}

func (a *analysis) conclude(n *node) {
	v := n.variable
	if v == nil || v.Const != nil {
		return
	}
	a.CountIf(v.Kinds&^n.kinds != 0, kindsNarrowed)
	if v.Kinds &= n.kinds; a.CountIf(slices.Contains(n.objects, &a.unknown), shapesUnknown) {
		return
	}
	a.CountIf(len(n.objects) > 1, severalShapes)
	v.Shapes = noShapes
	for _, o := range n.objects {
		v.Shapes = append(v.Shapes, o.Shape)
	}
}
