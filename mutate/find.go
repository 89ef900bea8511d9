package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/unwind-lang/unwind/mutate/internal/operators"
)

const module = "github.com/unwind-lang/unwind/"

// findMutants returns every mutant of some areas, area by area.
func findMutants(ctx context.Context, root string, chosen []*area) (all []*mutant, err error) {
	files := map[*area][]string{}
	var folders []string
	for _, a := range chosen {
		if files[a], err = a.files(root); err != nil {
			return nil, err
		}
		for _, file := range files[a] {
			if !isC(file) {
				folders = append(folders, module+path.Dir(file))
			}
		}
	}
	typed, err := loadGo(ctx, root, folders)
	if err != nil {
		return nil, err
	}
	tree := os.DirFS(root)
	headers, err := readAll(tree, runtimeHeaders)
	if err != nil {
		return nil, err
	}
	for _, a := range chosen {
		for _, file := range files[a] {
			source, err := fs.ReadFile(tree, file)
			if err != nil {
				return nil, err
			}
			var edits []operators.Edit
			if isC(file) {
				edits = operators.C(source, isLeftOut, headers...)
			} else if f, builtHere := typed[file]; builtHere {
				f.Source = source
				edits = operators.Go(f)
			}
			for _, e := range edits {
				all = append(all, newMutant(a, file, source, e))
			}
		}
	}
	return all, nil
}

// loadGo returns the files of some packages, by their paths from root.
func loadGo(ctx context.Context, root string, importPaths []string) (map[string]operators.GoFile, error) {
	if len(importPaths) == 0 {
		return nil, nil
	}
	mode := packages.NeedName | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Context: ctx, Dir: root, Mode: mode}, importPaths...)
	if err != nil {
		return nil, err
	}
	files := map[string]operators.GoFile{}
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("the tree does not compile: %w", p.Errors[0])
		}
		for _, syntax := range p.Syntax {
			name := path.Join(strings.TrimPrefix(p.PkgPath, module), filepath.Base(p.Fset.File(syntax.Pos()).Name()))
			files[name] = operators.GoFile{Syntax: syntax, Fset: p.Fset, Package: p.Types, Info: p.TypesInfo, Module: module, LeftOut: isLeftOut}
		}
	}
	return files, nil
}

func readAll(tree fs.FS, glob string) (texts [][]byte, err error) {
	names, err := fs.Glob(tree, glob)
	for _, name := range names {
		text, err := fs.ReadFile(tree, name)
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	return texts, err
}
