package web

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io/fs"
	"path"
	"strings"

	"github.com/unwind-lang/unwind/examples"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/explain/web/api"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
)

var (
	//go:embed page/index.html
	markup string
	//go:embed page/style.css
	style string
	//go:embed page/*.js
	scripts embed.FS
)

// scriptOrder has each script after those that it uses as it loads.
var scriptOrder = []string{"dom", "backend", "editor", "store", "step", "practice", "tree", "check", "link", "keys", "app"}

type example struct {
	Name     string `json:"name"`
	Language string `json:"lang"`
	Source   string `json:"source"`
	Input    string `json:"input"`
}

// pageData is what the script starts from. A page with a trace needs no server.
type pageData struct {
	Languages []languages.Group `json:"languages"`
	Examples  []example         `json:"examples"`
	Trace     []stepper.View    `json:"trace"`
	// Definitions are those of all the names in the trace.
	Definitions []notation.Definition `json:"definitions"`
	// File names the source in the editor. A redex from another, such as a library, is not marked there.
	File string `json:"file"`
	// Tokens colour the source of the trace.
	Tokens []api.Token `json:"tokens"`
	// Static says that a worker answers the page, and not a server.
	Static bool `json:"static"`
}

// Columns is the width to which the page's terms are broken.
const Columns = api.Columns

// TracePage returns a stand-alone page that steps through some views of one program.
func TracePage(language *lang.Language, file, source string, trace []stepper.View, definitions []notation.Definition) string {
	source = strings.ReplaceAll(source, "\r\n", "\n") // as the editor will
	return page(pageData{
		Languages: []languages.Group{{Names: []string{language.Name}}}, Examples: []example{{Language: language.Name, Source: source}},
		File: file, Trace: trace, Definitions: definitions, Tokens: api.Tokens(language, source),
	})
}

// StaticPage returns the page that needs no server, but the files that scripts/site puts beside it.
func StaticPage(known languages.Set) string { return editorPage(known, true) }

func editorPage(known languages.Set, static bool) string {
	data := pageData{Languages: known.Groups(), File: api.SourceName, Static: static}
	files, _ := fs.Glob(examples.Files, "*/*") // the pattern is well formed, and the files are in memory
	for _, file := range files {
		source, _ := fs.ReadFile(examples.Files, file)
		if language, err := known.Detect(file, nil); err == nil {
			if claimant, err := known.Detect(file, source); err == nil {
				language = claimant
			}
			input, _ := fs.ReadFile(examples.Files, strings.TrimSuffix(file, path.Ext(file))+".in")
			data.Examples = append(data.Examples, example{file, language.Name, string(source), string(input)})
		}
	}
	return page(data)
}

func page(data pageData) string {
	// Marshal escapes "<", so no text in the data can end its script element. It cannot fail on these types.
	encoded, _ := json.Marshal(data)
	script := ""
	for _, name := range scriptOrder {
		text, _ := scripts.ReadFile("page/" + name + ".js") // the files are in memory
		script += string(text)
	}
	digest := sha256.Sum256([]byte(script))
	return strings.NewReplacer(
		"{{digest}}", base64.StdEncoding.EncodeToString(digest[:]), "/*{{style}}*/", style, "{{data}}", string(encoded), "/*{{script}}*/", script,
	).Replace(markup)
}
