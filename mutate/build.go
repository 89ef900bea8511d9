package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/unwind-lang/unwind/internal/engines"
)

// A workshop is a temporary folder in which unwind is built and run.
type workshop string

// buildLimit is far more than a build from an empty cache takes.
const buildLimit = 15 * time.Minute

func (w workshop) path(name string) string { return filepath.Join(string(w), name) }

// program returns the path of an executable. Windows needs the extension, and other systems do not mind it.
func (w workshop) program(name string) string { return w.path(name + ".exe") }

// job returns a run of unwind that keeps its C objects and temporary files away from the user's.
func (w workshop) job(limit time.Duration, args ...string) job {
	return job{args: args, limit: limit, env: []string{"XDG_CACHE_HOME=" + w.path("cache"), "TMPDIR=" + string(w)}}
}

// A compileError says that some Go or C was refused.
type compileError string

func (e compileError) Error() string { return string(e) }

func (w workshop) build(ctx context.Context, name string, flags ...string) (binary string, err error) {
	binary = w.program(name)
	args := slices.Concat([]string{"go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", binary}, flags, []string{"./cmd/unwind"})
	e, err := job{args: args, limit: buildLimit}.run(ctx)
	switch {
	case err != nil || e.exit == 0:
		return binary, err
	case bytes.HasPrefix(e.stderr, []byte("# "+module)): // as opposed to a full disk, say
		_, complaint, _ := bytes.Cut(e.stderr, []byte("\n"))
		return "", compileError(firstLine(complaint))
	}
	return "", fmt.Errorf("go build failed: %s", e.stderr)
}

// buildOriginal builds unwind with no mutant, which takes little time if nothing has changed since the last.
func (w workshop) buildOriginal(ctx context.Context) (binary, digest string, err error) {
	if binary, err = w.build(ctx, "original"); err != nil {
		return "", "", err
	}
	contents, err := os.ReadFile(binary)
	return binary, digestOf(contents), err
}

// overlay returns the flag that makes the go command see a mutant. It applies to embedded files too.
func (w workshop) overlay(m *mutant) (flag string, err error) {
	mutated, overlay := w.path("mutated"), w.path("overlay.json")
	if err := os.WriteFile(mutated, m.Apply(m.source), 0o600); err != nil {
		return "", err
	}
	text, err := json.Marshal(map[string]map[string]string{"Replace": {m.file: mutated}})
	if err != nil {
		return "", err
	}
	return "-overlay=" + overlay, os.WriteFile(overlay, text, 0o600)
}

func (w workshop) buildMutant(ctx context.Context, m *mutant) (binary string, err error) {
	overlay, err := w.overlay(m)
	if err != nil {
		return "", err
	}
	if binary, err = w.build(ctx, "mutant", overlay); err != nil || !isC(m.file) {
		return binary, err
	}
	return binary, w.compileC(ctx, binary, m.area)
}

// compileC runs an example, since unwind compiles its C only when it needs it.
// Otherwise a mutant that the C compiler refuses would pass for one that check has caught.
func (w workshop) compileC(ctx context.Context, binary string, a *area) error {
	folder := "examples/" + a.name
	if a.engine != "" { // any program needs the runtime
		folder = "examples/" + a.languages[0]
	}
	examples, err := programsIn(folder)
	if err != nil || len(examples) == 0 {
		return fmt.Errorf("%s has no program to compile the C with", folder)
	}
	e, err := w.job(10*time.Second, binary, "run", "--engine", engines.Native, examples[0].file).run(ctx)
	if _, complaint, refused := bytes.Cut(e.stderr, []byte("cc failed")); err == nil && refused {
		_, reason, _ := bytes.Cut(complaint, []byte("error: "))
		return compileError(firstLine(reason))
	}
	return err
}
