package main

import (
	"encoding/json"
	"os"
	"path/filepath"
)

// A memory is a folder of what has been measured of one build of unwind with no mutant.
type memory string

// remember measures only what no earlier run has. A file that is damaged is measured again.
func remember[T any](m memory, name string, measure func() (T, error)) (T, error) {
	file := filepath.Join(string(m), name+".json")
	var known T
	if text, err := os.ReadFile(file); err == nil && json.Unmarshal(text, &known) == nil {
		return known, nil
	}
	value, err := measure()
	if err != nil {
		return value, err
	}
	text, err := json.Marshal(value)
	if err != nil {
		return value, err
	}
	return value, os.WriteFile(file, text, 0o666)
}
