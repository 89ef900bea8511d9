package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/internal/testenv"
)

const (
	root    = "../../../"
	subPath = "/course/week3/"
	summing = "Let Rec sum n =\n  If n = 0 Then 0\n  Else n + sum (n - 1) In\nsum 2"
)

func output(t testing.TB, command *exec.Cmd) []byte {
	t.Helper()
	var complaints strings.Builder
	command.Stderr = &complaints
	printed, err := command.Output()
	require.NoError(t, err, complaints.String())
	return printed
}

// staticSite builds the site, and returns the address of a file server that has it at its root and at subPath.
func staticSite(t testing.TB) string {
	t.Helper()
	testenv.NeedTool(t, "chromium")
	testenv.NeedTool(t, "bash")
	folder := t.TempDir()
	output(t, exec.Command("bash", root+"scripts/site", folder))
	mux, files := http.NewServeMux(), http.FileServer(http.Dir(folder))
	mux.Handle("/", files)
	mux.Handle(subPath, http.StripPrefix(subPath, files))
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return server.URL
}

func TestStaticPage(t *testing.T) {
	site, b := staticSite(t), newBrowser(t)
	b.do(chromedp.Navigate(site + "/"))
	b.shows("#count", "0 /")
	b.do(chromedp.Navigate(site + subPath))
	b.shows("#count", "0 /")
	for name, test := range map[string]func(browser){
		"the command's steps": sameStepsAsTheCommand, "every language": hasEveryLanguage, "editor": marksTheEditor, "keys": jumpsByKeys,
		"practice": practises, "derivations": drawsAndChecks, "endless": survivesEndlessPrograms, "links": sharesByLink,
	} {
		t.Run(name, func(t *testing.T) { test(b.in(t)) })
	}
}

func sameStepsAsTheCommand(b browser) {
	const mostCompared = 25
	unwind := filepath.Join(b.t.TempDir(), "unwind.exe")
	output(b.t, exec.Command("go", "build", "-o", unwind, root+"cmd/unwind"))
	dense := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for language, file := range map[string]string{
		"d": "d/counter.d", "extort": "extort/shift.extort", "trinket": "trinket/factorial.trinket", "letlang": "letlang/supervisor.let", "erda": "erda/ledger.erda",
	} {
		const input = "abcd"
		source, err := os.ReadFile(root + "examples/" + file)
		require.NoError(b.t, err)
		command := exec.Command(unwind, "step", "--json", "--names", "--lang", language, "-e", string(source))
		command.Stdin = strings.NewReader(input)
		var printed struct{ Steps []stepper.View }
		require.NoError(b.t, json.Unmarshal(output(b.t, command), &printed))
		last := len(printed.Steps) - 1
		require.Positive(b.t, last)
		b.open(language, string(source), "&input="+input)
		for step := 0; step < last; step += 1 + last/mostCompared {
			b.run(fmt.Sprintf("goTo(%d)", step))
			b.shows("#count", fmt.Sprintf("%d / %d", step, last))
			want := printed.Steps[step]
			got := b.text(`element("rule").textContent + [...document.querySelectorAll("#term mark, #next mark")].map((e) => e.textContent).join("")`)
			if want.Next != nil {
				want.Redex += want.Next.Redex
			}
			if !strings.Contains(want.Redex, "…") || language != "letlang" && language != "erda" { // the page folds no source
				require.Equal(b.t, dense(want.Rule+want.Redex), dense(got), "%s, step %d", file, step)
			}
		}
		b.run(`goTo(state.last)`)
		b.shows("#rule", "End ("+printed.Steps[last].End+")")
		b.shows("#step", strings.TrimSpace(printed.Steps[last].Output))
		b.shows("#rule", printed.Steps[last].Result)
	}
}

func hasEveryLanguage(b browser) {
	for _, name := range samples.Languages().Names() {
		b.open(name, "", "&tab=rules&core=1")
		b.shows("#rules .name", "Value")
	}
	b.open("erda", "", "&tab=rules")
	b.shows("#rules", "Post-Alert")
}

func marksTheEditor(b browser) {
	b.open("d", "(* é😀 *) Let x = 1 In x + ", "")
	b.shows("#editor .comment", "(* é😀 *)")
	b.run(`element("source").focus(); element("source").setSelectionRange(99, 99)`)
	b.press("oops")
	b.until(`document.querySelector("#editor mark.problem")?.textContent === "oops"`)
	b.shows("#error", "unbound variable")
	b.press(strings.Repeat(kb.Backspace, len("oops")) + "2")
	b.shows("#rule", "Let")
	b.press(kb.Escape + kb.ArrowRight)
	b.until(`document.querySelector("#editor mark.redex")?.textContent === "x + 2"`)
	b.shows("#editor .keyword", "Let")
	require.Equal(b.t, "Step 1. +. 1 + 2 becomes 3", b.text(`element("spoken").textContent`))
}

