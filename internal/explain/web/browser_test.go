package web

import (
	"context"
	"encoding/json"
	"net/url"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/testenv"
)

// A browser is Chromium with one tab.
type browser struct {
	t   testing.TB
	ctx context.Context
}

func newBrowser(t testing.TB) browser {
	t.Helper()
	testenv.NeedTool(t, "chromium")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	ctx, stop := context.WithTimeout(context.WithoutCancel(t.Context()), 3*time.Minute)
	ctx, release := chromedp.NewExecAllocator(ctx, options...)
	ctx, leave := chromedp.NewContext(ctx)
	t.Cleanup(func() { leave(); release(); stop() })
	b := browser{t, ctx}
	b.do(chromedp.Navigate("about:blank"))
	return b
}

func (b browser) in(t testing.TB) browser { return browser{t, b.ctx} }

func (b browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, actions...))
}

func (b browser) run(script string) {
	b.t.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](script))
}

func (b browser) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// open follows a link from the page that is open, and waits for the answer to it.
func (b browser) open(language, source, more string) {
	b.t.Helper()
	b.run(`addEventListener("hashchange", () => (window.opened = true), {once: true}); window.opened = false;
		location.hash = ` + quoted(link(language, source)+more))
	b.until(`window.opened`)
}

// until waits for the page to be at rest, with an expression true.
func (b browser) until(expression string) {
	b.t.Helper()
	b.eventually("!state.asking && (" + expression + ")")
}

func (b browser) eventually(expression string) {
	b.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		if holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](expression)); err == nil && holds {
			return
		}
	}
	b.t.Fatalf("%s is not true of the page:\n%s", expression, b.text(`element("results").innerText`))
}

// shows waits for some text to be visible in what a selector finds.
func (b browser) shows(selector, text string) {
	b.t.Helper()
	b.until(`[...document.querySelectorAll(` + quoted(selector) + `)].some((e) => e.checkVisibility() && e.innerText.includes(` + quoted(text) + `))`)
}

func (b browser) text(expression string) string {
	b.t.Helper()
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](expression))
	require.NoError(b.t, err)
	return text
}

func link(language, source string) string {
	return "#" + url.Values{"lang": {language}, "source": {source}}.Encode()
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}
