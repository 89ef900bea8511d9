// Package semantics defines the core calculus that every language lowers onto
// and every engine runs: terms, values, primitives, limits, outcomes and the
// names of the rules.
//
// Evaluation is call by value and left to right. A form evaluates all of its
// operands before it looks at any of them. What differs between languages
// (truth, overflow, what a type error does) is data in the program: a [Prim]
// lists its checks, and a [Fault] says what a failed check does. So no engine
// knows which language it is running.
//
// [Validate] tells a language whether what it lowers to keeps the rules of the core.
//
// Terms and values are immutable, and may be shared between goroutines.
package semantics
