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

// moduleAt reads a::b from a/b.let or else from b.let, once.
func (w *world) moduleAt(path string) *module {
	if m := standardModules()[path]; m != nil {
		return m
	}
	if w.modules[path] == nil {
		file := w.Read(strings.ReplaceAll(path, "::", "/") + ".let")
		if _, last := splitPath(path); file == nil {
			file = w.Read(last + ".let")
		}
		w.modules[path] = w.load(file)
	}
	return w.modules[path]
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

// standardModules leaves the bodies of self and sqrt to [process.standardBody].
var standardModules = sync.OnceValue(func() map[string]*module {
	modules := map[string]*module{}
	for path, text := range map[string]string{
		"std::io": `
			effect __println(string) -> @ok;
			effect __readline(string) -> (@ok, string) | (@error, @eof) | (@error, (@io, string));
			func println(line: string) -> any { perform __println(line) }
			func readline(prompt: string) -> any { perform __readline(prompt) }`,
		"std::proc": `
			effect __send(pid, any) -> @ok | (@error, @dead_process);
			effect __link(pid) -> @ok | (@error, @dead_process);
			effect __unlink(pid) -> @ok | (@error, @dead_process);
			func send(to: pid, v: any) -> any { perform __send(to, v) }
			func link(to: pid) -> any { perform __link(to) }
			func unlink(from: pid) -> any { perform __unlink(from) }
			func self() -> pid {}`,
		"std::math": `func sqrt(x: number) -> number {}`,
	} {
		modules[path] = newModule(parse.BuiltIn(path, text))
		modules[path].standard = true
	}
	return modules
})
