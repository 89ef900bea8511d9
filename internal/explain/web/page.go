package web

import (
	"crypto/sha256"
	_ "embed" // the page's files
	"encoding/base64"
	"encoding/json"
	"io/fs"
	"path"
	"strings"

	"github.com/unwind-lang/unwind/examples"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/languages"
)

var (
	//go:embed page/index.html
	markup string
	//go:embed page/style.css
	style string
	//go:embed page/store.js
	storeScript string
	//go:embed page/app.js
	appScript string
)

type example struct {
	Name     string `json:"name"`
	Language string `json:"lang"`
	Source   string `json:"source"`
	Input    string `json:"input"`
}

// pageData is what the script starts from. A page with a trace needs no server.
type pageData struct {
	Languages []string       `json:"languages"`
	Examples  []example      `json:"examples"`
	Trace     []stepper.View `json:"trace"`
	// Definitions are those of all the names in the trace.
	Definitions []notation.Definition `json:"definitions"`
}

// Columns is the width to which the page's terms are broken.
const Columns = 68

// TracePage returns a stand-alone page that steps through some views of one program.
func TracePage(language, source string, trace []stepper.View, definitions []notation.Definition) string {
	return page(pageData{[]string{language}, []example{{Language: language, Source: source}}, trace, definitions})
}

func editorPage(known languages.Set) string {
	data := pageData{Languages: known.Names()}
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
	script := storeScript + appScript
	digest := sha256.Sum256([]byte(script))
	return strings.NewReplacer(
		"{{digest}}", base64.StdEncoding.EncodeToString(digest[:]), "/*{{style}}*/", style, "{{data}}", string(encoded), "/*{{script}}*/", script,
	).Replace(markup)
}
