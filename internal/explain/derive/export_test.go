package derive

// The tests that need every language stand outside this package, since the registry depends on it.

const MarkupInAString = markupInAString

var Derived, PartName, Halts = derived, partName, halts
