package eval

import (
	"cmp"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

type module struct {
	*parse.File
	declared map[string]*declaration
	imported map[string]*module // by prefix
	standard bool
}

// A declaration is a function, a class or an effect.
type declaration struct {
	*parse.Declaration
	module *module
}

func newModule(file *parse.File) *module {
	m := &module{File: file, declared: map[string]*declaration{}, imported: map[string]*module{}}
	for _, d := range file.Declarations {
		m.declared[d.Name] = &declaration{d, m}
	}
	return m
}

func (w *world) load(file *parse.File) *module {
	m := newModule(file)
	for _, line := range file.Imports {
		m.imported[line.Prefix] = w.moduleAt(line.Path)
	}
	return m
}

// moduleAt loads a module once.
func (w *world) moduleAt(path string) *module {
	if m := standardModules()[path]; m != nil {
		return m
	}
	if w.modules[path] == nil {
		w.modules[path] = w.load(w.fileOf(path))
	}
	return w.modules[path]
}

// fileOf finds a::b::c in a/b/c.let, b/c.let or c.let.
func (w *world) fileOf(path string) *parse.File {
	for parts := strings.Split(path, "::"); ; parts = parts[1:] {
		if file := w.Read(strings.Join(parts, "/") + ".let"); file != nil && file.Module != nil && file.Module.Text == path {
			return file
		}
	}
}

func splitPath(path string) (prefix, name string) {
	if cut := strings.LastIndex(path, "::"); cut >= 0 {
		return path[:cut], path[cut+len("::"):]
	}
	return "", path
}

// find returns what a path means in m.
func (m *module) find(path string) *declaration {
	switch prefix, name := splitPath(path); {
	case m.imported[prefix] != nil:
		return m.imported[prefix].declared[name]
	case prefix != "":
		return standardModules()[prefix].declared[name]
	}
	return cmp.Or(m.declared[path], standardModules()["std::io"].declared[path], standardModules()["std::proc"].declared[path])
}

// standardModules leaves the bodies of its functions to [process.standardBody].
var standardModules = sync.OnceValue(func() map[string]*module {
	modules := map[string]*module{}
	for path, text := range map[string]string{
		"std::io": `
			effect __println(string) -> @ok;
			effect __readline(string) -> (@ok, string) | (@error, @eof) | (@error, (@io, string));
			func println(line: string) -> any {}
			func readline(prompt: string) -> any {}`,
		"std::proc": `
			effect __send(pid, any) -> @ok | (@error, @dead_process);
			effect __link(pid) -> @ok | (@error, @dead_process);
			effect __unlink(pid) -> @ok | (@error, @dead_process);
			func send(to: pid, v: any) -> any {}
			func link(to: pid) -> any {}
			func unlink(from: pid) -> any {}
			func self() -> pid {}`,
		"std::math": `
			func sqrt(x: number) -> any {}
			func floor(x: number) -> any {}
			func ceil(x: number) -> any {}
			func abs(x: number) -> any {}
			func min(x: number, y: number) -> any {}
			func max(x: number, y: number) -> any {}`,
		"std::list": `
			func length(l: list<any>) -> any {}
			func reverse(l: list<any>) -> any {}
			func append(l: list<any>, m: list<any>) -> any {}
			func range(from: int, to: int) -> any {}
			func map(l: list<any>, f: func[(any) -> any]) -> any {}
			func filter(l: list<any>, f: func[(any) -> any]) -> any {}
			func fold(l: list<any>, start: any, f: func[(any, any) -> any]) -> any {}`,
		"std::string": `
			func length(s: string) -> any {}
			func slice(s: string, from: int, to: int) -> any {}
			func chars(s: string) -> any {}
			func trim(s: string) -> any {}
			func split(s: string, separator: string) -> any {}
			func join(l: list<string>, separator: string) -> any {}
			func to_number(s: string) -> any {}`,
	} {
		modules[path] = newModule(parse.BuiltIn(path, text))
		modules[path].standard = true
	}
	return modules
})
