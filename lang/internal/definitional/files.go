package definitional

import "github.com/unwind-lang/unwind/semantics"

// Files reads what the entries at a prompt import. Each entry is checked with all earlier
// imports, so a file that has run must keep its text, whatever is done to it on disk.
type Files struct {
	Import func(path string) (*semantics.Source, error)
	// The first so many of read belong to entries that were accepted.
	read []*semantics.Source
	kept int
}

// Read returns a file as it was when it was first imported.
func (f *Files) Read(path string) (*semantics.Source, error) {
	for _, src := range f.read {
		if src.Name == path {
			return src, nil
		}
	}
	src, err := f.Import(path)
	if err == nil {
		f.read = append(f.read, src)
	}
	return src, err
}

// Settle ends the reading of an entry. One that is refused leaves nothing, so that its files can be mended.
func (f *Files) Settle(accepted bool) {
	if accepted {
		f.kept = len(f.read)
	}
	f.read = f.read[:f.kept]
}
