package compiler_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	scale = flag.Int("scale", 1, "multiplies the number of generated programs")
	first = flag.Int("first", 0, "the seed of the first generated program")
)

var referenceLimits = semantics.Limits{Fuel: 200_000}

// A sample is a program on which the reference ends.
type sample struct {
	text    string
	program *semantics.Program
	input   []byte
	outcome semantics.Outcome
	// arguments are those of its command line.
	arguments []string
}

func (s sample) appendIfItEnds(t *testing.T, samples []sample) []sample {
	var err error
	s.outcome, err = bigstep.Run(t.Context(), s.program, semantics.Config{Input: bytes.NewReader(s.input), Limits: referenceLimits})
	require.NoError(t, err, s.text)
	if s.outcome.End == semantics.Limited {
		return samples
	}
	return append(samples, s)
}

func coreSamples(t *testing.T, from, count int) (samples []sample) {
	for seed := from; seed < from+count; seed++ {
		text := coretest.Generate(coretest.Shape{Size: 100, Crowd: true, FewNames: seed%5 == 0, Trusted: seed%7 == 0}, seed)
		samples = sample{text: text, program: coretest.Program(text), input: []byte(coretest.Input)}.appendIfItEnds(t, samples)
	}
	require.Greater(t, len(samples), count*9/10)
	return samples
}

func languageSamples(t *testing.T, each int) (ended []sample) {
	for _, p := range samples.Programs(t, 40, *first, each) {
		ended = sample{text: p.Source, program: p.Core, input: p.Input, arguments: p.Options.Arguments}.appendIfItEnds(t, ended)
	}
	return ended
}

// requireAgreement runs each sample in every one of modes, and with one pass left out.
func requireAgreement(t *testing.T, samples []sample) {
	for batch := range slices.Chunk(samples, 100) {
		var jobs []compiler.Job
		passes := compiler.OptionalPasses()
		for i, s := range batch {
			for _, o := range append(modes, compiler.Options{Verify: true, HideLiterals: i%2 == 0, Without: passes[i/2%len(passes)]}) {
				jobs = append(jobs, compiler.Job{Program: s.program, Input: s.input, Options: o})
			}
		}
		outcomes, err := compiler.RunBatch(t.Context(), jobs)
		for i, job := range jobs {
			s := batch[i/(len(modes)+1)]
			if err != nil { // find the job to blame
				_, alone := compiler.RunBatch(t.Context(), jobs[i:i+1])
				require.NoError(t, alone, "%s\nwith %+v", s.text, job.Options)
				continue
			}
			require.Equal(t, s.outcome.Canonical(), outcomes[i].Canonical(), "%s\nwith %+v", s.text, job.Options)
		}
		require.NoError(t, err)
	}
}

func TestGeneratedCoreProgramsAgree(t *testing.T) {
	testenv.NeedNative(t)
	for round := range *scale {
		const count = 500
		requireAgreement(t, coreSamples(t, *first+round*count, count))
	}
}

// The wrapper is another cc, so the runtime is compiled afresh.
func TestTheRuntimePassesTheSanitizers(t *testing.T) {
	testenv.NeedNative(t)
	cc, err := exec.LookPath("cc")
	require.NoError(t, err)
	dir := t.TempDir()
	script := "#!/bin/sh\nexec \"$REAL_CC\" \"$@\" -O1 -fsanitize=address,undefined -fno-sanitize-recover=all\n"
	require.NoError(t, os.WriteFile(filepath.Join(dir, "cc"), []byte(script), 0o700))
	t.Setenv("REAL_CC", cc)
	t.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH"))
	t.Setenv("XDG_CACHE_HOME", dir)
	samples := languageSamples(t, 30**scale)
	requireAgreement(t, append(samples, coreSamples(t, *first, 100**scale)...))
	requireBuiltAgreement(t, samples)
	requireLimits(t)
}

func TestBuiltProgramsAgree(t *testing.T) {
	testenv.NeedNative(t)
	requireBuiltAgreement(t, languageSamples(t, 30**scale))
}

// requireBuiltAgreement takes the path through the assembler, and the languages' printers.
// An executable has one input and one command line, and stops at a failure, so it takes the samples that need none of those.
func requireBuiltAgreement(t *testing.T, samples []sample) {
	var programs []*semantics.Program
	var want []byte
	for _, s := range samples {
		report := s.program.Report(t.Context(), s.outcome, referenceLimits)
		showsFunction := slices.ContainsFunc(s.outcome.Canonical().Values, func(v string) bool { return bytes.HasPrefix([]byte(v), []byte("function")) })
		if len(s.input)+len(s.arguments) == 0 && report.Exit == 0 && !showsFunction {
			programs, want = append(programs, s.program), append(want, s.outcome.Output+report.Stdout...)
		}
	}
	require.Greater(t, len(programs), len(samples)/5)
	for _, o := range modes {
		path := filepath.Join(t.TempDir(), "all")
		require.NoError(t, compiler.Build(t.Context(), programs, semantics.Limits{}, o, path))
		command := exec.Command(path)
		command.Env = append(os.Environ(), "ASAN_OPTIONS=detect_leaks=0") // a block is known by an address inside it
		got, err := command.Output()
		require.NoError(t, err, "with %+v", o)
		require.Equal(t, string(want), string(got), "with %+v", o)
	}
}
