// Package testenv skips tests whose tools are missing, except in CI, where they fail.
package testenv

import (
	"os"
	"os/exec"
	"testing"

	"github.com/unwind-lang/unwind/compiler"
)

// NeedNative ends the test unless native code can run here.
func NeedNative(t testing.TB) {
	t.Helper()
	need(t, compiler.Available())
}

// NeedTool ends the test unless a program is on the PATH.
func NeedTool(t testing.TB, name string) {
	t.Helper()
	_, err := exec.LookPath(name)
	need(t, err)
}

func need(t testing.TB, err error) {
	t.Helper()
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}
