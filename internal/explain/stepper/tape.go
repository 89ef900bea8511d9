package stepper

import "io"

// A tape remembers what has been read from a source, for a replay to read again.
type tape struct {
	source io.Reader
	data   []byte
}

type tapeReader struct {
	*tape
	offset int
}

func (t *tape) from(offset int) io.Reader { return &tapeReader{t, offset} }

func (r *tapeReader) Read(p []byte) (int, error) {
	if r.offset == len(r.data) {
		if r.source == nil {
			return 0, io.EOF
		}
		n, err := r.source.Read(p)
		if r.data = append(r.data, p[:n]...); err != nil {
			r.source = nil
		}
	}
	n := copy(p, r.data[r.offset:])
	r.offset += n
	return n, nil
}
