package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/internal/testenv"
)

func TestGuards(t *testing.T) {
	const sum = `{"lang":"d","source":"1 + 2"}`
	for name, c := range map[string]struct {
		host, origin, body string
		status             int
		says               string
	}{
		"its own page":     {"127.0.0.1:8417", "http://127.0.0.1:8417", sum, http.StatusOK, `"redex":"1 + 2"`},
		"names":            {"localhost", "", `{"lang":"d","source":"Let id = Function x -> x In id 1","step":1,"names":true}`, http.StatusOK, `"redex":"id 1"`},
		"a foreign host":   {"rebound.example:8417", "", sum, http.StatusForbidden, "own page"},
		"a foreign origin": {"localhost:8417", "http://other.example", sum, http.StatusForbidden, "own page"},
		"too large":        {"localhost", "", `{"source":"` + strings.Repeat(" ", mostBytes), http.StatusRequestEntityTooLarge, "bytes"},
		"endless":          {"localhost", "", `{"lang":"d","source":"While True Do 0","step":999999}`, http.StatusOK, `"end":"limit"`},
		"a syntax error":   {"localhost", "", `{"lang":"d","source":"1 +"}`, http.StatusUnprocessableEntity, "program:1:"},
		"a file":           {"localhost", "", `{"lang":"erda","source":"(require \"web_test.go\")"}`, http.StatusUnprocessableEntity, "cannot read other files"},
	} {
		request, response := httptest.NewRequest(http.MethodPost, "/api/step", strings.NewReader(c.body)), httptest.NewRecorder()
		request.Host = c.host
		request.Header.Set("Origin", c.origin)
		Handler("127.0.0.1", samples.Languages()).ServeHTTP(response, request)
		require.Equal(t, c.status, response.Code, name)
		require.Contains(t, response.Body.String(), c.says, name)
	}
}

func browser(t *testing.T) context.Context {
	t.Helper()
	testenv.NeedTool(t, "chromium")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, release := chromedp.NewExecAllocator(ctx, options...)
	ctx, leave := chromedp.NewContext(ctx)
	t.Cleanup(func() { leave(); release(); stop() })
	return ctx
}

// until waits for an expression to be true in the page.
func until(t *testing.T, ctx context.Context, expression string) {
	t.Helper()
	require.Eventually(t, func() bool {
		holds, err := chromedp.Run(ctx, chromedp.Evaluate[bool](expression))
		return err == nil && holds
	}, 30*time.Second, 20*time.Millisecond, expression)
}

func TestPagesInABrowser(t *testing.T) {
	ctx, server := browser(t), httptest.NewServer(Handler("127.0.0.1", samples.Languages()))
	defer server.Close()
	do := func(actions ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		require.NoError(t, chromedp.Do(ctx, actions...))
	}
	shared := func(language, source string) string {
		return server.URL + "/#" + url.Values{"lang": {language}, "source": {source}, "step": {"1"}}.Encode()
	}

	do(chromedp.Navigate(shared("d", "Let loop = Ref 0 In loop := loop")))
	until(t, ctx, `element("rule").textContent === "Let"`)
	do(chromedp.KeyEvent(kb.End))
	until(t, ctx, `location.hash.endsWith("step=3") && document.querySelectorAll("#store .changed .arrow").length === 1`)
	do(chromedp.KeyEvent(kb.ArrowLeft))
	until(t, ctx, `document.querySelector("mark").textContent === "c1 := c1" && element("slider").value === "2"`)
	do(chromedp.Click(`[data-tab=assembly]`))
	until(t, ctx, `element("assembly").innerText.includes("ret")`)

	do(chromedp.Evaluate[chromedp.Void](`location.href = "` + shared("letlang", "1 + 2; 3 * 4;") + `"`))
	until(t, ctx, `document.querySelector("mark").textContent === "3 * 4" && element("facts").innerText.includes("12")`)
	do(chromedp.Click(`#core`))
	until(t, ctx, `location.hash.includes("core=1") && element("term").innerText.includes("(write")`)

	do(chromedp.Evaluate[chromedp.Void](`location.href = "` + shared("fb", "Let id = Function x -> x In id 1") + `"`))
	until(t, ctx, `element("term").innerText === "id 1" && element("next").innerText === "1" && element("facts").innerText.includes("id = Function")`)
	do(chromedp.Click(`#expand`))
	until(t, ctx, `element("term").innerText === "(Function x -> x) 1" && element("conclusion").innerText.includes("==> 1")`)

	const markup = `</script><img src=x> % _`
	do(chromedp.Evaluate[chromedp.Void](`location.href = "`+shared("fbrx", `"`+markup+`" @ ""`)+`"`), chromedp.Click(`[data-tab=derivation]`))
	until(t, ctx, `element("derivation").innerText.includes("`+markup+`") && !document.querySelector("img")`)

	alone := filepath.Join(t.TempDir(), "trace.html")
	require.NoError(t, os.WriteFile(alone, []byte(TracePage("d", markup, []stepper.View{
		{Marked: stepper.Marked{Redex: markup}, Values: []string{}, Handlers: []string{}, Store: []stepper.Place{}, Processes: []stepper.Process{}},
	}, nil)), 0o644))
	do(chromedp.Navigate("file://" + alone))
	until(t, ctx, `document.querySelector("mark").textContent === "`+markup+`" && !document.querySelector("img")`)
}
