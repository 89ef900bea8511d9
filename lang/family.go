package lang

// A Family is the dialects of one course, where there are too many to list each time.
// Whoever knows one of them knows them all. Families are compared with ==.
type Family interface {
	// Course is the name by which a list groups the dialects.
	Course() string
	// Names returns those of the dialects, the smallest first.
	Names() []string
	// Features returns the groups of forms that can be added to a dialect, or dropped.
	Features() []string
	// Dialect returns the one of a name, after changes such as "+let*" and "-case".
	// The Name of a changed dialect is the name and the changes, with commas between.
	Dialect(name string, changes ...string) (*Language, error)
	// Fit returns the dialect for a file that does not say which it is in.
	Fit(data []byte, o Options) *Language
}
