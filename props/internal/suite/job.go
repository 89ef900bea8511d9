package suite

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

// job returns all that a command may see of a case: the program under a name that says nothing, and the files that it needs.
func (r Runner) job(c Case) oracle.Job {
	job := oracle.Job{Source: c.Source, Input: c.Input, Args: c.args, Stdout: []string{c.essence(c.Stdout)}, Stderr: c.phrases()}
	if c.path == "" {
		return job
	}
	job.Source, job.Files = textfile.Decode([]byte(c.Source)), map[string]string{}
	path, imports := c.imports(r.Options)
	folder := ""
	if len(imports) > 0 {
		texts := job.Source
		for _, text := range imports {
			texts += text
		}
		for file, text := range imports {
			job.Files[filepath.Join(disguise(filepath.Dir(file), path, texts), filepath.Base(file))] = text
		}
		folder = disguise(filepath.Dir(path), path, texts)
	}
	stem := filepath.Join(folder, "program")
	for job.Files[stem+extensionOf(path)] != "" {
		stem += "_"
	}
	job.Name = stem + extensionOf(path)
	for extension, text := range c.setup {
		job.Files[stem+extension] = text
	}
	return job
}

// imports returns the path of a case's program, and the text of each file that it imports. The paths are absolute.
func (c Case) imports(options lang.Options) (path string, files map[string]string) {
	path, err := filepath.Abs(c.path)
	if err != nil {
		return c.path, nil
	}
	files = map[string]string{}
	options.ReadFile = func(file string) ([]byte, error) {
		data, err := os.ReadFile(file)
		if err == nil {
			files[filepath.Clean(file)] = textfile.Decode(data)
		}
		return data, err
	}
	_, _ = c.dialect.Language.Compile(path, []byte(c.Source), options) // a refused program has still read what it needs
	return path, files
}

// disguise returns a folder as a relative path. The folders that lead to the program,
// such as do_err, lose their names, unless an import in the texts goes through them by name.
func disguise(folder, program, texts string) string {
	split := func(path string) []string {
		return strings.Split(filepath.ToSlash(strings.TrimPrefix(path, filepath.VolumeName(path))), "/")
	}
	parts, above := split(folder), split(filepath.Dir(program))
	for i := 1; i < min(len(parts), len(above)) && parts[i] == above[i]; i++ {
		if !strings.Contains(texts, "/"+parts[i]+"/") {
			parts[i] = "_"
		}
	}
	return filepath.Join(parts...)
}
