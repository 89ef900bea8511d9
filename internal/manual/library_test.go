package manual

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// publicPackages returns the documentation of each package that another module can import.
func publicPackages(t *testing.T) (public []*doc.Package, examples map[string][]*doc.Example) {
	files, set := map[string][]*ast.File{}, token.NewFileSet()
	require.NoError(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != root && (entry.Name() == "internal" || entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case filepath.Ext(path) != ".go":
			return nil
		}
		file, err := parser.ParseFile(set, path, nil, parser.ParseComments)
		files[filepath.Dir(path)] = append(files[filepath.Dir(path)], file)
		return err
	}))
	examples = map[string][]*doc.Example{}
	for folder, sources := range files {
		examples[folder] = doc.Examples(sources...)
		p, err := doc.NewFromFiles(set, sources, folder)
		require.NoError(t, err)
		if p.Name != "main" {
			public = append(public, p)
		}
	}
	require.NotEmpty(t, public)
	return public, examples
}

func TestLibraryIsDocumented(t *testing.T) {
	public, examples := publicPackages(t)
	for _, p := range public {
		assert.True(t, strings.HasPrefix(p.Doc, "Package "+p.Name+" "), "%s has no package comment", p.ImportPath)
		assert.Empty(t, undocumented(p), "exported from %s with no comment", p.ImportPath)
		runs := func(e *doc.Example) bool { return e.Output != "" }
		assert.True(t, slices.ContainsFunc(examples[p.ImportPath], runs), "%s has no example with output", p.ImportPath)
	}
}

func undocumented(p *doc.Package) (names []string) {
	funcs, values := p.Funcs, slices.Concat(p.Consts, p.Vars)
	for _, typ := range p.Types {
		if typ.Doc == "" {
			names = append(names, typ.Name)
		}
		funcs, values = slices.Concat(funcs, typ.Funcs, typ.Methods), slices.Concat(values, typ.Consts, typ.Vars)
	}
	for _, f := range funcs {
		if f.Doc == "" {
			names = append(names, f.Name)
		}
	}
	for _, group := range values {
		for _, spec := range group.Decl.Specs {
			if v := spec.(*ast.ValueSpec); group.Doc == "" && v.Doc == nil && v.Comment == nil {
				names = append(names, v.Names[0].Name)
			}
		}
	}
	return names
}
