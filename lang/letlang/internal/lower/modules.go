package lower

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A module is a file with its names sorted out.
type module struct {
	*parse.File
	declared map[string]*declaration
	imported map[string]*module // by prefix
	loaded   bool               // false while its imports are being read
}

// A declaration is a function, a class or an effect.
type declaration struct {
	*parse.Declaration
	module *module
	// unique is its name in the core, which no other declaration or variable has.
	unique   string
	standard bool
}

// sort is "function", "class" or "effect".
func (d *declaration) sort() string {
	if d.Keyword == "func" || d.Keyword == "tailrec" {
		return "function"
	}
	return d.Keyword
}

// newModule lets a name be declared again if it was first declared before the offset recalled.
func newModule(file *parse.File, path string, recalled int) *module {
	m := &module{File: file, declared: map[string]*declaration{}, imported: map[string]*module{}}
	for _, d := range file.Declarations {
		if old := m.declared[d.Name]; old != nil && old.Span.Start >= recalled {
			syntax.Stopf(d.Span, "`%s` is declared twice", d.Name)
		}
		if _, builtIn := builtInTypes[d.Name]; builtIn && d.Keyword == "class" {
			syntax.Stopf(d.Span, "a class cannot have the name of the built-in type `%s`", d.Name)
		}
		m.declared[d.Name] = &declaration{Declaration: d, module: m, unique: d.Name + values.OriginMark + path}
	}
	return m
}

// A loader reads each module that a program imports, once.
type loader struct {
	read      func(path string) (*semantics.Source, error)
	options   lang.Options
	directory string
	byPath    map[string]*module
	// modules holds each module after those that it imports.
	modules []*module
}

func (ld *loader) add(file *parse.File, path string, recalled int) *module {
	m := newModule(file, path, recalled)
	ld.byPath[path] = m
	for _, line := range file.Imports {
		imported := ld.load(line)
		if old := m.imported[line.Prefix]; old != nil && old != imported {
			syntax.Stopf(line.Span, "`%s` already names another module", line.Prefix)
		}
		m.imported[line.Prefix] = imported
	}
	m.loaded, ld.modules = true, append(ld.modules, m)
	return m
}

func (ld *loader) load(line parse.Import) *module {
	if m := standardModules()[line.Path]; m != nil {
		return m
	}
	if m := ld.byPath[line.Path]; m != nil {
		if !m.loaded {
			syntax.Stopf(line.Span, "the import of `%s` is part of a cycle", line.Path)
		}
		return m
	}
	file := ld.find(line)
	if !isModule(file, line.Path) {
		syntax.Stopf(line.Span, "%s must begin with `module %s;`", file.Source.Name, line.Path)
	}
	refusePropositions(file)
	return ld.add(file, line.Path, 0)
}

func isModule(file *parse.File, path string) bool {
	return file.Module != nil && file.Module.Text == path
}

// find reads a::b::c from a/b/c.let, b/c.let or c.let. It passes over a b/c.let that is some other module.
func (ld *loader) find(line parse.Import) *parse.File {
	parts := strings.Split(line.Path, "::")
	var reasons []string
	for dropped := range parts {
		src, err := ld.read(filepath.Join(ld.directory, filepath.Join(parts[dropped:]...)+".let"))
		if err == nil {
			if file := mustParse(src, ld.options); dropped == 0 || dropped == len(parts)-1 || isModule(file, line.Path) {
				return file
			}
			reasons = append(reasons, src.Name+" does not begin with `module "+line.Path+";`")
			continue
		}
		if refusal, ok := err.(lang.Diagnostics); ok {
			syntax.Stop(refusal[0])
		}
		reasons = append(reasons, err.Error())
	}
	syntax.Stop(lang.Diagnostic{
		Span: line.Span, Message: "cannot find the module `" + line.Path + "`", Hint: strings.Join(slices.Compact(reasons), "; "),
	})
	return nil
}

func mustParse(src *semantics.Source, o lang.Options) *parse.File {
	file, err := parse.Parse(src, o)
	if err != nil {
		syntax.Stop(err.(lang.Diagnostics)[0])
	}
	return file
}

func refusePropositions(file *parse.File) {
	if len(file.Propositions) > 0 {
		syntax.Stopf(file.Propositions[0].Span, "only a script, which has no `module` line and no `main`, may have propositions at the top level")
	}
}

// resolve finds the declaration that n names, which must be of the sort wanted.
func (l *lowerer) resolve(n *parse.Node, sort string) *declaration {
	owner, prefix, name := l.module, "", n.Text
	if cut := strings.LastIndex(name, "::"); cut >= 0 {
		prefix, name = name[:cut+len("::")], name[cut+len("::"):]
		if owner = l.module.imported[n.Text[:cut]]; owner == nil {
			owner = standardModules()[n.Text[:cut]]
		}
		if owner == nil {
			modules := slices.AppendSeq(slices.Collect(maps.Keys(l.module.imported)), maps.Keys(standardModules()))
			syntax.Stop(lang.Diagnostic{
				Span: n.Span, Message: "the module `" + n.Text[:cut] + "` is not imported under that name", Hint: syntax.Suggest(n.Text[:cut], modules),
			})
		}
	}
	d := owner.declared[name]
	if d == nil && prefix == "" {
		d = builtInEffect(name)
	}
	switch {
	case d == nil:
		known := slices.Collect(maps.Keys(owner.declared))
		if prefix == "" && sort == "class" {
			known = slices.AppendSeq(known, maps.Keys(builtInTypes))
		} else if prefix == "" {
			known = slices.AppendSeq(known, maps.Keys(l.variables))
		}
		syntax.Stop(lang.Diagnostic{Span: n.Span, Message: "`" + n.Text + "` is not in scope", Hint: hintFor(n.Text, name, known)})
	case prefix != "" && !d.Public:
		syntax.Stopf(n.Span, "`%s` is not `pub` in its module", n.Text)
	case d.sort() != sort:
		syntax.Stopf(n.Span, "`%s` is %s, but %s is needed here", n.Text, sortNames[d.sort()], sortNames[sort])
	}
	return d
}

// hintFor guesses what was meant by a path, which ends in name and is not in scope.
func hintFor(path, name string, known []string) string {
	if hint := parse.KeywordCase(path); hint != "" {
		return hint
	}
	for _, prefix := range slices.Sorted(maps.Keys(standardModules())) {
		if standardModules()[prefix].declared[name] != nil {
			return "did you mean `" + prefix + "::" + name + "`?"
		}
	}
	return syntax.Suggest(name, known)
}

func bareName(path string) string { return path[strings.LastIndex(path, ":")+1:] }

var sortNames = map[string]string{"function": "a function", "class": "a type", "effect": "an effect"}
