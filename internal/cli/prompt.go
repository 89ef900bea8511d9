package cli

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
)

// openPrompt returns a reader of lines: with editing and history on a terminal, and silent off one.
func openPrompt(language string, typed *typedInput) (prompt func(label string) (string, error), done func()) {
	if !IsTerminal(os.Stdin) || !IsTerminal(os.Stdout) {
		return func(string) (string, error) { return typed.entryLine() }, func() {}
	}
	cooked, _ := liner.TerminalMode() // both are terminals, so the modes can be read and set
	editor := liner.NewLiner()
	raw, _ := liner.TerminalMode()
	editor.SetCtrlCAborts(true)
	withHistory(language, os.O_RDONLY, func(f *os.File) (int, error) { return editor.ReadHistory(f) })
	prompt = func(label string) (string, error) {
		// A running program reads its input with the terminal in its usual mode.
		_ = raw.ApplyMode()
		defer func() { _ = cooked.ApplyMode() }()
		line, err := editor.Prompt(label)
		if strings.TrimSpace(line) != "" {
			editor.AppendHistory(line)
		}
		return line, err
	}
	return prompt, func() {
		withHistory(language, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, func(f *os.File) (int, error) { return editor.WriteHistory(f) })
		_ = editor.Close()
	}
}

// withHistory opens the history file for use. The prompt works without one, so errors are dropped.
func withHistory(language string, mode int, use func(*os.File) (int, error)) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return
	}
	folder := filepath.Join(cache, "unwind")
	_ = os.MkdirAll(folder, 0o700)
	if f, err := os.OpenFile(filepath.Join(folder, "history-"+language), mode, 0o600); err == nil {
		_, _ = use(f)
		_ = f.Close()
	}
}
