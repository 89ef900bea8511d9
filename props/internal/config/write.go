package config

import (
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// A Setting is a key to write, under a comment that may be empty.
type Setting struct {
	Comment, Key string
	Value        any
	// Off writes the key as a comment.
	Off bool
}

// Text returns a file with the settings in their order.
func Text(settings ...Setting) (string, error) {
	var text strings.Builder
	for _, s := range settings {
		if s.Comment != "" {
			if text.Len() > 0 {
				text.WriteString("\n")
			}
			text.WriteString("# " + strings.ReplaceAll(s.Comment, "\n", "\n# ") + "\n")
		}
		if s.Off {
			text.WriteString("# ")
		}
		if err := toml.NewEncoder(&text).Encode(map[string]any{s.Key: s.Value}); err != nil {
			return "", fmt.Errorf("cannot write %s: %w", s.Key, err)
		}
	}
	return text.String(), nil
}
