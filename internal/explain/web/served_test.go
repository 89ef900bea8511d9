package web

import (
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/samples"
)

const hostile = `</script><img src=x> % _`

func TestServedAndWrittenPages(t *testing.T) {
	b, server := newBrowser(t), httptest.NewServer(Handler("127.0.0.1", samples.Languages()))
	defer server.Close()

	b.do(chromedp.Navigate(server.URL + "/" + link("d", "Let loop = Ref 0 In loop := loop") + "&step=1"))
	b.shows("#rule", "Let")
	b.press(kb.End)
	b.until(`location.hash.endsWith("step=3") && document.querySelectorAll("#store .changed .arrow").length === 1`)
	b.press(kb.ArrowLeft)
	b.shows("#term mark", "c1 := c1")
	b.do(chromedp.Click(`button[data-tab=assembly]`))
	b.shows("#assembly", "ret")

	b.open("letlang", "1 + 2; 3 * 4;", "&step=1")
	b.shows("#term mark", "3 * 4")
	b.shows("#facts", "12")
	b.do(chromedp.Click(`#core`))
	b.until(`location.hash.includes("core=1") && element("term").innerText.includes("(write")`)

	b.open("fb", "Let id = Function x -> x In id 1", "&step=1")
	b.until(`element("term").innerText === "id 1" && element("next").innerText === "1"`)
	b.shows("#definitions", "id = Function")
	b.do(chromedp.Click(`#expand`))
	b.shows("#term", "(Function x -> x) 1")
	b.shows("#inference .conclusion", "⇒ 1")

	b.open("fbrx", `"`+hostile+`" @ ""`, "&tab=derivation")
	b.shows("#tree .literal", hostile)
	b.until(`!document.querySelector("img")`)

	alone := filepath.Join(t.TempDir(), "trace.html")
	view := stepper.View{Marked: stepper.Marked{Redex: hostile}, Values: []string{}, Handlers: []string{}, Store: []stepper.Place{}, Processes: []stepper.Process{}}
	later := view
	later.Step, later.Rule = 7, "Later"
	view.Origin = &stepper.Origin{File: "main.d", Line: 1, Column: 1, EndLine: 1, EndColumn: 4}
	later.Origin = &stepper.Origin{File: "library.d", Line: 1, Column: 1, EndLine: 1, EndColumn: 4}
	require.NoError(t, os.WriteFile(alone, []byte(TracePage(samples.Languages()[0], "main.d", "Not "+hostile, []stepper.View{view, later}, nil)), 0o644))
	b.do(chromedp.Navigate("file://" + alone))
	b.shows("#term mark", hostile)
	b.shows("#editor mark .keyword", "Not")
	b.until(`!document.querySelector("img") && !element("jumps").checkVisibility()`)
	b.press(kb.ArrowRight)
	b.shows("#rule", "Later")
	b.until(`!document.querySelector("#editor mark")`)
	b.press(kb.ArrowLeft)
	b.shows("#count", "0 / 1")
}
