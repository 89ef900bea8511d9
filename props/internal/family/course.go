package family

import "io/fs"

// A Course is the layout in which a course's students keep their work, with the glue that `init` writes for it.
type Course struct {
	// Name is what --course takes.
	Name string
	// Glue has a folder "glue", whose files are written as they are.
	Glue fs.FS
	// Ignore holds the ids of findings that are no student's fault.
	Ignore []string
	// Parts are what a student's folder may hold. The first that it does hold is tested by default.
	Parts []Part
	// Packages are the Ubuntu packages that it takes to build them.
	Packages []string
	// TestExtensions are those of the programs in its do_pass and do_err folders. It is nil if it has no such folders.
	TestExtensions []string
}

// A Part is one implementation in a student's folder, such as an interpreter.
// In its signs and commands, {lang} stands for the name of the language.
type Part struct {
	Name string
	// Signs are patterns of paths. The folder holds the part if any of them matches.
	Signs []string
	// Build, Command and Batch are as in unwind.toml.
	Build, Command []string
	Batch          bool
}
