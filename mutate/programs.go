package main

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A program is one that no generator wrote. It is in a file, or else it is the source in a suite.
type program struct {
	name, language string
	file, source   string
	stdin          []byte
}

// languageOf has the extensions that the examples and the benchmarks use.
var languageOf = map[string]string{
	".d": "d", ".fb": "fb", ".fbsr": "fbsr", ".fbrx": "fbrx", ".afbv": "afbv", ".tfbsrx": "tfbsrx", ".extort": "extort", ".rkt": "loot+",
	".trinket": "trinket", ".garter": "trinket", ".diamond": "diamondback", ".let": "letlang", ".erda": "erda",
}

// programsIn returns those under a folder, each with the input in the .in file beside it.
func programsIn(folder string) (programs []program, err error) {
	err = filepath.WalkDir(folder, func(file string, entry fs.DirEntry, err error) error {
		language := languageOf[filepath.Ext(file)]
		if err != nil || entry.IsDir() || language == "" {
			return err
		}
		stdin, err := os.ReadFile(strings.TrimSuffix(file, filepath.Ext(file)) + ".in")
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		programs = append(programs, program{name: filepath.ToSlash(file), language: language, file: file, stdin: stdin})
		return nil
	})
	return programs, err
}

// readSuite ignores the answers in a suite, since a mutant is compared with unwind as it is.
func readSuite(file string) (programs []program, err error) {
	cases, err := readLines[struct {
		ID, Lang, Source, Stdin string
		StdinHex                string `json:"stdin_hex"`
	}](file)
	for _, c := range cases {
		stdin, err := hex.DecodeString(c.StdinHex)
		if err != nil {
			return nil, fmt.Errorf("%s: the stdin_hex of %s: %w", file, c.ID, err)
		}
		programs = append(programs, program{name: c.ID + " of " + filepath.Base(file), language: c.Lang, source: c.Source, stdin: append(stdin, c.Stdin...)})
	}
	return programs, err
}
