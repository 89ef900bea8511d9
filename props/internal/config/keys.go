package config

import (
	"slices"
	"time"
)

// The keys that stand for no flag.
const (
	// Command stands for the words after "--".
	Command = "command"
	// Build is a command that runs once, before any program is tried.
	Build = "build"
)

type key struct {
	kind
	example string
}

var keys = map[string]key{
	"lang":     {text, `"NAME"`},
	Command:    {commandLine, `["./yours", "{}"]`},
	Build:      {commandLine, `["make"]`},
	"batch":    {truth, "true"},
	"features": {texts, `["one", "another"]`},
	"ignore":   {texts, `["handout"]`},
	"strict":   {texts, `["all"]`},
	"timeout":  {duration, `"30s"`},
	"programs": {atLeast(0, "a whole number, 0 or more"), "500"},
	"failures": {atLeast(1, "a whole number, 1 or more"), "3"},
	"fuel":     {atLeast(0, "a whole number, 0 or more"), "0"},
	"seed":     {kind{"a whole number", is[int64]}, "1"},

	"course":     {text, `"cs4410"`},
	"weight":     {texts, `["do_err=0.5", "closures*=3"]`},
	"visibility": {texts, `["after_due_date", "public=visible"]`},
}

// A kind is a set of values.
type kind struct {
	description string
	accepts     func(value any) bool
}

var (
	text        = kind{"a text in quotes", is[string]}
	truth       = kind{"true or false, with no quotes", is[bool]}
	texts       = kind{"a list of texts", isTexts}
	commandLine = kind{"a list with a text for each word", func(value any) bool {
		words, _ := value.([]any)
		return isTexts(value) && len(words) > 0 && words[0] != ""
	}}
	duration = kind{"a time with its unit, in quotes", func(value any) bool {
		written, _ := value.(string)
		d, err := time.ParseDuration(written)
		return err == nil && d >= 0
	}}
)

func atLeast(least int64, description string) kind {
	return kind{description, func(value any) bool {
		n, ok := value.(int64)
		return ok && n >= least
	}}
}

func is[T any](value any) bool {
	_, ok := value.(T)
	return ok
}

func isTexts(value any) bool {
	items, ok := value.([]any)
	return ok && !slices.ContainsFunc(items, func(item any) bool { return !is[string](item) })
}