func jumpsByKeys(b browser) {
	b.open("fb", summing, "&breakpoints=3")
	b.press(kb.Escape + "c")
	b.shows("#term mark", "2 - 1")
	b.press("b")
	b.until(`element("breakpoints").value === ""`)
	b.press("r")
	b.shows("#notice", "There is no later raise.")
	b.press("f" + kb.ArrowRight + kb.ArrowRight)
	b.shows("#term mark", "sum 0")
	b.press(kb.ArrowLeft)
	b.shows("#term mark", "sum 1")
	b.press("o")
	b.until(`element("term").innerText === "2 + 1"`)
	b.press("u")
	b.shows("#rule", "End (value): 3")
}

func practises(b browser) {
	b.open("fb", "(1 + 2) + (3 + 4)", "&practice=1")
	b.until(`![...document.querySelectorAll("mark, #inference")].some((e) => e.checkVisibility())`)
	b.run(`document.querySelector("#redexes input").focus()`)
	b.press(" " + kb.Enter)
	b.shows("#feedback", "its part 1 + 2 is not a value")
	b.press(kb.ArrowDown + kb.ArrowDown + kb.Enter)
	b.shows("#feedback", "1 + 2 comes before it")
	b.run(`element("guess").value = "Not"`)
	b.press(kb.ArrowUp + kb.Enter)
	b.shows("#feedback", "The rule Not is about Not e")
	b.run(`element("guess").value = "+"`)
	b.press(kb.Enter)
	b.shows("#next", "3 + (3 + 4)")
	b.press(kb.Enter) // the focus has moved to the next step
	b.shows("#rule", "What happens next?")
	b.shows("#count", "1 / 3")
}

func drawsAndChecks(b browser) {
	b.open("fb", "Not (1 + 2 = 3)", "&tab=derivation")
	b.shows("#tree .premises .premises .conclusion", "1 + 2 ⇒ 3")
	b.do(chromedp.Click("#tree > .inference > button"))
	b.until(`document.querySelectorAll("#tree .conclusion").length === 1`)

	b.do(chromedp.Click("button[data-tab=check]"))
	b.shows("#verdict", "as you type")
	b.run(`element("proof").focus()`)
	b.press("4 - 1 => 2")
	b.shows("#verdict", "Line 1, column 1: by the rule - the result is 3")
	b.shows("#check mark.problem", "4 - 1 => 2")
	b.press(kb.Backspace + "3")
	b.shows("#verdict", "The derivation is right.")
	b.do(chromedp.Click("#strict"))
	b.shows("#verdict", "a premise is missing")
}

func survivesEndlessPrograms(b browser) {
	b.open("d", "While True Do 0", "&step=999999")
	b.shows("#rule", "the page's limit was reached")
	b.open("letlang", "func up(n: any) -> any { 1 + up(n) } up(0);", "&step=999999")
	b.shows("#rule", "the page's limit was reached")
	b.open("fb", "Let Rec up n = 1 + up n In up 0", "&tab=derivation")
	b.until(`/limit|too deep/.test(element("error").innerText)`)

	// The button is pressed at once, so that the test does not depend on how long the run takes.
	b.run(`state.tab = "step"; refresh(); element("stop").click()`)
	b.shows("#stopped", "Stopped")
	b.do(chromedp.Click("#again"))
	b.shows("#rule", "Let Rec")
}

func sharesByLink(b browser) {
	b.open("extort", "(add1 (read-byte))", "&input=A")
	b.press(kb.Escape + kb.ArrowRight)
	b.until(`location.hash.endsWith("step=1")`)
	address := b.text(`location.href`)
	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address))
	b.shows("#term mark", "(add1 65)")
	b.open("cobol", "1", "")
	b.shows("#error", `unknown language "cobol"`)
}

func TestWebAssemblyLinksOnlyWhatThePageNeeds(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "./wasm", root+"lang/...")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	packages := string(output(t, list))
	require.Contains(t, packages, "/explain/stepper\n")
	require.NotRegexp(t, `net/http|cobra|rapid|unwind/compiler|unwind/props`, packages)
}

// BenchmarkFirstStep goes from the address to the first step on the screen, in a new browser each time.
func BenchmarkFirstStep(b *testing.B) {
	site := staticSite(b)
	for b.Loop() {
		b.StopTimer()
		page := newBrowser(b)
		b.StartTimer()
		page.do(chromedp.Navigate(site + subPath + link("fb", summing)))
		page.shows("#rule", "Let Rec")
	}
}
