// Package config reads and writes unwind.toml. A key stands for the flag of the same
// name, apart from [Command] and [Build]. To add one, add a row to the table of keys.
package config

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/unwind-lang/unwind/internal/spelling"
	"github.com/unwind-lang/unwind/internal/textfile"
)

// Name is what the file is called.
const Name = "unwind.toml"

const largestFile = 1 << 20

// A File holds settings whose keys are known, and whose values are of the right kinds.
type File struct {
	Path   string
	values map[string]any
	lines  map[string]int
}

// Load reads a file. An error in it is named with its line.
func Load(path string) (*File, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	data, err := io.ReadAll(io.LimitReader(in, largestFile+1))
	if err != nil {
		return nil, err
	}
	if len(data) > largestFile {
		return nil, fmt.Errorf("%s is too large to be a file of settings", path)
	}
	return parse(path, []byte(textfile.Decode(data)))
}

func parse(path string, text []byte) (*File, error) {
	f := &File{Path: path, lines: map[string]int{}}
	if err := f.findKeys(text); err != nil {
		return nil, err
	}
	if err := toml.Unmarshal(text, &f.values); err != nil {
		return nil, f.syntaxError(text, err)
	}
	for _, name := range f.Keys() {
		if k := keys[name]; !k.accepts(f.values[name]) {
			return nil, f.Blame(name, fmt.Errorf("it must be %s, as in %s = %s", k.description, name, k.example))
		}
	}
	return f, nil
}

// findKeys notes the line of each key, as far as the text is TOML.
func (f *File) findKeys(text []byte) error {
	var parser unstable.Parser
	parser.Reset(text)
	for parser.NextExpression() {
		parts := parser.Expression().Key()
		parts.Next()
		name, line := string(parts.Node().Data), parser.Shape(parts.Node().Raw).Start.Line
		switch _, known := keys[name]; {
		case parser.Expression().Kind != unstable.KeyValue:
			return fmt.Errorf("%s:%d: this file has no sections; remove the line", f.Path, line)
		case !known:
			return fmt.Errorf("%s:%d: there is no key %q; %s", f.Path, line, name, instead(name))
		case f.lines[name] != 0:
			return fmt.Errorf("%s:%d: %s is already set on line %d", f.Path, line, name, f.lines[name])
		}
		f.lines[name] = line
	}
	return nil
}

func instead(name string) string {
	names := slices.Sorted(maps.Keys(keys))
	near := spelling.Nearest(name, names)
	if at := slices.IndexFunc(names, func(key string) bool { return strings.HasPrefix(name, key) }); near == "" && at >= 0 {
		near = names[at]
	}
	if near != "" {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return "the keys are: " + strings.Join(names, ", ")
}

func (f *File) syntaxError(text []byte, err error) error {
	var located *toml.DecodeError
	if !errors.As(err, &located) {
		return fmt.Errorf("%s: %w", f.Path, err)
	}
	line, _ := located.Position()
	message := "this is not TOML: " + strings.TrimPrefix(err.Error(), "toml: ")
	if lines := strings.Split(string(text), "\n"); line >= 1 && line <= len(lines) {
		name, _, _ := strings.Cut(lines[line-1], "=")
		if k, known := keys[strings.TrimSpace(name)]; known {
			message += fmt.Sprintf("; write it as in %s = %s", strings.TrimSpace(name), k.example)
		}
		if strings.Contains(lines[line-1], `\`) {
			message += "; a text with a backslash goes in 'single quotes'"
		}
	}
	return fmt.Errorf("%s:%d: %s", f.Path, line, message)
}

// Keys returns the keys that are set, in the file's order.
func (f *File) Keys() []string {
	return slices.SortedFunc(maps.Keys(f.values), func(a, b string) int { return f.lines[a] - f.lines[b] })
}

// Words returns a key's value as it would be typed: one word, or one for each item of a list.
func (f *File) Words(name string) []string {
	switch value := f.values[name].(type) {
	case nil:
		return nil
	case []any:
		words := make([]string, len(value))
		for i, item := range value {
			words[i] = fmt.Sprint(item)
		}
		return words
	default:
		return []string{fmt.Sprint(value)}
	}
}

// Folder is where the file's commands run.
func (f *File) Folder() string { return filepath.Dir(f.Path) }

// Blame puts an error down to a key's line.
func (f *File) Blame(name string, err error) error {
	return fmt.Errorf("%s:%d: %s: %w", f.Path, f.lines[name], name, err)
}
