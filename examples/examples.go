// Package examples holds example programs, in a folder for each language. Beside
// each is its output in a .out file, and any input in a .in file.
package examples

import "embed"

// Files holds the folders of programs.
//
//go:embed */*.*
var Files embed.FS
