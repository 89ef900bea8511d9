package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/web/api"
	"github.com/unwind-lang/unwind/internal/samples"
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
		"too large":        {"localhost", "", `{"source":"` + strings.Repeat(" ", api.MostBytes), http.StatusRequestEntityTooLarge, "bytes"},
		"malformed":        {"localhost", "", `{"step":"one"}`, http.StatusBadRequest, "malformed"},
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
