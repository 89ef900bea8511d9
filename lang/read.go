package lang

import (
	"errors"
	"fmt"

	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/semantics"
)

// Read turns the bytes of a file into the text that the language's parser
// sees. It decodes them, ends every line with "\n" and, outside literals and
// comments, gives odd spaces and typeset characters their plain form.
func (l *Language) Read(name string, data []byte, o Options) (*semantics.Source, error) {
	limit := o.MaxSource
	if limit <= 0 {
		limit = DefaultMaxSource
	}
	if len(data) > limit {
		start := (&semantics.Source{Name: name}).Span(0, 0)
		return nil, Diagnostics{{
			Span: start, Limit: true,
			Message: fmt.Sprintf("the source is larger than %d bytes; raise the limit with --max-source", limit),
		}}
	}
	src := &semantics.Source{Name: name}
	src.Text, src.Inserted = l.Lexis.mend(textfile.Decode(data))
	return src, nil
}

// ErrNoFiles is the error of Import where programs can name no files.
var ErrNoFiles = errors.New("programs cannot read other files here")

// Import reads a file that a program names.
func (l *Language) Import(path string, o Options) (*semantics.Source, error) {
	if o.ReadFile == nil {
		return nil, ErrNoFiles
	}
	data, err := o.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return l.Read(path, data, o)
}
