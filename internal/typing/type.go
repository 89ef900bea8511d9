// Package typing applies a language's typing rules to core terms.
//
// A language declares each [Rule] with the function that applies it, and gathers them in a [System].
// [System.Check] follows them through a term, keeps the derivation, and solves any equations that they
// have added. A [Variation] changes the rules, as a mistaken checker does, or follows them through a
// derivation that a person wrote. The package knows the shapes of types, but no rule and no notation.
package typing

import (
	"slices"
	"strconv"
)

// A Kind is the outermost shape of a type.
type Kind uint8

// The kinds.
const (
	IntKind Kind = iota
	BoolKind
	// BottomKind is that of an expression that gives no value, and so may be taken to have any type.
	BottomKind
	VariableKind
	ArrowKind
	CellKind
	RecordKind
)

// A Type never changes. Types share their parts, so a small one can have an enormous text.
type Type struct {
	Kind Kind
	// Name is that of a variable. Two variables are the same only if they are one pointer.
	Name string
	// Parts are an arrow's parameter and result, a cell's contents, or a record's fields, which have Labels.
	Parts  []*Type
	Labels []string
}

// The types with no parts.
var (
	Int    = &Type{Kind: IntKind}
	Bool   = &Type{Kind: BoolKind}
	Bottom = &Type{Kind: BottomKind}
)

func Variable(name string) *Type { return &Type{Kind: VariableKind, Name: name} }

func Arrow(parameter, result *Type) *Type {
	return &Type{Kind: ArrowKind, Parts: []*Type{parameter, result}}
}

func Cell(contents *Type) *Type { return &Type{Kind: CellKind, Parts: []*Type{contents}} }

func Record(labels []string, fields []*Type) *Type {
	return &Type{Kind: RecordKind, Labels: labels, Parts: fields}
}

// Declared is the Note of a term that has types written in it: a function, an exception or a handler.
// Only a recursive function has a Result.
type Declared struct{ Parameter, Result *Type }

// Field returns the type of a record's field, or nil.
func (t *Type) Field(label string) *Type {
	if i := slices.Index(t.Labels, label); i >= 0 {
		return t.Parts[i]
	}
	return nil
}

// Pairwise reports whether two types have one shape, and a test holds of each two parts that
// correspond. It takes them in the order of a's. The order of b's fields does not matter.
func Pairwise(a, b *Type, test func(a, b *Type) bool) bool {
	if a.Kind != b.Kind || len(a.Parts) != len(b.Parts) {
		return false
	}
	others := b.Parts
	if !slices.Equal(a.Labels, b.Labels) {
		others = b.fieldsInOrder(a.Labels)
	}
	return !slices.Contains(others, nil) && slices.EqualFunc(a.Parts, others, test)
}

func (t *Type) fieldsInOrder(labels []string) (fields []*Type) {
	byLabel := make(map[string]*Type, len(labels))
	for i, label := range t.Labels {
		byLabel[label] = t.Parts[i]
	}
	for _, label := range labels {
		fields = append(fields, byLabel[label])
	}
	return fields
}

// Equal reports whether two types are the same, but for the order of fields.
func Equal(a, b *Type) bool {
	known := map[[2]*Type]bool{}
	var equal func(a, b *Type) bool
	equal = func(a, b *Type) bool {
		if pair := [2]*Type{a, b}; a != b && !known[pair] {
			known[pair] = a.Kind != VariableKind && Pairwise(a, b, equal)
			return known[pair]
		}
		return true
	}
	return equal(a, b)
}

// Covers reports whether specific is general with some type for each Bottom, and one for each variable.
func Covers(general, specific *Type) bool {
	chosen := map[*Type]*Type{}
	var covers func(general, specific *Type) bool
	covers = func(general, specific *Type) bool {
		switch {
		case general.Kind == BottomKind:
			return true
		case general.Kind != VariableKind:
			return Pairwise(general, specific, covers)
		case chosen[general] == nil:
			chosen[general] = specific
		}
		return Equal(chosen[general], specific)
	}
	return covers(general, specific)
}

// Equivalent reports whether two types differ only in the names of variables and the order of fields.
func Equivalent(a, b *Type) bool { return Covers(a, b) && Covers(b, a) }

// Replacing returns the function that puts in place of each variable of a type what replace gives for it.
// That is asked once about each variable, in the order in which they appear.
func Replacing(replace func(variable *Type) *Type) func(*Type) *Type {
	done := map[*Type]*Type{}
	var replaced func(t *Type) *Type
	replaced = func(t *Type) *Type {
		switch {
		case done[t] != nil:
		case t.Kind == VariableKind:
			done[t] = replace(t)
		default:
			done[t] = t.mapParts(replaced)
		}
		return done[t]
	}
	return replaced
}

func (t *Type) mapParts(f func(*Type) *Type) *Type {
	if t.Parts == nil {
		return t
	}
	parts := make([]*Type, len(t.Parts))
	for i, part := range t.Parts {
		parts[i] = f(part)
	}
	return &Type{Kind: t.Kind, Labels: t.Labels, Parts: parts}
}

// Renaming returns the function that calls the variables of types a, b, … in the order in which they appear.
func Renaming() func(*Type) *Type {
	count := 0
	return Replacing(func(*Type) *Type {
		count++
		return Variable(letter(count - 1))
	})
}

// letter returns a to z, then a1 to z1, and so on.
func letter(n int) string {
	const letters = 26
	name := string(rune('a' + n%letters))
	if n >= letters {
		name += strconv.Itoa(n / letters)
	}
	return name
}

// An Env gives types to names. It never changes, and nil is the empty one.
type Env struct {
	Name  string
	Type  *Type
	Outer *Env
}

// With returns Γ, name : t.
func (Γ *Env) With(name string, t *Type) *Env { return &Env{name, t, Γ} }

// Bindings lists Γ from the outermost binding, those that are hidden included.
func (Γ *Env) Bindings() (all []*Env) {
	for ; Γ != nil; Γ = Γ.Outer {
		all = append(all, Γ)
	}
	slices.Reverse(all)
	return all
}
