package d

import "github.com/unwind-lang/unwind/semantics"

// A feature is a group of forms that only some dialects have. Each is one bit.
type feature uint8

const (
	records feature = 1 << iota
	cells
	exceptions      // Raise and Try
	exceptionValues // #Name e on its own
	control         // Return, ";" and While
	texts           // strings and "@"
)

// A dialect is one member of the family.
type dialect struct {
	name, title string
	features    feature
	// tightBang says that !c 10 is (!c) 10, as in the chapter, and not !(c 10).
	tightBang bool
	// raisesErrors says that a term to which no rule applies raises, and is not stuck.
	raisesErrors bool
	cellFormat   string

	// The rest is filled in by withPrimitives.
	operators map[string]*semantics.Prim
	call      *semantics.CallFaults
}

var (
	chapter = withPrimitives(&dialect{
		name: "d", title: "D", features: records | cells | exceptions | exceptionValues | control,
		tightBang: true, cellFormat: "c%d",
	})
	fb   = withPrimitives(&dialect{name: "fb", title: "Fb"})
	fbsr = withPrimitives(&dialect{name: "fbsr", title: "FbSR", features: records | cells, cellFormat: "<Cell #%d/>"})
	fbrx = withPrimitives(&dialect{name: "fbrx", title: "FbRX", features: records | exceptions | texts, raisesErrors: true})

	dialects = []*dialect{fb, fbsr, fbrx, chapter}
)

func (d *dialect) has(f feature) bool { return d.features&f == f }
