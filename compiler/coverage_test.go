package compiler_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/internal/testenv"
)

func TestCountsCoverThePassesAndTheCollector(t *testing.T) {
	testenv.NeedNative(t)
	job := compiler.Job{Options: compiler.Options{CollectAlways: true}, Program: coretest.Program(`(rec f (n) (if (< n 1) (raise 0) (A (f (- n 1))))
		(let c (ref 1) (try (do (set c (A (self))) (f 3)) x (B (get c)))))`)}
	count := func(jobs ...compiler.Job) map[string]int {
		reached := map[string]int{}
		_, err := compiler.RunBatchCounting(t.Context(), jobs, reached)
		require.NoError(t, err)
		return reached
	}
	once := count(job)
	require.Subset(t, once, map[string]int{
		"cells: held back by a Try": 1, "cells: cell kept in a variable": 0, "asm: write barrier emitted": 1,
		"collector: old object remembered": 1, "collector: roots in a mailbox": 0,
	})
	for point, times := range count(job, job) {
		require.Regexp(t, `^[a-z]+: \w`, point)
		require.Equal(t, 2*once[point], times, point)
	}
}
